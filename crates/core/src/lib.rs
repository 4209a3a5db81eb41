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
//! Games with methods of their own implement [`Solve`] too. Bad input is an [`InvalidInput`], and
//! work that ends early says why with a [`Stop`].

mod answer;
#[doc(hidden)]
mod boxes;
mod budget;
mod error;
mod game;
pub mod limits;
mod listing;
mod methods;
mod order;
mod piles;
mod search;

pub use answer::function::{Function, Value};
pub use answer::outcome::{Convention, Outcome};
pub use answer::solution::{Remoteness, Solution};
pub use budget::cancel::Cancel;
pub use budget::stop::{Resource, Stop, TooLarge};
pub use budget::{Budget, Progress};
pub use error::IllegalMove;
pub use game::{Game, Size};
pub use listing::game_solver::GameSolver;
pub use listing::solver::Solver;
pub use listing::values::Values;
pub use methods::solve::Solve;
pub use num_bigint::BigUint;
pub use piles::natural::Natural;
pub use remoteness_text::InvalidInput;
pub use search::Search;

/// Shared by the crates of this workspace, which pin each other's versions. Not a public API.
#[doc(hidden)]
pub mod internal {
    /// Whole boxes of piles.
    pub mod boxes {
        pub use crate::boxes::*;
    }

    /// The general solver's parts: numbered positions, and explicit graphs.
    pub mod listing {
        pub use crate::listing::digraph::{Digraph, Labels};
        pub use crate::listing::game_solver::Question;
        pub use crate::listing::memo::Memo;
        pub use crate::listing::numbering::Numbering;
    }

    /// How a game answers.
    pub mod methods {
        pub use crate::answer::measure::{CLOSED, ENDED, Measure, place};
        pub use crate::listing::options::{Attempt, Options, first_option, options_where};
        pub use crate::listing::solver::DEFINITION;
        pub use crate::listing::value_table::{Lookup, ValueTable};
        pub use crate::methods::*;

        /// Misère sums.
        pub mod tame {
            pub use crate::methods::tame::*;
        }

        /// The questions.
        pub mod fallback {
            pub use crate::methods::fallback::*;
        }
    }

    /// Sorting by keys.
    pub mod order {
        pub use crate::order::{ascending, descending};
    }

    /// Checking, counting and lowering piles.
    pub mod piles {
        pub use crate::piles::natural::{natural, saturate};
        pub use crate::piles::symmetric::{Symmetric, greatest_level, height};
        pub use crate::piles::*;
    }

    /// Counting work and memory against a budget.
    pub mod work {
        pub use crate::budget::Meter;
        pub use crate::budget::reservation::CacheReservation;
    }
}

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
