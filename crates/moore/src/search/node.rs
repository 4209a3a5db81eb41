//! One node of the branch and bound: a range of copies for each pile, and all that is proved of it.
//!
//! Every deduction here is in integers.

use itertools::Itertools;
use remoteness_core::internal::work::Meter;
use remoteness_core::{Budget, Stop};

use super::cover::{Cover, MAX_BLENDED, MAX_WEIGHT, Picks};
use super::odds::tilt;
use super::simplex::{Range, Simplex};

/// The first guess at a demand's weight is its [`tilt`] times this, rounded to an integer.
const TILT_SCALE: f64 = 1e4;

pub(super) enum Verdict {
    /// No picks in these ranges meet the demands.
    Empty,
    Met(Picks),
    Split(Branch),
}

/// A split into more than `floor` copies of a pile, and the rest.
pub(super) struct Branch {
    pile: usize,
    floor: i32,
}

#[derive(Default)]
pub(super) struct Node {
    simplex: Simplex,
    counts: Counts,
}

/// The totals over the piles' ranges.
#[derive(Default)]
struct Counts {
    /// The picks that are certain.
    taken: Picks,
    /// The picks that remain to be made.
    left: i32,
    /// The copies that are open: neither taken nor excluded.
    open: i32,
    /// What each demand lacks after the certain picks.
    deficits: Vec<i32>,
    /// The open copies that meet each demand.
    supplies: Vec<i32>,
}

impl Counts {
    /// Records that a pile's range shrinks, and returns the new range.
    #[inline(always)]
    fn narrow(&mut self, cover: &Cover, pile: usize, old: Range, new: Range) -> Range {
        let (taken, closed) = (new.0 - old.0, (old.1 - old.0) - (new.1 - new.0));
        if closed > 0 {
            self.taken.extend(std::iter::repeat_n(pile, taken as usize));
            self.left -= taken;
            self.open -= closed;
            if taken > 0 {
                cover.credit(pile, -taken, &mut self.deficits);
            }
            cover.credit(pile, -closed, &mut self.supplies);
        }
        new
    }

    /// Whether a demand needs no more thought: it is met, or every open pile meets it.
    #[inline(always)]
    fn is_satisfied(&self, demand: usize) -> bool {
        self.deficits[demand] <= 0 || self.supplies[demand] == self.open
    }
}

impl Node {
    /// The root. More picks never hurt, so it asks for exactly k, or all if there are fewer.
    ///
    /// The relaxation sets out from the `weights`, or else from a guess.
    #[inline(always)]
    pub(super) fn root(cover: &Cover, weights: Option<&[i64]>, budget: &Budget) -> Self {
        let open = cover.copies.iter().sum::<i32>();
        let left = open.min(cover.k as i32);
        let mut supplies = vec![0; cover.demands.len()];
        for (pile, &copies) in cover.copies.iter().enumerate() {
            cover.credit(pile, copies, &mut supplies);
        }
        let guess = |demand: usize| {
            let (need, supply) = (cover.demands[demand], supplies[demand]);
            (TILT_SCALE * tilt(need.into(), left.into(), supply.into(), open.into())) as i64
        };
        let blended = 0..cover.demands.len().min(MAX_BLENDED);
        let blend =
            blended.map(|demand| weights.map_or_else(|| guess(demand), |weights| weights[demand]));
        let simplex = Simplex::new(cover, left, &blend.collect_vec(), budget.memory_limit() / 16);
        let deficits = cover.demands.clone();
        Self { simplex, counts: Counts { taken: Vec::new(), left, open, deficits, supplies } }
    }

    /// Takes in the demands that the question has gained. All that is proved stays so.
    #[inline(always)]
    pub(super) fn extend(&mut self, cover: &Cover, meter: &mut Meter) -> Result<(), Stop> {
        for demand in self.counts.deficits.len()..cover.demands.len() {
            meter.tick(4 * cover.len() + cover.k)?;
            let taken = self.counts.taken.iter().filter(|&&pile| cover.meets(pile, demand));
            let (taken, mut present, mut supply) = (taken.count() as i32, 0, 0);
            self.simplex.piles().for_each(|(pile, (low, high), _)| {
                let meets = i32::from(cover.meets(pile, demand));
                (present, supply) = (present + meets * low, supply + meets * (high - low));
            });
            self.counts.deficits.push(cover.demands[demand] - taken);
            self.counts.supplies.push(supply);
            self.simplex.push_demand(taken - present);
        }
        Ok(())
    }

    /// The demands that it knows of.
    pub(super) fn demands(&self) -> usize {
        self.counts.deficits.len()
    }

    /// The piles that can still be picked, in order.
    pub(super) fn candidates(&self) -> Vec<usize> {
        let open = self.open_piles().map(|(pile, ..)| pile);
        open.chain(self.counts.taken.iter().copied()).sorted_unstable().dedup().collect()
    }

    /// The relaxation's weight for each demand.
    pub(super) fn weights(&self) -> Vec<i64> {
        self.simplex.duals(MAX_WEIGHT as f64).0
    }

    pub(super) fn bytes(&self) -> usize {
        self.simplex.bytes() + 8 * (self.counts.taken.len() + self.counts.deficits.len())
    }

    /// Becomes a copy of `other`, in the memory that it already has.
    #[inline(always)]
    pub(super) fn copy_from(&mut self, other: &Self) {
        self.simplex.copy_from(&other.simplex);
        self.counts.taken.clone_from(&other.counts.taken);
        self.counts.deficits.clone_from(&other.counts.deficits);
        self.counts.supplies.clone_from(&other.counts.supplies);
        (self.counts.left, self.counts.open) = (other.counts.left, other.counts.open);
    }

    #[inline(always)]
    pub(super) fn copy(&self) -> Self {
        let mut copy = Self::default();
        copy.copy_from(self);
        copy
    }

    /// Splits in two. This node becomes the side with more copies, and `other` the rest.
    #[inline(always)]
    pub(super) fn split(
        &mut self,
        cover: &Cover,
        &Branch { pile, floor }: &Branch,
        other: &mut Self,
    ) {
        other.copy_from(self);
        self.restrict(cover, |index, (low, high)| {
            (if index == pile { floor + 1 } else { low }, high)
        });
        other.restrict(cover, |index, (low, high)| (low, if index == pile { floor } else { high }));
    }

    /// The part of this node where a yes is likeliest: only the `size` piles that the relaxation
    /// is least sure of stay open. `None` if that would leave most of them.
    #[inline(always)]
    pub(super) fn core(&self, cover: &Cover, size: usize) -> Option<Self> {
        let (profits, _) = self.profits(cover);
        if profits.len() < 2 * size {
            return None;
        }
        let mut order: Vec<usize> = (0..profits.len()).collect();
        order.select_nth_unstable_by_key(size, |&index| profits[index].abs());
        let mut stays = vec![false; profits.len()];
        order[..size].iter().for_each(|&index| stays[index] = true);
        let mut fates = self.open_piles().zip(stays).map(|((_, (low, high), value), stays)| {
            if stays {
                (low, high)
            } else {
                ((value.floor() as i32).clamp(low, high), (value.ceil() as i32).clamp(low, high))
            }
        });
        let mut core = self.copy();
        core.restrict(cover, |_, range| fates.next().unwrap_or(range));
        Some(core)
    }

    #[inline(always)]
    fn open_piles(&self) -> impl Iterator<Item = (usize, Range, f64)> {
        self.simplex.piles().filter(|(_, (low, high), _)| low < high)
    }

    /// The pile that is nearest below a whole number of picks. With none fractional, a picked one.
    #[inline(always)]
    fn branch(&self) -> Option<Branch> {
        let (mut best, mut most) = (None, f64::NEG_INFINITY);
        for (pile, (low, high), value) in self.open_piles() {
            let floor = (value as i32).clamp(low, high - 1);
            let fraction = value - f64::from(floor);
            let merit = if fraction < 1.0 - 1e-4 { fraction } else { 1e-4 };
            if best.is_none() || merit > most {
                (best, most) = (Some(Branch { pile, floor }), merit);
            }
        }
        best
    }

    #[inline(always)]
    fn restrict(&mut self, cover: &Cover, mut narrow: impl FnMut(usize, Range) -> Range) {
        self.simplex.restrict(
            #[inline(always)]
            |pile, old| self.counts.narrow(cover, pile, old, narrow(pile, old)),
        );
    }

    /// Narrows the node as far as it goes. With `whole`, only a node with no pick left is met.
    #[inline(always)]
    pub(super) fn examine(
        &mut self,
        cover: &Cover,
        whole: bool,
        meter: &mut Meter,
    ) -> Result<Verdict, Stop> {
        loop {
            meter.tick(self.simplex.entries() + 16 * cover.demands.len())?;
            if !self.propagate(cover, meter)? {
                return Ok(Verdict::Empty);
            }
            let counts = &self.counts;
            if counts.left == 0 || (!whole && counts.deficits.iter().all(|&deficit| deficit <= 0)) {
                return Ok(Verdict::Met(counts.taken.clone()));
            }
            let mut stop = None;
            let allowed =
                |entries: usize| meter.tick(entries).map_err(|why| stop = Some(why)).is_ok();
            self.simplex.optimise(cover, |demand| counts.is_satisfied(demand), allowed);
            if let Some(stop) = stop {
                return Err(stop);
            }
            if !self.weigh(cover) {
                return Ok(Verdict::Empty);
            }
            if let Some(branch) = self.branch() {
                return Ok(Verdict::Split(branch));
            }
        }
    }

    /// Draws what follows from single demands. Says whether all can still be met.
    #[inline(always)]
    fn propagate(&mut self, cover: &Cover, meter: &mut Meter) -> Result<bool, Stop> {
        loop {
            let Counts { left, open, deficits, supplies, .. } = &self.counts;
            let (mut failed, mut pressing) = (*left < 0 || open < left, false);
            for (&deficit, &supply) in deficits.iter().zip(supplies) {
                failed |= (deficit > *left) | (deficit > supply);
                pressing |=
                    (deficit > 0) & (((deficit == *left) & (supply < *open)) | (deficit == supply));
            }
            if failed || !pressing {
                return Ok(!failed);
            }
            meter.tick(self.simplex.entries() + 16 * cover.demands.len())?;
            // Every remaining pick must meet a tight demand; every pile that meets a scarce one
            // must be picked.
            let tight = cover.select(|demand| deficits[demand] == *left);
            let scarce =
                cover.select(|demand| deficits[demand] > 0 && deficits[demand] == supplies[demand]);
            self.restrict(cover, |pile, (low, high)| {
                let mask = cover.mask(pile);
                if mask.iter().zip(&tight).any(|(mask, tight)| tight & !mask != 0) {
                    (low, low)
                } else if mask.iter().zip(&scarce).any(|(mask, scarce)| mask & scarce != 0) {
                    (high, high)
                } else {
                    (low, high)
                }
            });
        }
    }

    /// Each open pile's profit, and the slack, in one weighted sum of the demands.
    ///
    /// A pile's profit is the weight that it meets, less a price λ. For any weights w ≥ 0 and any
    /// λ, the remaining picks give the sum at most λ · left plus all positive profits. The slack is
    /// what that exceeds the need by.
    #[inline(always)]
    fn profits(&self, cover: &Cover) -> (Vec<i64>, i64) {
        let (weights, price) = self.simplex.duals(MAX_WEIGHT as f64);
        let deficits = weights.iter().zip(&self.counts.deficits);
        let needed: i64 = deficits.map(|(weight, &deficit)| weight * i64::from(deficit)).sum();
        let mut slack = price * i64::from(self.counts.left) - needed;
        let most = self.simplex.variables();
        let (mut piles, mut copies) = (Vec::with_capacity(most), Vec::with_capacity(most));
        self.open_piles().for_each(|(pile, (low, high), _)| {
            piles.push(pile);
            copies.push(high - low);
        });
        let mut profits = cover.scores(&piles, &weights);
        for (profit, copies) in profits.iter_mut().zip(copies) {
            *profit -= price;
            slack += (*profit).max(0) * i64::from(copies);
        }
        (profits, slack)
    }

    /// Says whether the weighted sum can be met, and narrows the piles by it: each copy that goes
    /// against the sign of its profit uses up that much of the slack.
    #[inline(always)]
    fn weigh(&mut self, cover: &Cover) -> bool {
        let (profits, slack) = self.profits(cover);
        if slack < 0 {
            return false;
        }
        let mut profits = profits.into_iter();
        self.restrict(cover, |_, (low, high)| match profits.next().unwrap_or(0) {
            profit if profit.abs() * i64::from(high - low) <= slack => (low, high),
            profit if profit > 0 => (high - (slack / profit) as i32, high),
            loss => (low, low + (slack / -loss) as i32),
        });
        true
    }
}
