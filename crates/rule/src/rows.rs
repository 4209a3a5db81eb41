//! The cells of a table, from a sweep that goes on as they are read.

use std::fmt;
use std::sync::Arc;

use remoteness_core::methods::{Attempt, Measure};
use remoteness_core::{BigUint, Budget, Stop};

use crate::Position;
use crate::sweep::{Keep, Plan, Table};

/// One function's [codes](Measure) at the positions below a corner.
///
/// A large box of vectors, rays and cones is swept as it is read, and only what later rows need is held. Read it in the
/// order of a table, with the first pile changing slowest: going back begins the sweep again.
pub struct Rows {
    corner: Position,
    measure: Measure,
    source: Source,
}

enum Source {
    Whole(Arc<Table>),
    /// There is none after an error.
    Passing(Option<Box<Table>>),
}

impl Rows {
    /// The rows below a corner, of which `cells` cells will be read. It is `None` if the general solver is the way to
    /// them: because the rule cannot be swept, or because play reaches little of the box.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the sweep is sure to pass it.
    pub fn new(corner: &Position, measure: Measure, cells: u64, budget: &Budget) -> Attempt<Self> {
        let source = Self::source(corner, measure, cells, budget)?;
        Ok(source.map(|source| Self { corner: corner.clone(), measure, source }))
    }

    fn source(corner: &Position, measure: Measure, cells: u64, budget: &Budget) -> Attempt<Source> {
        if let Some(table) = corner.rule().0.cache.table(measure, corner.piles()) {
            return Ok(Some(Source::Whole(table)));
        }
        let swept = Self::plan(corner, measure, budget).and_then(|plan| match plan {
            None => Ok(None),
            Some(plan) if corner.reaches_little(&plan, cells, budget)? => Ok(None),
            Some(plan) if plan.keeps_all() => {
                Ok(corner.run(plan, measure, budget)?.map(Source::Whole))
            }
            Some(plan) => Ok(Some(Source::Passing(Some(plan.start(budget)?.into())))),
        });
        swept.or_else(|stop| if corner.is_left_to_solver(&stop) { Ok(None) } else { Err(stop) })
    }

    fn plan(corner: &Position, measure: Measure, budget: &Budget) -> Attempt<Plan> {
        Plan::new(corner.analysed(), &corner.corner(), measure, Keep::Passing, budget)
    }

    /// Appends the codes of `count` positions, from these piles on, as the pile at the index `along` grows.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out.
    ///
    /// # Panics
    ///
    /// If one of those positions is not below the corner.
    pub fn read(
        &mut self,
        piles: &[BigUint],
        along: usize,
        count: usize,
        codes: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        match &mut self.source {
            Source::Whole(table) => table.read(piles, along, count, codes),
            Source::Passing(held) => {
                let mut table = match held.take().filter(|table| table.can_reach(piles)) {
                    Some(table) => table,
                    None => Self::plan(&self.corner, self.measure, budget)?
                        .expect("it had a plan")
                        .start(budget)?
                        .into(),
                };
                table.sweep_and_read(piles, along, count, codes, budget)?;
                *held = Some(table);
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Rows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rows")
            .field("corner", &self.corner)
            .field("measure", &self.measure)
            .finish_non_exhaustive()
    }
}
