//! Decimal text, read and written by halves.
//!
//! All the pieces of one level meet the same power of ten, so its transforms are made once. That
//! power is 5^e · 2^e, and only the shorter 5^e takes part in products.

use num_bigint::BigUint;

use crate::division::Divisor;
use crate::threads::{each, pooled};
use crate::{Matrix, mul, pow};

/// Up to this many digits, num-bigint's own conversions are the faster.
const LEAF_DIGITS: usize = 1200;

/// From this many digits on, the work is shared among threads.
const PARALLEL_DIGITS: usize = 50_000;

/// The digits in a leaf, and the powers of five for each level above the leaves, lowest first.
fn halving_powers(digits: usize) -> (usize, Vec<BigUint>) {
    let levels = digits.div_ceil(LEAF_DIGITS).next_power_of_two().ilog2();
    let leaf = digits.div_ceil(1 << levels);
    let mut powers: Vec<BigUint> = Vec::new();
    for _ in 0..levels {
        let first = || pow(&BigUint::from(5u8), leaf as u64);
        powers.push(powers.last().map_or_else(first, |last| mul(last, last)));
    }
    (leaf, powers)
}

/// The number that ASCII digits spell, or `None` if there are none or anything else is among them.
#[inline]
pub fn parse_decimal(digits: &[u8]) -> Option<BigUint> {
    parse_short(digits).map(BigUint::from).or_else(|| {
        let is_long = digits.len() > 19 && are_digits(digits);
        is_long.then(|| pooled(digits.len() >= PARALLEL_DIGITS, || parse_long(digits)))
    })
}

/// The same for up to 20 digits that fit in a word.
#[inline]
pub fn parse_short(digits: &[u8]) -> Option<u64> {
    match digits {
        _ if !(1..=20).contains(&digits.len()) || !are_digits(digits) => None,
        [first, rest @ ..] if rest.len() == 19 => {
            u64::from(first - b'0').checked_mul(10u64.pow(19))?.checked_add(word(rest))
        }
        _ => Some(word(digits)),
    }
}

#[inline]
fn are_digits(text: &[u8]) -> bool {
    text.iter().fold(true, |all, byte| all & byte.is_ascii_digit())
}

#[inline]
fn word(digits: &[u8]) -> u64 {
    let (eights, rest) = digits.as_chunks::<8>();
    // Neighbours are joined side by side in one word: digits, then pairs, then fours.
    let value = |&eight: &[u8; 8]| {
        let ones = u64::from_le_bytes(eight) & 0x0f0f_0f0f_0f0f_0f0f;
        let pairs = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
        (fours & 0xffff) * 10_000 + (fours >> 32)
    };
    let high = eights.iter().fold(0, |sum, eight| sum * 100_000_000 + value(eight));
    rest.iter().fold(high, |sum, &digit| sum * 10 + u64::from(digit - b'0'))
}

fn parse_long(digits: &[u8]) -> BigUint {
    let (leaf, powers) = halving_powers(digits.len());
    let (leaves, large) = (Vec::from_iter(digits.rchunks(leaf)), digits.len() >= PARALLEL_DIGITS);
    let join = |number: BigUint, chunk| number * 10u64.pow(19) + word(chunk);
    let mut pieces =
        each(leaves.len(), large, |index| leaves[index].rchunks(19).rfold(BigUint::ZERO, join));
    for (level, power) in powers.into_iter().enumerate() {
        pieces.resize(pieces.len().next_multiple_of(2), BigUint::ZERO);
        let highs = Matrix::new(1, pieces.iter_mut().skip(1).step_by(2).map(std::mem::take));
        let scaled = highs.times_unsigned(&Matrix::new(1, [power]));
        pieces = each(scaled.len(), large, |i| (&scaled[i] << (leaf << level)) + &pieces[2 * i]);
    }
    pieces.swap_remove(0)
}

/// The decimal digits of a number.
pub fn to_decimal(number: &BigUint) -> String {
    match (number.bits() * 30_103 / 100_000 + 1) as usize {
        ..=LEAF_DIGITS => number.to_str_radix(10),
        digits => pooled(digits >= PARALLEL_DIGITS, || write_long(number, digits)),
    }
}

fn write_long(number: &BigUint, digits: usize) -> String {
    let ((leaf, powers), large) = (halving_powers(digits), digits >= PARALLEL_DIGITS);
    let mut divisors = each(powers.len(), large, |level| {
        // A quotient has the bits of a power of ten. Few and long ones are found in two halves.
        let bits = powers[level].bits() + (leaf << level) as u64;
        Divisor::new(powers[level].clone(), bits / (1 + u64::from(level + 2 >= powers.len())))
    });
    let mut pieces = vec![number.clone()];
    while let Some(divisor) = divisors.pop() {
        let exponent = leaf << divisors.len();
        let mask = (BigUint::ONE << exponent) - 1u8;
        let (quotients, rests) =
            divisor.div_rem(pieces.iter().map(|piece| piece >> exponent).collect());
        let lows =
            rests.into_iter().zip(pieces).map(|(rest, piece)| rest << exponent | piece & &mask);
        pieces = quotients.into_iter().zip(lows).flat_map(<[BigUint; 2]>::from).collect();
    }
    let mut text = String::with_capacity(leaf * pieces.len());
    for piece in each(pieces.len(), large, |index| pieces[index].to_str_radix(10)) {
        if !text.is_empty() {
            text.extend(std::iter::repeat_n('0', leaf - piece.len()));
        } else if piece == "0" {
            continue;
        }
        text.push_str(&piece);
    }
    text
}
