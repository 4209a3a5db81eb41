//! A local search for a feasible solution, which swaps one pick at a time, with dynamic constraint weighting.
//!
//! A demand weighs more the less it has to spare, and the more often it has been unmet. Each swap drops the pick
//! that meets the least weight, and takes the pile that meets the most. On the hardest positions that finds a
//! solution hundreds of times sooner than a tree does. It proves nothing when it finds none.

mod table;

use arith::with_simd;
use remoteness_core::Budget;
use remoteness_core::methods::{Attempt, Meter};

use self::table::{LANES, SCORE_BITS, Table};
use super::cover::{Cover, Picks};
use crate::search::tuning::*;

/// No local search holds more, whatever the budget.
const MAX_BYTES: u64 = 1 << 24;

pub(super) struct LocalSearch {
    picks: Picks,
    /// The copies of each pile that are not picked.
    spare: Vec<i32>,
    deficits: Vec<i32>,
    penalties: Vec<u32>,
    swaps: u64,
    /// The place of the latest pick, and the pile that it replaced. Both are tabu, or the swaps would cycle.
    latest: (usize, usize),
    rng: fastrand::Rng,
    all: Table,
    picked: Table,
    weights: Vec<i16>,
}

impl LocalSearch {
    /// About the bytes that a local search holds. Each swap reads them all.
    pub(super) fn bytes(cover: &Cover) -> usize {
        (cover.len() + cover.k + 2 * LANES).saturating_mul(cover.demands.len() + 16)
    }

    /// Whether `searches` of them fit at once.
    pub(super) fn fits(cover: &Cover, searches: usize, budget: &Budget) -> bool {
        Self::bytes(cover) as u64 <= MAX_BYTES.min(budget.memory_limit() / 4 / searches as u64)
    }

    /// A local search from at least one pick. Their number stays the same.
    pub(super) fn new(cover: &Cover, picks: Picks, seed: u64) -> Self {
        let mut spare = cover.copies.clone();
        picks.iter().for_each(|&pile| spare[pile] -= 1);
        let mut all = Table::new(cover, &Vec::from_iter(0..cover.len()));
        spare.iter().enumerate().for_each(|(pile, &spare)| all.allow(pile, spare > 0));
        Self {
            spare,
            deficits: cover.deficits(&picks),
            penalties: vec![FIRST_PENALTY; cover.demands.len()],
            swaps: 0,
            latest: (0, picks[0]),
            rng: fastrand::Rng::with_seed(seed),
            all,
            picked: Table::new(cover, &picks),
            weights: vec![0; cover.demands.len()],
            picks,
        }
    }

    /// Goes on for `swaps` swaps, or until its picks meet every demand.
    pub(super) fn run(&mut self, cover: &Cover, swaps: u64, meter: &mut Meter) -> Attempt<Picks> {
        with_simd!({
            for _ in 0..swaps {
                meter.tick(Self::bytes(cover) / 8)?;
                self.swaps += 1;
                self.swap(cover);
                if !self.add_penalty() {
                    return Ok(Some(self.picks.clone()));
                }
            }
            Ok(None)
        })
    }

    #[inline(always)]
    fn swap(&mut self, cover: &Cover) {
        let (latest, replaced) = self.latest;
        self.weigh(-1);
        let place = self.picked.best(&self.weights, &[latest]).unwrap_or(latest);
        let old = self.picks[place];
        self.count(cover, old, -1);
        self.weigh(1);
        let except = [old, if self.rng.bool() { replaced } else { old }];
        let new = self.all.best(&self.weights, &except).unwrap_or(old);
        self.count(cover, new, 1);
        self.picked.replace(place, &self.all, new);
        (self.picks[place], self.latest) = (new, (place, old));
    }

    /// Counts one more pick of a pile, or one fewer.
    #[inline(always)]
    fn count(&mut self, cover: &Cover, pile: usize, change: i32) {
        cover.credit(pile, -change, &mut self.deficits);
        self.spare[pile] -= change;
        self.all.allow(pile, self.spare[pile] > 0);
    }

    /// Sets the weights, with this sign, and as large as a table can take them.
    #[inline(always)]
    fn weigh(&mut self, sign: i16) {
        let weight = |(&deficit, &penalty): (&i32, &u32)| {
            penalty << (deficit.clamp(LEAST_DEFICIT, MOST_DEFICIT) - LEAST_DEFICIT)
        };
        let weights = self.deficits.iter().zip(&self.penalties).map(weight);
        let total: u64 = weights.clone().map(u64::from).sum();
        let excess = (u64::BITS - total.leading_zeros()).saturating_sub(SCORE_BITS).min(31);
        for (coarse, weight) in self.weights.iter_mut().zip(weights) {
            *coarse = sign.wrapping_mul((weight >> excess) as i16);
        }
    }

    /// Adds to the penalty of the unmet demands, and says whether there are any.
    #[inline(always)]
    fn add_penalty(&mut self) -> bool {
        if self.swaps.is_multiple_of(SMOOTHING_SWAPS) {
            self.penalties
                .iter_mut()
                .for_each(|penalty| *penalty -= (*penalty - FIRST_PENALTY) / 16);
        }
        let mut any = 0;
        for (penalty, &deficit) in self.penalties.iter_mut().zip(&self.deficits) {
            let added = if deficit > 0 { ADDED_PENALTY } else { 0 };
            (*penalty, any) = (*penalty + added, any | added);
        }
        any != 0
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    /// Each demand is just what some hidden picks give it, so few other picks meet them all.
    #[test]
    fn finds_hidden_picks_within_the_copies() {
        let mut found = 0;
        for seed in 0..20 {
            let (rng, k) = (&mut fastrand::Rng::with_seed(seed), 12);
            let mut cover = Cover::new(vec![0; 70], k, Default::default());
            for _ in 0..70 {
                let copies = rng.usize(1..=2);
                cover.push((0..70).filter(|_| rng.bool()), copies);
            }
            let hidden = Vec::from_iter(70 - k..70);
            cover.demands = cover.deficits(&hidden).iter().map(|deficit| -deficit).collect();
            let (mut search, budget) =
                (LocalSearch::new(&cover, (0..k).collect(), seed), Budget::default());
            let Some(picks) = search.run(&cover, 10_000, &mut Meter::new(&budget)).unwrap() else {
                continue;
            };
            found += 1;
            assert_eq!(picks.len(), k);
            assert!(cover.deficits(&picks).iter().all(|&deficit| deficit <= 0));
            assert!(
                picks.iter().counts().iter().all(|(&&pile, &n)| n as i32 <= cover.copies[pile])
            );
        }
        assert!(found >= 18, "{found}");
    }

    /// Only a second copy of the first pile would meet the demand.
    #[test]
    fn takes_no_copy_that_is_not_there() {
        for others in 1..4 {
            let mut cover = Cover::new(vec![2], 2, Default::default());
            cover.push(0..1, 1);
            (0..others).for_each(|_| cover.push(0..0, 1));
            let (mut search, budget) = (LocalSearch::new(&cover, vec![0, 1], 0), Budget::default());
            assert_eq!(search.run(&cover, 20_000, &mut Meter::new(&budget)).unwrap(), None);
        }
    }
}
