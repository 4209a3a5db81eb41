//! Which method answers which question: a sweep where there is one, then a proof, and else the general solvers.

use std::sync::Arc;

use remoteness_core::methods::{
    self, Attempt, CacheReservation, Lookup, Measure, Meter, Methods, Options, ValueTable,
};
use remoteness_core::{BigUint, Budget, Convention, Function, IllegalMove, Solution, Stop, Value};

use crate::Position;
use crate::by_proof::AUTOMATON;
use crate::prover::Proved;
use crate::sweep::{Keep, Plan, SWEEP, Table};
use crate::tables::Wanted;

/// Where the outcome or the remoteness comes from.
enum Source {
    Swept(Swept),
    Proved(Arc<Proved>),
}

impl Position {
    /// A table or a proof. A refusal leaves the question to the next method.
    fn source(
        &self,
        measure: Measure,
        keep: Keep,
        wanted: Wanted,
        budget: &Budget,
    ) -> Attempt<Source> {
        if let Some(proved) = self.preferred_proof(measure, budget)? {
            return Ok(Some(Source::Proved(proved)));
        }
        match self.table(measure, keep, wanted, budget) {
            Ok(Some(table)) => Ok(Some(Source::Swept(Swept(table)))),
            Ok(None) if !(self.is_large() && self.rule().0.cache.was_declined(&self.corner())) => {
                Ok(None)
            }
            Err(stop) if !stop.is_refusal() => Err(stop),
            _ => Ok(self.attempted_proof(measure, budget)?.map(Source::Proved)),
        }
    }

    /// The usual order is to decide the winner first, and then to make the table of the remoteness. That would list
    /// the moves twice, and needs room for the whole table. So this goes first if either matters.
    fn solution(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        let wanted = |plan: &Plan, budget: &Budget| {
            !plan.keeps_all()
                || (plan.has_listed_moves()
                    && CacheReservation::reserve(plan.value_bytes(), budget).is_some())
        };
        let measure = Function::Remoteness.under(convention);
        let table = match self.source(measure, Keep::OptionsIfShort, wanted, budget)? {
            Some(Source::Swept(table)) => table,
            Some(Source::Proved(proved)) => return self.proved_solution(proved, budget).map(Some),
            None => return Ok(None),
        };
        let remoteness = table.code(self, budget)?;
        let best_move =
            remoteness.checked_sub(1).map_or(Ok(None), |less| table.option(self, less, budget))?;
        Ok(Some(Solution::exact(remoteness.into(), convention, best_move, table.0.method())))
    }

    fn source_of_outcome(&self, convention: Convention, budget: &Budget) -> Attempt<Source> {
        self.source(Function::Outcome.under(convention), Keep::Options, |_, _| true, budget)
    }

    fn decision(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        let table = match self.source_of_outcome(convention, budget)? {
            Some(Source::Swept(table)) => table,
            Some(Source::Proved(proved)) => return self.proved_solution(proved, budget).map(Some),
            None => return Ok(None),
        };
        let wins = !is_lost(convention)(table.code(self, budget)?);
        let winning_move = if wins {
            table.options(self, is_lost(convention), budget)?.next().transpose()?
        } else {
            None
        };
        Ok(Some(Solution::decision(winning_move, wins, table.0.method())))
    }

    /// The answer of work that has not come to its end.
    fn stopped(&self, stop: Stop) -> Attempt<Solution<Self>> {
        let method = if self.rule().0.needs_proof { AUTOMATON } else { SWEEP };
        Ok(Some(Solution::stopped(stop, method)))
    }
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
        match self.solution(plan.convention, budget) {
            // The winner may be proved though the remoteness is not.
            Err(stop)
                if self
                    .rule()
                    .0
                    .proofs
                    .proved(Function::Outcome.under(plan.convention))
                    .is_some()
                    && stop.is_refusal() =>
            {
                Err(stop)
            }
            solution => solution.or_else(|stop| self.stopped(stop)),
        }
    }

    fn fast_decision(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        self.decision(convention, budget).or_else(|stop| self.stopped(stop))
    }

    fn fast_value(&self, measure: Measure, budget: &Budget) -> Attempt<Value> {
        let proved = self.rule().0.proofs.proved(measure);
        proved.map(|proved| proved.value(self.piles(), &mut Meter::new(budget))).transpose()
    }

    fn fast_moves_to<'a>(
        &'a self,
        measure: Measure,
        value: &BigUint,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        let proved = self.rule().0.proofs.proved(measure);
        let proved = proved.filter(|_| measure.function == Function::Remoteness && self.is_large());
        // No position has a remoteness above the sum of its piles.
        if proved.is_some() && *value > self.piles().iter().sum() {
            return Ok(Some(Box::new(std::iter::empty())));
        }
        proved.map(|proved| self.proved_options(proved, Some(value), budget)).transpose()
    }

    fn fast_move_to(&self, measure: Measure, value: &BigUint, budget: &Budget) -> Attempt<Self> {
        self.fast_moves_to(measure, value, budget)?
            .and_then(|mut options| options.next())
            .transpose()
    }

    fn fast_winning_moves<'a>(
        &'a self,
        convention: Convention,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        let wins = |source| match source {
            Source::Swept(table) => table.options(self, is_lost(convention), budget),
            Source::Proved(proved) => self.proved_options(proved, None, budget),
        };
        self.source_of_outcome(convention, budget)?.map(wins).transpose()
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
