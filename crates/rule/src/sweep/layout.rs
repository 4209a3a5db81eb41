//! The box of a sweep, and the ranges of the amounts in it.

use std::sync::Arc;

use remoteness_core::boxes::flat::Grid;
use remoteness_core::methods::Attempt;
use remoteness_core::{Budget, Stop};

use crate::definition::{Definition, Move};
use crate::expression::Expression;
use crate::growth::Growth;
use crate::integer::Integer;
use crate::interval::{End, Estimator, Interval};
use crate::lanes::{Compiler, Listing, Program};
use crate::pruning::Pruner;

/// A box that moves leave is enlarged this many times at most.
const MAX_ENLARGEMENTS: usize = 3;

/// No loop of a sweep is longer.
const MAX_LOOP: i64 = 1 << 60;

/// What is known of a move's amounts in a box.
pub(super) enum Amounts {
    /// None gives a move.
    Empty,
    /// Only those within these ranges do, which follow those of the piles. Their ends are words.
    Within(Vec<Interval>),
    Unbounded,
}

/// The ranges of the piles below a corner.
pub(super) fn pile_ranges(corner: &[u128]) -> Vec<Interval> {
    corner
        .iter()
        .map(|&top| Interval::new(0, End::Finite(num_bigint::BigInt::from(top).into())))
        .collect()
}

pub(super) fn amounts(
    of: &Move,
    corner: &[u128],
    estimator: &mut Estimator,
) -> Result<Amounts, Stop> {
    let mut pruner = Pruner { of, ranges: pile_ranges(corner), target: None, estimator };
    while let Some(Interval { low, high, may_fail }) = pruner.next_loop()? {
        let Some(low) = low.word().filter(|low| low.unsigned_abs() < MAX_LOOP as u64) else {
            return Ok(Amounts::Unbounded);
        };
        let first = pruner
            .first_candidate(Integer::Small(low), &high.clone().min((2 * MAX_LOOP).into()))?;
        // The ends of a loop that gives no move must still be evaluated, if they may fail.
        let first = match first.as_ref().and_then(Integer::word) {
            Some(first) => first,
            None if may_fail || high > (2 * MAX_LOOP).into() => low,
            None => return Ok(Amounts::Empty),
        };
        let Some(last) = pruner.last_candidate(first, MAX_LOOP, &high.max(first.into()))? else {
            return Ok(Amounts::Unbounded);
        };
        pruner.ranges.push(Interval::new(first, last));
    }
    Ok(Amounts::Within(pruner.ranges))
}

/// A corner, at or above this one, whose box is proved to hold every option of its positions.
pub(super) fn closed_corner(
    definition: &Definition,
    corner: &[u128],
    estimator: &mut Estimator,
) -> Attempt<Vec<u128>> {
    let mut corner = corner.to_vec();
    for _ in 0..=MAX_ENLARGEMENTS {
        let mut enlarged = corner.clone();
        for of in &definition.moves {
            let ranges = match amounts(of, &corner, estimator)? {
                Amounts::Empty => continue,
                Amounts::Within(ranges) => ranges,
                Amounts::Unbounded => return Ok(None),
            };
            for (top, result) in enlarged.iter_mut().zip(&of.results) {
                let Some(high) = estimator.range(result, &ranges)?.high.word() else {
                    return Ok(None);
                };
                *top = (*top).max(high.max(0) as u128);
            }
        }
        if std::mem::replace(&mut corner, enlarged) == corner {
            return Ok(Some(corner));
        }
    }
    Ok(None)
}

/// A box with an axis for each pile.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub corner: Vec<u128>,
    pub grid: Grid,
    /// The axis of each pile.
    pub axes: Vec<usize>,
}

impl Layout {
    /// The box whose axes are the piles in this `order`.
    pub(super) fn new(corner: &[u128], order: &[usize], budget: &Budget) -> Result<Self, Stop> {
        let mut axes = vec![0; order.len()];
        order.iter().enumerate().for_each(|(axis, &pile)| axes[pile] = axis);
        let grid = Grid::new(&Vec::from_iter(order.iter().map(|&pile| corner[pile])), budget)?;
        Ok(Self { corner: corner.to_vec(), grid, axes })
    }

    /// The index of some piles, if they are in the box.
    pub(super) fn index(&self, piles: impl IntoIterator<Item = u128>) -> Option<usize> {
        let term = |(pile, (&top, &axis))| {
            (pile <= top).then(|| pile as usize * self.grid.strides()[axis])
        };
        piles.into_iter().zip(self.corner.iter().zip(&self.axes)).map(term).sum()
    }

    pub(super) fn piles(&self, index: usize) -> impl Iterator<Item = usize> {
        self.axes
            .iter()
            .map(move |&axis| index / self.grid.strides()[axis] % self.grid.sides()[axis])
    }

    pub(super) fn compiler<'a, 'b, 'c>(
        &'a self,
        estimator: &'a mut Estimator<'b, 'c>,
    ) -> Compiler<'a, 'b, 'c> {
        Compiler::new(&self.grid, &self.axes, estimator)
    }

    /// The program that lists the move at an index of a rule.
    pub(super) fn listing(
        &self,
        (definition, growth): (&Definition, &Growth),
        index: usize,
        ranges: &[Interval],
        estimator: &mut Estimator,
    ) -> Attempt<Arc<Program>> {
        let listing = Listing {
            of: &definition.moves[index],
            is_alive: &definition.is_alive(),
            axes: &self.axes,
            ranges,
            never_raises: !growth.may_raise,
            always_lowers: growth.effects[index].lowers != 0,
            assertion: Expression::TRUE,
        };
        self.compile(&listing, estimator)
    }

    /// Listed options have indices of 32 bits, so a larger box has no listing.
    pub(super) fn compile(
        &self,
        listing: &Listing,
        estimator: &mut Estimator,
    ) -> Attempt<Arc<Program>> {
        if self.grid.positions() as u64 >= u32::MAX.into() {
            Ok(None)
        } else {
            listing.compile(self.compiler(estimator))
        }
    }
}
