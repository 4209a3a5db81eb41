//! The two conventions of play, and who wins.

use std::fmt;

use num_bigint::BigUint;

/// Who wins when a player cannot move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Convention {
    /// The player who cannot move loses. Even remoteness is a P-position.
    #[default]
    Normal,
    /// The player who cannot move wins. Odd remoteness is a P-position.
    Misere,
}

impl Convention {
    /// The outcome of a position with this remoteness.
    pub fn outcome(self, remoteness: &BigUint) -> Outcome {
        self.outcome_if_odd(remoteness.bit(0))
    }

    pub(crate) fn outcome_if_odd(self, odd: bool) -> Outcome {
        if odd == (self == Self::Normal) { Outcome::N } else { Outcome::P }
    }
}

/// Who wins with perfect play. It prints as its letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// The previous player wins: the player to move loses.
    P,
    /// The next player wins: the one to move.
    N,
    /// A draw: each player can keep the game going for ever.
    D,
}

impl Outcome {
    /// `"P"`, `"N"` or `"D"`.
    pub fn letter(self) -> &'static str {
        match self {
            Self::P => "P",
            Self::N => "N",
            Self::D => "D",
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.letter())
    }
}
