//! The general solver.

use num_bigint::BigUint;

use super::cyclic::{CyclicLabels, Lengths};
use super::digraph::Labels;
use super::game_solver::{GameSolver, Question};
use super::labelled::Labelled;
use super::memo::{Memo, Walk};
use super::options::first_option;
use super::parts::{PartValues, splits};
use super::values::AllValues;
use crate::answer::measure::Measure;
use crate::{Budget, Convention, Function, Game, Outcome, Solution, Stop, Value, Values};

/// A game whose size is refused is tried by its parts if one of so many options splits.
const OPTIONS_TRIED_FOR_SPLITS: usize = 64;

/// The method name of the general solver's answers.
pub const DEFINITION: &str = "definition";

/// Solves any [`Game`] from the definition, and remembers every position that it has solved.
///
/// A question takes time linear in the moves among the new positions that play can reach, and
/// memory linear in those positions. Nothing recurses, so plays may have any length. After any error
/// the memo is still sound, and the solver can be asked again.
///
/// As a [`GameSolver`] it also solves games with cycles, in memory linear in their moves, and it uses
/// [`Game::split`] for the outcome and the Sprague-Grundy value of normal play. To the methods below,
/// a cycle is a [`Stop::Cycle`] unless they say otherwise.
///
/// For one value of one large position, a [`Search`](crate::Search) looks at far less.
#[derive(Clone, Debug)]
pub struct Solver<G> {
    memo: Memo<G, AllValues>,
    /// The rarer functions have a memo each, so that the others do not pay for them.
    others: Vec<(Measure, Memo<G, Measure>)>,
    /// The positions of `memo` that were solved by labelling.
    labels: CyclicLabels,
    /// `None` until some position is seen to split.
    parts: Option<PartValues<G>>,
}

impl<G: Game> Default for Solver<G> {
    fn default() -> Self {
        Self::new()
    }
}

impl<G: Game> Solver<G> {
    /// A solver with an empty memo.
    pub fn new() -> Self {
        Self {
            memo: Memo::new(AllValues),
            others: Vec::new(),
            labels: CyclicLabels::default(),
            parts: None,
        }
    }

    /// Every copy of a position that it holds, for a garbage collector. Not a public API.
    #[doc(hidden)]
    pub fn held_positions(&self) -> impl Iterator<Item = &G> {
        let others = self.others.iter().flat_map(|(_, memo)| memo.positions());
        let parts = self.parts.iter().flat_map(|parts| parts.0.positions());
        self.memo.positions().chain(others).chain(parts)
    }

    /// The memory of all its memos.
    pub(crate) fn bytes(&self) -> usize {
        let others: usize = self.others.iter().map(|(_, memo)| memo.bytes()).sum();
        self.memo.bytes()
            + others
            + self.labels.bytes()
            + self.parts.as_ref().map_or(0, |parts| parts.0.bytes())
    }

    /// The budget for a memo of so many bytes: what the other memos leave of it.
    fn share(&self, bytes: usize, budget: &Budget) -> Budget {
        budget.reserving(self.bytes() - bytes)
    }

    /// The remoteness, Sprague-Grundy value, height and the other [`Values`] of a position.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the work is sure to pass it, and [`Stop::Cycle`] if play
    /// can come back to a position.
    pub fn values(&mut self, position: &G, budget: &Budget) -> Result<Values, Stop> {
        if self.bytes() == self.memo.bytes() {
            return self.memo.value(position, budget);
        }
        self.memo.value(position, &self.share(self.memo.bytes(), budget))
    }

    fn code(&mut self, position: &G, measure: Measure, budget: &Budget) -> Result<u32, Stop> {
        let index =
            self.others.iter().position(|(other, _)| *other == measure).unwrap_or_else(|| {
                self.others.push((measure, Memo::new(measure)));
                self.others.len() - 1
            });
        let budget = &self.share(self.others[index].1.bytes(), budget);
        self.others[index].1.value(position, budget)
    }

    /// [The suspense](crate::Solve::suspense).
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the work is sure to pass it, and [`Stop::Cycle`] if play
    /// can come back to a position.
    pub fn suspense(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Result<u64, Stop> {
        Ok(self.code(position, Function::Suspense.under(convention), budget)?.into())
    }

    /// [The foreclosed value](crate::Solve::foreclosed), if there is one.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the work is sure to pass it, and [`Stop::Cycle`] if play
    /// can come back to a position.
    pub fn foreclosed(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Option<u64>, Stop> {
        let measure = Function::Foreclosed.under(convention);
        let code = self.code(position, measure, budget)?;
        Ok(measure.value(code).into_number().map(|_| code.into()))
    }

    /// The first option of a solved position whose values are as `wanted`.
    fn option(
        &self,
        position: &G,
        budget: &Budget,
        wanted: impl Fn(Values) -> bool,
    ) -> Result<Option<G>, Stop> {
        first_option(position, budget, |option| Ok(self.memo.recall(option).is_some_and(&wanted)))
    }

    /// The outcome, the remoteness and the first optimal move that [`Game::moves`] lists.
    pub fn solve(&mut self, position: &G, convention: Convention, budget: &Budget) -> Solution<G> {
        let remoteness = match self.values(position, budget) {
            Ok(values) => values.remoteness_in(convention),
            Err(stop) => return Solution::stopped(stop, DEFINITION),
        };
        let is_optimal = |option: Values| option.remoteness_in(convention) + 1 == remoteness;
        match self.option(position, budget, is_optimal) {
            Ok(best_move) => Solution::exact(remoteness.into(), convention, best_move, DEFINITION),
            Err(stop) => Solution::exact(remoteness.into(), convention, None, DEFINITION)
                .with_stop(Some(stop)),
        }
    }

    /// The positions after each move of an optimal play, lazily. An error is the last item. A draw is a
    /// [`Stop::Cycle`] here, while [`GameSolver::optimal_play`] follows it for ever.
    pub fn optimal_play(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<G, Stop>> {
        let stop = self.remoteness(position, convention, budget).err();
        let moves = if stop.is_some() { 0 } else { usize::MAX };
        stop.map(Err)
            .into_iter()
            .chain(GameSolver::optimal_play(self, position, convention, budget).take(moves))
    }

    /// The P-positions among the options, lazily and each once.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the work is sure to pass it, and [`Stop::Cycle`] if play
    /// can come back to a position.
    pub fn all_winning_moves<'a>(
        &'a mut self,
        position: &'a G,
        convention: Convention,
        budget: &Budget,
    ) -> Result<impl Iterator<Item = G> + 'a, Stop> {
        self.values(position, budget)?;
        let lost = u64::from(convention == Convention::Misere);
        let is_lost = move |option: Values| option.remoteness_in(convention) % 2 == lost;
        let wins =
            position.moves().filter(move |option| self.memo.recall(option).is_some_and(is_lost));
        let mut seen = foldhash::HashSet::default();
        Ok(wins.filter(move |option| seen.insert(option.clone())))
    }

    /// Solves a game that may have cycles, by listing all of it for Smith's labelling.
    ///
    /// A position from which neither player can force an end is a draw. This keeps no memo, and
    /// takes memory linear in the moves.
    pub fn solve_with_cycles(position: &G, convention: Convention, budget: &Budget) -> Solution<G> {
        match Labelled::new(position, convention, budget) {
            Ok(labelled) => labelled.solution(position),
            Err(stop) => Solution::stopped(stop, Labels::METHOD),
        }
    }

    /// An option with the Sprague-Grundy value `value`, or `None` if that is not below the
    /// position's own.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the work is sure to pass it, and [`Stop::Cycle`] if play
    /// can come back to a position.
    pub fn move_to_grundy(
        &mut self,
        position: &G,
        value: &BigUint,
        budget: &Budget,
    ) -> Result<Option<G>, Stop> {
        let grundy = self.nimber(position, budget)?;
        let Some(wanted) = u32::try_from(value).ok().filter(|&value| value < grundy) else {
            return Ok(None);
        };
        first_option(position, budget, |option| Ok(self.nimber(option, budget)? == wanted))
    }
}

/// Which of the memos answers.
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
            has_split =
                position.moves().take(OPTIONS_TRIED_FOR_SPLITS).any(|option| splits(&option));
        }
        if has_split { Ok(None) } else { walk.map(Some) }
    }

    fn nimber_by_parts(&mut self, position: &G, budget: &Budget) -> Result<u32, Stop> {
        let bytes = self.parts.get_or_insert_with(PartValues::new).0.bytes();
        let budget = &self.share(bytes, budget);
        self.parts.get_or_insert_with(PartValues::new).grundy(position, budget)
    }

    /// The Sprague-Grundy value.
    fn nimber(&mut self, position: &G, budget: &Budget) -> Result<u32, Stop> {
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

    fn measured(&mut self, position: &G, measure: Measure, budget: &Budget) -> Result<Value, Stop> {
        Ok(measure.value(match measure.function {
            Function::Grundy if measure.is_normal() => self.nimber(position, budget)?,
            Function::Grundy => self.values(position, budget)?.misere_grundy() as u32,
            Function::Height => self.values(position, budget)?.height() as u32,
            _ => self.code(position, measure, budget)?,
        }))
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
