//! Fixed limits on text, and the errors for text that is past them.

use arith::pow;
use num_bigint::BigUint;

use crate::InvalidInput;

/// The most decimal digits in one number.
pub const MAX_DIGITS: u64 = 20_000_000;

/// The most digits in all the numbers of one position, each counted as at least ten.
pub const MAX_TOTAL_DIGITS: u64 = 200_000_000;

/// The most items in one list of a position: edges, parts, vertices or a vertex's moves.
pub const MAX_ITEMS: usize = 10_000_000;

/// The deepest nesting of compounds, of brackets and powers in a number, and of the subgraphs,
/// elements or lists of a graph's file.
pub const MAX_NESTING: usize = 100;

/// The most bytes in one position's text, in a graph's file, and in one line of a text table.
pub const MAX_TEXT_BYTES: usize = 256 << 20;

/// The bit length of 10^`MAX_DIGITS`.
const MAX_BITS: u64 = (MAX_DIGITS as u128 * 3_321_928_094_888 / 1_000_000_000_000) as u64 + 1;

/// Whether a number is past the limit on digits.
#[inline]
pub fn has_too_many_digits(number: &BigUint) -> bool {
    let bits = number.bits();
    bits > MAX_BITS || (bits == MAX_BITS && *number >= pow(&BigUint::from(10u8), MAX_DIGITS))
}

/// The error of a position whose text is past the limit.
pub fn too_long() -> InvalidInput {
    InvalidInput::new(format!(
        "the position has more than {MAX_TEXT_BYTES} bytes, which is the limit"
    ))
}

/// The error of compounds that are nested past the limit.
pub fn too_deep() -> InvalidInput {
    InvalidInput::new(format!(
        "compounds are nested more than {MAX_NESTING} deep, which is the limit"
    ))
}
