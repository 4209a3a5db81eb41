//! Solves a position with its rule's proof, where its box is too large.

use std::sync::Arc;

use remoteness_core::boxes::box_positions;
use remoteness_core::methods::{Attempt, Measure, Meter, Options, Share, ValueTable};
use remoteness_core::{BigUint, Budget, Convention, Function, Outcome, Solution, Stop, Value};

use crate::Position;
use crate::prover::Proved;

/// The name of the method.
pub(crate) const AUTOMATON: &str = "automaton";

/// A box of no more positions is swept in a moment. It is swept even if there is a proof, so that the choice among
/// equally good moves does not depend on earlier questions.
const SMALL_BOX: u128 = 1 << 24;

impl Position {
    pub(crate) fn is_large(&self) -> bool {
        box_positions(self.corner()) > SMALL_BOX
    }

    /// A proof that goes before a sweep: because it was asked for, or because it is at hand and the box is large.
    pub(crate) fn preferred_proof(
        &self,
        measure: Measure,
        budget: &Budget,
    ) -> Attempt<Arc<Proved>> {
        let rule = self.rule();
        if !rule.0.needs_proof {
            return Ok(rule.0.proofs.proved(measure).filter(|_| self.is_large()));
        }
        let outcome = rule.proved(Function::Outcome.under(measure.convention), budget)?;
        Ok(Some(match measure.function {
            Function::Outcome => outcome,
            _ => rule.proved(measure, &budget.with_share(Share::Likely))?,
        }))
    }

    /// A proof from a share of the budget, for when no sweep answers. There is none if play reaches few positions.
    pub(crate) fn attempted_proof(
        &self,
        measure: Measure,
        budget: &Budget,
    ) -> Attempt<Arc<Proved>> {
        let (rule, share) = (self.rule(), &budget.with_share(Share::Likely));
        let outcome = Function::Outcome.under(measure.convention);
        let attempt = || {
            if rule.0.proofs.proved(outcome).is_none()
                && rule.0.proofs.failure(outcome, share).is_none()
            {
                rule.moves(&mut Meter::new(share))?;
                if self.reaches_few(budget)? {
                    return Ok(None);
                }
            }
            // The remoteness has no automaton unless the outcome has one, and that is quicker to find.
            rule.proved(outcome, share)?;
            Ok(Some(rule.proved(measure, share)?))
        };
        attempt().or_else(|stop| match stop {
            Stop::TooLarge(_) | Stop::Undefined(_) => Ok(None),
            stop => Err(stop),
        })
    }

    /// Whether the general solver soon ends. It gets longer if plays may be short, as with `n -> n/2 | n/3`.
    fn reaches_few(&self, budget: &Budget) -> Result<bool, Stop> {
        let has_translation = self.analysed().1.effects.iter().any(|effect| effect.is_translation);
        let share = if has_translation { Share::FirstTry } else { Share::LastResort };
        let (height, share) =
            (Function::Height.under(Convention::Normal), budget.with_share(share));
        match ValueTable::listed(self, height, &share.without_progress()) {
            Err(stop) if !stop.is_refusal() => Err(stop),
            listed => Ok(listed.is_ok()),
        }
    }

    /// Whether a proof gives a function here and below, if need be after an attempt with a share of the budget. It is
    /// for a position whose box has no [rows](crate::Rows). Unless those were refused, only a large one is worth that.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the work is cancelled or out of time.
    #[doc(hidden)]
    pub fn has_proof(
        &self,
        measure: Measure,
        is_refused: bool,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let is_worth = measure.follows_remoteness() && (is_refused || self.is_large());
        Ok(is_worth && self.attempted_proof(measure, budget)?.is_some())
    }

    /// The options that a proof accepts: the P-positions, or those with this remoteness.
    pub(crate) fn proved_options<'a>(
        &'a self,
        proved: Arc<Proved>,
        remoteness: Option<&BigUint>,
        budget: &'a Budget,
    ) -> Result<Options<'a, Self>, Stop> {
        let mut meter = Meter::new(budget);
        let mut options = proved.options(self.piles(), remoteness, &mut meter)?;
        let piles = std::iter::from_fn(move || options.next(&mut meter).transpose());
        Ok(Box::new(piles.map(|piles| Ok(Self::unchecked(self.rule(), piles?)))))
    }

    /// The function that is proved, with a winning move for the outcome and an optimal one for the remoteness.
    pub(crate) fn proved_solution(
        &self,
        proved: Arc<Proved>,
        budget: &Budget,
    ) -> Result<Solution<Self>, Stop> {
        let (convention, value) =
            (proved.measure().convention, proved.value(self.piles(), &mut Meter::new(budget))?);
        let first =
            |remoteness| self.proved_options(proved, remoteness, budget)?.next().transpose();
        Ok(match value {
            Value::Number(remoteness) if remoteness == BigUint::ZERO => {
                Solution::exact(BigUint::ZERO, convention, None, AUTOMATON)
            }
            Value::Number(remoteness) => {
                let best_move = first(Some(&(&remoteness - 1u8)))?;
                Solution::exact(remoteness, convention, best_move, AUTOMATON)
            }
            Value::Outcome(Outcome::P) => Solution::decision(None, false, AUTOMATON),
            _ => match first(None)? {
                // In misère play, a game that has ended is won without a move.
                None => Solution::exact(BigUint::ZERO, convention, None, AUTOMATON),
                winning_move => Solution::decision(winning_move, true, AUTOMATON),
            },
        })
    }
}
