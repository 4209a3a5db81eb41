//! Which table to make.

use std::ops::RangeInclusive;

use remoteness_core::methods::Measure;
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Budget, Convention, InvalidInput, Natural, Outcome, Stop};
use remoteness_position::Rules;
use remoteness_text::wording::{counted, or_more, rounded};

use crate::limits::MAX_TABLE_CELLS;
use crate::ranges::checked_ranges;
use crate::shape::Shape;
use crate::{Function, Value};

/// The rules, the ranges and the function of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spec {
    rules: Rules,
    ranges: Vec<RangeInclusive<BigUint>>,
    function: Function,
    convention: Convention,
    pub(crate) shape: Shape,
}

impl Spec {
    /// The table of remoteness in normal play, with a range for each pile.
    ///
    /// # Errors
    ///
    /// If a range runs backwards, the game does not allow its piles, or the table is past the
    /// [limits](crate::limits).
    pub fn new(
        rules: Rules,
        ranges: impl IntoIterator<Item = RangeInclusive<impl Natural>>,
    ) -> Result<Self, InvalidInput> {
        let spec = Self::of_any_game(rules, ranges)?;
        spec.rules.position(spec.ranges.iter().map(RangeInclusive::start))?;
        Ok(spec)
    }

    /// The same for a game of your own, with this name. [`compute_with`](Self::compute_with) finds its cells.
    ///
    /// # Errors
    ///
    /// If a range runs backwards, or the table is past the [limits](crate::limits).
    pub fn named(
        name: impl Into<String>,
        ranges: impl IntoIterator<Item = RangeInclusive<impl Natural>>,
    ) -> Result<Self, InvalidInput> {
        Self::of_any_game(Rules::Own(name.into()), ranges)
    }

    fn of_any_game(
        rules: Rules,
        ranges: impl IntoIterator<Item = RangeInclusive<impl Natural>>,
    ) -> Result<Self, InvalidInput> {
        let ranges = checked_ranges(ranges)?;
        let sides = ranges.iter().map(|range| saturate(&(range.end() - range.start() + 1u8)));
        let cells = sides.clone().fold(1, u128::saturating_mul);
        if cells > MAX_TABLE_CELLS.into() {
            return Err(InvalidInput::new(format!(
                "the table has {}, but the limit is {}; split it by its ranges",
                or_more(cells, "cells"),
                rounded(MAX_TABLE_CELLS.into())
            )));
        }
        let shape = Shape(sides.map(|side| side as u64).collect());
        let (function, convention) = Default::default();
        Ok(Self { rules, ranges, function, convention, shape })
    }

    /// Chooses what the cells show.
    #[must_use]
    pub fn with_function(self, function: Function) -> Self {
        Self { function, ..self }
    }

    /// Chooses normal or misère play.
    #[must_use]
    pub fn with_convention(self, convention: Convention) -> Self {
        Self { convention, ..self }
    }

    /// The rules.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The range of each pile.
    pub fn ranges(&self) -> &[RangeInclusive<BigUint>] {
        &self.ranges
    }

    /// What the cells show.
    pub fn function(&self) -> Function {
        self.function
    }

    /// Normal or misère play.
    pub fn convention(&self) -> Convention {
        self.convention
    }

    /// The piles at these distances from the low ends.
    pub(crate) fn piles(&self, offsets: &[u64]) -> Vec<BigUint> {
        self.ranges.iter().zip(offsets).map(|(range, &offset)| range.start() + offset).collect()
    }

    /// About the digits in the largest piles together, which no value exceeds by much.
    pub(crate) fn digits(&self) -> usize {
        self.ranges.iter().map(|range| range.end().bits() as usize / 3 + 1).sum()
    }

    /// The bytes of a `T` for each cell, if the budget has them.
    pub(crate) fn admit_cells<T>(&self, budget: &Budget) -> Result<usize, Stop> {
        let (count, digits) =
            (self.shape.cells(), if std::mem::needs_drop::<T>() { self.digits() / 2 } else { 0 });
        let bytes = u128::from(count) * (size_of::<T>() + digits) as u128;
        budget
            .admit(bytes, 0, || format!("holding a table of {count} cells"))
            .map(|()| bytes as usize)
    }

    /// The greatest piles.
    pub(crate) fn corner(&self) -> Vec<BigUint> {
        self.ranges.iter().map(|range| range.end().clone()).collect()
    }

    pub(crate) fn measure(&self) -> Measure {
        self.function.under(self.convention)
    }

    /// The piles with a range, if `what` can show as many.
    pub(crate) fn ranging(
        &self,
        allowed: RangeInclusive<usize>,
        what: &str,
    ) -> Result<Vec<usize>, InvalidInput> {
        let ranging = self.shape.ranging();
        if allowed.contains(&ranging.len()) {
            return Ok(ranging);
        }
        let count = counted(ranging.len(), "pile");
        Err(InvalidInput::new(format!(
            "{what} needs 1 or 2 piles with a range, but this table has {count} with one"
        )))
    }

    /// The same table with only the first `side` values of some piles.
    pub(crate) fn narrowed(&self, piles: [usize; 2], side: u64) -> Self {
        let mut spec = self.clone();
        for pile in piles {
            let low = self.ranges[pile].start();
            (spec.ranges[pile], spec.shape.0[pile]) = (low.clone()..=low + (side - 1), side);
        }
        spec
    }

    /// The outcome by which a picture colours a value. Where the value does not tell, it is N.
    pub(crate) fn outcome_of(&self, value: &Value) -> Option<Outcome> {
        match (value, self.function) {
            (Value::Outcome(outcome), _) => Some(*outcome),
            (Value::Number(number), Function::Remoteness | Function::Suspense) => {
                Some(self.convention.outcome(number))
            }
            (Value::Number(number), Function::Grundy) if number.bits() == 0 => Some(Outcome::P),
            (Value::Number(_), _) => Some(Outcome::N),
            _ => None,
        }
    }

    pub(crate) fn function_title(&self) -> &'static str {
        match self.function {
            Function::Grundy => "Grundy value",
            other => other.title(self.convention),
        }
    }

    /// Such as "Euclid: remoteness in misère play".
    pub(crate) fn title(&self) -> String {
        format!(
            "{}: {}{}",
            self.rules.title(false),
            self.function_title(),
            in_play(self.convention)
        )
    }
}

/// What a title says of a convention.
pub(crate) fn in_play(convention: Convention) -> &'static str {
    if convention == Convention::Normal { "" } else { " in misère play" }
}
