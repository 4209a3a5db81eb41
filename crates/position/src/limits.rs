//! Fixed limits on input. Input past them is refused at once.
//!
//! Limits on work are not fixed: they belong to a [`Budget`](crate::Budget).

pub use remoteness_core::limits::{MAX_DIGITS, MAX_PILES};
pub use remoteness_text::limits::{MAX_ITEMS, MAX_NESTING, MAX_TEXT_BYTES, MAX_TOTAL_DIGITS};
pub use rule::limits::{
    MAX_PROOF_PILES, MAX_RULE_AMOUNTS, MAX_RULE_BYTES, MAX_RULE_DEPTH, MAX_RULE_PILES,
};
