//! A Farkas certificate of infeasibility, and reduced-cost fixing, both in integers.
//!
//! A pile's reduced cost is the weight that it meets, less a price λ. For any weights w ≥ 0 and any λ, the remaining
//! picks give the weighted sum of the demands at most λ · left plus all positive reduced costs. The *slack* is what
//! that exceeds the need by. If it is negative, the node is infeasible. Otherwise each copy that goes against the
//! sign of its reduced cost uses up that much of the slack.

use crate::search::cover::Cover;
use crate::search::cover::counts::{Counts, Range};
use crate::search::cover::weights::{MAX_TOTAL, Share, Weights};
use crate::search::simplex::{Simplex, Variable};

/// One weighted sum of the demands. Its lists are kept so that no node allocates.
#[derive(Default)]
pub(super) struct Certificate {
    duals: Vec<Share>,
    pub weights: Weights,
    piles: Vec<usize>,
    /// The reduced cost of each pile of the relaxation, in its order.
    pub reduced_costs: Vec<i32>,
    pub slack: i64,
    /// The places of the piles whose ranges it narrows, in ascending order.
    pub narrowed: Vec<usize>,
}

impl Certificate {
    pub(super) fn bytes(&self) -> usize {
        20 * self.piles.capacity()
    }

    /// Finds the reduced costs and the slack for the relaxation's present weights.
    #[inline(always)]
    pub(super) fn evaluate(&mut self, cover: &Cover, simplex: &Simplex, counts: &Counts) {
        let Self { duals, weights, piles, reduced_costs, .. } = self;
        let price = simplex.duals(duals);
        let price = ((price * weights.set(duals)) as i32).clamp(0, MAX_TOTAL);
        let [basic, nonbasic] = simplex.piles();
        piles.clear();
        piles.extend(basic.iter().map(Variable::index));
        piles.extend(nonbasic.iter().map(Variable::index));
        weights.score(cover, piles, reduced_costs);
        let mut slack =
            i64::from(price) * i64::from(counts.left) - weights.total_of(&counts.deficits);
        let (first, second) = reduced_costs.split_at_mut(basic.len());
        for (reduced_costs, piles) in [(first, basic), (second, nonbasic)] {
            for (reduced_cost, pile) in reduced_costs.iter_mut().zip(piles) {
                let (low, high) = pile.range();
                *reduced_cost -= price;
                slack += i64::from((*reduced_cost).max(0)) * i64::from(high - low);
            }
        }
        self.slack = slack;
    }

    /// Lists the piles whose open copies cannot all go against their reduced cost.
    #[inline(always)]
    pub(super) fn find_narrowed(&mut self, simplex: &Simplex) {
        // Which piles those are cannot be predicted, so they are listed without a branch.
        self.narrowed.resize(self.reduced_costs.len(), 0);
        let mut count = 0;
        let [basic, nonbasic] = simplex.piles();
        for (first, piles) in [(0, basic), (basic.len(), nonbasic)] {
            for (place, (pile, reduced_cost)) in
                (first..).zip(piles.iter().zip(&self.reduced_costs[first..]))
            {
                let stake = i64::from(reduced_cost.abs()) * i64::from(pile.high - pile.low);
                self.narrowed[count] = place;
                count += usize::from(stake > self.slack);
            }
        }
        self.narrowed.truncate(count);
    }

    /// What is left of the range of a pile that is narrowed. The slack must not be negative.
    #[inline(always)]
    pub(super) fn narrow(&self, place: usize, (low, high): Range) -> Range {
        let reduced_cost = self.reduced_costs[place];
        let against =
            if high - low == 1 { 0 } else { (self.slack / i64::from(reduced_cost.abs())) as i32 };
        if reduced_cost > 0 { (high - against, high) } else { (low, low + against) }
    }
}
