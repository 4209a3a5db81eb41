//! Finds a swept table for a position: the rule's last one, a new one, or none if the general solver is the better way.

use std::sync::Arc;

use remoteness_core::methods::{Attempt, CacheReservation, Measure, Share, ValueTable};
use remoteness_core::piles::saturate;
use remoteness_core::{Budget, Convention, Function, Resource, Stop};

use crate::Position;
use crate::definition::Definition;
use crate::growth::Growth;
use crate::sweep::{Keep, Plan, Table};

/// Before a sweep, the general solver gets one in this many of its steps, in case play reaches little of the box.
const FIRST_TRY_SHARE: u128 = 64;

/// With fewer steps it could solve nothing that the sweep would take long for.
const LEAST_FIRST_TRY: u128 = 32;

/// Whether a plan is worth running for the question in hand.
pub(crate) type Wanted = fn(&Plan, &Budget) -> bool;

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
        let (cache, bytes) = (&self.rule().0.cache, plan.value_bytes());
        if !plan.keeps_all() {
            return Ok(plan.run(budget)?.map(Arc::new));
        }
        cache.forget(measure);
        let Some(table) = plan.run(budget)?.map(Arc::new) else { return Ok(None) };
        if let Some(reservation) = CacheReservation::reserve(bytes, budget) {
            cache.keep(measure, table.clone(), reservation);
        }
        Ok(Some(table))
    }

    /// A table with this position, if the rule has one or if a sweep that is `wanted` makes one.
    pub(crate) fn table(
        &self,
        measure: Measure,
        keep: Keep,
        wanted: Wanted,
        budget: &Budget,
    ) -> Attempt<Arc<Table>> {
        let (cache, corner) = (&self.rule().0.cache, self.corner());
        if let Some(table) = cache.table(measure, self.piles()) {
            return Ok(Some(table));
        } else if cache.was_declined(&corner) {
            return Ok(None);
        }
        if !measure.follows_remoteness() {
            return self.new_table(measure, keep, wanted, budget);
        }
        // One question may ask for the remoteness twice and for the outcome, and all three list the same moves. So a
        // sweep that uses up its steps on the way is not begun again.
        cache.admit(&corner, budget)?;
        let table = self.new_table(measure, keep, wanted, budget);
        if let Err(Stop::TooLarge(refusal)) = &table
            && refusal.resource() == Resource::Steps
            && refusal.needed() == u128::from(refusal.limit()) + 1
        {
            cache.exhaust(corner, budget);
        }
        table
    }

    fn new_table(
        &self,
        measure: Measure,
        keep: Keep,
        wanted: Wanted,
        budget: &Budget,
    ) -> Attempt<Arc<Table>> {
        let table = match Plan::new(self.analysed(), &self.corner(), measure, keep, budget)? {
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
            self.rule().0.cache.decline(self.corner());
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
        let share = &budget.with_share(Share::Likely);
        Plan::new(self.analysed(), &corner, measure, Keep::All, share)?
            .map_or(Ok(None), |plan| self.run(plan, measure, share))
    }

    /// Whether the general solver should get the whole budget after this refusal of a sweep, and not just a short try.
    /// It should if a pile may rise, since the box may then be no guide to what play reaches. It should too if no
    /// machine could hold the box, and every move may take a share of a pile as `n/2` does, so that plays may be short.
    pub(crate) fn is_left_to_solver(&self, stop: &Stop) -> bool {
        let (Stop::TooLarge(refusal), growth) = (stop, self.analysed().1) else { return false };
        if !refusal.can_be_raised() && self.rule().0.proofs.is_any_proved() {
            // A proof is looked for only after a short try has shown that play reaches many positions.
            return false;
        }
        growth.may_raise
            || (!refusal.can_be_raised()
                && growth.effects.iter().all(|effect| !effect.is_translation))
    }
}
