//! Proves that a monoid predicts every outcome, or finds the least position at which it does not.
//!
//! The predictions are right exactly when (1) no move leads from a position with a value in P to another, and (2) every
//! position that has a move, and a value outside P, has a move into P. By induction, the least position that breaks one of
//! these is the least that is predicted wrongly.
//!
//! A *context* is the value z of the rest of a position. The *need set* of a position X has the contexts in which X is no
//! help with (2): its value times z is outside P, and so is that of each of its options. X breaks (2) if that set has the
//! identity. If an earlier position has the same value, and a need set that contains X's, then it breaks (2) in every sum
//! in which X does, and X is dropped. There are finitely many sets, so the walk through the positions ends.

use super::ascending::{Ascending, Verdict, task};
use super::monoid::Monoid;
use crate::Stop;
use crate::budget::Meter;

/// Sets of elements, as rows of bits of one length.
#[derive(Clone, Debug)]
struct Sets {
    words: Vec<u64>,
    length: usize,
}

impl Sets {
    #[inline]
    fn get(&self, index: u32) -> &[u64] {
        &self.words[index as usize * self.length..][..self.length]
    }
}

fn unite(set: &mut [u64], other: &[u64]) {
    set.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
}

fn is_subset(set: &[u64], other: &[u64]) -> bool {
    set.iter().zip(other).all(|(word, other)| word & !other == 0)
}

fn least_common(set: &[u64], other: &[u64]) -> Option<usize> {
    let common = set.iter().zip(other).map(|(word, other)| word & other).enumerate();
    common
        .filter(|&(_, word)| word != 0)
        .map(|(index, word)| 64 * index + word.trailing_zeros() as usize)
        .next()
}

/// The walk through the positions of the parts that have been added.
#[derive(Clone, Debug)]
pub(super) struct Verifier {
    /// For each element, the contexts that take it into P.
    into_p: Sets,
    /// The positions that were not dropped.
    kept: Ascending,
    /// The complement of each one's need set.
    met: Sets,
    /// For each element, the kept positions with that value. The empty one may stand in for no other, and is left out.
    by_value: Vec<Vec<u32>>,
    /// For each part in a kept position, the different values of its options.
    options: Vec<Vec<u32>>,
}

impl Verifier {
    /// A walk without parts, for the trivial monoid.
    pub(super) fn trivial() -> Self {
        Self::with(Sets { words: vec![0], length: 1 })
    }

    /// A walk without parts. The caller has `held` bytes.
    pub(super) fn new(monoid: &Monoid, held: usize, meter: &mut Meter) -> Result<Self, Stop> {
        let (order, length) = (monoid.order(), monoid.order().div_ceil(64));
        meter.spend(0, held + 8 * length * order, task)?;
        let mut words = Vec::with_capacity(length * order);
        for element in 0..order as u32 {
            meter.count(2 * order, task)?;
            let add = |word: u64, &product: &u16| {
                word << 1 | u64::from(monoid.is_p[usize::from(product)])
            };
            words.extend(
                monoid.row(element).chunks(64).map(|products| products.iter().rfold(0, add)),
            );
        }
        Ok(Self::with(Sets { words, length }))
    }

    fn with(into_p: Sets) -> Self {
        let length = into_p.length;
        let (met, by_value) = (
            Sets { words: vec![0; length], length },
            vec![Vec::new(); into_p.words.len() / length],
        );
        Self { into_p, kept: Ascending::new(), met, by_value, options: Vec::new() }
    }

    pub(super) fn bytes(&self) -> usize {
        8 * self.into_p.words.len()
            + 16 * self.met.words.len()
            + self.kept.bytes()
            + 24 * self.options.len()
    }

    /// The contexts in which a part whose options have these values has a move into P.
    pub(super) fn winning_contexts(
        &self,
        options: &[u32],
        meter: &mut Meter,
    ) -> Result<Vec<u64>, Stop> {
        let mut contexts = vec![0; self.into_p.length];
        meter.count(options.len() * (4 + contexts.len()), task)?;
        options.iter().for_each(|&option| unite(&mut contexts, self.into_p.get(option)));
        Ok(contexts)
    }

    /// The least context in which a move in such a part breaks (1), if the part has this value.
    #[inline]
    pub(super) fn move_within_p(&self, value: u32, winning_contexts: &[u64]) -> Option<usize> {
        least_common(self.into_p.get(value), winning_contexts)
    }

    /// Walks through the positions whose largest part is the next one. If one breaks (2) or is not below `bound`, gives
    /// the least such, and leaves the part out.
    pub(super) fn add(
        &mut self,
        monoid: &Monoid,
        (part, value, part_options): (u32, u32, &[u32]),
        bound: Option<&[u32]>,
        held: usize,
        meter: &mut Meter,
    ) -> Result<Option<Vec<u32>>, Stop> {
        let (before, held) = (self.kept.len(), held + 8 * self.into_p.words.len());
        let Self { into_p, kept, met, by_value, options } = self;
        let mut set = vec![0; into_p.length];
        let bound = bound.filter(|bound| bound[0] <= part);
        let halt = kept.extend(part, meter, |kept, removals, meter| {
            let product = monoid.times(value, kept.value(removals[removals.len() - 1].rest));
            let rivals = &mut by_value[product as usize];
            set.copy_from_slice(into_p.get(product));
            let mut work = 64 + 8 * rivals.len();
            for removal in removals {
                let row = monoid.row(kept.value(removal.rest));
                let options = if removal.part == part {
                    part_options
                } else {
                    &options[removal.part as usize]
                };
                options
                    .iter()
                    .for_each(|&option| unite(&mut set, into_p.get(row[option as usize].into())));
                work += options.len() * (8 + set.len());
            }
            meter.count(work, task)?;
            let needs_nothing = || {
                set.iter().map(|word| word.count_ones() as usize).sum::<usize>() == monoid.order()
            };
            Ok(if set[0] & 1 == 0 {
                Verdict::Halt
            } else if rivals.iter().any(|&rival| is_subset(met.get(rival), &set)) || needs_nothing()
            {
                Verdict::Drop
            } else if bound.is_some_and(|bound| *kept.parts(removals) >= *bound) {
                Verdict::Halt
            } else {
                meter.spend(0, held + 16 * met.words.len() + kept.bytes(), task)?;
                rivals.push(kept.len() as u32);
                met.words.extend_from_slice(&set);
                Verdict::Keep(product)
            })
        });
        if halt != Ok(None) {
            for index in before..kept.len() {
                by_value[kept.value(index as u32) as usize].pop();
            }
            kept.truncate(before);
            met.words.truncate(before * met.length);
        } else if kept.len() > before {
            options.resize(part as usize, Vec::new());
            options.push(part_options.into());
        }
        halt
    }
}
