//! How a question is to be solved.

use num_bigint::BigUint;
use remoteness_text::{Choice, Named};

use crate::Convention;

/// Which method solves a position. All that finish give the same value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The fastest that applies.
    #[default]
    Auto,
    /// As `Auto`, but the scan for Moore's NIM.
    Scan,
    /// As `Auto`, but the search for Moore's NIM.
    Search,
    /// The general solver, for any game. No formula is used.
    Definition,
    /// A proof for all piles, for a linear rule or a game that can be stated as one. For other games, as `Auto`.
    Automaton,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Scan, Self::Search, Self::Definition, Self::Automaton];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Scan => "scan",
            Self::Search => "search",
            Self::Definition => "definition",
            Self::Automaton => "automaton",
        }
    }
}

impl Named for Method {
    const NOUN: &'static str = "method";

    fn choices() -> Vec<Choice<Self>> {
        Self::ALL.iter().map(|&method| Choice::new(method, method.name())).collect()
    }
}

/// How to solve. A [`Convention`] converts into the default plan for it.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Plan<'a> {
    /// The convention.
    pub convention: Convention,
    /// The method.
    pub method: Method,
    /// The work may stop as soon as it is known whether the remoteness is at most this.
    pub bound: Option<&'a BigUint>,
}

impl<'a> Plan<'a> {
    /// The same with another method.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The same with another bound, or none.
    #[must_use]
    pub fn with_bound(self, bound: Option<&'a BigUint>) -> Self {
        Self { bound, ..self }
    }
}

impl From<Convention> for Plan<'_> {
    fn from(convention: Convention) -> Self {
        Self { convention, ..Self::default() }
    }
}
