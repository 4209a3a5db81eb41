//! The game Euclid of Cole and Davie (1969), solved exactly at any size.
//!
//! There are two piles, neither empty. A move takes a multiple of the smaller pile from the
//! larger, and leaves at least one stone. The game ends when the piles are equal. Under the rule
//! [to zero](Position::new_to_zero), a pile may be emptied, and that ends the game.
//!
//! ```
//! use euclid::{Budget, Outcome, Position, Solve};
//!
//! let budget = Budget::default();
//! let position = Position::new(17, 12)?;
//! assert_eq!(position.outcome(&budget)?, Outcome::P);
//! assert_eq!(position.remoteness(&budget)?, 6u8.into());
//! assert_eq!(position.best_move(&budget)?, Some(Position::new(5, 12)?));
//! assert_eq!(position.optimal_play(&budget).count(), 6);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The questions are the methods of [`Solve`] and [`Game`]. For piles of n digits, every one
//! takes O(n log² n) time at most, in normal and in misère play.

mod first_runs;
mod half_gcd;
mod lehmer;
mod position;
mod runs;
mod solve;

pub use position::Position;
remoteness_core::export_shared_names!();

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
