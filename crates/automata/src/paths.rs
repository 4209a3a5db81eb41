//! The tuples of a set in which some numbers are given, and the others have a given length at most.

use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::{BigUint, Stop};

use crate::automaton::{DEAD, WORK_PER_TRANSITION};
use crate::explore::{Machine, admit_states};
use crate::interner::Interner;
use crate::{Automaton, Numeration, Product, Track, task};

/// The runs of a product on those words, as a graph in layers. There is a layer for each digit of a *free* track,
/// which is one that is not given. Its size is linear in the length, so the numbers may have thousands of digits.
#[derive(Debug)]
pub struct Paths {
    numeration: Numeration,
    free: Vec<Track>,
    /// The first node of each layer but the last. That one has the nodes at which the word is accepted.
    layers: Vec<usize>,
    /// At `node * radix + digit`: a node of the next layer from which a word is accepted, or else [`DEAD`].
    edges: Vec<u32>,
    nodes: usize,
    root: u32,
    /// For [`Self::next_tuple`]: the digits of the path in hand, and the edges yet to be tried. Each of those is a
    /// depth, the digit that leads there and a node.
    word: Vec<u8>,
    pending: Vec<(usize, u8, u32)>,
}

/// Reads the digits of the given tracks. A *step* counts the digits of all tracks from the start.
struct Reader<'a> {
    product: &'a Product,
    /// For each level: its word, if that is given.
    words: Vec<Option<&'a [u8]>>,
    length: usize,
}

impl Reader<'_> {
    /// Reads on from a step to the next one of a free track. It is false if no word can be accepted then.
    fn read_given(&self, first: usize, state: &mut Vec<u32>) -> bool {
        for step in first..self.length * self.words.len() {
            let (place, level) = (step / self.words.len(), step % self.words.len());
            let Some(word) = self.words[level] else { return true };
            let digit = (place + word.len()).checked_sub(self.length).map_or(0, |at| word[at]);
            if !self.product.read(level, digit, state) {
                return false;
            }
        }
        self.product.accepts(state)
    }
}

impl Paths {
    /// The words of `length` letters with the `given` digits on some tracks. A track that the product lacks is ignored.
    ///
    /// # Panics
    ///
    /// If a given word is longer.
    pub fn new(
        product: &Product,
        given: &[(Track, Vec<u8>)],
        length: usize,
        meter: &mut Meter,
    ) -> Result<Self, Stop> {
        assert!(given.iter().all(|(_, word)| word.len() <= length), "the given words fit");
        let word_of = |track| given.iter().find(|given| given.0 == track).map(|given| &given.1[..]);
        let words = Vec::from_iter(product.tracks.iter().copied().map(word_of));
        let (reader, levels) = (Reader { product, words, length }, product.tracks.len());
        let radix = product.numeration.radix();
        let (mut layer, mut next_layer) = (Interner::default(), Interner::default());
        let (mut layers, mut edges, mut state) =
            (Vec::new(), vec![DEAD; radix.into()], product.start());
        meter.count(4 * length * levels, task)?;
        if reader.read_given(0, &mut state) {
            layer.number(&state);
        }
        let work = WORK_PER_TRANSITION + 4 * (state.len() + levels);
        let mut first = 1;
        for step in (0..length * levels).filter(|step| reader.words[step % levels].is_none()) {
            layers.push(first);
            first += layer.len();
            for node in 0..layer.len() {
                for digit in 0..radix {
                    state.clear();
                    state.extend_from_slice(layer.get(node));
                    let is_open = product.read(step % levels, digit, &mut state)
                        && reader.read_given(step + 1, &mut state);
                    edges.push(if is_open {
                        first as u32 + next_layer.number(&state)
                    } else {
                        DEAD
                    });
                }
                meter.count(work * usize::from(radix), task)?;
            }
            meter.spend(0, 12 * edges.len() + 48 * layers.len() + 2 * next_layer.bytes(), task)?;
            admit_states(first + next_layer.len())?;
            std::mem::swap(&mut layer, &mut next_layer);
            next_layer.clear();
        }
        let root = cut_dead_ends(&mut edges, radix.into(), layer.len());
        let free = product.tracks.iter().copied().filter(|&track| word_of(track).is_none());
        Ok(Self {
            numeration: product.numeration,
            free: free.collect(),
            layers,
            edges,
            nodes: first + layer.len(),
            root,
            word: Vec::new(),
            pending: Vec::from_iter((root != DEAD).then_some((0, 0, root))),
        })
    }

    /// The free tracks, in ascending order.
    pub fn free(&self) -> &[Track] {
        &self.free
    }

    /// Whether there is no such tuple.
    pub fn is_empty(&self) -> bool {
        self.root == DEAD
    }

    fn edges(&self, node: u32) -> &[u32] {
        let radix = usize::from(self.numeration.radix());
        &self.edges[node as usize * radix..][..radix]
    }

    /// The free numbers of the next tuple. Each comes once.
    pub fn next_tuple(&mut self, meter: &mut Meter) -> Attempt<Vec<BigUint>> {
        while let Some((depth, digit, node)) = self.pending.pop() {
            meter.count(16, task)?;
            self.word.resize(depth, 0);
            self.word.last_mut().into_iter().for_each(|last| *last = digit);
            if depth == self.layers.len() {
                let number = |index| {
                    let digits = self.word.iter().skip(index).step_by(self.free.len());
                    self.numeration.value(&Vec::from_iter(digits.copied()), meter)
                };
                return (0..self.free.len()).map(number).collect::<Result<_, _>>().map(Some);
            }
            for digit in (0..self.numeration.radix()).rev() {
                let next = self.edges(node)[usize::from(digit)];
                self.pending.extend((next != DEAD).then_some((depth + 1, digit, next)));
            }
        }
        Ok(None)
    }

    /// The digits of the least number that a free track has in any tuple. There must be one.
    fn least(&self, track: Track) -> Vec<u8> {
        let (mut nodes, mut digits) = (vec![self.root], Vec::new());
        for &reading in self.free.iter().cycle().take(self.layers.len()) {
            let open = |node: u32| (0u8..).zip(self.edges(node)).filter(|edge| *edge.1 != DEAD);
            let edges = nodes.iter().flat_map(|&node| open(node));
            let least = edges.clone().map(|(digit, _)| digit).min().filter(|_| reading == track);
            let taken = edges.filter(|&(digit, _)| least.is_none_or(|least| digit == least));
            nodes = taken.map(|(_, &next)| next).collect();
            nodes.sort_unstable();
            nodes.dedup();
            digits.extend(least);
        }
        digits
    }

    /// In base 2: sets a bit for each tuple. Its index is the word of the free digits, as a number.
    pub fn mark(&self, bits: &mut [u64], meter: &mut Meter) -> Result<(), Stop> {
        assert_eq!(self.numeration, Numeration::BINARY);
        // For a node with at most 6 digits left, the bits of its words. For any other, all ones if it has every word.
        let mut masks = vec![1u64; self.nodes];
        masks[DEAD as usize] = 0;
        let mut end = self.edges.len() / 2;
        for (below, &first) in self.layers.iter().rev().enumerate() {
            for node in first..std::mem::replace(&mut end, first) {
                let [low, high] = [0, 1].map(|digit| masks[self.edges[2 * node + digit] as usize]);
                masks[node] = if below < 6 { low | high << (1 << below) } else { low & high };
            }
        }
        let mut pending = vec![(self.root, self.layers.len(), 0)];
        while let Some((node, left, word)) = pending.pop() {
            meter.count(8, task)?;
            if left <= 6 {
                bits[word] |= masks[node as usize];
            } else if masks[node as usize] == u64::MAX {
                meter.count(1 << (left - 6) >> 2, task)?;
                bits[word..][..1 << (left - 6)].fill(u64::MAX);
            } else if node != DEAD {
                let halves = self.edges(node).iter().zip([word, word + (1 << (left - 7))]);
                pending.extend(halves.map(|(&next, word)| (next, left - 1, word)));
            }
        }
        Ok(())
    }
}

/// Removes the edges that lead to none of the `accepting` nodes, which come last. Returns the root, unless that is dead.
fn cut_dead_ends(edges: &mut [u32], radix: usize, accepting: usize) -> u32 {
    let mut is_live = vec![false; edges.len() / radix];
    is_live.resize(is_live.len() + accepting, true);
    for (node, targets) in edges.chunks_mut(radix).enumerate().rev() {
        targets.iter_mut().filter(|next| !is_live[**next as usize]).for_each(|next| *next = DEAD);
        is_live[node] = targets.iter().any(|&next| next != DEAD);
    }
    if is_live.get(1) == Some(&true) { 1 } else { DEAD }
}

impl Product {
    /// The numbers on some tracks of the least tuple, where those are compared in this `order`. No number of a tuple may
    /// be greater than that on the first of them.
    pub fn least(&self, order: &[Track], meter: &mut Meter) -> Attempt<Vec<BigUint>> {
        let Some(length) = self.shortest(meter)? else { return Ok(None) };
        let mut given = Vec::new();
        for &track in order {
            given.push((track, Paths::new(self, &given, length, meter)?.least(track)));
        }
        let numbers = given.iter().map(|(_, digits)| self.numeration.value(digits, meter));
        numbers.collect::<Result<_, _>>().map(Some)
    }
}

impl Automaton {
    /// Whether its set has the tuple with a number for each track.
    pub fn contains(&self, numbers: &[BigUint], meter: &mut Meter) -> Result<bool, Stop> {
        let mut given = Vec::new();
        for (&track, number) in self.tracks.iter().zip(numbers) {
            given.push((track, self.numeration.digits(number, meter)?));
        }
        let length = given.iter().map(|(_, word)| word.len()).max().unwrap_or(0);
        Ok(!Paths::new(&Product::new(&[self], &[]), &given, length, meter)?.is_empty())
    }
}
