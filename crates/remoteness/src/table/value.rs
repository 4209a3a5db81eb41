//! What the cells of a table hold.

use arith::to_decimal;
use remoteness_core::{BigUint, Outcome};

/// What a table shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Function {
    /// Smith's remoteness.
    #[default]
    Remoteness,
    /// P or N.
    Outcome,
    /// The Sprague-Grundy value or, in misère play, [its counterpart](crate::Values::misere_grundy).
    Grundy,
}

impl Function {
    /// Its name in the table formats.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Remoteness => "remoteness",
            Self::Outcome => "outcome",
            Self::Grundy => "grundy",
        }
    }
}

/// One cell of a table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// A remoteness or a Sprague-Grundy value.
    Number(BigUint),
    /// An outcome.
    Outcome(Outcome),
}

impl Value {
    pub(super) fn write(&self, out: &mut Vec<u8>) {
        match self {
            Self::Number(number) => write_digits(out, number),
            Self::Outcome(outcome) => out.extend(outcome.letter().bytes()),
        }
    }
}

pub(super) fn write_digits(out: &mut Vec<u8>, number: &BigUint) {
    match u64::try_from(number) {
        Ok(word) => out.extend(itoa::Buffer::new().format(word).bytes()),
        Err(_) => out.extend(to_decimal(number).bytes()),
    }
}
