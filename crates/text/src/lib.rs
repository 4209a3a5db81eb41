//! Text as people type it, and their text as we quote it back. Nothing here knows a game.
//!
//! What the crate `remoteness` re-exports from here is kept working in later releases. The rest
//! serves the crates of this workspace, which pin this one's version, and may change.
#![expect(
    clippy::missing_errors_doc,
    reason = "every reader fails alike: on text that is not what it reads"
)]

mod allowance;
mod choice;
mod decode;
mod error;
pub mod expression;
#[cfg(feature = "json")]
pub mod json;
pub mod limits;
mod literal;
mod number;
mod piles;
mod quote;
mod shell;
mod spelling;
pub mod wording;
mod words;

pub use allowance::Numbers;
pub use choice::{Choice, Named};
pub use decode::{Decoder, read_bytes, read_text};
pub use error::InvalidInput;
pub use number::parse_number;
pub use piles::{items, parse_piles, parse_piles_within, parse_ranges, unbracketed};
pub use quote::{abridged, escaped, outside_strings, quoted, suggestion, visible, write_cell};
pub use shell::{as_option, bracketed, join_words, split_words};
pub use spelling::{plain_json, plain_option};
pub use words::{parse_word, parse_word_ranges, parse_words, word};
