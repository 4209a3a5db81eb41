//! Decides when to stop asking column by column, and instead list every set of piles that meets the
//! kept columns. Once few such sets are left, that one tree costs less than a no for each column to come.
//!
//! No clock has a say, so one thread always picks the same move.

/// No listing is tried before so many noes in a row, or with fewer nodes.
const LEAST_NOES: usize = 3;
const LEAST_NODES: usize = 16;

/// A no that needs no tree takes about as long as half a node. With no more columns than this to go,
/// such noes are faster than any listing.
const MANY_COLUMNS: usize = 128;

/// A few columns say little of the rest, so their cost is spread over this many more.
const CAUTION: usize = 8;

#[derive(Default)]
pub(super) struct Listings {
    /// The column of the last yes, the noes since then, and the nodes of their trees.
    last_yes: usize,
    noes: usize,
    nodes: usize,
    /// What the last listing was worth, in nodes. The next must be worth twice as many.
    too_few: usize,
}

impl Listings {
    pub(super) fn after_yes(&mut self, column: usize) {
        // Fewer sets meet the kept columns now.
        *self = Self { last_yes: column, too_few: self.too_few / 2, ..Self::default() };
    }

    pub(super) fn after_no(&mut self, nodes: usize) {
        (self.noes, self.nodes) = (self.noes + 1, self.nodes.saturating_add(nodes));
    }

    /// Begins a listing if one is due before the column `next` of so many. It is worth the nodes that the
    /// remaining questions are expected to take.
    pub(super) fn begin(&mut self, next: usize, columns: usize) -> Option<usize> {
        let (seen, left) = (next - self.last_yes + CAUTION, columns - next);
        let without_trees = if left > MANY_COLUMNS { self.noes / 2 } else { 0 };
        let nodes = without_trees + self.nodes.saturating_mul(left) / seen;
        (self.noes >= LEAST_NOES && nodes >= LEAST_NODES.max(2 * self.too_few)).then(|| {
            self.too_few = nodes;
            nodes
        })
    }
}
