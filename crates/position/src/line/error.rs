//! Why a typed line names no position.

use remoteness_core::InvalidInput;

/// Why a typed line names no position. The program tells the two kinds apart by its exit status.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum LineError {
    /// The line has the wrong form: a word is missing, unknown or out of place.
    Usage(InvalidInput),
    /// It has the right form, and a bad value.
    Value(InvalidInput),
}

impl LineError {
    pub(super) fn usage(message: impl Into<String>) -> Self {
        Self::Usage(InvalidInput::new(message))
    }

    /// Puts the place of the fault in front of the message.
    pub(super) fn at(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::Usage(error) => Self::Usage(error.at(place)),
            Self::Value(error) => Self::Value(error.at(place)),
        }
    }
}

impl From<InvalidInput> for LineError {
    fn from(error: InvalidInput) -> Self {
        Self::Value(error)
    }
}

impl From<LineError> for InvalidInput {
    fn from((LineError::Usage(error) | LineError::Value(error)): LineError) -> Self {
        error
    }
}
