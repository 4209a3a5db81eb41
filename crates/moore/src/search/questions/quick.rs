//! The first try at a question: its relaxation, and a short walk from there.

use remoteness_core::methods::Meter;
use remoteness_core::{Budget, Stop};

use crate::search::cover::{Cover, Picks};
use crate::search::local_search::Walk;
use crate::search::node::{Node, Verdict};

/// The swaps of a first try. Most yeses take fewer, from the rounded picks of the relaxation.
const QUICK_SWAPS: u64 = 150;

/// Solves a root's relaxation, and gives the answer if that or a short walk finds it.
pub(super) fn quick_try(
    root: &mut Node,
    cover: &Cover,
    budget: &Budget,
) -> Result<Option<Option<Picks>>, Stop> {
    Ok(match root.relax(cover, budget)? {
        Verdict::Empty => Some(None),
        Verdict::Met(picks) => Some(Some(picks)),
        Verdict::Open if Walk::fits(cover, 1, budget) => {
            let mut walk = Walk::new(cover, root.rounded(), 0);
            walk.run(cover, QUICK_SWAPS, &mut Meter::new(budget))?.map(Some)
        }
        Verdict::Open => None,
    })
}
