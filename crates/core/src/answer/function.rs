//! The functions of a position, and their values.

use num_bigint::BigUint;
use remoteness_text::{Choice, Named};

use crate::{Convention, Outcome};

/// A function of a position, such as a table shows.
///
/// Later releases may add more. Code that matches on one should decline those that it does not know.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Function {
    /// Smith's remoteness.
    #[default]
    Remoteness,
    /// Who wins.
    Outcome,
    /// The Sprague-Grundy value or, in misère play, [its counterpart](crate::Values::misere_grundy).
    Grundy,
    /// The length of the longest play.
    Height,
    /// [The suspense](crate::Solve::suspense).
    Suspense,
    /// [The foreclosed value](crate::Solve::foreclosed).
    Foreclosed,
}

impl Function {
    /// Every function.
    pub const ALL: &[Self] = &[
        Self::Remoteness,
        Self::Outcome,
        Self::Grundy,
        Self::Height,
        Self::Suspense,
        Self::Foreclosed,
    ];

    /// The functions that an answer has only on request: all but the remoteness and the outcome.
    pub fn extras() -> impl Iterator<Item = Self> {
        let is_extra = |function: &Self| !matches!(function, Self::Remoteness | Self::Outcome);
        Self::ALL.iter().copied().filter(is_extra)
    }

    /// Its name in a sentence, such as "Sprague-Grundy value".
    pub fn title(self, convention: Convention) -> &'static str {
        match self {
            Self::Grundy if convention == Convention::Normal => "Sprague-Grundy value",
            Self::Grundy => "misère Grundy value",
            Self::Foreclosed => "foreclosed value",
            Self::Remoteness | Self::Outcome | Self::Height | Self::Suspense => self.name(),
        }
    }

    /// Its name in JSON and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Remoteness => "remoteness",
            Self::Outcome => "outcome",
            Self::Grundy => "grundy",
            Self::Height => "height",
            Self::Suspense => "suspense",
            Self::Foreclosed => "foreclosed",
        }
    }
}

impl Named for Function {
    const NOUN: &'static str = "function";

    fn choices() -> Vec<Choice<Self>> {
        Self::ALL.iter().map(|&function| Choice::new(function, function.name())).collect()
    }
}

/// The value of a [`Function`] at one position.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// A number.
    Number(BigUint),
    /// An outcome.
    Outcome(Outcome),
    /// There is none: the position is foreclosed, or play can go on for ever.
    Absent,
    /// A search has not settled it.
    Unknown,
}

impl Value {
    /// The number, if it is one.
    pub fn into_number(self) -> Option<BigUint> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }
}
