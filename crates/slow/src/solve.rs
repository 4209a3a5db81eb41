//! The answers.

use remoteness_core::internal::boxes::Dense;
use remoteness_core::internal::methods::FORMULA;
use remoteness_core::internal::piles::non_empty;
use remoteness_core::{BigUint, Budget, Convention, Game, IllegalMove, Solution, Solve, Stop};

use crate::{Position, formula};

impl Position {
    /// Whether a closed form gives the remoteness of this position and all below it: when k = 1, or at most k + 1
    /// piles are non-empty.
    pub fn has_formula(&self) -> bool {
        self.k() == 1 || non_empty(self.piles()).len().saturating_sub(1) <= self.k()
    }

    fn by_box(&self, convention: Convention, budget: &Budget) -> Solution<Self> {
        let trimmed = self.trimmed();
        trimmed
            .dense_solve(convention, budget)
            .map(|option| self.after_same_move(&trimmed, &option))
    }

    /// The length that every play has, if the players have no choice that matters.
    fn fixed_length(&self) -> Option<BigUint> {
        let fixed = self.k() == 1 || non_empty(self.piles()).len() <= self.k();
        fixed.then(|| formula::height(self.k(), self.piles()))
    }
}

impl Solve for Position {
    fn solve(&self, budget: &Budget) -> Solution<Self> {
        if let Some(length) = self.fixed_length() {
            return Solution::exact(length, Convention::Normal, self.moves().next(), FORMULA);
        }
        if !self.has_formula() {
            return self.by_box(Convention::Normal, budget);
        }
        let mut indices = non_empty(self.piles());
        let piles: Vec<BigUint> = indices.iter().map(|&i| self.piles()[i].clone()).collect();
        indices.remove(formula::spared(&piles));
        let remoteness = formula::remoteness(self.k(), &piles);
        Solution::exact(remoteness, Convention::Normal, Some(self.after(indices)), FORMULA)
    }

    fn check_move(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check(to)
    }

    fn solve_misere(&self, budget: &Budget) -> Solution<Self> {
        self.by_box(Convention::Misere, budget)
    }

    fn optimal_play<'a>(&'a self, budget: &'a Budget) -> impl Iterator<Item = Result<Self, Stop>> {
        self.dense_play(Convention::Normal, budget, |position| position.solve(budget))
    }

    fn grundy(&self, budget: &Budget) -> Result<BigUint, Stop> {
        match self.fixed_length() {
            Some(length) => Ok(length % 2u8),
            None => Ok(self.dense_values(budget)?.grundy().into()),
        }
    }

    fn move_to_grundy(&self, value: &BigUint, budget: &Budget) -> Result<Option<Self>, Stop> {
        if let Some(length) = self.fixed_length() {
            return Ok(self.moves().next().filter(|_| *value < length % 2u8));
        }
        let trimmed = self.trimmed();
        let option = trimmed.dense_move_to_grundy(value, budget)?;
        Ok(option.map(|option| self.after_same_move(&trimmed, &option)))
    }

    fn height(&self, _: &Budget) -> Result<BigUint, Stop> {
        Ok(formula::height(self.k(), self.piles()))
    }
}
