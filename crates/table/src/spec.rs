//! Which table to make.

use std::io::Write;
use std::ops::RangeInclusive;

use remoteness_core::internal::methods::Measure;
use remoteness_core::internal::piles::{checked_pile, saturate};
use remoteness_core::internal::wording::{brief, counted, ordinal, rounded};
use remoteness_core::{BigUint, Budget, Convention, InvalidInput, Natural, Outcome, Stop};
use remoteness_position::{Error, Rules};

use super::cells::Cells;
use super::shape::Shape;
use super::{Function, Table, Value, bfile, csv, json, latex, picture, text};
use crate::limits::{MAX_TABLE_CELLS, MAX_TABLE_PILES};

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
    /// A heat map of two ranging piles, or a plot of one.
    Png,
    /// A b-file of the OEIS: one ranging pile, or two by antidiagonals.
    Bfile,
    /// A LaTeX `tabular` of one or two ranging piles.
    Latex,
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
            Format::Bfile => bfile::write(self, &mut out, budget),
            Format::Latex => latex::write(self, &mut out, budget),
        }?;
        Ok(out.flush()?)
    }

    /// Computes the table and keeps it in memory.
    pub fn compute(&self, budget: &Budget) -> Result<Table, Stop> {
        Ok(Table { spec: self.clone(), values: self.compute_as(Value::clone, budget)? })
    }

    /// The cells in the order of [`Table::values`], each converted as soon as it is known.
    pub fn compute_as<T: Send>(
        &self,
        convert: impl Fn(&Value) -> T + Sync,
        budget: &Budget,
    ) -> Result<Vec<T>, Stop> {
        let count = self.shape.cells();
        let digits = if std::mem::needs_drop::<T>() { self.digits() / 2 } else { 0 };
        let bytes = u128::from(count) * (size_of::<T>() + digits) as u128;
        budget.admit(bytes, 0, || format!("holding a table of {count} cells"))?;
        let (mut values, budget) =
            (Vec::with_capacity(count as usize), &budget.reserving(bytes as usize));
        let keep =
            |piece: &mut Vec<T>, _: &_, run: &[Value]| piece.extend(run.iter().map(&convert));
        Cells::new(self, budget)?.stream(keep, |piece| {
            values.extend(piece);
            Ok::<(), Stop>(())
        })?;
        Ok(values)
    }

    /// The piles at these distances from the low ends.
    pub(super) fn piles(&self, offsets: &[u64]) -> Vec<BigUint> {
        self.ranges.iter().zip(offsets).map(|(range, &offset)| range.start() + offset).collect()
    }

    /// About the digits in the largest piles together, which no value exceeds by much.
    pub(super) fn digits(&self) -> usize {
        self.ranges.iter().map(|range| range.end().bits() as usize / 3 + 1).sum()
    }

    pub(super) fn measure(&self) -> Measure {
        self.function.under(self.convention)
    }

    /// The piles with a range, if `what` can show so many.
    pub(super) fn ranging(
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
    pub(super) fn narrowed(&self, piles: [usize; 2], side: u64) -> Self {
        let mut spec = self.clone();
        for pile in piles {
            let low = self.ranges[pile].start();
            (spec.ranges[pile], spec.shape.0[pile]) = (low.clone()..=low + (side - 1), side);
        }
        spec
    }

    /// The outcome by which a picture colours a value. Where the value does not tell, it is N.
    pub(super) fn outcome_of(&self, value: &Value) -> Option<Outcome> {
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

    pub(super) fn function_title(&self) -> &'static str {
        match self.function {
            Function::Grundy => "Grundy value",
            Function::Foreclosed => "foreclosed value",
            other => other.name(),
        }
    }

    /// Such as "Euclid: remoteness in misère play".
    pub(super) fn title(&self) -> String {
        let function = self.function_title();
        let play = if self.convention == Convention::Normal { "" } else { " in misère play" };
        format!("{}: {function}{play}", self.rules)
    }
}
