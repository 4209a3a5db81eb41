//! Text as people type it, and their text as we quote it back. Nothing here knows a game.

mod allowance;
#[doc(hidden)]
mod decode;
mod literal;
mod number;
mod piles;
mod quote;
#[doc(hidden)]
mod words;

pub use allowance::Numbers;
pub use decode::{Decoder, read_bytes, read_text};
pub use number::parse_number;
pub(crate) use piles::parse_piles_within;
pub use piles::{items, parse_piles, parse_ranges, unbracketed};
pub use quote::{abridged, quoted, visible};
pub(crate) use quote::{escaped, outside_strings, suggestion, write_cell};
pub use words::parse_word;
pub(crate) use words::parse_word_ranges;
pub(crate) use words::{parse_words, word};
