//! The error of work that reads or writes.

use remoteness_core::{InvalidInput, Stop};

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
