//! Which method answers which question: a sweep where there is one, and else the general solvers.

use std::sync::Arc;

use remoteness_core::methods::{
    self, Attempt, CacheReservation, Lookup, Measure, Methods, Options, ValueTable,
};
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Budget, Convention, Function, IllegalMove, Solution, Stop};

use crate::Position;
use crate::definition::Definition;
use crate::growth::Growth;
use crate::sweep::{Keep, Plan, Table};

/// Before a sweep, the general solver gets one in this many of its steps, in case play reaches little of the box.
const FIRST_TRY_SHARE: u128 = 64;

/// With fewer steps it could solve nothing that the sweep would take long for.
const LEAST_FIRST_TRY: u128 = 32;

impl Position {
    pub(crate) fn analysed(&self) -> (&Definition, &Growth) {
        (&self.rule().0.definition, &self.rule().0.growth)
    }

    pub(crate) fn corner(&self) -> Vec<u128> {
        self.piles().iter().map(saturate).collect()
    }

    /// Whether listing what play reaches, once for each of some `questions`, is far cheaper than a sweep.
    pub(crate) fn reaches_little(
        &self,
        plan: &Plan,
        questions: u64,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let steps = plan.steps() / FIRST_TRY_SHARE / u128::from(questions.max(1));
        if steps < LEAST_FIRST_TRY {
            return Ok(false);
        }
        let share = budget.with_steps_up_to(steps as u64).without_progress();
        match ValueTable::listed(self, Function::Height.under(Convention::Normal), &share) {
            Err(stop) if stop.is_refusal() => Ok(false),
            Ok(_) | Err(Stop::Cycle) => Ok(true),
            Err(stop) => Err(stop),
        }
    }

    /// Runs a plan, and lets the rule keep its table if the budget has room.
    pub(crate) fn run(&self, plan: Plan, measure: Measure, budget: &Budget) -> Attempt<Arc<Table>> {
        let (cache, bytes) = (&self.rule().0.cache, plan.keeps_all().then(|| plan.value_bytes()));
        bytes.inspect(|_| cache.forget(measure));
        let table = plan.run(budget)?.map(Arc::new);
        if let (Some(table), Some(reservation)) =
            (&table, bytes.and_then(|bytes| CacheReservation::reserve(bytes, budget)))
        {
            cache.keep(measure, table.clone(), reservation);
        }
        Ok(table)
    }

    /// A table with this position, if the rule has one or if a sweep that is `wanted` makes one.
    fn table(
        &self,
        measure: Measure,
        keep: Keep,
        wanted: fn(&Plan, &Budget) -> bool,
        budget: &Budget,
    ) -> Attempt<Arc<Table>> {
        let (cache, corner) = (&self.rule().0.cache, self.corner());
        if let Some(table) = cache.table(measure, self.piles()) {
            return Ok(Some(table));
        } else if cache.was_declined(&corner) {
            return Ok(None);
        }
        let table = match Plan::new(self.analysed(), &corner, measure, keep, budget)? {
            Some(plan) if !wanted(&plan, budget) => return Ok(None),
            Some(plan) if !self.reaches_little(&plan, 1, budget)? => {
                match self.grown_table(&plan, measure, budget) {
                    Ok(None) | Err(Stop::TooLarge(_)) => self.run(plan, measure, budget)?,
                    grown => grown?,
                }
            }
            _ => None,
        };
        if table.is_none() {
            cache.decline(corner);
        }
        Ok(table)
    }

    /// A table that also holds the rule's last one, so that positions in any order need few sweeps.
    fn grown_table(&self, plan: &Plan, measure: Measure, budget: &Budget) -> Attempt<Arc<Table>> {
        let Some(corner) =
            self.rule().0.cache.grown(measure, &self.corner()).filter(|_| plan.keeps_all())
        else {
            return Ok(None);
        };
        let share = &budget.with_share(methods::Share::Likely);
        Plan::new(self.analysed(), &corner, measure, Keep::All, share)?
            .map_or(Ok(None), |plan| self.run(plan, measure, share))
    }

    /// The same where a refusal leaves the question to the next method.
    fn table_unless_refused(
        &self,
        measure: Measure,
        keep: Keep,
        wanted: fn(&Plan, &Budget) -> bool,
        budget: &Budget,
    ) -> Attempt<Swept> {
        match self.table(measure, keep, wanted, budget) {
            Err(refusal) if refusal.is_refusal() => Ok(None),
            table => Ok(table?.map(Swept)),
        }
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

    /// The usual order is to decide the winner first, and then to make the table of the remoteness. That would list
    /// the moves twice, and needs room for the whole table. So this goes first if either matters.
    fn fast_solution(&self, plan: methods::Plan, budget: &Budget) -> Attempt<Solution<Self>> {
        let wanted = |plan: &Plan, budget: &Budget| {
            !plan.keeps_all()
                || (plan.has_listed_moves()
                    && CacheReservation::reserve(plan.value_bytes(), budget).is_some())
        };
        let measure = Function::Remoteness.under(plan.convention);
        let Some(table) =
            self.table_unless_refused(measure, Keep::OptionsIfShort, wanted, budget)?
        else {
            return Ok(None);
        };
        let remoteness = table.code(self, budget)?;
        let best_move =
            remoteness.checked_sub(1).map_or(Ok(None), |less| table.option(self, less, budget))?;
        Ok(Some(Solution::exact(remoteness.into(), plan.convention, best_move, table.0.method())))
    }

    fn fast_decision(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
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
            Err(refusal) if self.may_reach_little(&refusal) => Ok(None),
            Err(stop) => ValueTable::listed_briefly(self, measure, stop, budget).map(Some),
            Ok(found) => Ok(found.map(table)),
        }
    }
}

impl Position {
    /// Whether the general solver should get the whole budget after this refusal of a sweep. It does if no machine could
    /// hold the box, and every move may take a share of a pile, as `n/2` does, so that plays may be short.
    pub(crate) fn may_reach_little(&self, refusal: &Stop) -> bool {
        matches!(refusal, Stop::TooLarge(refusal) if !refusal.can_be_raised())
            && self.analysed().1.effects.iter().all(|effect| !effect.is_translation)
    }
}

remoteness_core::solve_by_methods! { #[inline] Position }
