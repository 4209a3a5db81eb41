//! Which table to make.

use std::io::Write;
use std::ops::RangeInclusive;

use remoteness_core::internal::piles::{checked_pile, saturate};
use remoteness_core::internal::wording::{brief, ordinal, rounded};
use remoteness_core::{BigUint, Budget, Convention, InvalidInput, Natural, Stop};

use super::cells::Cells;
use super::shape::Shape;
use super::{Function, Table, Value, csv, json, picture, text};
use crate::limits::{MAX_TABLE_CELLS, MAX_TABLE_PILES};
use crate::{Error, Rules};

/// How a table is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Aligned columns, for reading.
    #[default]
    Text,
    /// The table format, which [`Table::read`] reads back.
    Json,
    /// A header, and then a line for each cell: its piles and its value.
    Csv,
    /// A heat map. Exactly two piles must range.
    Png,
}

/// The rules, the ranges and the function of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spec {
    rules: Rules,
    ranges: Vec<RangeInclusive<BigUint>>,
    function: Function,
    convention: Convention,
    pub(super) shape: Shape,
}

impl Spec {
    /// The table of remoteness in normal play, with a range for each pile.
    pub fn new(
        rules: Rules,
        ranges: impl IntoIterator<Item = RangeInclusive<impl Natural>>,
    ) -> Result<Self, InvalidInput> {
        let checked = |(index, range): (usize, RangeInclusive<_>)| {
            let (low, high) = range.into_inner();
            let (low, high) = (checked_pile(low, index)?, checked_pile(high, index)?);
            if low > high {
                let (pile, low, high) = (ordinal(index), brief(&low), brief(&high));
                return Err(InvalidInput::new(format!(
                    "the {pile} pile's range runs backwards, from {low} to {high}"
                )));
            }
            Ok(low..=high)
        };
        let ranges = ranges.into_iter().take(MAX_TABLE_PILES + 1).enumerate().map(checked);
        let ranges = ranges.collect::<Result<Vec<_>, _>>()?;
        if !(1..=MAX_TABLE_PILES).contains(&ranges.len()) {
            return Err(InvalidInput::new(format!(
                "a table must have from 1 to {MAX_TABLE_PILES} piles"
            )));
        }
        rules.position(ranges.iter().map(RangeInclusive::start))?;
        let sides = ranges.iter().map(|range| saturate(&(range.end() - range.start() + 1u8)));
        let cells = sides.clone().fold(1, u128::saturating_mul);
        if cells > MAX_TABLE_CELLS.into() {
            return Err(InvalidInput::new(format!(
                "the table has {} or more cells, but the limit is {}; split it by its ranges",
                rounded(cells),
                rounded(MAX_TABLE_CELLS.into())
            )));
        }
        let shape = Shape(sides.map(|side| side as u64).collect());
        Ok(Self {
            rules,
            ranges,
            function: Function::default(),
            convention: Convention::default(),
            shape,
        })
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

    /// Computes the table on rayon's threads, and writes it as it goes.
    ///
    /// Where a formula gives the cells, memory does not grow with the table, but for a picture's
    /// byte to a pixel. Otherwise the budget must hold all the positions below the table's corner.
    /// After an error, what was written is incomplete.
    pub fn write(&self, format: Format, mut out: impl Write, budget: &Budget) -> Result<(), Error> {
        match format {
            Format::Text => text::write(self, &mut out, budget),
            Format::Json => json::write(self, &mut out, budget),
            Format::Csv => csv::write(self, &mut out, budget),
            Format::Png => picture::write(self, &mut out, budget),
        }?;
        Ok(out.flush()?)
    }

    /// Computes the table and keeps it in memory.
    pub fn compute(&self, budget: &Budget) -> Result<Table, Stop> {
        let count = self.shape.cells();
        let bytes = u128::from(count) * (size_of::<Value>() + self.digits() / 2) as u128;
        budget.admit(bytes, 0, || format!("holding a table of {count} cells"))?;
        let mut values = Vec::with_capacity(count as usize);
        let keep = |piece: &mut Vec<Value>, _: &_, run: &[Value]| piece.extend_from_slice(run);
        Cells::new(self, budget)?.stream(keep, |piece| {
            values.extend(piece);
            Ok::<(), Stop>(())
        })?;
        Ok(Table { spec: self.clone(), values })
    }

    /// The piles at these distances from the low ends.
    pub(super) fn piles(&self, offsets: &[u64]) -> Vec<BigUint> {
        self.ranges.iter().zip(offsets).map(|(range, &offset)| range.start() + offset).collect()
    }

    /// About the digits in the largest piles together, which no value exceeds by much.
    pub(super) fn digits(&self) -> usize {
        self.ranges.iter().map(|range| range.end().bits() as usize / 3 + 1).sum()
    }

    /// Such as "Euclid: remoteness in misère play".
    pub(super) fn title(&self) -> String {
        let function =
            if self.function == Function::Grundy { "Grundy value" } else { self.function.name() };
        let play = if self.convention == Convention::Normal { "" } else { " in misère play" };
        format!("{}: {function}{play}", self.rules)
    }
}
