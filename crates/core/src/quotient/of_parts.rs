//! The quotient of some positions of any game that splits.

use std::sync::Arc;

use super::ascending::task;
use super::builder::Builder;
use super::candidate::Parts;
use super::monoid::Monoid;
use crate::budget::Meter;
use crate::listing::memo::Memo;
use crate::listing::parts::Closure;
use crate::{Budget, Game, Outcome, Stop};

impl Parts for Closure {
    fn options(
        &self,
        part: u32,
        meter: &mut Meter,
        mut visit: impl FnMut(&[u32]),
    ) -> Result<(), Stop> {
        self.options_of(part).try_for_each(|parts| {
            visit(parts);
            meter.count(4 + 4 * parts.len(), task)
        })
    }
}

/// The misère quotient of some positions, and of all that play reaches from them.
///
/// The game should [split](Game::split). The [module](crate::quotient) has an example.
#[derive(Clone, Debug)]
#[must_use]
pub struct Quotient<G> {
    /// The number of each part.
    numbers: Memo<G, Closure>,
    monoid: Arc<Monoid>,
    values: Vec<u32>,
    stop: Option<Stop>,
}

impl<G: Game> Quotient<G> {
    /// Finds it part by part. If the budget runs out, the result is the verified quotient of the parts so far.
    pub fn new(positions: impl IntoIterator<Item = G>, budget: &Budget) -> Self {
        let (mut numbers, mut builder) = (Memo::new(Closure::default()), Builder::default());
        let stop = Self::build(positions, &mut numbers, &mut builder, budget).err();
        Self { numbers, monoid: builder.monoid().clone(), values: builder.values().into(), stop }
    }

    fn build(
        positions: impl IntoIterator<Item = G>,
        numbers: &mut Memo<G, Closure>,
        builder: &mut Builder,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let mut meter = Meter::new(budget);
        for position in positions {
            meter.count(Meter::WORK_PER_STEP, task)?;
            numbers.solve_parts(&position, &mut meter)?;
            // The parts are there beside the quotient, and count against the same limits.
            let closure = numbers.definition();
            let rest = budget.reserving(numbers.bytes() + closure.bytes());
            let mut adding = meter.with_budget(&rest);
            (builder.values().len()..closure.len())
                .try_for_each(|_| builder.add(closure, &mut adding))?;
            meter = adding.with_budget(budget);
        }
        Ok(())
    }

    /// The monoid, with its P-portion.
    pub fn monoid(&self) -> &Monoid {
        &self.monoid
    }

    /// The parts that it is verified for, in their canonical forms, each with its value.
    pub fn parts(&self) -> Vec<(&G, usize)> {
        let mut parts = vec![None; self.values.len()];
        for (part, number) in self.numbers.solved_positions() {
            parts.get_mut(number as usize).into_iter().for_each(|place| *place = Some(part));
        }
        parts
            .into_iter()
            .flatten()
            .zip(&self.values)
            .map(|(part, &value)| (part, value as usize))
            .collect()
    }

    /// The element that a position acts as, unless it has a part that is not among those.
    pub fn value(&self, position: &G) -> Option<usize> {
        let mut parts = Vec::new();
        position.clone().split(&mut parts);
        let times = |all, part| {
            Some(self.monoid.times(all, *self.values.get(self.numbers.recall(part)? as usize)?))
        };
        parts.iter().try_fold(0, times).map(|element| element as usize)
    }

    /// Who wins such a position in misère play.
    pub fn outcome(&self, position: &G) -> Option<Outcome> {
        self.value(position)
            .map(|element| if self.monoid.is_p(element) { Outcome::P } else { Outcome::N })
    }

    /// Why some of the parts are missing, if any are. That is [`Stop::Cycle`] if play can come back to a part.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }
}
