//! Where a table's values come from. The choice is that of every other question.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use remoteness_core::methods::{Measure, Methods, Share, ValueTable, fallback};
use remoteness_core::{BigUint, Budget, GameSolver, Solve, Solver, Stop, Value};
use remoteness_position::cells::{Cells, Runs};
use remoteness_position::{Position, Rules, rule};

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
    /// A rule's sweep, which is [read in order](Source::read_ahead).
    Swept(Mutex<rule::Rows>),
    /// The general solver, for a rule with no sweep. It knows draws.
    Listed {
        solver: Box<Mutex<Solver<rule::Position>>>,
        /// The budget's share for each cell, if it is not all of it.
        share: Option<Share>,
        may_be_infinite: bool,
    },
}

/// The codes of some cells that were read ahead, from the one with the index `start` on.
pub(crate) struct ReadAhead {
    start: u64,
    codes: Vec<u32>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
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
        if let Position::Rule(corner) = &corner {
            return Self::of_rule(spec, corner, budget);
        }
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

    fn of_rule(spec: &Spec, corner: &rule::Position, budget: &Budget) -> Result<Self, Stop> {
        let refusal = match rule::Rows::new(corner, spec.measure(), spec.shape.cells(), budget) {
            Ok(Some(rows)) => return Ok(Self::Swept(rows.into())),
            Ok(None) => None,
            Err(refusal) if refusal.is_refusal() => Some(refusal),
            Err(stop) => return Err(stop),
        };
        let may_be_infinite = corner.may_be_infinite();
        let share = (may_be_infinite || refusal.is_some()).then_some(Share::LastResort);
        let source = Self::Listed { solver: Box::default(), share, may_be_infinite };
        // Where there may be no end to the positions, the cells go in order, so that each adds few.
        match (!may_be_infinite).then(|| source.cell(spec, spec.measure(), corner.piles(), budget))
        {
            Some(Err(stop)) => Err(refusal.filter(|_| stop.is_refusal()).unwrap_or(stop)),
            _ => Ok(source),
        }
    }

    /// Whether a cell can still be refused, and all cells wait for one lock.
    pub(crate) fn is_mixed(&self) -> bool {
        matches!(self, Self::Mixed(_) | Self::Listed { .. })
    }

    /// The source to go on with after a cell has failed.
    pub(crate) fn after(&self, stop: Stop) -> Result<Self, Stop> {
        match self {
            Self::Listed { may_be_infinite: true, .. } if stop.is_refusal() => Ok(Self::Searched),
            _ => Err(stop),
        }
    }

    /// Reads the next cells of a source that only one thread at a time can read.
    pub(crate) fn read_ahead(
        &self,
        spec: &Spec,
        cells: Range<u64>,
        budget: &Budget,
    ) -> Result<ReadAhead, Stop> {
        let mut ahead = ReadAhead { start: cells.start, codes: Vec::new() };
        if let Self::Swept(rows) = self {
            let (mut rows, along) = (locked(rows), spec.shape.fastest());
            for run in spec.shape.runs(cells) {
                rows.read(
                    &spec.piles(&run.offsets),
                    along,
                    run.len as usize,
                    &mut ahead.codes,
                    budget,
                )?;
            }
        }
        Ok(ahead)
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
            Self::Listed { solver, share, .. } if let Position::Rule(position) = &position => {
                let shared = share.map(|share| budget.with_share(share));
                match locked(solver).value(
                    position,
                    measure.function,
                    measure.convention,
                    shared.as_ref().unwrap_or(budget),
                ) {
                    Err(Stop::Cycle) => Ok(Value::Absent),
                    value => value,
                }
            }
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
        ahead: &ReadAhead,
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
            Self::Swept(_) => {
                let codes = &ahead.codes[(run.start - ahead.start) as usize..][..run.len as usize];
                values.extend(codes.iter().map(|&code| measure.value(code)));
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
