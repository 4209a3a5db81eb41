//! Exact slow NIM: a move takes one stone from each of exactly k piles.
//!
//! With at most k + 1 non-empty piles, the remoteness has a closed form at any size, in the time of
//! sorting the piles. So has k = 1. For any other position, all the sorted
//! positions below it are solved.
//!
//! ```
//! use slow::{Budget, Position, Solve};
//!
//! let budget = Budget::default();
//! let position = Position::new(2, [4, 5, 6])?;
//! assert_eq!(position.remoteness(&budget)?, 7u8.into());
//! assert_eq!(position.best_move(&budget)?, Some(Position::new(2, [4, 4, 5])?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The questions are the methods of [`Solve`] and [`Game`].

mod formula;
mod position;
mod solve;
mod sorted_box;

pub use position::Position;
remoteness_core::export_shared_names!();

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
