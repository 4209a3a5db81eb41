//! Input as people type and save it: numbers, piles, ranges, and files of positions or of piles.
//!
//! ```
//! use remoteness::input::{parse_number, parse_piles};
//!
//! assert_eq!(parse_number("2^10 + 0xff")?, 1279u32.into());
//! assert_eq!(parse_piles("(3, 5, 1_000)")?, [3u32, 5, 1000].map(Into::into));
//! assert!(parse_piles("3 5 1,000").is_err());
//! # Ok::<(), remoteness::InvalidInput>(())
//! ```
//!
//! Files of graphs have a [reader](crate::graph::Reader) of their own.

pub(crate) mod cells;
mod columns;
mod decode;
mod literal;
mod note;
mod number;
mod piles;
mod quote;
mod records;
mod rows;
mod split;
mod words;

pub(crate) use decode::{legacy, read_bytes, read_text};
pub use note::Note;
pub(crate) use number::Numbers;
pub use number::parse_number;
pub use piles::{parse_piles, parse_ranges};
pub(crate) use quote::{abridged, escaped, quoted, suggestion, visible};
pub use records::{Record, Records};
pub use rows::{Row, Rows};
pub(crate) use split::too_long;
#[doc(hidden)]
pub use words::parse_word;
pub(crate) use words::{parse_words, word};

pub use crate::graph::cover::read_dimacs;
