//! Which of a solver's memos answers each question: the main one, its labels, or that of the parts.

use num_bigint::BigUint;

use super::{DEFINITION, Solver};
use crate::answer::measure::Measure;
use crate::budget::MoveMeter;
use crate::listing::cyclic::Lengths;
use crate::listing::game_solver::{GameSolver, Question, Sealed};
use crate::listing::memo::{Memo, Walk};
use crate::listing::options::first_option;
use crate::listing::parts::{NimSums, splits};
use crate::{Budget, Convention, Function, Game, Outcome, Solution, Stop, Value, Values};

/// A game whose size is refused is tried by its parts if one of this many options splits.
const OPTIONS_TRIED_FOR_SPLITS: usize = 64;

impl<G: Game> Solver<G> {
    /// Walks the main memo, up to a labelled position if it `halts_at_labels`. `None` if the game turns out to
    /// split, for then its parts are the faster way.
    fn walk_unless_split(
        &mut self,
        position: &G,
        halts_at_labels: bool,
        budget: &Budget,
    ) -> Result<Option<Walk<Values>>, Stop> {
        if self.parts.is_some() {
            return Ok(self.memo.recall(position).map(Walk::Solved));
        }
        let (budget, mut has_split) = (&self.share(self.memo.bytes(), budget), false);
        let walk = self.memo.walk_until(position, budget, &mut |id, entered| {
            has_split = splits(entered);
            has_split || (halts_at_labels && self.labels.get(id).is_some())
        });
        if walk.as_ref().is_err_and(Stop::is_refusal) {
            let options = position.moves_within(&MoveMeter::new(budget));
            has_split = options.take(OPTIONS_TRIED_FOR_SPLITS).any(|option| splits(&option));
        }
        if has_split { Ok(None) } else { walk.map(Some) }
    }

    fn nimber_by_parts(&mut self, position: &G, budget: &Budget) -> Result<u32, Stop> {
        let fresh = || Memo::new(NimSums::default());
        let bytes = self.parts.get_or_insert_with(fresh).bytes();
        let budget = &self.share(bytes, budget);
        self.parts.get_or_insert_with(fresh).grundy(position, budget)
    }

    /// The Sprague-Grundy value.
    pub(super) fn nimber(&mut self, position: &G, budget: &Budget) -> Result<u32, Stop> {
        match self.walk_unless_split(position, false, budget)? {
            Some(Walk::Solved(values)) => Ok(values.grundy() as u32),
            Some(Walk::Halted(_)) => Err(Stop::Cycle),
            None => self.nimber_by_parts(position, budget),
        }
    }

    /// The remoteness in both conventions. `walked` is the end of a walk from the position, if one was made.
    fn lengths(
        &mut self,
        position: &G,
        walked: Option<Walk<Values>>,
        budget: &Budget,
    ) -> Result<Lengths, Stop> {
        let budget = &self.share(self.memo.bytes(), budget);
        let walk = match walked {
            Some(walk) => walk,
            None => self
                .memo
                .walk_until(position, budget, &mut |id, _| self.labels.get(id).is_some())?,
        };
        let listed = match walk {
            Walk::Solved(values) => return Ok(values.into()),
            Walk::Halted(listed) => listed,
        };
        let root = self.memo.positions.number(position.clone().canonical());
        match self.labels.get(root) {
            Some(lengths) => Ok(lengths),
            None => self.labels.extend(&mut self.memo, root, listed, budget),
        }
    }

    fn winner(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Outcome, Stop> {
        let mut walked = None;
        if convention == Convention::Normal {
            walked = self.walk_unless_split(position, true, budget)?;
            match walked.is_none().then(|| self.nimber_by_parts(position, budget)) {
                Some(Err(Stop::Cycle)) | None => {}
                Some(nimber) => return Ok(if nimber? == 0 { Outcome::P } else { Outcome::N }),
            }
        }
        let length = self.lengths(position, walked, budget)?.under(convention);
        Ok(length.map_or(Outcome::D, |length| convention.outcome_if_odd(length % 2 == 1)))
    }

    /// The outcome, with a winning move if one is `wanted`.
    fn decision(
        &mut self,
        position: &G,
        wanted: bool,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Solution<G>, Stop> {
        let outcome = self.winner(position, convention, budget)?;
        let is_lost = |option: &G| Ok(self.winner(option, convention, budget)? == Outcome::P);
        Ok(match outcome {
            Outcome::D => Solution::draw(None, DEFINITION),
            Outcome::N if wanted => {
                Solution::decision(first_option(position, budget, is_lost)?, true, DEFINITION)
            }
            _ => Solution::decision(None, outcome == Outcome::N, DEFINITION),
        })
    }

    /// The remoteness, with an optimal move if one is `wanted`.
    fn solution(
        &mut self,
        position: &G,
        wanted: bool,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Solution<G>, Stop> {
        let length = self.lengths(position, None, budget)?.under(convention);
        let is_optimal = |option: &G| {
            Ok(self.lengths(option, None, budget)?.under(convention).map(|length| length + 1)
                == length)
        };
        let found = if wanted { first_option(position, budget, is_optimal) } else { Ok(None) };
        let (best_move, stop) = found.map_or_else(|stop| (None, Some(stop)), |found| (found, None));
        let solution = match length {
            Some(length) => Solution::exact(length.into(), convention, best_move, DEFINITION),
            None => Solution::draw(best_move, DEFINITION),
        };
        Ok(solution.with_stop(stop))
    }
}

impl<G: Game> Sealed<G> for Solver<G> {
    fn measured(&mut self, position: &G, measure: Measure, budget: &Budget) -> Result<Value, Stop> {
        Ok(measure.value(match measure.function {
            Function::Grundy if measure.is_normal() => self.nimber(position, budget)?,
            Function::Grundy => self.values(position, budget)?.misere_grundy() as u32,
            Function::Height => self.values(position, budget)?.height() as u32,
            _ => self.code(position, measure, budget)?,
        }))
    }
}

impl<G: Game> GameSolver<G> for Solver<G> {
    fn answer(
        &mut self,
        position: &G,
        question: Question,
        convention: Convention,
        budget: &Budget,
    ) -> Solution<G> {
        let solution = match question {
            Question::Outcome | Question::OutcomeOfOption => {
                self.decision(position, false, convention, budget)
            }
            Question::WinningMove => self.decision(position, true, convention, budget),
            Question::AtMost(_) | Question::Remoteness => {
                self.solution(position, false, convention, budget)
            }
            Question::BestMove => self.solution(position, true, convention, budget),
        };
        solution.unwrap_or_else(|stop| Solution::stopped(stop, DEFINITION))
    }

    fn prunes(&self) -> bool {
        false
    }

    fn move_to_grundy(
        &mut self,
        position: &G,
        value: &BigUint,
        budget: &Budget,
    ) -> Result<Option<G>, Stop> {
        Solver::move_to_grundy(self, position, value, budget)
    }
}
