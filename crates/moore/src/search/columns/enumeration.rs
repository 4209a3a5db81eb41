//! Decides when to stop asking column by column, and instead enumerate every set of piles that meets the kept
//! columns. Once few are left, that one tree costs less than a proof of infeasibility for each column to come.
//!
//! It depends on node counts, never on time, so one thread always picks the same move.

use crate::search::tuning::*;

#[derive(Default)]
pub(super) struct Enumerations {
    /// The last column that was kept, the infeasible questions since then, and the nodes of their trees.
    last_kept: usize,
    infeasible: usize,
    nodes: usize,
    /// What the last enumeration was worth, in nodes. The next must be worth twice as many.
    too_few: usize,
}

impl Enumerations {
    pub(super) fn after_feasible(&mut self, column: usize) {
        // Fewer sets meet the kept columns now.
        *self = Self { last_kept: column, too_few: self.too_few / 2, ..Self::default() };
    }

    pub(super) fn after_infeasible(&mut self, nodes: usize) {
        (self.infeasible, self.nodes) = (self.infeasible + 1, self.nodes.saturating_add(nodes));
    }

    /// Begins an enumeration if one is due before the column `next` of `columns`. It is worth the nodes that the
    /// remaining questions are expected to take.
    pub(super) fn begin(&mut self, next: usize, columns: usize) -> Option<usize> {
        let (seen, left) = (next - self.last_kept + PRIOR_COLUMNS, columns - next);
        let without_trees = if left > MANY_COLUMNS { self.infeasible / 2 } else { 0 };
        let nodes = without_trees + self.nodes.saturating_mul(left) / seen;
        (self.infeasible >= LEAST_INFEASIBLE && nodes >= LEAST_ENUMERATED.max(2 * self.too_few))
            .then(|| {
                self.too_few = nodes;
                nodes
            })
    }
}
