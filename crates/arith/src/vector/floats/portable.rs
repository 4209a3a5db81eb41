//! Eight floats in a plain array, which the compiler turns into the vectors that the target always has.

use std::ops::{Add, Div, Mul, Sub};

use super::{Block, LANES, Simd, Vector};
use crate::vector::lanes::TARGET_IS_FUSED;

/// The instructions that every processor of the target has.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

/// A block with the value of an expression for each lane. No closure stands in the way of inlining.
macro_rules! each_lane {
    ($lane:ident => $value:expr) => {{
        let mut block = Block::default();
        for $lane in 0..LANES {
            block.0[$lane] = $value;
        }
        block
    }};
}

impl Simd for Portable {
    type Vector = Block;

    #[inline(always)]
    fn detect() -> Option<Self> {
        Some(Self)
    }

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn load(self, block: Block) -> Block {
        block
    }

    #[inline(always)]
    fn if_bits(self, bits: u32, byte: usize, then: Block) -> Block {
        each_lane!(i => if bits & 1 << (LANES * byte + i) != 0 { then.0[i] } else { 0.0 })
    }

    #[inline(always)]
    fn if_bit(self, words: [u32; LANES], bit: usize, then: Block) -> Block {
        each_lane!(i => if words[i] & 1 << bit != 0 { then.0[i] } else { 0.0 })
    }
}

macro_rules! operators {
    ($($operator:ident::$method:ident),*) => {$(
        impl $operator for Block {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                each_lane!(i => self.0[i].$method(other.0[i]))
            }
        }
    )*};
}

operators!(Add::add, Sub::sub, Mul::mul, Div::div);

impl Vector for Block {
    #[inline(always)]
    fn store(self) -> Block {
        self
    }

    #[inline(always)]
    fn plus_product(self, one: Self, other: Self) -> Self {
        if TARGET_IS_FUSED {
            each_lane!(i => one.0[i].mul_add(other.0[i], self.0[i]))
        } else {
            self + one * other
        }
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        each_lane!(i => if self.0[i] > other.0[i] { self.0[i] } else { other.0[i] })
    }

    #[inline(always)]
    fn abs(self) -> Self {
        each_lane!(i => self.0[i].abs())
    }

    #[inline(always)]
    fn if_above(self, bar: Self, then: Self) -> Self {
        each_lane!(i => if self.0[i] > bar.0[i] { then.0[i] } else { 0.0 })
    }

    #[inline(always)]
    fn lanes_above(self, bar: Self) -> u8 {
        (0..LANES).fold(0, |bits, i| bits | u8::from(self.0[i] > bar.0[i]) << i)
    }

    #[inline(always)]
    fn greatest(self) -> Self {
        Portable.splat(self.0.into_iter().fold(f32::NEG_INFINITY, f32::max))
    }

    #[inline(always)]
    fn sum(self) -> f32 {
        // If the compiler saw the pairs, it would compute the whole block two lanes at a time.
        let [a, b, c, d, e, f, g, h] = std::hint::black_box(self).0;
        ((a + e) + (c + g)) + ((b + f) + (d + h))
    }
}
