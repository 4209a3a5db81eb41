//! One function's values at many positions, found together.

use std::fmt;
use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;

use crate::answer::measure::Measure;
use crate::listing::memo::Memo;
use crate::listing::options::first_option;
use crate::listing::solver::DEFINITION;
use crate::{Budget, Game, Stop};

/// A short try gets one step in this many.
const SHORT_TRY: u64 = 250;

/// The [codes](Measure) of a position and of all that play can reach from it.
pub trait Lookup<G: Game>: Send + Sync {
    /// The code of one of those positions.
    fn code(&self, position: &G, budget: &Budget) -> Result<u32, Stop>;

    /// The same from its piles alone, if that is possible.
    fn code_of_piles(&self, _piles: &[BigUint]) -> Option<u32> {
        None
    }

    /// An option with this code.
    fn option(&self, position: &G, code: u32, budget: &Budget) -> Result<Option<G>, Stop> {
        first_option(position, budget, |option| Ok(self.code(option, budget)? == code))
    }
}

/// A [`Lookup`], or the general solver's memo.
pub enum ValueTable<G> {
    /// A method of the game's own, and its name.
    Specialised(Box<dyn Lookup<G>>, &'static str),
    /// The memo, which solves what it has not met.
    Memo(Mutex<Memo<G, Measure>>),
}

impl<G: Game> ValueTable<G> {
    /// The memo, with this position solved.
    pub fn listed(position: &G, measure: Measure, budget: &Budget) -> Result<Self, Stop> {
        let mut memo = Memo::new(measure);
        memo.value(position, budget)?;
        Ok(Self::Memo(memo.into()))
    }

    /// For use after a box or a product was refused as too large. Play may reach only a small part
    /// of it, so listing gets a short try. If that fails too, the first `refusal` is returned.
    pub fn listed_briefly(
        position: &G,
        measure: Measure,
        refusal: Stop,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        if !refusal.is_refusal() {
            return Err(refusal);
        }
        let listed = Self::listed(position, measure, &budget.with_step_cost(SHORT_TRY));
        listed.map_err(|stop| if stop.is_refusal() { refusal } else { stop })
    }

    /// As [`Lookup::code_of_piles`].
    #[inline]
    pub fn code_of_piles(&self, piles: &[BigUint]) -> Option<u32> {
        if let Self::Specialised(lookup, _) = self { lookup.code_of_piles(piles) } else { None }
    }

    /// The name of the method.
    pub fn method(&self) -> &'static str {
        if let Self::Specialised(_, method) = self { method } else { DEFINITION }
    }

    /// As [`Lookup::code`].
    pub fn code(&self, position: &G, budget: &Budget) -> Result<u32, Stop> {
        match self {
            Self::Specialised(lookup, _) => lookup.code(position, budget),
            Self::Memo(memo) => {
                memo.lock().unwrap_or_else(PoisonError::into_inner).value(position, budget)
            }
        }
    }

    /// As [`Lookup::option`].
    pub fn option(&self, position: &G, code: u32, budget: &Budget) -> Result<Option<G>, Stop> {
        match self {
            Self::Specialised(lookup, _) => lookup.option(position, code, budget),
            Self::Memo(_) => {
                first_option(position, budget, |option| Ok(self.code(option, budget)? == code))
            }
        }
    }
}

impl<G> fmt::Debug for ValueTable<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ValueTable").finish_non_exhaustive()
    }
}
