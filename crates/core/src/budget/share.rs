//! The shares of a budget that attempts get, so that one which fails has cost little.

/// An attempt that gets only a part of the steps. See [`Budget::with_share`](crate::Budget::with_share).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Share {
    /// A method with a fair chance, such as a pruned search after a table was refused.
    Likely,
    /// Listing the positions after their box was refused, in case play reaches few of them.
    LastResort,
    /// One cell of a table, so that a hard cell cannot stall the others.
    Cell,
    /// Listing the positions before their box is tried, in case play reaches few of them.
    FirstTry,
}

impl Share {
    /// The attempt gets one step in this many.
    pub(super) fn divisor(self) -> u64 {
        match self {
            Self::Likely => 16,
            Self::LastResort => 250,
            Self::Cell => 500,
            Self::FirstTry => 2500,
        }
    }
}
