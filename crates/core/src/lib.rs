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
//! Games with methods of their own implement [`Solve`] too. Bad input is an [`InvalidInput`], and
//! work that ends early says why with a [`Stop`].

mod budget;
mod dense;
mod error;
mod game;
mod labelling;
pub mod limits;
mod natural;
mod piles;
mod play;
mod solution;
mod solve;
mod solver;
mod stop;
mod values;
mod wording;

pub use budget::{Budget, Cancel, Progress};
pub use error::{IllegalMove, InvalidInput};
pub use game::{Game, Size};
pub use natural::Natural;
pub use num_bigint::BigUint;
pub use solution::{Convention, Outcome, Remoteness, Solution};
pub use solve::Solve;
pub use solver::Solver;
pub use stop::{Resource, Stop, TooLarge};
pub use values::Values;

/// Shared by the crates of this workspace, which pin each other's versions. Not a public API.
#[doc(hidden)]
pub mod internal {
    /// Whole boxes of piles.
    pub mod boxes {
        pub use crate::dense::{BOX, Cell, Dense, DenseBox, box_positions, box_task};
    }

    /// Explicit graphs.
    pub mod graphs {
        pub use crate::labelling::{Digraph, Labels};
    }

    /// How a game answers.
    pub mod methods {
        pub use crate::play::optimal_play;
        pub use crate::solver::DEFINITION;

        /// The method name of every answer that comes from a closed form.
        pub const FORMULA: &str = "formula";
    }

    /// Checking, counting and lowering piles.
    pub mod piles {
        pub use crate::natural::{natural, saturate};
        pub use crate::piles::*;
    }

    /// Numbers in messages.
    pub mod wording {
        pub use crate::wording::{brief, counted, ordinal, rounded};
    }

    /// Counting work against a budget.
    pub mod work {
        pub use crate::budget::Meter;
    }
}

/// Re-exports the names that a user of one game's crate needs.
#[doc(hidden)]
#[macro_export]
macro_rules! export_shared_names {
    () => {
        pub use $crate::{
            BigUint, Budget, Cancel, Convention, Game, IllegalMove, InvalidInput, Natural, Outcome,
            Progress, Remoteness, Resource, Size, Solution, Solve, Solver, Stop, TooLarge, Values,
        };
    };
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
