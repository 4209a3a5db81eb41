//! Readers for files as people save them: [`Records`] of positions in JSON, [`Rows`] of piles, and
//! [graphs](graph::Reader).

mod code_page;
mod csv;
pub mod graph;
pub mod limits;
mod lines;
mod note;
mod records;
mod rows;

pub use note::Note;
pub use records::{Record, Records};
pub use rows::{Row, Rows};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
