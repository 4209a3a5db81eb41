//! The general solver.

mod questions;

use num_bigint::BigUint;

use super::cyclic::CyclicLabels;
use super::digraph::Labels;
use super::game_solver::GameSolver;
use super::labelled::Labelled;
use super::memo::Memo;
use super::options::first_option;
use super::parts::NimSums;
use super::values::AllValues;
use crate::answer::measure::Measure;
use crate::{Budget, Convention, Function, Game, Solution, Stop, Values};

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
/// a cycle is a [`Stop::Cycle`] unless they say otherwise. Any other [`Stop`] says that the budget has run out, or
/// that the work is sure to pass it.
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
    parts: Option<Memo<G, NimSums>>,
}

impl<G: Game> Default for Solver<G> {
    fn default() -> Self {
        Self::new()
    }
}

#[expect(clippy::missing_errors_doc, reason = "the type says it once for all")]
impl<G: Game> Solver<G> {
    /// A solver with an empty memo.
    pub fn new() -> Self {
        let (memo, labels) = (Memo::new(AllValues), CyclicLabels::default());
        Self { memo, others: Vec::new(), labels, parts: None }
    }

    /// Every copy of a position that it holds, for a garbage collector.
    pub fn held_positions(&self) -> impl Iterator<Item = &G> {
        let others = self.others.iter().flat_map(|(_, memo)| memo.positions());
        let parts = self.parts.iter().flat_map(Memo::positions);
        self.memo.positions().chain(others).chain(parts)
    }

    /// The memory of all its memos.
    pub(crate) fn bytes(&self) -> usize {
        let others: usize = self.others.iter().map(|(_, memo)| memo.bytes()).sum();
        self.memo.bytes()
            + others
            + self.labels.bytes()
            + self.parts.as_ref().map_or(0, Memo::bytes)
    }

    /// The budget for a memo that holds `bytes`: what the other memos leave of it.
    fn share(&self, bytes: usize, budget: &Budget) -> Budget {
        budget.reserving(self.bytes() - bytes)
    }

    /// The remoteness, Sprague-Grundy value, height and the other [`Values`] of a position.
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
    pub fn suspense(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Result<u64, Stop> {
        Ok(self.code(position, Function::Suspense.under(convention), budget)?.into())
    }

    /// [The foreclosed value](crate::Solve::foreclosed), if there is one.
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
