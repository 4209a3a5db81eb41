//! Games given as explicit graphs, solved by Smith's labelling in linear time.
//!
//! Cycles are allowed. A vertex that is never labelled is a draw. A [`Position`] is a token on one vertex,
//! [`Graph::label`] solves all the vertices at once, and [`ToGraph`] makes the graph of any game.

mod captions;
mod graph;
mod labelling;
#[doc(hidden)]
pub mod names;
mod position;
mod reach;

pub use graph::Graph;
pub use labelling::{Format, Label, Labelling};
pub use position::Position;
pub use reach::ToGraph;
pub use remoteness_core::{Error, Request};
remoteness_core::export_shared_names!();

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
