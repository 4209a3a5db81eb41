//! Fixed limits on input. Input past them is refused at once.
//!
//! Limits on work are not fixed: they belong to a [`Budget`](crate::Budget).

pub use remoteness_core::limits::{MAX_DIGITS, MAX_PILES};
pub use remoteness_text::limits::{MAX_ITEMS, MAX_NESTING, MAX_TEXT_BYTES, MAX_TOTAL_DIGITS};
