//! Fixed limits on input. Input past them is refused at once.
//!
//! Limits on work are not fixed: they belong to a [`Budget`](crate::Budget).

pub use remoteness_core::limits::{MAX_DIGITS, MAX_PILES};

/// The most digits in all the numbers of one position, each counted as at least ten.
pub const MAX_TOTAL_DIGITS: u64 = 200_000_000;

/// The most items in one list of a position: edges, parts, vertices or a vertex's moves.
pub const MAX_ITEMS: usize = 10_000_000;

/// The deepest nesting of compounds, of brackets and powers in a number, and of the subgraphs,
/// elements or lists of a graph's file.
pub const MAX_NESTING: usize = 100;

/// The most bytes in one position's text, in a graph's file, and in one line of a text table.
pub const MAX_TEXT_BYTES: usize = 256 << 20;
