//! The questions that only Moore's NIM has.

use remoteness_core::methods::Plan;
use remoteness_core::{BigUint, Budget, Convention, Solution, Stop};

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

    /// As [`solve`](crate::Solve::solve), by the engine of your choice.
    pub fn solve_with(&self, engine: Engine, budget: &Budget) -> Solution<Self> {
        self.minimise(engine, Plan::default(), budget)
    }

    /// As [`solve_misere`](crate::Solve::solve_misere), by the engine of your choice.
    pub fn solve_misere_with(&self, engine: Engine, budget: &Budget) -> Solution<Self> {
        self.minimise(engine, Convention::Misere.into(), budget)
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
        self.minimise(engine, Plan::default().with_bound(Some(&bound.into())), budget)
    }

    /// As [`solve_at_most`](Self::solve_at_most), in misère play.
    pub fn solve_misere_at_most(
        &self,
        bound: impl Into<BigUint>,
        engine: Engine,
        budget: &Budget,
    ) -> Solution<Self> {
        let plan = Plan::from(Convention::Misere);
        self.minimise(engine, plan.with_bound(Some(&bound.into())), budget)
    }

    /// 1 + 2(S(x) − Σ a_j 2^j)/(k + 1), where a_j is the sum of column j mod k + 1.
    ///
    /// No N-position's remoteness is lower, and it is reached exactly when there is a
    /// [maximal move](Self::maximal_move).
    pub fn maximal_move_bound(&self) -> BigUint {
        Bouton::new(self).balanced_remoteness() + 1u8
    }

    /// MAX-NIM: a winning move that takes exactly a_j ones from every column j, if there is one.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out before the question is decided.
    pub fn maximal_move(&self, engine: Engine, budget: &Budget) -> Result<Option<Self>, Stop> {
        let bound = self.maximal_move_bound();
        let solution = self.solve_at_most(bound.clone(), engine, budget);
        let maximal = solution.remoteness().exact() == Some(&bound);
        match solution.stop() {
            Some(stop) => Err(stop.clone()),
            None => Ok(solution.best_move().filter(|_| maximal).cloned()),
        }
    }
}
