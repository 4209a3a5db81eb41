//! One function's values at many positions, found together.

use std::fmt;
use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;

use crate::answer::measure::Measure;
use crate::budget::share::Share;
use crate::listing::memo::Memo;
use crate::listing::options::first_option;
use crate::listing::solver::DEFINITION;
use crate::{Budget, Game, Stop};

/// The [codes](Measure) of a position and of all that play can reach from it.
pub trait Lookup<G: Game>: Send + Sync {
    /// The code of one of those positions.
    fn code(&self, position: &G, budget: &Budget) -> Result<u32, Stop>;

    /// The same from its piles alone, if that is possible.
    fn code_of_piles(&self, _piles: &[BigUint]) -> Option<u32> {
        None
    }

    /// Appends the codes of `count` positions, from these piles on, as the pile at the index `along` grows. It is false,
    /// and appends none, if that is not possible from the piles alone.
    fn codes_along(
        &self,
        piles: &[BigUint],
        along: usize,
        count: usize,
        codes: &mut Vec<u32>,
    ) -> bool {
        let (mut piles, before) = (piles.to_vec(), codes.len());
        for _ in 0..count {
            let Some(code) = self.code_of_piles(&piles) else {
                codes.truncate(before);
                return false;
            };
            codes.push(code);
            piles[along] += 1u8;
        }
        true
    }

    /// An option with this code.
    fn option(&self, position: &G, code: u32, budget: &Budget) -> Result<Option<G>, Stop> {
        first_option(position, budget, |option| Ok(self.code(option, budget)? == code))
    }
}

/// One function's values at a position and at all below it: a game's own [`Lookup`], or a memo of the
/// definition.
pub struct ValueTable<G>(Source<G>);

enum Source<G> {
    Lookup(Box<dyn Lookup<G>>, &'static str),
    Memo(Mutex<Memo<G, Measure>>, Solve<G>),
}

/// A memo's method. Behind a pointer, it is compiled only for the games that make a memo.
type Solve<G> = fn(&mut Memo<G, Measure>, &G, &Budget) -> Result<u32, Stop>;

impl<G: Game> ValueTable<G> {
    /// The table of a game's own lookup. Its answers name this `method`.
    pub fn new(lookup: impl Lookup<G> + 'static, method: &'static str) -> Self {
        Self(Source::Lookup(Box::new(lookup), method))
    }

    /// An empty memo, which solves each position when it is asked for.
    pub fn on_demand(measure: Measure) -> Self {
        Self(Source::Memo(Memo::new(measure).into(), Memo::value))
    }

    /// A memo with this position solved.
    pub fn listed(position: &G, measure: Measure, budget: &Budget) -> Result<Self, Stop> {
        let table = Self::on_demand(measure);
        table.code(position, budget).map(|_| table)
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
        let listed = Self::listed(position, measure, &budget.with_share(Share::LastResort));
        listed.map_err(|stop| if stop.is_refusal() { refusal } else { stop })
    }

    /// As [`Lookup::code_of_piles`].
    #[inline]
    pub fn code_of_piles(&self, piles: &[BigUint]) -> Option<u32> {
        if let Source::Lookup(lookup, _) = &self.0 { lookup.code_of_piles(piles) } else { None }
    }

    /// As [`Lookup::codes_along`].
    #[inline]
    pub fn codes_along(
        &self,
        piles: &[BigUint],
        along: usize,
        count: usize,
        codes: &mut Vec<u32>,
    ) -> bool {
        matches!(&self.0, Source::Lookup(lookup, _) if lookup.codes_along(piles, along, count, codes))
    }

    /// The name of the method.
    pub fn method(&self) -> &'static str {
        if let Source::Lookup(_, method) = &self.0 { method } else { DEFINITION }
    }

    /// As [`Lookup::code`].
    pub fn code(&self, position: &G, budget: &Budget) -> Result<u32, Stop> {
        match &self.0 {
            Source::Lookup(lookup, _) => lookup.code(position, budget),
            Source::Memo(memo, solve) => {
                solve(&mut memo.lock().unwrap_or_else(PoisonError::into_inner), position, budget)
            }
        }
    }

    /// As [`Lookup::option`].
    pub fn option(&self, position: &G, code: u32, budget: &Budget) -> Result<Option<G>, Stop> {
        match &self.0 {
            Source::Lookup(lookup, _) => lookup.option(position, code, budget),
            Source::Memo(..) => {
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
