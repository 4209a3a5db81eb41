//! One node of the branch and bound: a range of copies for each pile, and all that is proved of it.
//!
//! Every deduction here is in integers.

mod branching;
mod certificate;

use arith::with_simd;
use itertools::Itertools;
use remoteness_core::methods::Meter;
use remoteness_core::{Budget, Stop};

use self::branching::branch;
use self::certificate::Certificate;
use super::cover::counts::{Counts, Range};
use super::cover::weights::{Weights, log_odds_ratio};
use super::cover::{Cover, Picks};
use super::experiment::Part;
use super::simplex::{Simplex, Variable};
use super::snapshot::{NodeSnapshot, OpenPile};
use crate::search::tuning::TREE_TOLERANCE;

/// What a node is examined for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    /// The optimal dual values, which later questions go on from.
    Duals,
    /// An answer, as one node of a tree.
    Decide,
    /// Every set of k picks that meets the demands.
    Enumerate,
}

pub(super) enum Verdict {
    /// No picks in these ranges meet the demands.
    Infeasible,
    Feasible(Picks),
    /// Some picks are left to make, and there are copies for them.
    Open,
}

#[derive(Default)]
pub(super) struct Node {
    simplex: Simplex,
    counts: Counts,
    certificate: Certificate,
}

impl Node {
    /// The root. The relaxation sets out from the `weights`, or else from a guess.
    pub(super) fn root(cover: &Cover, weights: Option<&[f32]>, budget: &Budget) -> Self {
        let counts = with_simd!(Counts::new(cover));
        let guess = |(&need, &supply): (&i32, &i32)| {
            log_odds_ratio(need.into(), counts.left.into(), supply.into(), counts.open.into())
        };
        let mut surrogate = match weights {
            Some(weights) => Weights::in_proportion_to(weights),
            None => Weights::in_proportion_to(
                &cover.demands.iter().zip(&counts.supplies).map(guess).collect_vec(),
            ),
        };
        let max_bytes = budget.memory_limit() / 16;
        let simplex = with_simd!(Simplex::new(cover, counts.left, &mut surrogate, max_bytes));
        Self { simplex, counts, certificate: Certificate::default() }
    }

    /// Brings a root up to date with the question, and narrows it.
    pub(super) fn relax(&mut self, cover: &Cover, budget: &Budget) -> Result<Verdict, Stop> {
        let meter = &mut Meter::new(budget);
        self.extend(cover, meter)?;
        self.examine(cover, Aim::Duals, meter)
    }

    /// Takes in the demands that the question has gained. All that is proved stays so.
    fn extend(&mut self, cover: &Cover, meter: &mut Meter) -> Result<(), Stop> {
        for demand in self.demands()..cover.demands.len() {
            meter.tick(4 * cover.len() + cover.k)?;
            let taken = self.counts.taken.iter().filter(|&&pile| cover.meets(pile, demand)).count();
            let supply = |pile: &Variable| {
                let (low, high) = pile.range();
                (high - low) * i32::from(cover.meets(pile.index(), demand))
            };
            self.counts.supplies.push(self.piles().map(supply).sum());
            self.counts.deficits.push(cover.demands[demand] - taken as i32);
        }
        Ok(())
    }

    /// The demands that it knows of.
    pub(super) fn demands(&self) -> usize {
        self.counts.deficits.len()
    }

    /// The piles that can still be picked, in order.
    pub(super) fn candidates(&self) -> Vec<usize> {
        let open = self.piles().filter(|pile| pile.is_open()).map(Variable::index);
        open.chain(self.counts.taken.iter().copied()).sorted_unstable().dedup().collect()
    }

    /// The relaxation's picks, rounded so that their number stays. The node must be open.
    pub(super) fn rounded(&self) -> Picks {
        let mut copies = Vec::new();
        for (place, pile) in self.piles().enumerate() {
            let picks = self.simplex.picks(place);
            copies.extend((pile.low..pile.high).map(|copy| (picks - copy as f32, pile.index())));
        }
        let left = self.counts.left as usize;
        copies.select_nth_unstable_by(left - 1, |one, other| other.0.total_cmp(&one.0));
        self.counts.taken.iter().copied().chain(copies[..left].iter().map(|copy| copy.1)).collect()
    }

    /// The [normalised margin](Simplex::normalised_margin) of an open node.
    pub(super) fn normalised_margin(&self) -> f32 {
        self.simplex.normalised_margin()
    }

    /// The snapshot of an open node, if it has at most `most` open copies, and no pile has two.
    pub(super) fn snapshot(&mut self, cover: &Cover, most: usize) -> Option<NodeSnapshot> {
        if self.counts.open as usize > most || self.piles().any(|pile| pile.high - pile.low > 1) {
            return None;
        }
        self.simplex.update_penalties(cover);
        self.certificate.evaluate(cover, &self.simplex, &self.counts);
        let mut weights = vec![0.0; self.demands()];
        for (demand, weight) in self.certificate.weights.iter() {
            weights[demand] += weight as f32;
        }
        let piles = self.piles().zip(&self.certificate.reduced_costs).enumerate();
        let open =
            piles.filter(|(_, (pile, _))| pile.is_open()).map(|(place, (pile, &reduced_cost))| {
                let picks = self.simplex.picks(place) - pile.low as f32;
                OpenPile {
                    index: pile.index(),
                    picks: picks.clamp(0.0, 1.0),
                    reduced_cost: reduced_cost as f32,
                    branching_penalty: pile.branching_penalty,
                }
            });
        let Counts { taken, left, .. } = &self.counts;
        let slack = self.certificate.slack as f32;
        Some(NodeSnapshot::new(cover, (taken.clone(), *left), open.collect(), weights, slack))
    }

    /// The entries of its tableau.
    pub(super) fn entries(&self) -> usize {
        self.simplex.entries()
    }

    /// The relaxation's weight for each demand.
    pub(super) fn weights(&self) -> Vec<f32> {
        let (mut duals, mut weights) = (Vec::new(), vec![0.0; self.demands()]);
        self.simplex.duals(&mut duals);
        duals.into_iter().for_each(|(demand, share)| weights[demand as usize] += share);
        weights
    }

    pub(super) fn bytes(&self) -> usize {
        self.simplex.bytes()
            + self.certificate.bytes()
            + 8 * self.counts.taken.capacity()
            + 20 * self.demands()
    }

    /// Becomes a copy of `other`, in the memory that it already has.
    pub(super) fn copy_from(&mut self, other: &Self) {
        self.simplex.copy_from(&other.simplex);
        self.counts.copy_from(&other.counts);
    }

    /// Splits an open node in two. It becomes the side with more copies, and `other` the rest.
    pub(super) fn split(&mut self, cover: &Cover, other: &mut Self) {
        self.simplex.update_penalties(cover);
        let branch = branch(&self.simplex).expect("an open node has an open pile");
        other.copy_from(self);
        for (node, range) in [(self, branch.more), (other, branch.fewer)] {
            with_simd!(node.narrow(cover, branch.place, range));
        }
    }

    #[inline(always)]
    fn piles(&self) -> impl Iterator<Item = &Variable> {
        let [basic, nonbasic] = self.simplex.piles();
        basic.iter().chain(nonbasic)
    }

    #[inline(always)]
    fn narrow(&mut self, cover: &Cover, place: usize, range: Range) {
        let pile = *self.simplex.pile(place);
        self.counts.narrow(cover, pile.index(), pile.range(), range);
        self.simplex.narrow(place, range);
    }

    /// Gives each pile a new range. It goes backward, since a pile that leaves moves the last one.
    #[inline(always)]
    fn restrict(&mut self, cover: &Cover, new_range: impl Fn(&Variable) -> Range) {
        for place in (0..self.piles().count()).rev() {
            let pile = self.simplex.pile(place);
            let range = new_range(pile);
            if range != pile.range() {
                self.narrow(cover, place, range);
            }
        }
    }

    /// Narrows the node as far as it goes.
    pub(super) fn examine(
        &mut self,
        cover: &Cover,
        aim: Aim,
        meter: &mut Meter,
    ) -> Result<Verdict, Stop> {
        with_simd!(loop {
            meter.tick(self.simplex.entries() + 16 * cover.demands.len())?;
            if !self.propagate(cover, meter)? {
                return Ok(Verdict::Infeasible);
            }
            let counts = &self.counts;
            if counts.left == 0
                || (aim != Aim::Enumerate && counts.deficits.iter().all(|&deficit| deficit <= 0))
            {
                return Ok(Verdict::Feasible(counts.taken.clone()));
            }
            let tolerance = if aim == Aim::Duals { 1e-3 } else { TREE_TOLERANCE };
            self.simplex.optimise(cover, counts, tolerance, meter)?;
            if !self.apply_certificate(cover) {
                return Ok(Verdict::Infeasible);
            }
            if (1..=self.counts.open).contains(&self.counts.left) {
                return Ok(Verdict::Open);
            }
        })
    }

    /// Bound propagation on single demands. Says whether all can still be met.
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
            if failed || !pressing || !cover.experiment.allows(Part::Propagation) {
                return Ok(!failed);
            }
            meter.tick(self.simplex.entries() + 16 * cover.demands.len())?;
            // Every remaining pick must meet a tight demand; every pile that meets a scarce one
            // must be picked.
            let tight = cover.select(|demand| deficits[demand] == *left);
            let scarce =
                cover.select(|demand| deficits[demand] > 0 && deficits[demand] == supplies[demand]);
            self.restrict(cover, |pile| {
                let (mask, (low, high)) = (cover.mask(pile.index()), pile.range());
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

    /// Says whether the weighted sum of the demands can be met, and does reduced-cost fixing by it.
    #[inline(always)]
    fn apply_certificate(&mut self, cover: &Cover) -> bool {
        self.certificate.evaluate(cover, &self.simplex, &self.counts);
        if self.certificate.slack < 0 {
            return false;
        }
        self.certificate.find_narrowed(&self.simplex);
        // Backward, since a pile that leaves moves the last one.
        while let Some(place) = self.certificate.narrowed.pop() {
            let range = self.certificate.narrow(place, self.simplex.pile(place).range());
            self.narrow(cover, place, range);
        }
        true
    }
}
