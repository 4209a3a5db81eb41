//! How to give a game fast methods of its own. Every built-in game is made this way.
//!
//! Implement [`Methods`] for what you have a formula or an algorithm for, and call
//! [`solve_by_methods!`](crate::solve_by_methods). The game then answers every question of
//! [`Solve`](crate::Solve): by your methods where they apply, else from its [`ValueTable`], such as a
//! [swept box](crate::boxes), and else from the definition.
//!
//! ```
//! use remoteness_core::methods::{Attempt, FORMULA, Methods, Plan};
//! use remoteness_core::{Budget, Convention, Game, IllegalMove, Solution, Solve};
//!
//! /// Take one or two stones.
//! #[derive(Clone, Debug, PartialEq, Eq, Hash)]
//! struct Heap(u64);
//!
//! impl Game for Heap {
//!     fn moves(&self) -> impl Iterator<Item = Self> {
//!         [1, 2].into_iter().filter_map(|amount| self.0.checked_sub(amount)).map(Heap)
//!     }
//! }
//!
//! impl Methods for Heap {
//!     fn check(&self, to: &Self) -> Result<(), IllegalMove> {
//!         let is_legal = self.moves().any(|option| option == *to);
//!         is_legal.then_some(()).ok_or_else(|| IllegalMove::new("a move takes 1 or 2"))
//!     }
//!
//!     fn fast_solution(&self, plan: Plan, _: &Budget) -> Attempt<Solution<Self>> {
//!         if plan.convention != Convention::Normal {
//!             return Ok(None);
//!         }
//!         let (rounds, rest) = (self.0 / 3, self.0 % 3);
//!         let remoteness = 2 * rounds + rest.min(1);
//!         let best_move = self.0.checked_sub(rest.max(1)).map(Heap);
//!         Ok(Some(Solution::exact(remoteness.into(), plan.convention, best_move, FORMULA)))
//!     }
//! }
//!
//! remoteness_core::solve_by_methods!(Heap);
//!
//! let budget = Budget::default();
//! assert_eq!(Heap(3_000_000_000_001).remoteness(&budget)?, 2_000_000_000_001u64.into());
//! assert_eq!(Heap(8).grundy(&budget)?, 2u8.into()); // from the definition
//! # Ok::<(), remoteness_core::Stop>(())
//! ```
//!
//! Whatever takes a [`Budget`](crate::Budget) fails with a [`Stop`](crate::Stop) when that runs out. Your own
//! loops do so through a [`Meter`].

pub mod fallback;
mod game_methods;
mod macros;
mod plan;
pub(crate) mod solve;
pub mod tame;

pub use self::game_methods::{FORMULA, Methods};
pub use self::plan::{Method, Plan};
pub use crate::answer::measure::{CLOSED, ENDED, Measure, place};
pub use crate::budget::reservation::CacheReservation;
pub use crate::budget::share::Share;
pub use crate::budget::{Meter, MoveMeter};
pub use crate::listing::options::{Attempt, Options, first_option, nth_option, options_where};
pub use crate::listing::solver::DEFINITION;
pub use crate::listing::value_table::{Lookup, ValueTable};
pub use crate::search::PRUNING;
