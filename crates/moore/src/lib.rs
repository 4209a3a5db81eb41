//! Moore's NIM (1910), solved exactly: a move lowers at least one pile and at most k.
//!
//! ```
//! use moore::{Budget, Outcome, Position, Solve};
//!
//! let budget = Budget::default();
//! let position = Position::new(2, [3, 5, 7, 9])?;
//! assert_eq!(position.outcome(&budget)?, Outcome::N);
//! assert_eq!(position.remoteness(&budget)?, 15u8.into());
//! let next = position.best_move(&budget)?.expect("the game is not over");
//! assert_eq!(next.remoteness(&budget)?, 14u8.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The questions are the methods of [`Solve`] and [`Game`]. The outcome, a
//! [winning move](Position::winning_move) and the remoteness of a P-position take linear time. The
//! remoteness of an N-position is NP-hard, by a [`Reduction`] from Vertex Cover. Two exact
//! [`Engine`]s find it on rayon's threads. If the [`Budget`] ends first, the [`Solution`] holds
//! proven bounds and a winning move that attains the upper one. All of that holds in misère play too.

mod bits;
mod bouton;
mod engine;
mod kernel;
mod matrix;
mod methods;
mod minimise;
mod misere;
mod position;
mod reduction;
mod scan;
mod search;
mod solve;
mod strategy;
mod threads;
mod winning;

pub use engine::Engine;
pub use position::Position;
pub use reduction::Reduction;
#[doc(hidden)]
pub use search::experiment;
remoteness_core::export_shared_names!();

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
