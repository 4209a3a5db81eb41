//! Branching penalties: estimates of how much margin a split on each pile loses.
//!
//! A row of the tableau says how a pile moves until the next pivot, but a split takes about ten. So the penalty comes
//! from affine scaling instead. Each variable has a *scale*: 1 if it is basic, and the less the greater its reduced
//! cost. The demands that bind are equations between them. If one pile is moved by 1, the others must make up for it,
//! and the least sum of their (change / scale)² is its penalty.
//!
//! On hard positions that halves the tree against the norms of the tableau's rows, as strong branching on eight candidates
//! does. It takes as long as a node, so nodes near the leaves inherit it, and keep most of the gain.

use arith::with_simd;

use super::Simplex;
use super::least_squares::LeastSquares;
use super::variable::VariableKind;
use crate::search::cover::Cover;
use crate::search::experiment::Part;
use crate::search::tuning::{LEAST_SCALE, MAX_SCALED_DEMANDS, SURPLUS_SCALE};

impl Simplex {
    /// Brings the branching penalty of the piles up to date, where that pays.
    ///
    /// It takes about as long as a node, but changes slowly. So a node with less margin than a demand's mean
    /// cost, which has a small tree, keeps what it inherits.
    pub(crate) fn update_penalties(&mut self, cover: &Cover) {
        let mean_cost = self.mean_cost();
        if self.penalties_at.is_some_and(|at| at == self.margin || (self.margin as f32) < mean_cost)
        {
            return;
        }
        if self.tight > MAX_SCALED_DEMANDS || !cover.experiment.allows(Part::AffineScaling) {
            return self.penalties_by_rows();
        }
        // A variable has half its scale at a demand's mean cost.
        let half = mean_cost + 1e-6;
        let scale = |cost: f32| half / (half + cost);
        let mut least_squares = std::mem::take(&mut self.scratch.least_squares);
        self.list_piles(scale, &mut least_squares);
        let demands = self.binding().map(|(demand, cost)| (demand, SURPLUS_SCALE * scale(cost)));
        with_simd!(|simd| least_squares.solve(simd, cover, demands));
        for (place, branching_penalty) in least_squares.penalties() {
            self.pile_mut(place).branching_penalty = branching_penalty;
        }
        (self.scratch.least_squares, self.penalties_at) = (least_squares, Some(self.margin));
    }

    /// The margin, in mean costs of a demand that binds. Each one more makes a tree about four times as large.
    pub(crate) fn normalised_margin(&self) -> f32 {
        self.margin as f32 / self.mean_cost()
    }

    fn mean_cost(&self) -> f32 {
        self.binding().map(|(_, cost)| cost).sum::<f32>() / self.tight.max(2) as f32
    }

    /// Gives a pile a high penalty if its row of the tableau is short.
    fn penalties_by_rows(&mut self) {
        for (row, pile) in self.basic[..self.basic_piles].iter_mut().enumerate() {
            pile.branching_penalty = (self.tableau.norm(row) + 1e-6).sqrt().recip();
        }
        self.penalties_at = None;
    }

    /// The demands that bind, with their costs.
    #[inline(always)]
    fn binding(&self) -> impl Iterator<Item = (usize, f32)> {
        let columns = self.nonbasic[..self.tight].iter().enumerate();
        columns
            .filter(|(_, variable)| variable.kind == VariableKind::Surplus)
            .map(|(column, variable)| (variable.index(), self.costs[column].abs()))
    }

    /// Lists the piles that have enough scale. A basic one has no cost.
    fn list_piles(&self, scale_at: impl Fn(f32) -> f32, least_squares: &mut LeastSquares) {
        let piles = self.piles().into_iter().flatten().enumerate().filter_map(|(place, pile)| {
            let column = place.checked_sub(self.basic_piles).map(|place| self.tight + place);
            let scale = column.map_or(1.0, |column| scale_at(self.costs[column].abs()));
            (pile.is_open() && scale >= LEAST_SCALE).then_some((pile.index(), place, scale))
        });
        least_squares.choose(self.basic_piles + self.nonbasic.len(), piles);
    }
}
