//! From a position to an engine's task, and from what the engine found to an answer.

use std::sync::Arc;

use remoteness_core::methods::{FORMULA, Plan};
use remoteness_core::piles::non_empty;
use remoteness_core::{BigUint, Budget, Convention, Outcome, Progress, Remoteness, Solution};

use crate::bouton::Bouton;
use crate::engine::{Found, Task};
use crate::matrix::Matrix;
use crate::scan::scan;
use crate::search::experiment::Experiment;
use crate::search::search;
use crate::strategy::{resist, win};
use crate::{Engine, Position};

impl Experiment {
    /// Solves a position by the search.
    pub fn solve(
        self: &Arc<Self>,
        position: &Position,
        plan: Plan,
        budget: &Budget,
    ) -> Solution<Position> {
        position.run(plan, "search", budget, |task, start| search(task, start, self.clone()))
    }
}

impl Position {
    /// The scan with nothing skipped, for the benchmark. Not a public API.
    #[doc(hidden)]
    pub fn scan_every_subset(&self, budget: &Budget) -> Solution<Self> {
        self.run(Plan::default(), "scan", budget, |task, _| scan(task, false))
    }

    /// Finds the remoteness or, given a bound, enough of it to compare with that.
    pub(crate) fn minimise(&self, engine: Engine, plan: Plan, budget: &Budget) -> Solution<Self> {
        if let Some(ending) = self.misere_ending(plan.convention) {
            ending
        } else if engine.scans(self) {
            self.run(plan, "scan", budget, |task, _| scan(task, true))
        } else {
            Arc::<Experiment>::default().solve(self, plan, budget)
        }
    }

    /// The work around an engine: the cases that need none, the task, and the answer from what it
    /// found. `engine` is given the task and the rows of a first winning move.
    fn run(
        &self,
        plan: Plan,
        method: &'static str,
        budget: &Budget,
        engine: impl FnOnce(&Task, Vec<usize>) -> Found,
    ) -> Solution<Self> {
        let bouton = Bouton::new(self);
        let Plan { convention, bound, .. } = plan;
        let least = bouton.balanced_remoteness() + u8::from(convention == Convention::Normal);
        if bouton.is_p_position() {
            return Solution::exact(least - 1u8, convention, resist(self), FORMULA);
        }
        let remoteness = |wrap: &BigUint| (wrap << 1u8) + &least;
        let mut best = win(self, &bouton, &[]);
        let (mut low, mut stop) = (least.clone(), None);
        let settled = |low: &BigUint, high: &BigUint| {
            low == high || bound.is_some_and(|bound| high <= bound || low > bound)
        };
        if !settled(&low, &remoteness(&best.wrap)) {
            budget.report(|| Progress::Bounds(low.clone(), remoteness(&best.wrap)));
            match Matrix::new(self, &bouton, non_empty(self.piles()), budget) {
                Ok(matrix) => {
                    let enough = bound.map(|bound| matrix.mask_at_most(&((bound - &least) >> 1u8)));
                    let first_wrap = &best.wrap;
                    let (matrix, least_remoteness) = (&matrix, &least);
                    let task = Task { matrix, enough, least_remoteness, first_wrap, budget };
                    let row_of = |pile: &usize| matrix.piles.partition_point(|other| other < pile);
                    let found = engine(&task, best.lowered.iter().map(row_of).collect());
                    let piles: Vec<usize> =
                        found.rows.iter().map(|&row| matrix.piles[row]).collect();
                    let other = win(self, &bouton, &piles);
                    if other.wrap < best.wrap {
                        best = other;
                    }
                    (low, stop) = (remoteness(&matrix.number(&found.low)), found.stop);
                }
                Err(refusal) => stop = Some(refusal),
            }
        }
        let high = remoteness(&best.wrap);
        if low == high {
            return Solution::exact(high, convention, Some(best.position), method);
        }
        let stop = stop.filter(|_| !settled(&low, &high));
        let between = Remoteness::Between(low, high);
        Solution::partial(Some(Outcome::N), between, Some(best.position), method, stop)
    }
}
