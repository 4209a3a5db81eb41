//! Fixed limits on input. Input past them is refused at once.
//!
//! Limits on work are not fixed: they belong to a [`Budget`](crate::Budget).

pub use remoteness_text::limits::MAX_DIGITS;

/// The most piles in one position.
pub const MAX_PILES: usize = 10_000_000;
