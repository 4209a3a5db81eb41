//! What the relaxation's weights prove of a node, in integers.
//!
//! A pile's *profit* is the weight that it meets, less a price λ. For any weights w ≥ 0 and any λ, the remaining
//! picks give the weighted sum of the demands at most λ · left plus all positive profits. The *slack* is what
//! that exceeds the need by. If it is negative, the node is empty. Otherwise each copy that goes against the
//! sign of its profit uses up that much of it.

use crate::search::cover::Cover;
use crate::search::cover::counts::{Counts, Range};
use crate::search::cover::weights::{MAX_TOTAL, Share, Weights};
use crate::search::simplex::{Simplex, Variable};

/// One weighted sum of the demands. Its lists are kept so that no node allocates.
#[derive(Default)]
pub(super) struct Proof {
    duals: Vec<Share>,
    pub weights: Weights,
    piles: Vec<usize>,
    /// The profit of each pile of the relaxation, in its order.
    pub profits: Vec<i32>,
    pub slack: i64,
    /// The places of the piles whose ranges it narrows, in ascending order.
    pub narrowed: Vec<usize>,
}

impl Proof {
    pub(super) fn bytes(&self) -> usize {
        20 * self.piles.capacity()
    }

    /// Finds the profits and the slack for the relaxation's present weights.
    #[inline(always)]
    pub(super) fn weigh(&mut self, cover: &Cover, simplex: &Simplex, counts: &Counts) {
        let Self { duals, weights, piles, profits, .. } = self;
        let price = simplex.duals(duals);
        let price = ((price * weights.set(duals)) as i32).clamp(0, MAX_TOTAL);
        let [basic, nonbasic] = simplex.piles();
        piles.clear();
        piles.extend(basic.iter().map(Variable::index));
        piles.extend(nonbasic.iter().map(Variable::index));
        weights.score(cover, piles, profits);
        let mut slack =
            i64::from(price) * i64::from(counts.left) - weights.total_of(&counts.deficits);
        let (first, second) = profits.split_at_mut(basic.len());
        for (profits, piles) in [(first, basic), (second, nonbasic)] {
            for (profit, pile) in profits.iter_mut().zip(piles) {
                let (low, high) = pile.range();
                *profit -= price;
                slack += i64::from((*profit).max(0)) * i64::from(high - low);
            }
        }
        self.slack = slack;
    }

    /// Lists the piles whose open copies cannot all go against their profit.
    #[inline(always)]
    pub(super) fn find_narrowed(&mut self, simplex: &Simplex) {
        // Which piles those are cannot be predicted, so they are listed without a branch.
        self.narrowed.resize(self.profits.len(), 0);
        let mut count = 0;
        let [basic, nonbasic] = simplex.piles();
        for (first, piles) in [(0, basic), (basic.len(), nonbasic)] {
            for (place, (pile, profit)) in (first..).zip(piles.iter().zip(&self.profits[first..])) {
                let stake = i64::from(profit.abs()) * i64::from(pile.high - pile.low);
                self.narrowed[count] = place;
                count += usize::from(stake > self.slack);
            }
        }
        self.narrowed.truncate(count);
    }

    /// What is left of the range of a pile that is narrowed. The slack must not be negative.
    #[inline(always)]
    pub(super) fn narrow(&self, place: usize, (low, high): Range) -> Range {
        let profit = self.profits[place];
        let against =
            if high - low == 1 { 0 } else { (self.slack / i64::from(profit.abs())) as i32 };
        if profit > 0 { (high - against, high) } else { (low, low + against) }
    }
}
