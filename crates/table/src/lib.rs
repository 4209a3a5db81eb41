//! Tables of a function over ranges of piles: as text, JSON, CSV, a picture, a b-file or LaTeX. And over the same
//! ranges, lists of positions and checks of a claim.

mod bfile;
mod cells;
mod csv;
mod format;
mod grid;
mod json;
mod latex;
pub mod limits;
mod observed;
mod own_game;
mod picture;
mod ranges;
mod read;
mod region;
mod shape;
mod source;
mod spec;
mod table;
mod text;
mod value;

pub use format::Format;
pub use observed::ObservedPeriod;
pub use picture::heat_map::HeatMap;
pub use region::{List, ListFormat, Region, Verdict, value_in_words};
pub use remoteness_core::{Function, Value};
pub use spec::Spec;
pub use table::Table;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
