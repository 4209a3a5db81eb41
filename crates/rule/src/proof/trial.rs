//! The guesses in one numeration, and the attempts to prove them.

use std::sync::Arc;

use automata::{Automaton, Numeration, Sample};
use remoteness_core::methods::{Attempt, Measure, Meter};
use remoteness_core::{BigUint, Function};

use super::steps::{attempt, remaining};
use crate::Rule;
use crate::prover::{Moves, Proved, tracks};

pub(super) struct Trial<'a> {
    rule: &'a Rule,
    measure: Measure,
    numeration: Numeration,
    /// They are made when a guess first needs them.
    moves: Option<Arc<Moves>>,
    /// The place values that the last table held.
    places: usize,
    guess: Option<Automaton>,
    is_refuted: bool,
}

/// The steps for a guess that is likely to be right.
pub(super) fn share_of_the_rest(meter: &Meter) -> u64 {
    remaining(meter, u64::MAX).steps_left() / 3
}

impl<'a> Trial<'a> {
    pub(super) fn new(rule: &'a Rule, measure: Measure, numeration: Numeration) -> Self {
        Self { rule, measure, numeration, moves: None, places: 0, guess: None, is_refuted: false }
    }

    /// Guesses from a larger table. A guess that accepts the `tested` tuples gets `steps` for its proof, or far more
    /// if the smaller table gave it too.
    pub(super) fn advance(
        &mut self,
        sample: &Sample,
        tested: &[Vec<BigUint>],
        steps: u64,
        meter: &mut Meter,
    ) -> Attempt<Proved> {
        let places = sample.place_values(self.numeration).len();
        if std::mem::replace(&mut self.places, places) == places {
            return Ok(None);
        }
        let mut tracks = tracks::piles(sample.dimensions());
        tracks.extend((self.measure.function == Function::Remoteness).then_some(tracks::VALUE));
        let mut guess = Automaton::guess(sample, self.numeration, &tracks, meter)?;
        for tuple in tested {
            if let Some(automaton) = &guess
                && !automaton.contains(tuple, meter)?
            {
                guess = None;
            }
        }
        if guess == self.guess {
            return self.prove(share_of_the_rest(meter), sample.bytes(), meter);
        }
        (self.guess, self.is_refuted) = (guess, false);
        self.prove(steps, sample.bytes(), meter)
    }

    /// Tries to prove the last guess, if that is open.
    pub(super) fn prove(
        &mut self,
        steps: u64,
        held_bytes: usize,
        meter: &mut Meter,
    ) -> Attempt<Proved> {
        let Some(guess) = self.guess.as_ref().filter(|_| !self.is_refuted) else { return Ok(None) };
        let verdict = attempt(&remaining(meter, steps).reserving(held_bytes), meter, |meter| {
            let moves = match &self.moves {
                Some(moves) => moves,
                None => {
                    let binary = self.rule.moves(meter)?;
                    self.moves.insert(binary.in_numeration(
                        &self.rule.0.definition,
                        self.numeration,
                        meter,
                    )?)
                }
            };
            Proved::new(moves, self.measure, guess, meter)
        })?;
        self.is_refuted = matches!(verdict, Some(None));
        Ok(verdict.flatten())
    }
}
