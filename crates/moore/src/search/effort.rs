//! How much work a tree has taken, and how much of the tree that has finished.

use std::sync::{Mutex, PoisonError};

#[derive(Clone, Copy, Default)]
pub(super) struct Effort {
    pub nodes: usize,
    /// The entries of the nodes' tableaus, which their time is in proportion to.
    pub entries: f64,
    /// The share of the tree that is finished, if each split is taken to halve a node's share.
    pub done: f64,
}

/// The effort of all threads.
#[derive(Default)]
pub(super) struct TotalEffort(Mutex<Effort>);

impl TotalEffort {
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
