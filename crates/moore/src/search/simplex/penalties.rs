//! How hard each pile is to move: its *stiffness*. A split on a stiff pile loses much margin on both sides.
//!
//! A row of the tableau says how a pile moves until the next pivot, but a split takes about ten. So the
//! relaxation is pictured as smooth. Each variable has some *play*: 1 if it is basic, and the less the more
//! it costs. The demands that bind are equations between them. If one pile is moved by 1, the others must make
//! up for it, and the least sum of their (change / play)² is its stiffness.

use arith::with_simd;

use super::Simplex;
use super::least_squares::Gauge;
use super::variable::Kind;
use crate::search::cover::Cover;

/// The time grows with the square of the demands that bind. With more, the tableau's rows must do.
const MAX_DEMANDS: usize = 128;

/// A pile with less play is left out, and keeps its last stiffness.
const LEAST_PLAY: f32 = 0.3;

/// A surplus has no upper bound, and so this many times the play of a pile at the same cost.
const SURPLUS_PLAY: f32 = 3.0;

impl Simplex {
    /// Brings the stiffness of the piles up to date, where that pays.
    ///
    /// It takes about as long as a node, but changes slowly. So a node with less margin than a demand's mean
    /// cost, which has a small tree, keeps what it inherits.
    pub(crate) fn gauge(&mut self, cover: &Cover) {
        if self.tight > MAX_DEMANDS {
            return self.gauge_by_rows();
        }
        let mean_cost = self.mean_cost();
        if self.gauged_at.is_some_and(|at| at == self.margin || (self.margin as f32) < mean_cost) {
            return;
        }
        // A variable has half its play at a demand's mean cost.
        let half = mean_cost + 1e-6;
        let play = |cost: f32| half / (half + cost);
        let mut gauge = std::mem::take(&mut self.room.gauge);
        self.list_piles(play, &mut gauge);
        let demands = self.binding().map(|(demand, cost)| (demand, SURPLUS_PLAY * play(cost)));
        with_simd!(|simd| gauge.solve(simd, cover, demands));
        for (place, stiffness) in gauge.stiffnesses() {
            self.pile_mut(place).stiffness = stiffness;
        }
        (self.room.gauge, self.gauged_at) = (gauge, Some(self.margin));
    }

    /// The margin, in mean costs of a demand that binds. Each one more makes a tree about four times as large.
    pub(crate) fn height(&self) -> f32 {
        self.margin as f32 / self.mean_cost()
    }

    fn mean_cost(&self) -> f32 {
        self.binding().map(|(_, cost)| cost).sum::<f32>() / self.tight.max(2) as f32
    }

    /// Takes a pile for stiff if its row of the tableau is short.
    fn gauge_by_rows(&mut self) {
        for (row, pile) in self.basic[..self.basic_piles].iter_mut().enumerate() {
            pile.stiffness = (self.tableau.norm(row) + 1e-6).sqrt().recip();
        }
        self.gauged_at = None;
    }

    /// The demands that bind, with their costs.
    #[inline(always)]
    fn binding(&self) -> impl Iterator<Item = (usize, f32)> {
        let columns = self.nonbasic[..self.tight].iter().enumerate();
        columns
            .filter(|(_, variable)| variable.kind == Kind::Surplus)
            .map(|(column, variable)| (variable.index(), self.costs[column].abs()))
    }

    /// Lists the piles that have enough play. A basic one has no cost.
    fn list_piles(&self, play_at: impl Fn(f32) -> f32, gauge: &mut Gauge) {
        let piles = self.piles().into_iter().flatten().enumerate().filter_map(|(place, pile)| {
            let column = place.checked_sub(self.basic_piles).map(|place| self.tight + place);
            let play = column.map_or(1.0, |column| play_at(self.costs[column].abs()));
            (pile.is_open() && play >= LEAST_PLAY).then_some((pile.index(), place, play))
        });
        gauge.choose(self.basic_piles + self.nonbasic.len(), piles);
    }
}
