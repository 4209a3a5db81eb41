//! The P-positions for b = 1, in closed form (Fraenkel 1982).
//!
//! With D = a² + 4 and α = (2 − a + √D)/2, x_m = ⌊mα⌋ and y_m = ⌊m(α + a)⌋. For m ≥ 1 these two
//! sequences share out the positive integers. The raised word has x_m = ⌊mα + 1/α⌋.

use arith::{isqrt, mul};
use remoteness_core::{BigUint, Budget, Stop};

use crate::p_position::{Coordinate, Start};

/// From this many bits on, a square root is worth a look at the clock.
const LONG_BITS: u64 = 1 << 14;

/// (m, x_m) for the last m whose `coordinate` is at most `bound`.
pub(crate) fn last(
    a: u64,
    start: Start,
    coordinate: Coordinate,
    bound: &BigUint,
    budget: &Budget,
) -> Result<(BigUint, BigUint), Stop> {
    let times_root = |n: &BigUint| {
        if n.bits() >= LONG_BITS {
            budget.check()?;
        }
        Ok(isqrt(&(mul(n, n) * (u128::from(a).pow(2) + 4))))
    };
    // The positive x_m up to the bound number ⌊(bound + 1)/α⌋, and 1/α = (√D + a − 2)/2a.
    let count_x = || {
        let next = bound + 1u8;
        Ok((times_root(&next)? + &next * a - next * 2u8) / (2 * a))
    };
    let m = match coordinate {
        Coordinate::Index => bound.clone(),
        Coordinate::X => count_x()?,
        Coordinate::Y => bound - count_x()?,
    };
    if start == Start::Plain {
        let x = (times_root(&m)? + &m * 2u8 - &m * a) >> 1u8;
        return Ok((m, x));
    }
    let raised = |m: &BigUint| {
        let scaled = m * a + 1u8;
        Ok((times_root(&scaled)? + &scaled * 2u8 + 2 * a - 4u8 - scaled * a) / (2 * a))
    };
    // It is at most 1 more, so the index is that of the plain word or the one before.
    let x = raised(&m)?;
    let fits = match coordinate {
        Coordinate::Index => true,
        Coordinate::X => x <= *bound,
        Coordinate::Y => &m * a + &x <= *bound,
    };
    if fits { Ok((m, x)) } else { Ok((&m - 1u8, raised(&(m - 1u8))?)) }
}
