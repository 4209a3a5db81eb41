//! The error of work that reads or writes.

use remoteness_core::{InvalidInput, Stop};

use crate::limits::{MAX_NESTING, MAX_TEXT_BYTES};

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

/// The error of a position whose text is past the limit.
pub fn too_long() -> InvalidInput {
    InvalidInput::new(format!(
        "the position has more than {MAX_TEXT_BYTES} bytes, which is the limit"
    ))
}

/// The error of compounds that are nested past the limit.
pub(crate) fn too_deep() -> InvalidInput {
    InvalidInput::new(format!(
        "compounds are nested more than {MAX_NESTING} deep, which is the limit"
    ))
}
