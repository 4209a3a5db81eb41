//! Fixed limits on a rule. One that is past them is refused at once.

/// The most bytes in a rule's text.
pub const MAX_RULE_BYTES: usize = 1 << 16;

/// The most piles in a rule.
pub const MAX_RULE_PILES: usize = 60;

/// The most amounts in one move, with those that have a `for`.
pub const MAX_RULE_AMOUNTS: usize = 16;

/// The most operations on top of one another in an expression, as in a sum of that many terms.
pub const MAX_RULE_DEPTH: usize = 256;

/// The most piles in a rule that is to be proved.
pub const MAX_PROOF_PILES: usize = 48;
