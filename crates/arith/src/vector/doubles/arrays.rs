//! Four doubles in a plain array.

use std::ops::{Add, Div, Mul, Sub};

use super::{Lanes, Quad, Simd};
use crate::vector::instructions::Instructions;

/// Plain arrays, which the compiler turns into the vectors that the target always has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arrays<const IS_FUSED: bool>;

/// Whether every processor of the target has a fused multiply-add. WebAssembly's and x86's do not.
pub(crate) const TARGET_IS_FUSED: bool = cfg!(any(target_arch = "aarch64", target_feature = "fma"));

#[derive(Clone, Copy)]
pub(crate) struct Array<const IS_FUSED: bool>([f64; 4]);

impl<const IS_FUSED: bool> Instructions for Arrays<IS_FUSED> {
    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}

impl<const IS_FUSED: bool> Simd for Arrays<IS_FUSED> {
    type Lanes = Array<IS_FUSED>;

    #[inline(always)]
    fn load(self, quad: Quad) -> Self::Lanes {
        Array(quad.0)
    }
}

/// An array with the value of an expression for each lane. No closure stands in the way of inlining.
macro_rules! each_lane {
    ($lane:ident => $value:expr) => {{
        let mut lanes = [0.0; 4];
        for ($lane, lane) in lanes.iter_mut().enumerate() {
            *lane = $value;
        }
        Array(lanes)
    }};
}

macro_rules! operators {
    ($($operator:ident::$method:ident),*) => {$(
        impl<const IS_FUSED: bool> $operator for Array<IS_FUSED> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                each_lane!(i => self.0[i].$method(other.0[i]))
            }
        }
    )*};
}

operators!(Add::add, Sub::sub, Mul::mul, Div::div);

impl<const IS_FUSED: bool> Lanes for Array<IS_FUSED> {
    const IS_FUSED: bool = IS_FUSED;

    #[inline(always)]
    fn store(self) -> Quad {
        Quad(self.0)
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        each_lane!(i => self.0[i].mul_add(factor.0[i], term.0[i]))
    }

    #[inline(always)]
    fn mul_sub(self, factor: Self, term: Self) -> Self {
        each_lane!(i => self.0[i].mul_add(factor.0[i], -term.0[i]))
    }

    #[inline(always)]
    fn transposed(rows: [Self; 4]) -> [Self; 4] {
        [
            each_lane!(i => rows[i].0[0]),
            each_lane!(i => rows[i].0[1]),
            each_lane!(i => rows[i].0[2]),
            each_lane!(i => rows[i].0[3]),
        ]
    }
}
