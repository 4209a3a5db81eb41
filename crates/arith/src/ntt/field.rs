//! Arithmetic modulo a prime p < 2^50, on integers that are held in doubles. Every result is exact.
//!
//! Residues are not kept below p. Each step has a bound on their size instead, stated in multiples of
//! p. A double holds every integer up to 2^53 > 8p, so sums and differences within 8p are exact. A
//! rounding changes a value by at most u = 2^−53 of it.
//!
//! **[`times`](Field::times)** takes |a·w| ≤ A·p²/2 with A ≤ 4. It gives a·w − q·p for an integer q,
//! and that is within (1/2 + A/8)·p:
//!
//! 1. h is a·w rounded. The error l = a·w − h of a product is a double, and is found exactly.
//! 2. q is the integer nearest to an estimate of a·w/p. The estimate has two roundings, so it is off by
//!    at most (2u + u²)·A·p/2, which is less than A/8. It is below 2^51, as [`ROUNDER`] needs.
//! 3. So |a·w − q·p| ≤ (1/2 + A/8)·p ≤ p. Since |l| ≤ u·A·p²/2 < p/4, the integer h − q·p is within 2p.
//!    A double holds it, so its one rounding changes nothing. Adding l is exact for the same reason.
//!
//! **[`reduce`](Field::reduce)** takes |x| ≤ 7p, and gives x − q·p within p/2 + 2. There |q| ≤ 7, so
//! even q·p is exact. The bounds in this module's users leave room for those 2, and write p/2.

use crate::vector::doubles::{Lanes, Simd};

/// Between 2^52 and 2^53 the doubles are the integers. So adding this rounds a number of size below 2^51
/// to the nearest integer, and leaves that integer in the low bits.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;

/// Multiplying by this splits a double into two halves of 26 bits (Veltkamp).
const SPLITTER: f64 = ((1 << 27) + 1) as f64;

#[derive(Clone, Copy)]
pub(super) struct Field<S: Simd> {
    pub simd: S,
    p: f64,
}

impl<S: Simd> Field<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, p: u64) -> Self {
        Self { simd, p: p as f64 }
    }

    /// The integer nearest to x · (1/p).
    #[inline(always)]
    fn quotient(self, x: S::Lanes) -> S::Lanes {
        let (reciprocal, rounder) = (self.simd.splat(1.0 / self.p), self.simd.splat(ROUNDER));
        let shifted = if S::Lanes::IS_FUSED {
            x.mul_add(reciprocal, rounder)
        } else {
            x * reciprocal + rounder
        };
        shifted - rounder
    }

    #[inline(always)]
    pub(super) fn reduce(self, x: S::Lanes) -> S::Lanes {
        let (q, minus_p) = (self.quotient(x), self.simd.splat(-self.p));
        if S::Lanes::IS_FUSED { q.mul_add(minus_p, x) } else { q * minus_p + x }
    }

    #[inline(always)]
    pub(super) fn times(self, a: S::Lanes, w: S::Lanes) -> S::Lanes {
        let high = a * w;
        if S::Lanes::IS_FUSED {
            // The estimate's roundings are those of `high` and of 1/p.
            return self.quotient(high).mul_add(self.simd.splat(-self.p), high)
                + a.mul_sub(w, high);
        }
        // Here they are those of `high` and of the division. q·p is split into two doubles as a·w is,
        // and both differences are integers within 2p.
        let (p, rounder) = (self.simd.splat(self.p), self.simd.splat(ROUNDER));
        let q = (high / p + rounder) - rounder;
        let taken = q * p;
        (high - taken) + (self.error(a, w, high) - self.error(q, p, taken))
    }

    /// a·b less its rounded value, from the exact products of their halves (Dekker 1971).
    #[inline(always)]
    fn error(self, a: S::Lanes, b: S::Lanes, rounded: S::Lanes) -> S::Lanes {
        let ((a_high, a_low), (b_high, b_low)) = (self.halves(a), self.halves(b));
        a_high * b_high - rounded + a_high * b_low + a_low * b_high + a_low * b_low
    }

    #[inline(always)]
    fn halves(self, x: S::Lanes) -> (S::Lanes, S::Lanes) {
        let scaled = x * self.simd.splat(SPLITTER);
        let high = scaled - (scaled - x);
        (high, x - high)
    }
}
