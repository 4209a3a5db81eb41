//! A P-position with its index, and the three ways to ask for one.

use remoteness_core::{BigUint, Convention};

/// The m-th P-position (x_m, y_m) of WYT(a, b), where y_m = x_m + a·m. Its remoteness is 2m.
///
/// Its mirror image (y_m, x_m) is a P-position too, and there are no others.
///
/// In misère play the m-th has the remoteness 2m + 1. If a > 1, then y_m = x_m + a·m + 1. If a = 1
/// they are (0, 1), (b + 1, b + 1), and then those of normal play.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PPosition(pub(crate) Point<BigUint>);

impl PPosition {
    /// The index m, from 0.
    pub fn index(&self) -> &BigUint {
        &self.0.m
    }

    /// The smaller pile.
    pub fn x(&self) -> &BigUint {
        &self.0.x
    }

    /// The larger pile.
    pub fn y(&self) -> &BigUint {
        &self.0.y
    }
}

/// (m, x_m, y_m) in any number type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Point<N> {
    pub m: N,
    pub x: N,
    pub y: N,
}

impl Point<BigUint> {
    /// The point with this m and x_m in the word that begins at `start`.
    pub(crate) fn new((m, x): (BigUint, BigUint), a: u64, start: Start) -> Self {
        Self { y: &m * a + &x + start.offset(), m, x }
    }
}

/// Which of m, x_m and y_m a query bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Coordinate {
    Index,
    X,
    Y,
}

/// The letter that the word of the gaps x_(m+1) − x_m begins with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Start {
    /// b, as in normal play.
    Plain,
    /// b + 1, as in misère play with a > 1.
    Raised,
}

impl Start {
    /// The word of a convention. If a = 1, misère play has the plain word too, and differs only in
    /// its first two points.
    pub(crate) fn of(convention: Convention, a: u64) -> Self {
        if convention != Convention::Normal && a > 1 { Self::Raised } else { Self::Plain }
    }

    /// What y_m has beyond x_m + a·m in this word.
    pub(crate) fn offset(self) -> u8 {
        u8::from(self == Self::Raised)
    }
}
