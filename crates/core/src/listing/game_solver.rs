//! The questions that [`Solver`](crate::Solver) and [`Search`](crate::Search) both answer.

use num_bigint::BigUint;

use super::options::{distinct, follow, options_where};
use crate::answer::measure::Measure;
use crate::budget::Meter;
use crate::{Budget, Convention, Function, Game, Outcome, Solution, Stop, Value};

/// What a solution must hold. A solver may stop as soon as it has that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// The outcome.
    Outcome,
    /// An option's outcome, charged to the step budget of the question before it.
    OutcomeOfOption,
    /// The outcome and, if there is one, a winning move.
    WinningMove,
    /// Enough to tell whether the remoteness is at most this.
    AtMost(u64),
    /// The remoteness.
    Remoteness,
    /// The remoteness and an optimal move.
    BestMove,
}

impl Question {
    /// No solver can follow a play of 2^64 moves, so a greater bound is as good as that.
    pub fn at_most(bound: &BigUint) -> Self {
        Self::AtMost(bound.try_into().unwrap_or(u64::MAX))
    }
}

/// Keeps other crates from implementing [`GameSolver`], since they cannot name it.
pub trait Sealed<G> {
    /// The value of a function that does not follow from the remoteness.
    fn measured(&mut self, position: &G, measure: Measure, budget: &Budget) -> Result<Value, Stop>;
}

/// A [`Solver`](crate::Solver) or a [`Search`](crate::Search). It answers for a game of your own what
/// [`Solve`](crate::Solve) answers for a built-in position, under the same names.
///
/// The game may have cycles. Only this crate implements the trait. A question fails with a [`Stop`] if the budget
/// runs out, and with [`Stop::Cycle`] if its value is undefined because play can cycle, as a draw's remoteness is.
///
/// ```
/// use remoteness_core::{Budget, Convention, GameSolver, Game, Outcome, Search, Solver};
///
/// /// Take one, three or four stones.
/// #[derive(Clone, Debug, PartialEq, Eq, Hash)]
/// struct Heap(u32);
///
/// impl Game for Heap {
///     fn moves(&self) -> impl Iterator<Item = Self> {
///         [1, 3, 4].into_iter().filter_map(|amount| self.0.checked_sub(amount)).map(Heap)
///     }
/// }
///
/// let (play, budget) = (Convention::Normal, &Budget::default());
/// assert_eq!(Solver::new().outcome(&Heap(7), play, budget)?, Outcome::P);
/// assert_eq!(Search::new().winning_moves(&Heap(10), play, budget)?, [Heap(9), Heap(7)]);
/// # Ok::<(), remoteness_core::Stop>(())
/// ```
#[expect(clippy::missing_errors_doc, reason = "the trait says it once for all")]
pub trait GameSolver<G: Game>: Sealed<G> {
    /// As much of the solution as the question needs.
    fn answer(
        &mut self,
        position: &G,
        question: Question,
        convention: Convention,
        budget: &Budget,
    ) -> Solution<G>;

    /// Whether it is a pruned search, which may run out of steps at one position and solve the next.
    fn prunes(&self) -> bool;

    /// An option with the Sprague-Grundy value `value`, or `None` if that is not below the
    /// position's own.
    fn move_to_grundy(
        &mut self,
        position: &G,
        value: &BigUint,
        budget: &Budget,
    ) -> Result<Option<G>, Stop>;

    /// The value of any function. A draw has no remoteness.
    fn value(
        &mut self,
        position: &G,
        function: Function,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Value, Stop> {
        let question = match function {
            Function::Outcome => Question::Outcome,
            Function::Remoteness => Question::Remoteness,
            _ => return self.measured(position, function.under(convention), budget),
        };
        self.answer(position, question, convention, budget).into_value(function)
    }

    /// Who wins. This can be far cheaper than the remoteness.
    fn outcome(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Outcome, Stop> {
        self.answer(position, Question::Outcome, convention, budget).into_outcome()
    }

    /// The exact remoteness.
    fn remoteness(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Result<u64, Stop> {
        word(self.value(position, Function::Remoteness, convention, budget)?)
    }

    /// Whether the remoteness is at most `bound`. That of a draw is not.
    fn at_most(
        &mut self,
        position: &G,
        bound: u64,
        convention: Convention,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        self.answer(position, Question::AtMost(bound), convention, budget)
            .into_at_most(&bound.into())
    }

    /// The position after the fastest win, the longest resistance or a move that keeps a draw. `None`
    /// at the end.
    fn best_move(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Option<G>, Stop> {
        self.answer(position, Question::BestMove, convention, budget).into_best_move()
    }

    /// The position after one winning move, if there is one. It needs no remoteness.
    fn winning_move(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Option<G>, Stop> {
        self.answer(position, Question::WinningMove, convention, budget)
            .into_decision()
            .into_best_move()
    }

    /// The P-positions that one move reaches, each once.
    fn winning_moves(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Vec<G>, Stop> {
        self.lazy_winning_moves(position, convention, budget).collect()
    }

    /// As [`winning_moves`](Self::winning_moves), lazily. An error is the last item.
    fn lazy_winning_moves<'a>(
        &'a mut self,
        position: &'a G,
        convention: Convention,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<G, Stop>> {
        let wins = self.outcome(position, convention, budget).map(|outcome| {
            if outcome != Outcome::N {
                return Box::new(std::iter::empty()) as _;
            }
            options_where(position, budget, move |option| {
                let solution = self.answer(option, Question::OutcomeOfOption, convention, budget);
                Ok(solution.into_outcome()? == Outcome::P)
            })
        });
        distinct(wins, budget)
    }

    /// The positions after each move of an optimal play, lazily. That of a draw has no end. An error is
    /// the last item.
    fn optimal_play(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<G, Stop>> {
        let mut meter = Meter::new(budget);
        follow(position.clone(), move |from| {
            meter.tick(256 + from.heap_bytes())?;
            self.best_move(from, convention, budget)
        })
    }

    /// The Sprague-Grundy value. It is the nim-sum of those of the [parts](Game::split).
    fn grundy(&mut self, position: &G, budget: &Budget) -> Result<u64, Stop> {
        word(self.value(position, Function::Grundy, Convention::Normal, budget)?)
    }
}

fn word(value: Value) -> Result<u64, Stop> {
    value.into_number().and_then(|number| number.try_into().ok()).ok_or(Stop::Cycle)
}
