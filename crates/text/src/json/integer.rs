//! Writing integers.

use arith::to_decimal;
use num_bigint::BigUint;
use serde::ser::{Serialize, Serializer};

use super::fields::{Json, append_quoted};

/// Integers from here on are written as strings, which jq and JavaScript keep whole.
const FIRST_QUOTED: u64 = 1 << 53;

/// A number of any size.
#[derive(Debug)]
pub struct Integer<'a>(pub &'a BigUint);

impl Serialize for Integer<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match u64::try_from(self.0) {
            Ok(word) => Word(&word).serialize(serializer),
            Err(_) => serializer.serialize_str(&to_decimal(self.0)),
        }
    }
}

impl Json for Integer<'_> {
    #[inline]
    fn append(&self, out: &mut Vec<u8>) {
        match u64::try_from(self.0) {
            Ok(word) => Word(&word).append(out),
            Err(_) => append_quoted(out, &to_decimal(self.0)),
        }
    }
}

/// A number of 64 bits.
#[derive(Debug)]
pub struct Word<'a>(pub &'a u64);

impl Serialize for Word<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self.0 {
            word @ ..FIRST_QUOTED => serializer.serialize_u64(word),
            word => serializer.serialize_str(itoa::Buffer::new().format(word)),
        }
    }
}

impl Json for Word<'_> {
    #[inline]
    fn append(&self, out: &mut Vec<u8>) {
        match *self.0 {
            word @ ..FIRST_QUOTED => write_word(out, word),
            word => append_quoted(out, itoa::Buffer::new().format(word)),
        }
    }
}

/// Appends the digits of a word. Most cells of a table have at most four, and those take no call.
#[inline]
pub fn write_word(out: &mut Vec<u8>, word: u64) {
    let Ok(small @ ..10_000) = u32::try_from(word) else {
        return out.extend_from_slice(itoa::Buffer::new().format(word).as_bytes());
    };
    let digits =
        (small / 1000) | (small / 100 % 10) << 8 | (small / 10 % 10) << 16 | (small % 10) << 24;
    let leading_zeros = (digits | 1 << 24).trailing_zeros() / 8;
    out.extend_from_slice(&((digits | 0x3030_3030) >> (8 * leading_zeros)).to_le_bytes());
    out.truncate(out.len() - leading_zeros as usize);
}

/// Appends an integer as JSON, for tables, which do not pass through serde.
#[inline]
pub fn write_integer(out: &mut Vec<u8>, number: &BigUint) {
    Integer(number).append(out);
}
