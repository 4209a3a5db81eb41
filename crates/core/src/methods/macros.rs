//! The macro that makes a game's [`Methods`](super::Methods) its `Solve`.

/// Implements [`Solve`](crate::Solve) for a type with [`Methods`](crate::methods::Methods), as
/// [`methods`](crate::methods) shows.
///
/// The general solvers behind these methods are large. With `#[inline]` before the type, they are compiled
/// only into the programs that call them, and not into the game's crate.
#[macro_export]
macro_rules! solve_by_methods {
    ($(#[$inline:meta])? $game:ty) => {const _: () = {
        use $crate::methods::{Methods, fallback};
        use $crate::{BigUint, Budget, Convention, Function, IllegalMove, Solution, Stop, Value};

        impl $crate::Solve for $game {
            $(#[$inline])?
            fn solve(&self, budget: &Budget) -> Solution<Self> {
                fallback::solve(self, Convention::Normal.into(), budget)
            }

            $(#[$inline])?
            fn solve_misere(&self, budget: &Budget) -> Solution<Self> {
                fallback::solve(self, Convention::Misere.into(), budget)
            }

            fn check_move(&self, to: &Self) -> Result<(), IllegalMove> {
                Methods::check(self, to)
            }

            $(#[$inline])?
            fn solve_outcome(&self, convention: Convention, budget: &Budget) -> Solution<Self> {
                fallback::decide(self, convention, budget)
            }

            $(#[$inline])?
            fn value(&self, function: Function, convention: Convention, budget: &Budget) -> Result<Value, Stop> {
                fallback::value(self, function.under(convention), budget)
            }

            $(#[$inline])?
            fn at_most(&self, bound: &BigUint, budget: &Budget) -> Result<bool, Stop> {
                fallback::at_most(self, bound, budget)
            }

            $(#[$inline])?
            fn best_move(&self, budget: &Budget) -> Result<Option<Self>, Stop> {
                fallback::best_move(self, Convention::Normal.into(), budget)
            }

            $(#[$inline])?
            fn optimal_play_in<'a>(
                &'a self,
                convention: Convention,
                budget: &'a Budget,
            ) -> impl Iterator<Item = Result<Self, Stop>> {
                fallback::play(self.clone(), convention.into(), budget)
            }

            $(#[$inline])?
            fn all_winning_moves<'a>(
                &'a self,
                convention: Convention,
                budget: &'a Budget,
            ) -> impl Iterator<Item = Result<Self, Stop>> {
                fallback::winning_moves(self, convention.into(), budget)
            }

            $(#[$inline])?
            fn move_to_grundy(&self, value: &BigUint, budget: &Budget) -> Result<Option<Self>, Stop> {
                fallback::move_to_grundy(self, value, budget)
            }
        }
    };};
}
