//! Who wins an impartial game, in how many moves, and by which move: Smith's remoteness function.
//!
//! A [`Position`] is a position of any of the games, or a compound of them. It is read from JSON,
//! or made from a game's own type. A [`Query`] answers it:
//!
//! ```
//! use remoteness::{Budget, Outcome, Position, Query, Solve, euclid};
//!
//! let budget = Budget::default();
//! let position: Position = r#"{"game":"moore","k":2,"piles":[3,5,7,9]}"#.parse()?;
//! assert_eq!(position.remoteness(&budget)?, 15u8.into());
//!
//! let position = Position::from(euclid::Position::new(17, 12)?);
//! let answer = Query::new().with_grundy().answer(&position, &budget);
//! assert_eq!(answer.solution().outcome(), Some(Outcome::P));
//! assert!(serde_json::to_string(&answer)?.contains(r#""remoteness":6"#));
//! assert!(answer.to_string().contains("can hold out for 6 moves"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | see |
//! | --- | --- |
//! | use one game's own functions | [`euclid`], [`wythoff`], [`moore`], [`hypergraph`], [`slow`], [`heap`] |
//! | solve or label an explicit graph | [`graph`] |
//! | play several games at once | [`Disjunctive`], [`Conjunctive`], [`Diminished`], [`Continued`], [`Selective`], [`Shortened`] |
//! | solve a game of your own | [`Game`], [`Solver`], [`Search`] |
//! | bound time and memory | [`Budget`], [`Stop`] |
//! | write and read tables | [`table`] |
//! | read files and typed numbers | [`input`] |

mod answer;
mod catalogue;
mod compound;
mod csv;
mod dispatch;
mod error;
mod games;
pub mod graph;
pub mod input;
mod json;
pub mod limits;
mod member;
mod position;
mod query;
mod rules;
mod sentences;
pub mod table;

pub use answer::Answer;
pub use compound::{Conjunctive, Continued, Diminished, Disjunctive, Selective, Shortened};
pub use error::Error;
pub use games::{Position, Rules};
pub use query::Query;
pub use remoteness_core::internal::methods::Method;
pub use {euclid, heap, hypergraph, moore, slow, wythoff};
remoteness_core::export_shared_names!();

/// For the program and the Python package, which pin this crate's version. Not a public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::catalogue::{Argument, Arguments, Entry, Kind, Need, Parameter};
    pub use crate::csv::Sheet;
    pub use crate::json::{Tree, write_answer};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
