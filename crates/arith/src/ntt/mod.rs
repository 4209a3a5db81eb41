//! Products of polynomials whose coefficients are words, by number-theoretic transforms.
//!
//! A product is computed modulo three primes, and its coefficients are put together from the three.
//! Residues are held in doubles, since every processor multiplies vectors of those. [`field`] shows why
//! no rounding changes a result.
//!
//! The transforms are our own because the fast library for them, tfhe-ntt, has a licence that withholds patent rights for
//! commercial use.

mod field;
mod primes;
mod residues;
mod roots;
#[cfg(test)]
mod tests;
mod transform;
mod words;

use std::ops::RangeInclusive;

use self::field::Field;
use self::primes::{MAX_ORDER, PRIMES};
pub(crate) use self::residues::Residues;
use self::roots::{Direction, roots};
#[cfg(target_arch = "x86_64")]
use crate::vector::avx2::Avx2;
use crate::vector::doubles::{Arrays, Lanes, Quad, Simd, TARGET_IS_FUSED};

/// A sum of this many products of two words is within 0.48 times the product of the primes.
pub(crate) const MAX_TERMS: usize = 2_000_000;

/// The lengths of the transforms, as powers of two. The roots of all of them take 40 MB at most.
pub(crate) const ORDERS: RangeInclusive<u32> = 5..=MAX_ORDER - 1;

/// The transforms, for one set of instructions.
pub(crate) trait Transforms: Sync {
    /// The time of a transform, if that with AVX2 takes 1.
    fn relative_cost(&self) -> usize;

    /// The transform of length 2^`order` of some words, or of their negatives, modulo one prime.
    fn forward(&self, words: &[u64], is_negative: bool, order: u32, prime: usize) -> Residues;

    /// The sum of the products of these pairs of transforms, transformed back but not yet scaled.
    fn sum_of_products(&self, pairs: &[[&Residues; 2]], order: u32, prime: usize) -> Residues;

    /// Adds into `words` the polynomial that such sums give for the three primes. Returns the carry out
    /// of the last word, which is negative if the total is.
    fn accumulate(&self, words: &mut [u64], sums: [&Residues; 3]) -> i128;
}

/// The fastest transforms on this processor.
pub(crate) fn fastest() -> &'static dyn Transforms {
    #[cfg(target_arch = "x86_64")]
    {
        static AVX2: std::sync::LazyLock<Option<Avx2>> = std::sync::LazyLock::new(Avx2::detect);
        if let Some(avx2) = &*AVX2 {
            return avx2;
        }
    }
    &Arrays::<TARGET_IS_FUSED>
}

impl<S: Simd + Sync> Transforms for S {
    fn relative_cost(&self) -> usize {
        if S::Lanes::IS_FUSED { 1 } else { 4 }
    }

    fn forward(&self, words: &[u64], is_negative: bool, order: u32, prime: usize) -> Residues {
        let (simd, mut residues) = (*self, Residues::for_overwriting(order));
        let roots = roots(simd, order, prime, Direction::Forward);
        simd.run(
            #[inline(always)]
            || {
                words::to_residues(simd, words, is_negative, PRIMES[prime], &mut residues.0);

                transform::forward(Field::new(simd, PRIMES[prime]), &mut residues.0, roots);
            },
        );
        residues
    }

    fn sum_of_products(&self, pairs: &[[&Residues; 2]], order: u32, prime: usize) -> Residues {
        let (simd, mut sum) = (*self, Residues::for_overwriting(order));
        let roots = roots(simd, order, prime, Direction::Inverse);
        simd.run(
            #[inline(always)]
            || {
                let field = Field::new(simd, PRIMES[prime]);
                sum.0.fill(Quad::default());
                for [one, other] in pairs {
                    for ((sum, &x), &y) in sum.0.iter_mut().zip(&one.0).zip(&other.0) {
                        // Transforms are within 2.2 p. One factor must be within p/2.
                        let product = field.times(simd.load(x), field.reduce(simd.load(y)));
                        *sum = field.reduce(simd.load(*sum) + product).store();
                    }
                }
                transform::inverse(field, &mut sum.0, roots);
            },
        );
        sum
    }

    fn accumulate(&self, words: &mut [u64], [r0, r1, r2]: [&Residues; 3]) -> i128 {
        self.run(
            #[inline(always)]
            || words::accumulate(*self, words, [&r0.0, &r1.0, &r2.0]),
        )
    }
}
