//! The branch and bound. The simplex method splits the nodes near the root, and those near the leaves are left to a
//! [descent](super::descent) where they suit it.
//!
//! Each thread is a [worker], which goes depth-first and hands its oldest node to an idle thread. They have
//! one [shared] state, which also says when to [search locally](local_searches) and what to [descend](descent_policy).

mod descent_policy;
mod effort;
mod local_searches;
mod shared;
#[cfg(test)]
mod tests;
mod worker;

use std::sync::atomic::Ordering::Relaxed;

use remoteness_core::methods::Attempt;
use remoteness_core::{Budget, Stop};

use self::shared::{End, Enumeration, Tree, Visitor};
use self::worker::{Subtree, work};
use super::cover::{Cover, Picks};
use super::node::Node;

/// At most k picks that meet every demand, or `None` if there are none.
pub(super) fn find(cover: &Cover, budget: &Budget) -> Attempt<Picks> {
    Ok(match run(&mut Tree::new(cover, None, budget))? {
        Some(End::Feasible(picks)) => Some(picks),
        _ => None,
    })
}

/// Shows `visit` every set of k picks that meets the demands, at least once. Says whether it did, or gave up on a
/// tree that is not worth `nodes` nodes.
pub(super) fn enumerate(
    cover: &Cover,
    nodes: usize,
    budget: &Budget,
    visit: Visitor,
) -> Result<bool, Stop> {
    Ok(run(&mut Tree::new(cover, Some(Enumeration { visit, nodes }), budget))?.is_none())
}

/// Works through a tree, and counts its nodes. It has no end if the threads have seen all of it.
fn run(tree: &mut Tree) -> Result<Option<End>, Stop> {
    let whole = Subtree { node: Box::new(Node::root(tree.cover, None, tree.budget)), share: 1.0 };
    if tree.has_idle_thread() {
        rayon::in_place_scope(|scope| work(tree, whole, Some(scope)));
    } else {
        work(tree, whole, None);
    }
    tree.cover.experiment.nodes.fetch_add(tree.effort.nodes(), Relaxed);
    tree.end.take().transpose()
}
