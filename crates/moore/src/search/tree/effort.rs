//! How much work a tree has taken, and how much of the tree that has finished.

use std::sync::{Mutex, PoisonError};

use crate::search::tuning::{FEW_NODES, LEAST_DONE};

#[derive(Clone, Copy, Default)]
pub(super) struct Effort {
    pub nodes: usize,
    /// The entries of the nodes' tableaus, which their time is in proportion to.
    pub entries: f64,
    /// The share of the tree that is finished, if each split is taken to halve a node's share.
    pub done: f64,
}

impl Effort {
    /// Counts `nodes` nodes of `entries` entries each.
    pub(super) fn add(&mut self, nodes: usize, entries: usize) {
        self.nodes = self.nodes.saturating_add(nodes);
        self.entries += nodes as f64 * entries as f64;
    }

    /// The entries that the whole tree is expected to take.
    pub(super) fn expected_entries(&self) -> f64 {
        self.entries / self.done.max(LEAST_DONE)
    }

    /// Whether a tree that is worth `worth` nodes should be given up. It goes on while the rest of it is
    /// expected to take no more, but never for twice as many.
    pub(super) fn outgrows(&self, worth: usize) -> bool {
        let rest = self.nodes as f64 * (1.0 - self.done) / self.done.max(LEAST_DONE);
        self.nodes / 2 >= worth || self.nodes >= worth.min(FEW_NODES) && rest > worth as f64
    }
}

/// The effort of all threads.
#[derive(Default)]
pub(super) struct TotalEffort(Mutex<Effort>);

impl TotalEffort {
    pub(super) fn nodes(&self) -> usize {
        self.take_in(&mut Effort::default()).nodes
    }

    /// Takes over what one thread has counted, and returns the total.
    pub(super) fn take_in(&self, part: &mut Effort) -> Effort {
        let (part, mut total) =
            (std::mem::take(part), self.0.lock().unwrap_or_else(PoisonError::into_inner));
        total.nodes = total.nodes.saturating_add(part.nodes);
        total.entries += part.entries;
        total.done += part.done;
        *total
    }
}

#[cfg(test)]
mod tests {
    use super::Effort;

    #[test]
    fn a_tree_is_given_up_by_what_is_left_of_it() {
        let outgrows = |nodes, done, worth| Effort { nodes, entries: 0.0, done }.outgrows(worth);
        assert!(outgrows(4000, 0.001, 100_000), "it has hardly begun");
        assert!(!outgrows(2000, 0.001, 100_000), "that is too soon to tell");
        assert!(!outgrows(150_000, 0.9, 100_000), "it is nearly finished");
        assert!(outgrows(200_000, 0.99, 100_000), "the share may be wrong");
        assert!(!outgrows(100, 0.0, 200) && outgrows(200, 0.0, 200));
    }
}
