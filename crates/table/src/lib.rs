//! Tables of a function over ranges of piles: as text, JSON, CSV, a picture, a b-file or LaTeX.

mod bfile;
mod canvas;
mod cells;
mod csv;
mod extent;
mod frame;
mod json;
mod latex;
pub mod limits;
mod palette;
mod picture;
mod plot;
mod shape;
mod source;
mod spec;
mod stored;
mod text;
mod value;

pub use remoteness_core::{Function, Value};
pub use spec::{Format, Spec};
pub use stored::Table;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
