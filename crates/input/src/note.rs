//! What a reader wants its user to know.

use std::fmt;

use remoteness_core::InvalidInput;
use remoteness_position::Error;

/// A remark on a file that was read: a line that was skipped, or a sign that something is amiss.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    line: u64,
    message: String,
}

impl Note {
    pub(crate) fn new(line: u64, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }

    pub(crate) fn skipped(line: u64, what: &str, text: &str) -> Self {
        Self::new(line, format!("skipped the {what} {}", remoteness_text::quoted(text)))
    }

    pub(crate) fn is_of_skipped_line(&self) -> bool {
        self.message.starts_with("skipped ")
    }

    /// The line that it is about, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }
}

/// The remark, without its line.
impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// The error of a line.
pub(crate) fn bad_line(line: u64, message: impl Into<String>) -> Error {
    Error::InvalidLine(line, InvalidInput::new(message.into()))
}
