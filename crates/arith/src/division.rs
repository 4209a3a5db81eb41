//! Division by Barrett's method, with a reciprocal from Newton's iteration.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::threads::each;
use crate::{Matrix, from_words, mul};

/// Up to this many bits in the divisor or the quotient, long division is the faster.
const LONG_DIVISION_BITS: u64 = 64 * 64;

/// Extra bits of the reciprocal, which keep each estimate within a few units.
const GUARD_BITS: u64 = 16;

/// The quotient and the remainder, in the time of a few products. `b` must not be zero.
#[inline]
pub fn div_rem(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    let quotient_bits = a.bits().saturating_sub(b.bits());
    if quotient_bits.min(b.bits()) <= LONG_DIVISION_BITS {
        return short_div_rem(a, b);
    }
    let divisor = Divisor::new(b.clone(), (quotient_bits / 2 + 64).min(b.bits()));
    let (mut quotients, mut remainders) = divisor.div_rem(vec![a.clone()]);
    (quotients.swap_remove(0), remainders.swap_remove(0))
}

/// The remainder alone. `b` must not be zero.
pub fn rem(a: &BigUint, b: &BigUint) -> BigUint {
    match u64::try_from(b) {
        Ok(word) if a.bits() > LONG_DIVISION_BITS => rem_word(a, word).into(),
        _ => div_rem(a, b).1,
    }
}

/// Folds the words of `a` eight at a time, by the residues of the powers of 2^64.
fn rem_word(a: &BigUint, b: u64) -> u64 {
    let modulus = u128::from(b);
    let mut powers = [1 % b; 11];
    for index in 1..powers.len() {
        powers[index] = ((u128::from(powers[index - 1]) << 64) % modulus) as u64;
    }
    let mut words = a.iter_u64_digits().rev();
    let lead = words.by_ref().take(a.iter_u64_digits().len() % 8);
    let mut low = lead.fold(0, |rest, word| (rest << 64 | u128::from(word)) % modulus);
    let mut high = 0u64;
    while words.len() > 0 {
        let carried = [high, (low >> 64) as u64, low as u64];
        (high, low) = (0, 0);
        let mut add = |word: u64, power: u64| {
            let (sum, overflow) = low.overflowing_add(u128::from(word) * u128::from(power));
            (high, low) = (high + u64::from(overflow), sum);
        };
        (0..8).for_each(|index| add(words.next().unwrap_or(0), powers[7 - index]));
        (0..3).for_each(|index| add(carried[index], powers[10 - index]));
    }
    ((u128::from(high) * u128::from(powers[2]) % modulus + low % modulus) % modulus) as u64
}

/// Division with a short divisor or a short quotient.
fn short_div_rem(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    if b.bits() <= 2 * LONG_DIVISION_BITS || a < b {
        return a.div_rem(b);
    }
    // The leading bits fix a short quotient to within one.
    let shift = b.bits() - (a.bits() - b.bits()) - 64;
    let quotient = (a >> shift) / ((b >> shift) + 1u8);
    settle(a, b, mul(&quotient, b), quotient)
}

/// Corrects an estimated quotient that is a few units off. `product` is that estimate times `b`.
fn settle(
    a: &BigUint,
    b: &BigUint,
    mut product: BigUint,
    mut quotient: BigUint,
) -> (BigUint, BigUint) {
    while product > *a {
        product -= b;
        quotient -= 1u8;
    }
    let mut remainder = a - product;
    while remainder >= *b {
        remainder -= b;
        quotient += 1u8;
    }
    (quotient, remainder)
}

/// A divisor prepared for many divisions. Its reciprocal turns each step of long division into two
/// products, and a step yields `words` words of the quotient.
pub(crate) struct Divisor {
    value: Matrix,
    words: usize,
    reciprocal: Matrix,
}

impl Divisor {
    pub(crate) fn new(value: BigUint, quotient_bits: u64) -> Self {
        let words = quotient_bits.div_ceil(64) + 2;
        let reciprocal = Matrix::new(1, [reciprocal(&value, 64 * words + GUARD_BITS)]);
        Self { value: Matrix::new(1, [value]), words: words as usize, reciprocal }
    }

    /// The quotients and the remainders of several numbers, which share the transforms.
    pub(crate) fn div_rem(&self, numbers: Vec<BigUint>) -> (Vec<BigUint>, Vec<BigUint>) {
        let (value, count) = (self.value.entries()[0].magnitude(), numbers.len());
        let mut digits: Vec<Vec<u64>> = numbers.iter().map(BigUint::to_u64_digits).collect();
        let longest = digits.iter().map(Vec::len).max().unwrap_or(0);
        digits.iter_mut().for_each(|words| words.resize(longest, 0));
        // The leading words that are surely below the divisor start the remainder.
        let mut end = longest.saturating_sub((value.bits() as usize - 1) / 64);
        let mut remainders = Vec::from_iter(digits.iter().map(|words| from_words(&words[end..])));
        let mut quotients = vec![vec![0; end]; count];
        let shift = value.bits().saturating_sub(GUARD_BITS);
        let scale = value.bits() - shift + 64 * self.words as u64 + GUARD_BITS;
        let large = count > 1 && count * longest > 1 << 12;
        while end > 0 {
            let start = end.saturating_sub(self.words);
            let extended = |i: usize| {
                (&remainders[i] << (64 * (end - start))) + from_words(&digits[i][start..end])
            };
            let parts = each(count, large, extended);
            let tops = Matrix::new(count, parts.iter().map(|part| part >> shift));
            let scaled = self.reciprocal.times_unsigned(&tops);
            let estimates = Matrix::new(count, scaled.into_iter().map(|product| product >> scale));
            let products = self.value.times_unsigned(&estimates);
            let settled = each(count, large, |i| {
                let estimate = estimates.entries()[i].magnitude().clone();
                settle(&parts[i], value, products[i].clone(), estimate)
            });
            for (i, (digit, rest)) in settled.into_iter().enumerate() {
                let slots = quotients[i][start..].iter_mut();
                slots.zip(digit.iter_u64_digits()).for_each(|(slot, word)| *slot = word);
                remainders[i] = rest;
            }
            end = start;
        }
        (quotients.iter().map(|words| from_words(words)).collect(), remainders)
    }
}

/// 2^(bits(b) + precision) / b, to within a few units.
fn reciprocal(b: &BigUint, precision: u64) -> BigUint {
    let top = b >> b.bits().saturating_sub(precision + GUARD_BITS);
    if precision <= LONG_DIVISION_BITS {
        return (BigUint::ONE << (top.bits() + precision)) / top;
    }
    let half = precision / 2 + GUARD_BITS;
    let rough = reciprocal(&top, half);
    let (one, product) = (BigUint::ONE << (top.bits() + half), mul(&top, &rough));
    let shift = (top.bits() + half).saturating_sub(precision + GUARD_BITS);
    let correction = |error: BigUint| {
        mul(&(error >> shift), &rough) >> (top.bits() + 2 * half - precision - shift)
    };
    let scaled = &rough << (precision - half);
    if product <= one {
        scaled + correction(one - product)
    } else {
        scaled - correction(product - one)
    }
}
