//! The fastest source of a table's cells, which only the crate of tables asks for.

use remoteness_core::{BigUint, Budget, Stop, Value};

/// Where a table's cells come from.
#[derive(Debug)]
pub enum Cells {
    /// From the methods of the game's positions.
    Usual,
    /// From a short search each, which may leave one unknown.
    Searched,
    /// From something faster for many cells in a row.
    Runs(Box<dyn Runs>),
}

/// A source that computes a run of neighbouring cells faster than each on its own.
pub trait Runs: Send + Sync + std::fmt::Debug {
    /// Appends the values of `count` cells, from these piles on, as the pile `along` grows.
    fn fill(
        &self,
        piles: &[BigUint],
        along: usize,
        count: u64,
        values: &mut Vec<Value>,
        budget: &Budget,
    ) -> Result<(), Stop>;
}
