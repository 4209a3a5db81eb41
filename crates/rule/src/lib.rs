//! Any game on piles, written as one line.
//!
//! A [`Rule`] names the piles, and lists what a move leaves. The letters `i`, `j`, `k` and `l` stand for any amount
//! from 1 up.
//!
//! ```
//! use rule::{Budget, Position, Rule, Solve};
//!
//! let budget = Budget::default();
//! let squares: Rule = "n -> n-k^2".parse()?;
//! let position = Position::new(&squares, [11])?;
//! assert_eq!(position.remoteness(&budget)?, 3u8.into());
//! assert_eq!(position.best_move(&budget)?, Some(Position::new(&squares, [2])?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The questions are the methods of [`Solve`] and [`Game`]. Where every move leads to an earlier position of a box,
//! that box is swept with running summaries. Any other game goes to the general solvers, which allow draws. If the
//! box is too large and the rule is linear, it may be [proved](Rule::prove) for all piles.

mod bounds;
mod by_proof;
mod cache;
mod condition;
mod definition;
mod expression;
mod growth;
mod integer;
mod interval;
mod lanes;
pub mod limits;
mod linear;
mod options;
mod parse;
mod pointing;
mod position;
mod proof;
mod proofs;
mod prover;
mod pruning;
mod reader;
mod rows;
mod rule;
mod solve;
mod sweep;
mod tables;
mod typing;

pub use self::condition::Condition;
pub use self::position::Position;
pub use self::proof::{CounterExample, Proof, Unproved};
pub use self::rows::Rows;
pub use self::rule::Rule;
remoteness_core::export_shared_names!();

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
