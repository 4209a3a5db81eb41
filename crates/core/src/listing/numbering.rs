//! Interns positions: each gets an id from 0 up, in the order in which they are met.

use std::hash::BuildHasher;
use std::ops::{Index, IndexMut};

use arith::vector::prefetch;
use foldhash::fast::RandomState;
use remoteness_text::wording::or_more;

use crate::budget::{Meter, MoveMeter};
use crate::listing::digraph::Digraph;
use crate::listing::hash_index::HashIndex;
use crate::{Budget, Game, Progress, Resource, Stop};

/// Options are looked up this many at a time, so that their misses of the cache overlap.
const BATCH: usize = 128;

/// The bytes of the index for each position, when the index is full.
const INDEX_BYTES: usize = 6;

/// Positions are numbered, and values are stored, in 32 bits.
const MAX_POSITIONS: u64 = u32::MAX as u64 - 1;

/// Refuses more positions than that, whatever the budget.
#[inline]
pub(crate) fn check_positions(count: u128, task: impl Fn() -> String) -> Result<(), Stop> {
    if count < MAX_POSITIONS.into() {
        return Ok(());
    }
    Err(Stop::too_large(task(), Resource::Positions, count, MAX_POSITIONS))
}

/// The positions that have an id, each with a value of type `N` that the caller keeps for it.
#[derive(Clone, Debug)]
pub struct Numbering<G, N = ()> {
    entries: Vec<(G, N)>,
    index: HashIndex,
    hasher: RandomState,
    heap_bytes: usize,
    /// Whether options are replaced by [`Game::canonical`] before they get an id.
    canonical: bool,
    batch: Vec<(G, u64)>,
}

fn task(positions: u128) -> String {
    format!("solving {} from the definition", or_more(positions, "positions"))
}

impl<G: Game, N: Default> Numbering<G, N> {
    /// A numbering of nothing yet.
    pub(crate) fn new(canonical: bool) -> Self {
        let (entries, hasher) = (Vec::new(), RandomState::default());
        let index = HashIndex::new(0);
        Self { entries, index, hasher, heap_bytes: 0, canonical, batch: Vec::new() }
    }

    /// How many positions have a number.
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + self.index.bytes() + self.heap_bytes
    }

    /// The position with this number.
    pub fn position(&self, id: u32) -> &G {
        &self.entries[id as usize].0
    }

    /// All the positions.
    pub fn positions(&self) -> impl Iterator<Item = &G> {
        self.entries.iter().map(|(position, _)| position)
    }

    /// Refuses a game whose own bound on its size passes the budget.
    pub(crate) fn admit(&self, position: &G, budget: &Budget) -> Result<(), Stop> {
        let size = position.size_within(budget)?;
        let each = size_of::<(G, N)>() + INDEX_BYTES + position.heap_bytes() / 2;
        check_positions(size.positions(), || task(size.positions()))?;
        let bytes = size.positions().saturating_mul(each as u128);
        budget.admit(bytes, size.moves(), || task(size.positions()))
    }

    #[inline]
    fn hash(&self, position: &G) -> u64 {
        // The index picks a bucket by the high bits. This odd factor mixes the low bits into them.
        self.hasher.hash_one(position).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }

    /// The number of a position that has one.
    pub fn find(&self, position: &G) -> Option<u32> {
        self.index.find(self.hash(position), |id| self.position(id) == position)
    }

    /// The number of a position, which gets the next one if it is new.
    pub(crate) fn number(&mut self, position: G) -> u32 {
        self.number_hashed(self.hash(&position), position)
    }

    #[inline(never)]
    fn number_hashed(&mut self, hash: u64, position: G) -> u32 {
        if let Some(id) = self.index.find(hash, |id| *self.position(id) == position) {
            return id;
        }
        let count = self.entries.len();
        if count == self.entries.capacity() {
            self.entries.reserve_exact(count / 8 + 16);
        }
        if count == self.index.capacity() {
            // The old index goes first, so that the two are never held at once.
            self.index = HashIndex::new(0);
            self.index = HashIndex::new(2 * count);
            for id in 0..count as u32 {
                self.index.insert(self.hash(self.position(id)), id);
            }
        }
        // The game's code may unwind, so it runs before the index has an id without its entry.
        self.heap_bytes += position.heap_bytes();
        self.index.insert(hash, count as u32);
        self.entries.push((position, N::default()));
        count as u32
    }

    /// Appends the ids of the options of position `id`, and gives new ids to those not met before.
    /// `held` is the memory that the caller holds besides, which counts against the budget too.
    pub(crate) fn expand(
        &mut self,
        id: u32,
        options: &mut Vec<u32>,
        held: usize,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let position = self.position(id).clone();
        let work = 32 + position.heap_bytes() / 8;
        let moves_meter = MoveMeter::new(meter.budget());
        let mut moves = position.moves_within(&moves_meter);
        let mut batch = std::mem::take(&mut self.batch);
        let most = if work > 512 { 1 } else { BATCH };
        loop {
            // Three passes over the batch: hash the options, guess their ids, and confirm the
            // guesses. Each pass prefetches what the next will read.
            moves.by_ref().take(most).for_each(|option| {
                let option = if self.canonical { option.canonical() } else { option };
                let hash = self.hash(&option);
                self.index.prefetch(hash);
                batch.push((option, hash));
            });
            let (listed, first, last) = (batch.len(), options.len(), self.count() - 1);
            options.extend(batch.iter().map(|&(_, hash)| {
                let guess = last.min(self.index.guess(hash) as usize);
                // An entry may end in the line of the cache where the next begins.
                prefetch(&self.entries[guess]);
                prefetch(&self.entries[last.min(guess + 1)]);
                guess as u32
            }));
            for (number, (option, hash)) in options[first..].iter_mut().zip(batch.drain(..)) {
                if *self.position(*number) != option {
                    *number = self.number_hashed(hash, option);
                }
            }
            let (count, bytes) =
                (self.count() as u128, self.bytes() + 4 * options.capacity() + held);
            moves_meter.check(meter)?;
            // Large positions count for more, as they take longer to copy and to hash.
            meter.spend(listed * (1 + work / 128), bytes, || task(count))?;
            check_positions(count + BATCH as u128, || task(count))?;
            if meter.tick(work * (listed + 1))? {
                meter.budget().report(|| Progress::Positions(count as u64));
            }
            if listed < most {
                self.batch = batch;
                return Ok(());
            }
        }
    }
}

impl<G: Game> Numbering<G> {
    /// Numbers all that play can reach from `position`, which gets 0, and lists the moves.
    pub fn list(position: &G, canonical: bool, budget: &Budget) -> Result<(Self, Digraph), Stop> {
        let (mut listed, mut meter) = (Self::new(canonical), Meter::new(budget));
        listed.admit(position, budget)?;
        listed.number(position.clone());
        let (mut ends, mut options) = (Vec::new(), Vec::new());
        while ends.len() < listed.count() {
            listed.expand(ends.len() as u32, &mut options, 8 * ends.capacity(), &mut meter)?;
            ends.push(options.len());
        }
        Ok((listed, Digraph::new(ends, options)))
    }
}

impl<G, N> Index<u32> for Numbering<G, N> {
    type Output = N;

    #[inline]
    fn index(&self, id: u32) -> &N {
        &self.entries[id as usize].1
    }
}

impl<G, N> IndexMut<u32> for Numbering<G, N> {
    #[inline]
    fn index_mut(&mut self, id: u32) -> &mut N {
        &mut self.entries[id as usize].1
    }
}
