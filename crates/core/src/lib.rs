//! What all impartial games share: the [`Game`] trait, the general [`Solver`], and budgets.
//!
//! The *remoteness* R of a position is the length of the game when the winner hurries and the
//! loser stalls. It is 0 when there is no move. Otherwise it is 1 plus the least even R among the
//! options or, if all are odd, 1 plus the greatest. The player to move wins exactly when R is odd.
//!
//! A game is one method:
//!
//! ```
//! use remoteness_core::{Budget, Game, Solver};
//!
//! /// Take a square number of stones from one heap.
//! #[derive(Clone, PartialEq, Eq, Hash)]
//! struct Heap(u32);
//!
//! impl Game for Heap {
//!     fn moves(&self) -> impl Iterator<Item = Self> {
//!         (1..=self.0.isqrt()).map(|root| Heap(self.0 - root * root))
//!     }
//! }
//!
//! let values = Solver::new().values(&Heap(11), &Budget::default())?;
//! assert_eq!((values.remoteness(), values.grundy(), values.height()), (3, 1, 11));
//! # Ok::<(), remoteness_core::Stop>(())
//! ```
//!
//! For one value of one large position, a [`Search`] looks at no more positions than it needs.
//! Games with fast methods of their own implement [`Solve`] too, and [`methods`] shows how. Bad input is an
//! [`InvalidInput`], and work that ends early says why with a [`Stop`].

mod answer;
#[expect(clippy::missing_errors_doc, reason = "the only error is that the budget runs out")]
pub mod boxes;
mod budget;
mod error;
mod game;
pub mod limits;
#[expect(clippy::missing_errors_doc, reason = "the only error is that the budget runs out")]
pub mod listing;
#[expect(clippy::missing_errors_doc, reason = "the only error is that the budget runs out")]
pub mod methods;
#[doc(hidden)]
pub mod order;
pub mod piles;
pub mod quotient;
mod search;

pub use answer::function::{Function, Value};
pub use answer::outcome::{Convention, Outcome};
pub use answer::request::Request;
pub use answer::solution::{Remoteness, Solution};
pub use budget::cancel::Cancel;
pub use budget::stop::{Resource, Stop, TooLarge};
pub use budget::{Budget, Progress};
pub use error::{Error, IllegalMove};
pub use game::{Game, Size};
pub use listing::game_solver::{GameSolver, Question};
pub use listing::solver::Solver;
pub use listing::values::Values;
pub use methods::solve::Solve;
pub use num_bigint::BigUint;
pub use piles::natural::Natural;
pub use remoteness_text::InvalidInput;
pub use search::Search;

/// Re-exports the names that a user of one game's crate needs.
#[doc(hidden)]
#[macro_export]
macro_rules! export_shared_names {
    () => {
        pub use $crate::{
            BigUint, Budget, Cancel, Convention, Function, Game, GameSolver, IllegalMove,
            InvalidInput, Natural, Outcome, Progress, Remoteness, Resource, Search, Size, Solution,
            Solve, Solver, Stop, TooLarge, Value, Values,
        };
    };
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
