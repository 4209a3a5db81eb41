//! Wythoff's game and Gurvich's generalisation WYT(a, b), solved exactly at any size.
//!
//! There are two piles. A move takes stones from one or both, so that the two amounts differ by
//! less than a, or the smaller amount is less than b. WYT(1, 1) is Wythoff's own game.
//!
//! ```
//! use wythoff::{Budget, Position, Rules, Solve};
//!
//! let budget = Budget::default();
//! let rules = Rules::new(1, 1)?;
//! let position = Position::new(&rules, 10, 12)?;
//! assert_eq!(position.remoteness(&budget)?, 5u8.into());
//! assert_eq!(position.best_move(&budget)?, Some(Position::new(&rules, 3, 5)?));
//!
//! let millionth = rules.p_position(1_000_000u32, &budget)?;
//! assert_eq!(millionth.x(), &1_618_033u32.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The questions are the methods of [`Solve`] and [`Game`]; [`Rules`] finds P-positions. For piles
//! of n digits, the time is O(n log n) if b = 1. It is nearly linear too if b/gcd(a, b) ≤ 64, and
//! otherwise O(b n²) with O(b n) memory. That holds in misère play too. Sprague-Grundy values take
//! time near the number of positions below.

mod beatty;
mod blocks;
mod grid;
mod halving;
mod methods;
mod mex;
mod narrow;
mod p_position;
mod position;
mod rules;
mod solve;
mod strip;
mod substitution;
mod sweep;
mod target;
mod words;

#[doc(hidden)]
pub use grid::Grid;
pub use mex::mex_b;
pub use p_position::PPosition;
pub use position::Position;
pub use rules::Rules;
remoteness_core::export_shared_names!();

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
