//! The error for a bad move.

use thiserror::Error;

/// A move that the rules forbid. The message says which rule.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[error("{0}")]
pub struct IllegalMove(String);

impl IllegalMove {
    /// An error with this message.
    pub fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }

    /// The error for two positions that are not of the same game.
    pub fn other_rules() -> Self {
        Self::new("the two positions have different rules")
    }
}
