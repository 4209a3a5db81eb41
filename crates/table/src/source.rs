//! Where a table's values come from. The choice is that of every other question.

use remoteness_core::methods::{Measure, Methods, Share, ValueTable, fallback};
use remoteness_core::{BigUint, Budget, Solve, Stop, Value};
use remoteness_position::cells::{Cells, Runs};
use remoteness_position::{Position, Rules};

use crate::Spec;
use crate::shape::Run;

pub(crate) enum Source<'a> {
    /// The cells of a table in memory.
    Known(&'a [Value]),
    /// A user's game whose solver was not given. Every cell is unknown.
    Missing,
    /// A formula gives each cell.
    Direct,
    /// A search does, or leaves it unknown.
    Searched,
    Runs(Box<dyn Runs>),
    /// A box that holds the whole table.
    Solved(ValueTable<Position>),
    /// A formula where there is one, and else a memo that all the cells share.
    Mixed(ValueTable<Position>),
}

fn position(spec: &Spec, piles: &[BigUint]) -> Position {
    spec.rules()
        .with_piles(piles.to_vec())
        .expect("the table's corners are valid, so all between are")
}

impl Source<'_> {
    /// The best source. Work that the highest corner shows to be too large is refused here.
    pub(crate) fn new(spec: &Spec, budget: &Budget) -> Result<Self, Stop> {
        if let Rules::Own(_) = spec.rules() {
            return Ok(Self::Missing);
        }
        let measure = spec.measure();
        match spec.rules().cells(measure) {
            Cells::Runs(runs) => return Ok(Self::Runs(runs)),
            Cells::Searched => return Ok(Self::Searched),
            Cells::Usual => {}
        }
        let piles: Vec<BigUint> = spec.ranges().iter().map(|range| range.end().clone()).collect();
        let corner = position(spec, &piles);
        if corner.is_closed_form(measure, budget) {
            return Ok(Self::Direct);
        }
        let (source, refusal) = match fallback::value_table(&corner, measure, budget) {
            Ok(table) if table.code_of_piles(&piles).is_some() => return Ok(Self::Solved(table)),
            Ok(table) => (Self::Mixed(table), None),
            // A window far out may have formulas, or reach few positions, though its box is large.
            Err(refusal) if refusal.is_refusal() => {
                (Self::Mixed(ValueTable::on_demand(measure)), Some(refusal))
            }
            Err(stop) => return Err(stop),
        };
        match source.cell(spec, measure, &piles, budget) {
            Err(stop) if stop.is_refusal() => Err(refusal.unwrap_or(stop)),
            result => result.map(|_| source),
        }
    }

    /// Whether a cell can still be refused, and all cells wait for one lock.
    pub(crate) fn is_mixed(&self) -> bool {
        matches!(self, Self::Mixed(_))
    }

    #[inline]
    fn cell(
        &self,
        spec: &Spec,
        measure: Measure,
        piles: &[BigUint],
        budget: &Budget,
    ) -> Result<Value, Stop> {
        if let Self::Solved(table) = self
            && let Some(code) = table.code_of_piles(piles)
        {
            return Ok(measure.value(code));
        }
        let position = position(spec, piles);
        match self {
            Self::Searched => {
                let share = &budget.with_share(Share::Cell);
                match position.value(measure.function, measure.convention, share) {
                    Err(Stop::TooLarge(_)) => Ok(Value::Unknown),
                    Err(Stop::Cycle) => Ok(Value::Absent),
                    value => value,
                }
            }
            Self::Mixed(table) => {
                match fallback::fast_value(&position, measure, &budget.with_share(Share::Cell)) {
                    Ok(None) | Err(Stop::TooLarge(_)) => {
                        Ok(measure.value(table.code(&position, budget)?))
                    }
                    value => value.map(|found| found.unwrap_or(Value::Unknown)),
                }
            }
            _ => position.value(measure.function, measure.convention, budget),
        }
    }

    /// Appends the values of a run.
    pub(crate) fn fill(
        &self,
        spec: &Spec,
        run: &Run,
        values: &mut Vec<Value>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (mut piles, fastest, measure) =
            (spec.piles(&run.offsets), spec.shape.fastest(), spec.measure());
        match self {
            Self::Runs(runs) => return runs.fill(&piles, fastest, run.len, values, budget),
            Self::Known(all) => {
                values.extend_from_slice(&all[run.start as usize..][..run.len as usize]);
                return Ok(());
            }
            Self::Missing => {
                values.resize(values.len() + run.len as usize, Value::Unknown);
                return Ok(());
            }
            _ => {}
        }
        let interval = if matches!(self, Self::Solved(_)) { 1024 } else { 16 };
        for cell in 1..=run.len {
            if cell % interval == 0 {
                budget.check()?;
            }
            values.push(self.cell(spec, measure, &piles, budget)?);
            piles[fastest] += 1u8;
        }
        Ok(())
    }
}
