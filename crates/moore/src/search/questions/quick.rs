//! The first try at a question: its relaxation, and a short local search from there.

use remoteness_core::Budget;
use remoteness_core::methods::{Attempt, Meter};

use crate::search::cover::{Cover, Picks};
use crate::search::experiment::Part;
use crate::search::local_search::LocalSearch;
use crate::search::node::{Node, Verdict};
use crate::search::tuning::QUICK_SWAPS;

/// Solves a root's relaxation, and gives the answer if that or a short local search finds it.
pub(super) fn quick_try(root: &mut Node, cover: &Cover, budget: &Budget) -> Attempt<Option<Picks>> {
    let may_search =
        || LocalSearch::fits(cover, 1, budget) && cover.experiment.allows(Part::FirstLocalSearch);
    Ok(match root.relax(cover, budget)? {
        Verdict::Infeasible => Some(None),
        Verdict::Feasible(picks) => Some(Some(picks)),
        Verdict::Open if may_search() => {
            let mut search = LocalSearch::new(cover, root.rounded(), 0);
            search.run(cover, QUICK_SWAPS, &mut Meter::new(budget))?.map(Some)
        }
        Verdict::Open => None,
    })
}
