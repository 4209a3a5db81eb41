//! From words to residues, and from the residues modulo the three primes back to words.

use super::field::{Field, ROUNDER};
use super::primes::{PRIMES, centred, inverse};
use crate::vector::doubles::{Lanes, Quad, Simd};

/// Coefficients are recovered this many quads at a time: first with vectors, and then with carries.
const BATCH: usize = 32;

/// Writes the residues of some words, or of their negatives, each within 1.1 p, and then zeros.
#[inline(always)]
pub(super) fn to_residues<S: Simd>(
    simd: S,
    words: &[u64],
    is_negative: bool,
    p: u64,
    quads: &mut [Quad],
) {
    // 2^50 is congruent to this number of 26 bits, so the top 14 bits of a word fold into its low 50.
    let excess = u64::from(((1 << 50) - p) as u32);
    let (sign, rounder) = (simd.splat(if is_negative { -1.0 } else { 1.0 }), simd.splat(ROUNDER));
    let (whole, rest) = words.as_chunks::<4>();
    let mut last = [0; 4];
    last[..rest.len()].copy_from_slice(rest);

    let (first, end) = quads.split_at_mut(whole.len());
    end.fill(Quad::default());
    for (quads, words) in [(first, whole), (end, &[last])] {
        for (quad, words) in quads.iter_mut().zip(words) {
            let mut shifted = Quad::default();
            for (lane, word) in shifted.0.iter_mut().zip(words) {
                let folded = (word & ((1 << 50) - 1)) + (word >> 50) * excess;
                *lane = f64::from_bits(ROUNDER.to_bits() + folded);
            }
            *quad = ((simd.load(shifted) - rounder) * sign).store();
        }
    }
}

/// The integer in a double to which [`ROUNDER`] was added.
#[inline(always)]
fn integer(shifted: f64) -> i64 {
    shifted.to_bits() as i64 - ROUNDER.to_bits() as i64
}

/// Recovers each coefficient from what the three inverse transforms have left, and adds it into `words`.
/// Returns the carry out of the last word, which is negative if the sum is.
///
/// By Garner's method a coefficient is congruent to x + p₀·y + p₀p₁·z. Here |x| < p₀, |y| < p₁ and
/// |z| ≤ p₂/2 + 2, so that sum is within 0.501 p₀p₁p₂. The coefficient is within 0.48 p₀p₁p₂, by
/// [`MAX_TERMS`](super::MAX_TERMS). They differ by less than the modulus, so they are equal.
#[inline(always)]
pub(super) fn accumulate<S: Simd>(simd: S, words: &mut [u64], [r0, r1, r2]: [&[Quad]; 3]) -> i128 {
    const P: [u64; 3] = PRIMES;
    const INVERSES: [f64; 3] = [
        centred(inverse(P[0], P[1]), P[1]),
        centred(inverse(P[0], P[2]), P[2]),
        centred(inverse(P[1], P[2]), P[2]),
    ];
    let [f0, f1, f2] = P.map(|p| Field::new(simd, p));
    let [p0_in_1, p0_in_2, p1_in_2] = INVERSES;
    // The length divides p − 1, so its inverse is −(p − 1)/length.
    let [s0, s1, s2] = P.map(|p| -(((p - 1) / (4 * r0.len() as u64)) as f64));
    let (mut carry, mut digits) = (0i128, [[Quad::default(); BATCH]; 3]);
    for (batch, words) in words.chunks_mut(4 * BATCH).enumerate() {
        let range = batch * BATCH..batch * BATCH + words.len().div_ceil(4);
        let residues = r0[range.clone()].iter().zip(&r1[range.clone()]).zip(&r2[range]);
        for (index, ((&r0, &r1), &r2)) in (0..BATCH).zip(residues) {
            // Each product is within p, so each factor is within 2p.
            let x = f0.times(simd.load(r0), simd.splat(s0));
            let y = f1.times(f1.times(simd.load(r1), simd.splat(s1)) - x, simd.splat(p0_in_1));
            let z = f2.times(f2.times(simd.load(r2), simd.splat(s2)) - x, simd.splat(p0_in_2));
            let z = f2.reduce(f2.times(z - y, simd.splat(p1_in_2)));
            for (digits, digit) in digits.iter_mut().zip([x, y, z]) {
                digits[index] = (digit + simd.splat(ROUNDER)).store();
            }
        }
        for (index, word) in (0..4 * BATCH).zip(words) {
            let [x, y, z] =
                [0, 1, 2].map(|digit| i128::from(integer(digits[digit][index / 4].0[index % 4])));
            let upper = y + i128::from(P[1]) * z;
            carry += i128::from(*word) + x + i128::from(P[0]) * i128::from(upper as u64);
            *word = carry as u64;
            carry = (carry >> 64) + i128::from(P[0]) * (upper >> 64);
        }
    }
    carry
}
