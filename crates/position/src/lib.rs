//! A position of any impartial game, the questions that can be put to it, and its JSON.
//!
//! A [`Position`] is read from JSON by [`str::parse`] or by serde, or made from a game's own type.
//! A [`Query`] turns it into an [`Answer`], which serde writes as JSON and `Display` as sentences.
//! The crate `remoteness` re-exports all of this, and adds files and tables.

mod answer;
#[doc(hidden)]
pub mod cells;
mod compound;
mod describe;
mod dispatch;
pub mod games;
mod json;
pub mod limits;
pub mod line;
mod list;
mod position;
mod query;
mod rules;
mod rules_cache;
mod sentences;
mod stated;
mod view;

pub use answer::Answer;
pub use compound::kinds::{
    CompoundKind, Conjunctive, Continued, Diminished, Disjunctive, Selective, Shortened,
};
pub use euclid;
pub use games::rules::Rules;
pub use heap;
pub use hypergraph;
pub use json::Parser;
pub use list::Position;
pub use moore;
pub use query::Query;
pub use remoteness_core::Error;
pub use remoteness_core::methods::Method;
pub use remoteness_graph::ToGraph;
pub use remoteness_text::{parse_number, parse_piles, parse_ranges};
pub use rule;
pub use slow;
pub use wythoff;
remoteness_core::export_shared_names!();

/// Games given as explicit graphs.
pub mod graph {
    pub use remoteness_graph::{Graph, Position};
}

/// Every vertex of a graph with its values.
pub mod labelling {
    pub use remoteness_graph::{Format, Label, Labelling};
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
