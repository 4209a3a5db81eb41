//! The errors for a bad move, and of work that reads or writes.

use remoteness_text::InvalidInput;

use crate::Stop;

/// A move that the rules forbid. The message says which rule.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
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

/// Why a file or a table could not be read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is bad.
    #[error(transparent)]
    Invalid(#[from] InvalidInput),
    /// The input is bad at this line, counted from 1.
    #[error("line {0}: {1}")]
    InvalidLine(u64, InvalidInput),
    /// The budget ended the work.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// Reading or writing failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}
