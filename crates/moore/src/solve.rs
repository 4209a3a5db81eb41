//! The answers.

use remoteness_core::internal::boxes::Dense;
use remoteness_core::internal::piles::non_empty;
use remoteness_core::{BigUint, Budget, IllegalMove, Outcome, Solution, Solve, Stop};

use crate::bouton::Bouton;
use crate::strategy::win;
use crate::{Engine, Position};

impl Position {
    /// Moore's function M(x): the column sums mod k + 1, read as digits in base k + 1. It is 0
    /// exactly at the P-positions (Moore 1910).
    pub fn moore_function(&self) -> BigUint {
        Bouton::new(self).moore_function()
    }

    /// Some move to a P-position, in linear time, or `None` from a P-position. It need not be the
    /// fastest win.
    pub fn winning_move(&self) -> Option<Self> {
        let bouton = Bouton::new(self);
        (!bouton.is_p_position()).then(|| win(self, &bouton, &[]).position)
    }

    /// As [`Solve::solve`], by the engine of your choice.
    pub fn solve_with(&self, engine: Engine, budget: &Budget) -> Solution<Self> {
        self.minimise(engine, None, budget)
    }

    /// R-NIM: works only until it is known whether R ≤ `bound`.
    ///
    /// Read the verdict with [`is_at_most`](crate::Remoteness::is_at_most). For a yes, the solution's move is the
    /// certificate: it leads to a position whose remoteness is below the bound.
    ///
    /// ```
    /// use moore::{Budget, Engine, Position};
    ///
    /// let position = Position::new(2, [3, 5, 7, 9])?;
    /// let solution = position.solve_at_most(15u8, Engine::Auto, &Budget::default());
    /// assert_eq!(solution.remoteness().is_at_most(&15u8.into()), Some(true));
    /// # Ok::<(), moore::InvalidInput>(())
    /// ```
    pub fn solve_at_most(
        &self,
        bound: impl Into<BigUint>,
        engine: Engine,
        budget: &Budget,
    ) -> Solution<Self> {
        self.minimise(engine, Some(&bound.into()), budget)
    }

    /// 1 + 2(S(x) − Σ a_j 2^j)/(k + 1), where a_j is the sum of column j mod k + 1.
    ///
    /// No N-position's remoteness is lower, and it is reached exactly when there is a
    /// [maximal move](Self::maximal_move).
    pub fn maximal_move_bound(&self) -> BigUint {
        Bouton::new(self).balanced_remoteness() + 1u8
    }

    /// MAX-NIM: a winning move that takes exactly a_j ones from every column j, if there is one.
    pub fn maximal_move(&self, engine: Engine, budget: &Budget) -> Result<Option<Self>, Stop> {
        let bound = self.maximal_move_bound();
        let solution = self.minimise(engine, Some(&bound), budget);
        let maximal = solution.remoteness().exact() == Some(&bound);
        match solution.stop() {
            Some(stop) => Err(stop.clone()),
            None => Ok(solution.best_move().filter(|_| maximal).cloned()),
        }
    }

    fn nim_sum(&self) -> BigUint {
        self.piles().iter().fold(BigUint::ZERO, |sum, pile| sum ^ pile)
    }
}

impl Solve for Position {
    fn solve(&self, budget: &Budget) -> Solution<Self> {
        self.solve_with(Engine::Auto, budget)
    }

    fn check_move(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check(to)
    }

    fn outcome(&self, _: &Budget) -> Result<Outcome, Stop> {
        Ok(if Bouton::new(self).is_p_position() { Outcome::P } else { Outcome::N })
    }

    /// The nim-sum for k = 1 (Bouton 1901), and the number of stones if one move can take all.
    /// Otherwise M(x) where that is 0 or 1 (Jenkyns and Mayberry 1980), and else the definition.
    fn grundy(&self, budget: &Budget) -> Result<BigUint, Stop> {
        if self.k() == 1 {
            return Ok(self.nim_sum());
        }
        if non_empty(self.piles()).len() <= self.k() {
            return self.height(budget);
        }
        match Bouton::new(self).residues() {
            [low @ (0 | 1), higher @ ..] if higher.iter().all(|&a| a == 0) => Ok((*low).into()),
            _ => Ok(self.dense_values(budget)?.grundy().into()),
        }
    }

    fn move_to_grundy(&self, value: &BigUint, budget: &Budget) -> Result<Option<Self>, Stop> {
        let mut piles = self.piles().to_vec();
        if *value == BigUint::ZERO {
            Ok(self.winning_move())
        } else if self.k() == 1 {
            let own = self.nim_sum();
            let change = &own ^ value;
            let pile = piles.iter().position(|pile| *value < own && pile.bit(change.bits() - 1));
            Ok(pile.map(|index| {
                piles[index] ^= change;
                self.with_piles(piles)
            }))
        } else if non_empty(&piles).len() <= self.k() {
            let mut left = value.clone();
            for pile in &mut piles {
                *pile = (&left).min(pile).clone();
                left -= &*pile;
            }
            Ok((piles != self.piles()).then(|| self.with_piles(piles)))
        } else {
            self.dense_move_to_grundy(value, budget)
        }
    }

    fn height(&self, _: &Budget) -> Result<BigUint, Stop> {
        Ok(self.piles().iter().sum())
    }
}
