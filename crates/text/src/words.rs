//! Numbers that must fit in a word.

use num_bigint::BigUint;

use crate::InvalidInput;
use crate::number::parse_number;
use crate::piles::{parse_amounts, parse_piles};

/// The number in a type of 64 bits or fewer.
pub fn word<T: for<'a> TryFrom<&'a BigUint>>(number: &BigUint) -> Result<T, InvalidInput> {
    let too_large = |_| {
        InvalidInput::new(format!("the number is too large: the limit is 2^64-1, or {}", u64::MAX))
    };
    T::try_from(number).map_err(too_large)
}

/// Reads one, in any form that a pile may have.
pub fn parse_word<T: for<'a> TryFrom<&'a BigUint>>(text: &str) -> Result<T, InvalidInput> {
    word(&parse_number(text)?)
}

/// Reads amounts and ranges of them, each as its two ends.
pub fn parse_word_ranges(text: &str) -> Result<Vec<[u64; 2]>, InvalidInput> {
    let ranges = parse_amounts(text)?;
    ranges.iter().map(|range| Ok([word(range.start())?, word(range.end())?])).collect()
}

/// Reads a list of them.
pub fn parse_words(text: &str) -> Result<Vec<u64>, InvalidInput> {
    parse_piles(text)?.iter().map(word).collect()
}
