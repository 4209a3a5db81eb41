//! Heap games: a move takes stones from one heap, and may break the rest into several.
//!
//! ```
//! use heap::{Budget, Position, Rules, Solve};
//!
//! let budget = Budget::default();
//! let take = Rules::subtraction([2, 3])?;
//! let position = Position::new(&take, [4])?;
//! assert_eq!(position.grundy(&budget)?, 2u8.into());
//! assert_eq!(position.best_move(&budget)?, Some(Position::new(&take, [1])?));
//!
//! let kayles = Rules::octal("0.77")?.period(&budget);
//! assert_eq!((kayles.preperiod(), kayles.period()), (Some(71), Some(12)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The questions are the methods of [`Solve`] and [`Game`]. [`Rules`] find the values of single
//! heaps one after another, and once they have proved a period, they answer at any size. In normal
//! play the nim-sum then gives the winner of any heaps. In misère play a [`Quotient`] does,
//! as far as one is found. Their remoteness comes from the definition on sorted heaps, unless there is
//! one heap and no move breaks it.
//!
//! [`PutOrTake`] has Tribulations and Epstein's game, in which a heap can grow.

mod breaking;
mod breaks;
mod by_quotient;
mod code;
mod formula;
mod growing;
mod many_amounts;
mod misere;
mod moves;
mod p_positions;
mod period;
mod position;
mod put_or_take;
mod quotient;
mod rules;
mod sequence;
mod set;
mod sieve;
mod single_heap;
mod size;
mod solve;
mod sorted;
mod sorted_box;
mod sparse;
mod values;
mod windows;

pub use p_positions::PPositions;
pub use period::Periodicity;
pub use position::Position;
pub use put_or_take::PutOrTake;
pub use quotient::Quotient;
pub use remoteness_core::quotient::Monoid;
pub use rules::Rules;
pub use set::Set;
remoteness_core::export_shared_names!();

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
