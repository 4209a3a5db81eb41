//! The first try at a question: its relaxation, and a short local search from there.

use remoteness_core::methods::Meter;
use remoteness_core::{Budget, Stop};

use crate::search::cover::{Cover, Picks};
use crate::search::local_search::LocalSearch;
use crate::search::node::{Node, Verdict};
use crate::search::tuning::QUICK_SWAPS;

/// Solves a root's relaxation, and gives the answer if that or a short local search finds it.
pub(super) fn quick_try(
    root: &mut Node,
    cover: &Cover,
    budget: &Budget,
) -> Result<Option<Option<Picks>>, Stop> {
    Ok(match root.relax(cover, budget)? {
        Verdict::Infeasible => Some(None),
        Verdict::Feasible(picks) => Some(Some(picks)),
        Verdict::Open if LocalSearch::fits(cover, 1, budget) => {
            let mut search = LocalSearch::new(cover, root.rounded(), 0);
            search.run(cover, QUICK_SWAPS, &mut Meter::new(budget))?.map(Some)
        }
        Verdict::Open => None,
    })
}
