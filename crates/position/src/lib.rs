//! A position of any impartial game, the questions that can be put to it, and its JSON.
//!
//! A [`Position`] is read from JSON by [`str::parse`] or by serde, or made from a game's own type.
//! A [`Query`] turns it into an [`Answer`], which serde writes as JSON and `Display` as sentences.
//! The crate `remoteness` re-exports all of this, and adds files and tables.

mod answer;
mod catalogue;
mod compound;
mod csv;
mod dispatch;
mod error;
mod games;
pub mod graph;
mod json;
pub mod labelling;
pub mod limits;
mod member;
mod position;
mod query;
mod rules;
mod sentences;
mod text;

pub use answer::Answer;
pub use compound::{Conjunctive, Continued, Diminished, Disjunctive, Selective, Shortened};
pub use error::Error;
pub use euclid;
pub use games::{Position, Rules};
pub use heap;
pub use hypergraph;
pub use moore;
pub use query::Query;
pub use remoteness_core::internal::methods::Method;
pub use slow;
pub use text::{parse_number, parse_piles, parse_ranges};
pub use wythoff;
remoteness_core::export_shared_names!();

/// For the other crates of this workspace, which pin this one's version. Not a public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::catalogue::{Argument, Arguments, Cells, Entry, Kind, Need, Parameter, Runs};
    pub use crate::csv::Sheet;
    pub use crate::error::too_long;
    pub use crate::graph::names::{BATCH, Names};
    pub use crate::json::{Node, Object, Reader, Tree, write_answer, write_integer};

    /// Typed numbers, encodings, and the user's text in messages.
    pub mod text {
        pub use crate::text::*;
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
