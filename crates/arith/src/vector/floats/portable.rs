//! Eight floats in the vectors that the target always has, such as SSE2's or NEON's.

use bytemuck::cast;
use wide::{f32x8, u32x8};

use super::{Block, LANES, Simd, Vector};
use crate::vector::instructions::Portable;

/// `then` in the lanes where a word has its one of the `bits`, and zero elsewhere.
#[inline(always)]
fn if_set(words: u32x8, bits: u32x8, then: f32x8) -> f32x8 {
    cast::<_, f32x8>((words & bits).simd_eq(bits)) & then
}

impl Simd for Portable {
    type Vector = f32x8;

    #[inline(always)]
    fn load(self, block: Block) -> f32x8 {
        f32x8::from_array(block.0)
    }

    #[inline(always)]
    fn splat(self, value: f32) -> f32x8 {
        f32x8::splat(value)
    }

    #[inline(always)]
    fn if_bits(self, bits: u32, byte: usize, then: f32x8) -> f32x8 {
        let each = u32x8::from_array([1, 2, 4, 8, 16, 32, 64, 128]) << (LANES * byte) as u32;
        if_set(u32x8::splat(bits), each, then)
    }

    #[inline(always)]
    fn if_bit(self, words: [u32; LANES], bit: usize, then: f32x8) -> f32x8 {
        if_set(u32x8::from_array(words), u32x8::splat(1 << bit), then)
    }
}

impl Vector for f32x8 {
    #[inline(always)]
    fn store(self) -> Block {
        Block(self.to_array())
    }

    #[inline(always)]
    fn plus_product(self, one: Self, other: Self) -> Self {
        one.mul_add(other, self)
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.fast_max(other)
    }

    #[inline(always)]
    fn abs(self) -> Self {
        f32x8::abs(self)
    }

    #[inline(always)]
    fn if_above(self, bar: Self, then: Self) -> Self {
        self.simd_gt(bar) & then
    }

    #[inline(always)]
    fn lanes_above(self, bar: Self) -> u8 {
        self.simd_gt(bar).to_bitmask() as u8
    }

    #[inline(always)]
    fn greatest(self) -> Self {
        let greater = |one: f32, other: f32| if one > other { one } else { other };
        Self::splat(self.to_array().into_iter().fold(f32::NEG_INFINITY, greater))
    }

    #[inline(always)]
    fn sum(self) -> f32 {
        self.reduce_add()
    }
}
