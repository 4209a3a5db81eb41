//! Decides when to stop asking column by column, and instead list every set of piles that meets the
//! kept columns. With very wide piles, few such sets are soon left, but many columns.
//!
//! No clock has a say, so one thread always picks the same move.

use remoteness_core::Cancel;

/// With no more columns than this to go, questions are faster.
const MIN_COLUMNS: usize = 128;

/// One node of a listing takes about as long as this many questions whose answer is no.
const REFUTATIONS_PER_NODE: usize = 4;

pub(super) struct Listings {
    /// After `patience` questions in a row have been answered no, a listing of at most `nodes`
    /// nodes is tried.
    patience: usize,
    nodes: usize,
    /// The switch that stops the listing that is under way.
    work: Option<Cancel>,
}

impl Listings {
    pub(super) fn new() -> Self {
        Self { patience: 8, nodes: 16, work: None }
    }

    /// Begins a listing if one is due, and gives its nodes. The next waits about as long as it takes.
    pub(super) fn begin(
        &mut self,
        refuted_in_a_row: usize,
        columns: usize,
        work: &Cancel,
    ) -> Option<usize> {
        let nodes = self.nodes;
        (columns > MIN_COLUMNS && refuted_in_a_row >= self.patience && self.work.is_none()).then(
            || {
                let (patience, work) = (REFUTATIONS_PER_NODE * nodes, Some(work.clone()));
                *self = Self { patience, nodes: 2 * nodes, work };
                nodes
            },
        )
    }

    /// Ends the listing, if there is one.
    pub(super) fn end(&mut self) {
        self.work.take().into_iter().for_each(|work| work.cancel());
    }
}
