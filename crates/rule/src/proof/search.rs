//! Guesses from ever larger tables and in each numeration, until a guess is proved.

use std::sync::Arc;

use arith::with_room;
use automata::Numeration;
use remoteness_core::methods::{Measure, Meter};
use remoteness_core::{Budget, Convention, Function, InvalidInput, Progress, Resource, Stop};

use super::result::{Proof, Unproved};
use super::sample::Cube;
use super::trial::{Trial, share_of_the_rest};
use crate::Rule;
use crate::prover::Proved;

/// The side of the first table. Each later one has twice that of the last.
const FIRST_SIDE: usize = 4;

/// Only a game on one pile has room for a longer table. That would take minutes, and show only a few more digits.
const LAST_SIDE: usize = 1 << 24;

/// A new guess is mostly wrong, and may then need a huge subset construction. So its proof gets as many steps as its
/// table took, and this many besides.
const FIRST_PROOF_STEPS: u64 = 200_000;

/// A guess must accept this many of the table's last P-positions. Unless it is in base 2, it has not seen them.
const TESTED: usize = 256;

impl Rule {
    /// Looks for an automaton that gives the outcome or the remoteness, and proves it for all piles.
    ///
    /// The rule must be linear, and each move must lower the sum of the piles. The search goes on until it has a proof or
    /// the budget runs out.
    ///
    /// ```
    /// use rule::{Budget, Convention, Function, Rule};
    ///
    /// let wythoff: Rule = "x,y -> x-k,y | x,y-k | x-k,y-k".parse()?;
    /// let proof = wythoff.prove(Function::Outcome, Convention::Normal, &Budget::default())?;
    /// assert_eq!((proof.numeration(), proof.states()), ("fibonacci", 7));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the rule or the function is unfit for a proof, or the budget runs out.
    pub fn prove(
        &self,
        function: Function,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Proof, Unproved> {
        let proved = self.proved(function.under(convention), budget)?;
        Ok(Proof { rule: self.clone(), proved })
    }

    /// The proof that the rule keeps, or a new one. A search that has reached a limit is not repeated within that limit.
    pub(crate) fn proved(
        &self,
        measure: Measure,
        budget: &Budget,
    ) -> Result<Arc<Proved>, Unproved> {
        if !measure.follows_remoteness() {
            let message = format!(
                "a proof is for the outcome or the remoteness, and not for {}",
                measure.function.name()
            );
            return Err(Unproved::Unfit(InvalidInput::new(message)));
        }
        let proofs = &self.0.proofs;
        if let Some(proved) = proofs.proved(measure) {
            return Ok(proved);
        } else if let Some((side, stop)) = proofs.failure(measure, budget) {
            return Err(Unproved::after(side, against_whole(stop, budget)));
        }
        let mut side = 0;
        match with_room(self.0.definition.depth, || {
            self.search(measure, &mut side, &mut Meter::new(budget))
        }) {
            Ok(proved) => Ok(proofs.keep(proved)),
            Err(stop) => {
                if stop.is_refusal() {
                    proofs.fail(measure, side, &stop, budget);
                }
                Err(Unproved::after(side, against_whole(stop, budget)))
            }
        }
    }

    /// `tried` becomes the side of each table that has given no proof.
    fn search(&self, measure: Measure, tried: &mut u64, meter: &mut Meter) -> Result<Proved, Stop> {
        let binary = self.moves(meter)?;
        let mut trials = Numeration::ALL.map(|numeration| Trial::new(self, measure, numeration));
        let mut cube =
            Cube { rule: self, moves: &binary, measure, side: FIRST_SIDE, prefers_sieve: false };
        let refusal = loop {
            meter.budget().report(|| Progress::Guessing(cube.side as u64));
            let before = meter.steps();
            let sample = match cube.sample(meter) {
                Err(refusal) if refusal.is_refusal() => break refusal,
                sample => sample?,
            };
            let steps = FIRST_PROOF_STEPS + meter.steps() - before;
            let tested = sample.last_tuples(TESTED);
            for trial in &mut trials {
                if let Some(proved) = trial.advance(&sample, &tested, steps, meter)? {
                    return Ok(proved);
                }
            }
            *tried = cube.side as u64;
            if cube.side == LAST_SIDE {
                let (task, limit) = ("a longer table for a proof".into(), LAST_SIDE as u64);
                break Stop::too_large(task, Resource::Positions, u128::from(limit) + 1, limit);
            }
            cube.side *= 2;
        };
        // No larger table can confirm a guess, so those that are open get what is left.
        for trial in &mut trials {
            if let Some(proved) = trial.prove(share_of_the_rest(meter), 0, meter)? {
                return Ok(proved);
            }
        }
        Err(refusal)
    }
}

/// A part of the search is refused against its share of the budget. This names the limit that the caller has set.
fn against_whole(stop: Stop, budget: &Budget) -> Stop {
    let (resource, limit) = match &stop {
        Stop::TooLarge(refusal) if refusal.can_be_raised() => match refusal.resource() {
            Resource::Steps => (Resource::Steps, budget.step_limit()),
            _ => (Resource::Memory, budget.memory_limit()),
        },
        _ => return stop,
    };
    Stop::too_large("the search for a proof".into(), resource, u128::from(limit) + 1, limit)
}
