//! The answers.

use arith::{div_rem, mul};
use remoteness_core::internal::methods::FORMULA;
use remoteness_core::{
    BigUint, Budget, Convention, Game, IllegalMove, Outcome, Remoteness, Solution, Solve, Stop,
};

use crate::Position;
use crate::half_gcd::runs;
use crate::runs::{Runs, moves_added};

impl Position {
    /// Cole and Davie: the mover loses exactly when the piles' ratio is below the golden ratio.
    fn is_p_position(&self) -> bool {
        let (larger, smaller) = self.sorted();
        larger.bits() <= smaller.bits() + 1
            && mul(larger, &(larger - smaller)) < mul(smaller, smaller)
    }

    /// Nivasch (2004): ⌊|x/y − y/x|⌋.
    fn grundy_value(&self) -> BigUint {
        let (x, y) = self.sorted();
        div_rem(&mul(&(x + y), &(x - y)), &mul(x, y)).0
    }

    /// The only move from a P-position, or the only winning one from an N-position.
    fn optimal_move(&self) -> Self {
        let (larger, smaller) = self.sorted();
        let left = self.least_left();
        let (short_of_end, end) = (&left + smaller, self.with_larger(left));
        if short_of_end == *larger || end.is_p_position() {
            end
        } else {
            self.with_larger(short_of_end)
        }
    }
}

impl Solve for Position {
    fn solve(&self, budget: &Budget) -> Solution<Self> {
        if self.is_terminal() {
            return Solution::exact(BigUint::ZERO, Convention::Normal, None, FORMULA);
        }
        let (larger, smaller) = self.sorted();
        let left = self.least_left();
        let rest = match runs(&left, smaller, Runs::default(), budget) {
            Ok(runs) => runs.remoteness(),
            Err(stop) => {
                let outcome = self.outcome(budget).ok();
                let best_move = Some(self.optimal_move());
                return Solution::partial(
                    outcome,
                    Remoteness::Unknown,
                    best_move,
                    FORMULA,
                    Some(stop),
                );
            }
        };
        let short_of_end = &left + smaller;
        let moves = moves_added(short_of_end < *larger, rest % 2 == 1);
        let best_move = self.with_larger(if moves == 1 { left } else { short_of_end });
        Solution::exact((rest + moves).into(), Convention::Normal, Some(best_move), FORMULA)
    }

    fn check_move(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check(to)
    }

    fn outcome(&self, _: &Budget) -> Result<Outcome, Stop> {
        Ok(if self.is_p_position() { Outcome::P } else { Outcome::N })
    }

    fn best_move(&self, _: &Budget) -> Result<Option<Self>, Stop> {
        Ok((!self.is_terminal()).then(|| self.optimal_move()))
    }

    fn optimal_play<'a>(&'a self, budget: &'a Budget) -> impl Iterator<Item = Result<Self, Stop>> {
        let mut current = Some(self.clone());
        std::iter::from_fn(move || {
            let position = current.take().filter(|position| !position.is_terminal())?;
            let next = budget.check().map(|()| position.optimal_move());
            current = next.as_ref().ok().cloned();
            Some(next)
        })
    }

    fn grundy(&self, _: &Budget) -> Result<BigUint, Stop> {
        Ok(self.grundy_value())
    }

    fn move_to_grundy(&self, value: &BigUint, _: &Budget) -> Result<Option<Self>, Stop> {
        if *value >= self.grundy_value() {
            return Ok(None);
        }
        // With q ≥ 1 steps of the run left, the value is q − 1, q or q + 1; at its end, anything.
        let (larger, smaller) = self.sorted();
        let end = self.least_left();
        let near = &end + mul(value.max(&BigUint::ONE), smaller) - smaller;
        let candidates = [&near + smaller, &near + smaller + smaller, near, end];
        let options = candidates.into_iter().filter(|left| left < larger);
        Ok(options
            .map(|left| self.with_larger(left))
            .find(|option| option.grundy_value() == *value))
    }

    fn height(&self, budget: &Budget) -> Result<BigUint, Stop> {
        let (larger, smaller) = self.sorted();
        Ok(runs(larger, smaller, Runs::default(), budget)?.steps())
    }
}
