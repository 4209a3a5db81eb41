//! Where one function's values below a corner come from. The choice is that of every other question.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use remoteness_core::methods::{Measure, Methods, Share, ValueTable, fallback};
use remoteness_core::{BigUint, Budget, GameSolver, Solve, Solver, Stop, Value};
use remoteness_position::cells::{Cells, Runs};
use remoteness_position::{Position, Rules, rule};

pub(crate) struct Source {
    rules: Rules,
    measure: Measure,
    method: Method,
}

enum Method {
    /// A formula or a proof gives each cell.
    Direct,
    /// A search does, or leaves it unknown.
    Searched,
    Runs(Box<dyn Runs>),
    /// A box that holds all the cells.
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

/// Cells that differ only in one pile, which grows by one from each to the next.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    pub first: &'a [BigUint],
    pub along: usize,
    pub len: usize,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn position(rules: &Rules, piles: &[BigUint]) -> Position {
    rules.with_piles(piles.to_vec()).expect("the lowest corner is valid, so all above it are")
}

/// A method, and the refusal of a better one that it stands in for.
type Choice = (Method, Option<Stop>);

impl Method {
    fn new(
        rules: &Rules,
        measure: Measure,
        piles: &[BigUint],
        cells: u64,
        budget: &Budget,
    ) -> Result<Choice, Stop> {
        match rules.cells(measure) {
            Cells::Runs(runs) => return Ok((Self::Runs(runs), None)),
            Cells::Searched => return Ok((Self::Searched, None)),
            Cells::Usual => {}
        }
        let corner = position(rules, piles);
        if let Position::Rule(corner) = &corner {
            return Self::of_rule(corner, measure, cells, budget);
        }
        if corner.is_closed_form(measure, budget) {
            return Ok((Self::Direct, None));
        }
        match fallback::value_table(&corner, measure, budget) {
            Ok(table) if table.code_of_piles(piles).is_some() => Ok((Self::Solved(table), None)),
            Ok(table) => Ok((Self::Mixed(table), None)),
            // A window far out may have formulas, or reach few positions, though its box is large.
            Err(refusal) if refusal.is_refusal() => {
                Ok((Self::Mixed(ValueTable::on_demand(measure)), Some(refusal)))
            }
            Err(stop) => Err(stop),
        }
    }

    fn of_rule(
        corner: &rule::Position,
        measure: Measure,
        cells: u64,
        budget: &Budget,
    ) -> Result<Choice, Stop> {
        let refusal = match rule::Rows::new(corner, measure, cells, budget) {
            Ok(Some(rows)) => return Ok((Self::Swept(rows.into()), None)),
            Ok(None) => None,
            Err(refusal) if refusal.is_refusal() => Some(refusal),
            Err(stop) => return Err(stop),
        };
        if corner.has_proof(measure, refusal.is_some(), budget)? {
            return Ok((Self::Direct, None));
        }
        let may_be_infinite = corner.may_be_infinite();
        let share = (may_be_infinite || refusal.is_some()).then_some(Share::LastResort);
        Ok((Self::Listed { solver: Box::default(), share, may_be_infinite }, refusal))
    }
}

impl Source {
    /// The best source for some `cells` below a corner. If their box is too large, and the corner cannot be solved
    /// without it, that is refused here.
    pub(crate) fn new(
        rules: &Rules,
        measure: Measure,
        corner: &[BigUint],
        cells: u64,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (method, refusal) = Method::new(rules, measure, corner, cells, budget)?;
        let source = Self { rules: rules.clone(), measure, method };
        if let Some(refusal) = refusal {
            source
                .try_corner(corner, budget)
                .map_err(|stop| if stop.is_refusal() { refusal } else { stop })?;
        }
        Ok(source)
    }

    /// Whether it would take long to solve what lies below a corner, as opposed to being quick or refused at once. With no
    /// time at all, work ends at its first look at the clock.
    pub(crate) fn takes_long(
        rules: &Rules,
        measure: Measure,
        corner: &[BigUint],
        cells: u64,
        budget: &Budget,
    ) -> bool {
        let no_time = &budget.with_time_up_to(Duration::ZERO).without_progress();
        let tried =
            Method::new(rules, measure, corner, cells, no_time).and_then(|(method, refusal)| {
                match refusal {
                    Some(refusal) => Err(refusal),
                    None => {
                        Self { rules: rules.clone(), measure, method }.try_corner(corner, no_time)
                    }
                }
            });
        tried == Err(Stop::TimeLimit) && !position(rules, corner).may_be_infinite()
    }

    /// Has a memo solve the corner, which is the likeliest cell to be refused. But where there may be no end to the
    /// positions, the cells go in order, so that each adds few.
    pub(crate) fn try_corner(&self, corner: &[BigUint], budget: &Budget) -> Result<(), Stop> {
        match self.method {
            Method::Mixed(_) | Method::Listed { may_be_infinite: false, .. } => {
                self.cell(corner, budget).map(drop)
            }
            _ => Ok(()),
        }
    }

    /// Whether a cell can still be refused, and all cells wait for one lock.
    pub(crate) fn is_mixed(&self) -> bool {
        matches!(self.method, Method::Mixed(_) | Method::Listed { .. })
    }

    /// Whether a single cell may take long.
    pub(crate) fn is_slow(&self) -> bool {
        self.is_mixed() || matches!(self.method, Method::Searched)
    }

    /// About the word operations of reading one cell near these piles.
    pub(crate) fn work(&self, piles: &[BigUint]) -> usize {
        let words = piles.iter().map(|pile| pile.iter_u64_digits().len().max(1)).sum::<usize>();
        match self.method {
            Method::Swept(_) => 4,
            Method::Solved(_) | Method::Runs(_) => 4 + 4 * words,
            _ => 64 + 32 * words,
        }
    }

    /// The value of one cell. Where a table would leave that unknown, it gets the whole budget.
    pub(crate) fn settle(&mut self, piles: &[BigUint], budget: &Budget) -> Result<Value, Stop> {
        let (line, mut codes, mut values) =
            (Line { first: piles, along: 0, len: 1 }, Vec::new(), Vec::new());
        self.read_ahead(line, &mut codes, budget)?;
        self.fill(line, &codes, &mut values, budget).or_else(|stop| self.recover(stop))?;
        if let Some(value) = values.pop().filter(|value| *value != Value::Unknown) {
            return Ok(value);
        }
        match position(&self.rules, piles).value(
            self.measure.function,
            self.measure.convention,
            budget,
        ) {
            Err(Stop::Cycle) => Ok(Value::Absent),
            value => value,
        }
    }

    /// Goes on with a search after a cell has failed, if that may help.
    pub(crate) fn recover(&mut self, stop: Stop) -> Result<(), Stop> {
        match self.method {
            Method::Listed { may_be_infinite: true, .. } if stop.is_refusal() => {
                self.method = Method::Searched
            }
            _ => return Err(stop),
        }
        Ok(())
    }

    /// Appends the codes of the next cells, if only one thread at a time can read them.
    pub(crate) fn read_ahead(
        &self,
        line: Line,
        codes: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let Method::Swept(rows) = &self.method else { return Ok(()) };
        locked(rows).read(line.first, line.along, line.len, codes, budget)
    }

    /// Whether it needs that.
    pub(crate) fn reads_ahead(&self) -> bool {
        matches!(self.method, Method::Swept(_))
    }

    #[inline]
    fn cell(&self, piles: &[BigUint], budget: &Budget) -> Result<Value, Stop> {
        let measure = self.measure;
        let position = position(&self.rules, piles);
        match &self.method {
            Method::Listed { solver, share, .. } if let Position::Rule(position) = &position => {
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
            Method::Searched => {
                let share = &budget.with_share(Share::Cell);
                match position.value(measure.function, measure.convention, share) {
                    Err(Stop::TooLarge(_)) => Ok(Value::Unknown),
                    Err(Stop::Cycle) => Ok(Value::Absent),
                    value => value,
                }
            }
            Method::Mixed(table) => {
                match fallback::fast_value(&position, measure, &budget.with_share(Share::Cell)) {
                    Ok(None) => Ok(measure.value(table.code(&position, budget)?)),
                    // If the memo fails too, the fast method is the way, and its need is the one to report.
                    Err(Stop::TooLarge(_)) => match table.code(&position, budget) {
                        Err(refusal) if refusal.is_refusal() => {
                            fallback::fast_value(&position, measure, budget)?.ok_or(refusal)
                        }
                        code => Ok(measure.value(code?)),
                    },
                    value => value.map(|found| found.unwrap_or(Value::Unknown)),
                }
            }
            _ => position.value(measure.function, measure.convention, budget),
        }
    }

    pub(crate) fn measure(&self) -> Measure {
        self.measure
    }

    /// Appends the [codes](Measure) of some cells, and is true, if a box holds them. If they were read `ahead`, that
    /// begins with them.
    #[inline]
    pub(crate) fn fill_codes(&self, line: Line, ahead: &[u32], codes: &mut Vec<u32>) -> bool {
        match &self.method {
            Method::Solved(table) => table.codes_along(line.first, line.along, line.len, codes),
            Method::Swept(_) => {
                codes.extend_from_slice(&ahead[..line.len]);
                true
            }
            _ => false,
        }
    }

    /// Appends their values, from any method.
    pub(crate) fn fill(
        &self,
        line: Line,
        ahead: &[u32],
        values: &mut Vec<Value>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (Line { first, along, len }, mut codes) = (line, Vec::new());
        if let Method::Runs(runs) = &self.method {
            return runs.fill(first, along, len as u64, values, budget);
        } else if self.fill_codes(line, ahead, &mut codes) {
            values.extend(codes.into_iter().map(|code| self.measure.value(code)));
            return Ok(());
        }
        let mut piles = first.to_vec();
        for cell in 1..=len {
            if cell % 16 == 0 {
                budget.check()?;
            }
            values.push(self.cell(&piles, budget)?);
            piles[along] += 1u8;
        }
        Ok(())
    }
}
