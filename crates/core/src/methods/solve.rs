//! The questions that every solved game answers.

use num_bigint::BigUint;

use crate::listing::options::{distinct, follow, listed_wins};
use crate::listing::solver::DEFINITION;
use crate::listing::value_table::ValueTable;
use crate::{
    Budget, Convention, Function, Game, IllegalMove, Outcome, Solution, Solver, Stop, Value,
};

/// A game with methods of its own. Where it has none, the general [`Solver`] answers.
///
/// A question that takes no [`Convention`] is about normal play.
///
/// A question fails with a [`Stop`] if the budget runs out, or the work is sure to pass it. One for a number fails
/// with [`Stop::Cycle`] if that is undefined: the remoteness of a draw, or another where play can reach a cycle.
#[expect(clippy::missing_errors_doc, reason = "the trait says it once for all")]
pub trait Solve: Game {
    /// The outcome, the remoteness and an optimal move, or as much as the budget allows.
    fn solve(&self, budget: &Budget) -> Solution<Self>;

    /// Succeeds if one legal move reaches `to`, and otherwise says which rule forbids it.
    ///
    /// # Errors
    ///
    /// If no move reaches `to`, or its rules are different.
    fn check_move(&self, to: &Self) -> Result<(), IllegalMove>;

    /// Whether one legal move reaches `to`.
    fn is_move(&self, to: &Self) -> bool {
        self.check_move(to).is_ok()
    }

    /// As [`solve`](Self::solve), when the player who cannot move wins.
    fn solve_misere(&self, budget: &Budget) -> Solution<Self> {
        Solver::new().solve(self, Convention::Misere, budget)
    }

    /// [`solve`](Self::solve) or [`solve_misere`](Self::solve_misere).
    fn solve_in(&self, convention: Convention, budget: &Budget) -> Solution<Self> {
        match convention {
            Convention::Normal => self.solve(budget),
            Convention::Misere => self.solve_misere(budget),
        }
    }

    /// Only the outcome and, if there is one, a winning move. This can be far cheaper than the
    /// remoteness, which may be left unknown.
    fn solve_outcome(&self, convention: Convention, budget: &Budget) -> Solution<Self> {
        self.solve_in(convention, budget).into_decision()
    }

    /// The value of any function in either convention.
    fn value(
        &self,
        function: Function,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Value, Stop> {
        let measure = function.under(convention);
        if measure.follows_remoteness() {
            return self.solve_in(convention, budget).into_value(function);
        }
        Ok(measure.value(ValueTable::listed(self, measure, budget)?.code(self, budget)?))
    }

    /// Who wins. This can be far cheaper than the remoteness.
    fn outcome(&self, budget: &Budget) -> Result<Outcome, Stop> {
        match self.value(Function::Outcome, Convention::Normal, budget)? {
            Value::Outcome(outcome) => Ok(outcome),
            _ => Err(Stop::Cycle),
        }
    }

    /// The exact remoteness.
    fn remoteness(&self, budget: &Budget) -> Result<BigUint, Stop> {
        number(self.value(Function::Remoteness, Convention::Normal, budget))
    }

    /// Whether the remoteness is at most `bound`, which may take far less work than its value.
    fn at_most(&self, bound: &BigUint, budget: &Budget) -> Result<bool, Stop> {
        self.solve(budget).into_at_most(bound)
    }

    /// The position after one winning move, if there is one. It needs no remoteness.
    fn winning_move(&self, budget: &Budget) -> Result<Option<Self>, Stop> {
        self.solve_outcome(Convention::Normal, budget).into_best_move()
    }

    /// The P-positions that one move reaches, each once. [`all_winning_moves`](Self::all_winning_moves)
    /// gives them lazily, and in either convention.
    fn winning_moves(&self, budget: &Budget) -> Result<Vec<Self>, Stop> {
        self.all_winning_moves(Convention::Normal, budget).collect()
    }

    /// The position after the fastest win or the longest resistance, or `None` at the end.
    fn best_move(&self, budget: &Budget) -> Result<Option<Self>, Stop> {
        self.solve(budget).into_best_move()
    }

    /// The positions after each move of an optimal play, lazily. An error is the last item.
    fn optimal_play<'a>(&'a self, budget: &'a Budget) -> impl Iterator<Item = Result<Self, Stop>> {
        self.optimal_play_in(Convention::Normal, budget)
    }

    /// As [`optimal_play`](Self::optimal_play), in either convention.
    fn optimal_play_in<'a>(
        &'a self,
        convention: Convention,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<Self, Stop>> {
        // Once an answer comes from the definition, one memo serves the rest of the play.
        let mut memo: Option<Solver<Self>> = None;
        follow(self.clone(), move |position| {
            let solution = match &mut memo {
                Some(solver) => solver.solve(position, convention, budget),
                None => position.solve_in(convention, budget),
            };
            if solution.method() == DEFINITION {
                memo.get_or_insert_with(Solver::new);
            }
            solution.into_best_move()
        })
    }

    /// The P-positions that one move reaches, lazily and each once. An error is the last item.
    fn all_winning_moves<'a>(
        &'a self,
        convention: Convention,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<Self, Stop>> {
        distinct(listed_wins(self, convention, budget), budget)
    }

    /// The Sprague-Grundy value.
    fn grundy(&self, budget: &Budget) -> Result<BigUint, Stop> {
        number(self.value(Function::Grundy, Convention::Normal, budget))
    }

    /// An option with the Sprague-Grundy value `value`, which must be below this position's own:
    /// `None` if it is not. This is how a disjunctive compound is won.
    fn move_to_grundy(&self, value: &BigUint, budget: &Budget) -> Result<Option<Self>, Stop> {
        Solver::new().move_to_grundy(self, value, budget)
    }

    /// The length of the longest play.
    fn height(&self, budget: &Budget) -> Result<BigUint, Stop> {
        number(self.value(Function::Height, Convention::Normal, budget))
    }

    /// The length of the game when the winner stalls and the loser hurries. It has the parity of
    /// the remoteness, and decides a continued compound.
    fn suspense(&self, convention: Convention, budget: &Budget) -> Result<BigUint, Stop> {
        number(self.value(Function::Suspense, convention, budget))
    }

    /// The Sprague-Grundy value once the ended positions are deleted and, in normal play, those with
    /// a move to one. A deleted position has none. It decides a diminished compound.
    fn foreclosed(&self, convention: Convention, budget: &Budget) -> Result<Option<BigUint>, Stop> {
        Ok(self.value(Function::Foreclosed, convention, budget)?.into_number())
    }
}

fn number(value: Result<Value, Stop>) -> Result<BigUint, Stop> {
    value?.into_number().ok_or(Stop::Cycle)
}
