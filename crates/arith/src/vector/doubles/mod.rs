//! Four doubles at a time: what the transforms need of a processor.

mod arrays;
#[cfg(target_arch = "x86_64")]
mod avx2;

use std::ops::{Add, Div, Mul, Sub};

pub(crate) use self::arrays::{Arrays, TARGET_IS_FUSED};
use super::instructions::Instructions;

/// Four doubles in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(32))]
pub(crate) struct Quad(pub [f64; 4]);

/// Four doubles in registers. Each operation rounds to the nearest, lane by lane.
pub(crate) trait Lanes:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// Whether [`mul_add`](Self::mul_add) and its kin are single instructions, and so worth using.
    const IS_FUSED: bool;

    fn store(self) -> Quad;

    /// `self · factor + term`, rounded once.
    fn mul_add(self, factor: Self, term: Self) -> Self;

    /// `self · factor − term`, rounded once.
    fn mul_sub(self, factor: Self, term: Self) -> Self;

    /// Exchanges the rows and the columns of a square.
    fn transposed(rows: [Self; 4]) -> [Self; 4];
}

/// Instructions for such vectors.
pub(crate) trait Simd: Instructions {
    type Lanes: Lanes;

    fn load(self, quad: Quad) -> Self::Lanes;

    #[inline(always)]
    fn splat(self, value: f64) -> Self::Lanes {
        self.load(Quad([value; 4]))
    }
}
