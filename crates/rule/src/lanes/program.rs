//! Expressions as lists of operations on columns.

use remoteness_core::boxes::flat::Grid;
use remoteness_core::methods::Meter;
use remoteness_text::expression::{Binary, Unary};

use crate::integer::Integer;

/// The lanes of a column. With more, a program's columns would outgrow the first cache.
pub(super) const LANES: usize = 256;

/// The number of a column. It is greater than those of its operands.
pub(super) type Column = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    /// It serves every level.
    Constant(Integer),
    /// On level 0: a position's coordinate on an axis, and its index.
    Coordinate(usize),
    Index,
    /// On level 0: the column with this number among those that the caller loads.
    Input(usize),
    /// The value of this level's loop.
    Amount(usize),
    /// The value of a column on the level before.
    Carry(Column),
    Unary(Unary, Column),
    Binary(Binary, Column, Column),
    /// A quotient by a positive constant.
    DivideBy(Column, u32),
}

impl Operation {
    pub(super) fn operands(&mut self) -> Vec<&mut Column> {
        match self {
            Self::Carry(one) | Self::Unary(_, one) | Self::DivideBy(one, _) => vec![one],
            Self::Binary(_, one, other) => vec![one, other],
            _ => Vec::new(),
        }
    }

    /// The word operations for eight lanes.
    pub(super) fn work(&self) -> usize {
        match self {
            Self::Binary(Binary::Gcd, ..) => 200,
            Self::Binary(Binary::Divide | Binary::Remainder | Binary::Power, ..) => 24,
            Self::Unary(Unary::Sqrt | Unary::Prime, _) => 24,
            _ => 1,
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Level {
    /// The columns to fill, in order.
    pub columns: Vec<Column>,
    /// The word operations of that for eight lanes.
    pub work: usize,
    /// The lanes in which the evaluation fails, if it can.
    pub fault: Option<Column>,
    /// What it gives. A level before the last gives whether the next loop runs, and its least and greatest value.
    pub outputs: Vec<Column>,
}

#[derive(Debug)]
pub(crate) struct Program {
    pub(super) grid: Grid,
    pub(super) operations: Vec<Operation>,
    pub(super) levels: Vec<Level>,
    /// Whether some value needs more than 32 bits.
    pub(super) is_wide: bool,
    /// Whether each small number is prime.
    pub(super) primes: Vec<bool>,
}

impl Program {
    pub(crate) fn may_fail(&self) -> bool {
        self.levels.iter().any(|level| level.fault.is_some())
    }

    /// The word operations for eight positions, without their loops.
    pub(crate) fn position_work(&self) -> usize {
        self.levels[0].work
    }

    /// Those for eight values of the innermost loop, with the listing of their options.
    fn option_work(&self) -> usize {
        self.levels[self.levels.len() - 1].work + 8
    }

    /// The steps of a budget that it takes to list the options of some of those values.
    pub(crate) fn steps_for(&self, lanes: u128) -> u128 {
        lanes.saturating_mul(self.option_work() as u128) / (8 * Meter::WORK_PER_STEP) as u128
    }

    /// The inverse, rounded up.
    pub(super) fn lanes_in(&self, steps: u64) -> u128 {
        ((u128::from(steps) + 1) * (8 * Meter::WORK_PER_STEP) as u128)
            .div_ceil(self.option_work() as u128)
    }

    /// Its memory while it runs.
    pub(crate) fn bytes(&self) -> usize {
        (self.operations.len() + 4 * self.levels.len()) * LANES * if self.is_wide { 9 } else { 5 }
            + self.primes.len()
    }
}
