//! Which method answers which question: a sweep where there is one, and else the general solvers.

use std::sync::Arc;

use remoteness_core::methods::{
    self, Attempt, CacheReservation, Lookup, Measure, Methods, Options, ValueTable,
};
use remoteness_core::{BigUint, Budget, Convention, Function, IllegalMove, Solution, Stop};

use crate::Position;
use crate::sweep::{Keep, Plan, SWEEP, Table};
use crate::tables::Wanted;

impl Position {
    /// A table, where a refusal leaves the question to the next method.
    fn table_unless_refused(
        &self,
        measure: Measure,
        keep: Keep,
        wanted: Wanted,
        budget: &Budget,
    ) -> Attempt<Swept> {
        match self.table(measure, keep, wanted, budget) {
            Err(refusal) if refusal.is_refusal() => Ok(None),
            table => Ok(table?.map(Swept)),
        }
    }

    /// The usual order is to decide the winner first, and then to make the table of the remoteness. That would list
    /// the moves twice, and needs room for the whole table. So this goes first if either matters.
    fn swept_solution(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        let wanted = |plan: &Plan, budget: &Budget| {
            !plan.keeps_all()
                || (plan.has_listed_moves()
                    && CacheReservation::reserve(plan.value_bytes(), budget).is_some())
        };
        let measure = Function::Remoteness.under(convention);
        let Some(table) =
            self.table_unless_refused(measure, Keep::OptionsIfShort, wanted, budget)?
        else {
            return Ok(None);
        };
        let remoteness = table.code(self, budget)?;
        let best_move =
            remoteness.checked_sub(1).map_or(Ok(None), |less| table.option(self, less, budget))?;
        Ok(Some(Solution::exact(remoteness.into(), convention, best_move, table.0.method())))
    }

    fn swept_decision(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        let measure = Function::Outcome.under(convention);
        let Some(table) = self.table_unless_refused(measure, Keep::Options, |_, _| true, budget)?
        else {
            return Ok(None);
        };
        let wins = !is_lost(convention)(table.code(self, budget)?);
        let winning_move = if wins {
            table.options(self, is_lost(convention), budget)?.next().transpose()?
        } else {
            None
        };
        Ok(Some(Solution::decision(winning_move, wins, table.0.method())))
    }
}

/// The answer of a sweep that has not come to its end.
fn stopped(stop: Stop) -> Attempt<Solution<Position>> {
    Ok(Some(Solution::stopped(stop, SWEEP)))
}

/// A table that holds the positions which it is asked about, and their options.
struct Swept(Arc<Table>);

impl Swept {
    fn options<'a>(
        &self,
        position: &'a Position,
        wanted: impl Fn(u32) -> bool + 'a,
        budget: &'a Budget,
    ) -> Result<Options<'a, Position>, Stop> {
        let options =
            self.0.clone().options(position.analysed(), position.piles(), wanted, budget)?;
        Ok(Box::new(options.map(|piles| Ok(Position::unchecked(position.rule(), piles?)))))
    }
}

impl Lookup<Position> for Swept {
    fn code(&self, position: &Position, _: &Budget) -> Result<u32, Stop> {
        Ok(self.0.code(position.piles()).expect("play stays within the box"))
    }

    fn code_of_piles(&self, piles: &[BigUint]) -> Option<u32> {
        self.0.code(piles)
    }

    fn option(&self, position: &Position, code: u32, budget: &Budget) -> Attempt<Position> {
        self.options(position, |found| found == code, budget)?.next().transpose()
    }
}

/// Whether a code of the outcome is that of a P-position.
fn is_lost(convention: Convention) -> impl Fn(u32) -> bool {
    move |code| (code % 2 == 0) == (convention == Convention::Normal)
}

impl Methods for Position {
    fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check_option(to)
    }

    fn fast_solution(&self, plan: methods::Plan, budget: &Budget) -> Attempt<Solution<Self>> {
        self.swept_solution(plan.convention, budget).or_else(stopped)
    }

    fn fast_decision(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        self.swept_decision(convention, budget).or_else(stopped)
    }

    fn fast_winning_moves<'a>(
        &'a self,
        convention: Convention,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        let table = self.table_unless_refused(
            Function::Outcome.under(convention),
            Keep::Options,
            |_, _| true,
            budget,
        )?;
        table.map(|table| table.options(self, is_lost(convention), budget)).transpose()
    }

    fn may_be_infinite(&self) -> bool {
        !self.analysed().1.is_finite
    }

    fn value_table(&self, measure: Measure, budget: &Budget) -> Attempt<ValueTable<Self>> {
        let table = |table: Arc<Table>| ValueTable::new(Swept(table.clone()), table.method());
        match self.table(measure, Keep::All, |_, _| true, budget) {
            Err(refusal) if self.is_left_to_solver(&refusal) => Ok(None),
            Err(stop) => ValueTable::listed_briefly(self, measure, stop, budget).map(Some),
            Ok(found) => Ok(found.map(table)),
        }
    }
}

remoteness_core::solve_by_methods! { #[inline] Position }
