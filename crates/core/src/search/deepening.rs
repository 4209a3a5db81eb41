//! The remoteness, from searches of growing depth.

use num_bigint::BigUint;

use super::closure;
use super::proofs::{PRUNING, ProofKind, Proofs};
use super::scores::{Bounds, Scores, TOP};
use super::worker::Prover;
use crate::budget::Meter;
use crate::listing::options::nth_option;
use crate::{Budget, Convention, Game, Outcome, Progress, Remoteness, Resource, Solution, Stop};

/// No search goes deeper, so that no score comes near that of a draw.
const MAX_DEPTH: i32 = TOP / 2;

/// What must be known for the work to end.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Outcome,
    AtMost(u64),
    Remoteness,
}

/// The state of one question.
pub(super) struct Deepening<'a, G> {
    root: &'a G,
    convention: Convention,
    goal: Goal,
    bounds: Bounds,
    /// The index, among the root's moves, of the move that attains the lower bound.
    witness: Option<usize>,
    /// How much deeper the next search goes.
    stride: i32,
    /// After this many steps, [`closure::solve`] gets another try.
    next_listing: u64,
    listed: Option<Solution<G>>,
}

impl<'a, G: Game> Deepening<'a, G> {
    pub(super) fn new(
        root: &'a G,
        convention: Convention,
        goal: Goal,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let is_terminal = root.is_terminal_within(&mut Meter::new(budget))?;
        let bounds = Bounds::at_first(is_terminal, convention == Convention::Misere);
        let (witness, listed) = (None, None);
        Ok(Self { root, convention, goal, bounds, witness, stride: 1, next_listing: 256, listed })
    }

    fn outcome(&self) -> Option<Outcome> {
        let Bounds { low, high } = self.bounds;
        (low > 0).then_some(Outcome::N).or((high < 0).then_some(Outcome::P))
    }

    /// The least that the remoteness can be, and the greatest if the outcome is known.
    fn range(&self) -> (i32, Option<i32>) {
        let Bounds { low, high } = self.bounds;
        let (least, greatest) = match self.outcome() {
            Some(Outcome::N) => (TOP - high, TOP - low),
            Some(_) => (TOP + low, TOP + high),
            None => return (TOP - high.max(-low), None),
        };
        (least + (greatest - least) % 2, Some(greatest))
    }

    fn remoteness(&self) -> Remoteness {
        let number = |length: i32| BigUint::from(length.unsigned_abs());
        match self.range() {
            (least, None) => Remoteness::AtLeast(number(least)),
            (least, Some(greatest)) if least == greatest => Remoteness::Exact(number(least)),
            (least, Some(greatest)) => Remoteness::Between(number(least), number(greatest)),
        }
    }

    pub(super) fn is_done(&self) -> bool {
        let remoteness = self.remoteness();
        self.listed.is_some()
            || match self.goal {
                Goal::Outcome => self.outcome().is_some(),
                Goal::AtMost(bound) => remoteness.is_at_most(&bound.into()).is_some(),
                Goal::Remoteness => remoteness.exact().is_some(),
            }
    }

    /// Finds out whether the score is at least `goal`.
    fn test(&mut self, goal: i32, proofs: &mut Proofs<G>, budget: &Budget) -> Result<(), Stop> {
        let prover = Scores::new(self.root, goal, self.convention == Convention::Misere);
        let proof =
            proofs.prove(ProofKind::Scores(self.convention), Prover::Scores(prover), budget)?;
        let bounds = Bounds::unpack(proof.fact);
        if bounds.low >= self.bounds.low {
            self.witness = proof.witness;
        }
        self.bounds = self.bounds.and(bounds);
        Ok(())
    }

    /// Searches one depth, and now and then tries whether the positions run out.
    pub(super) fn advance(&mut self, proofs: &mut Proofs<G>, budget: &Budget) -> Result<(), Stop> {
        let (before, (least, greatest)) = (proofs.steps, self.range());
        let mut depth = greatest
            .map_or(least.saturating_add(self.stride - 1), |greatest| least.midpoint(greatest - 1));
        if let Goal::AtMost(bound) = self.goal {
            depth = bound.min(depth as u64) as i32;
        }
        if depth > MAX_DEPTH {
            let (need, limit) = (depth as u128, MAX_DEPTH as u64);
            return Err(Stop::too_large("this search".into(), Resource::Positions, need, limit));
        }
        for goal in [TOP - depth, depth + 1 - TOP] {
            if self.bounds.low < goal && goal <= self.bounds.high {
                self.test(goal, proofs, budget)?;
            }
        }
        // Go deeper faster for as long as that does not double the work.
        self.stride =
            if proofs.steps <= 2 * before { 2 * self.stride } else { (self.stride / 4).max(1) };
        if let Remoteness::Between(low, high) = self.remoteness() {
            budget.report(|| Progress::Bounds(low, high));
        }
        if proofs.steps >= self.next_listing && !self.is_done() {
            self.next_listing = 4 * proofs.steps;
            let share = budget.reserving(proofs.bytes()).with_steps_up_to(proofs.steps);
            match closure::solve(self.root, self.convention, &share) {
                Ok(solution) => self.listed = Some(solution),
                Err(Stop::TooLarge(refusal)) if refusal.resource() == Resource::Steps => {}
                Err(Stop::TooLarge(_)) => self.next_listing = u64::MAX,
                Err(stop) => return Err(stop),
            }
        }
        Ok(())
    }

    /// All that is proved. Only a move that wins, or one that is optimal, is given.
    pub(super) fn solution(self, stop: Option<Stop>, budget: &Budget) -> Solution<G> {
        let (outcome, remoteness) = (self.outcome(), self.remoteness());
        let is_good = outcome == Some(Outcome::N) || remoteness.exact().is_some();
        let found = if is_good {
            nth_option(self.root, self.witness.unwrap_or(0), budget)
        } else {
            Ok(None)
        };
        let (stop, best_move) = (stop.or(found.as_ref().err().cloned()), found.ok().flatten());
        self.listed.unwrap_or(Solution::partial(outcome, remoteness, best_move, PRUNING, stop))
    }

    pub(super) fn run(mut self, proofs: &mut Proofs<G>, budget: &Budget) -> Solution<G> {
        while !self.is_done() {
            if let Err(stop) = self.advance(proofs, budget) {
                return self.solution(Some(stop), budget);
            }
        }
        self.solution(None, budget)
    }
}
