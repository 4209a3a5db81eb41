//! Eight floats in one register of AVX2, with fused multiply-adds.
//!
//! Every `unsafe` block here is safe for one reason. An [`Avx2`] is made only once the processor is
//! known to have the instructions, and a [`Register`] only by an `Avx2` or from another `Register`.

#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::ops::{Add, Div, Mul, Sub};

use bytemuck::cast;

use super::{Block, LANES, Simd, Vector};
use crate::vector::avx2::{Avx2, methods, operators};

#[derive(Clone, Copy, Debug)]
pub struct Register(__m256);

impl Simd for Avx2 {
    type Vector = Register;

    #[inline(always)]
    fn load(self, block: Block) -> Register {
        Register(cast(block.0))
    }

    #[inline(always)]
    fn splat(self, value: f32) -> Register {
        // SAFETY: an `Avx2` exists.
        Register(unsafe { _mm256_set1_ps(value) })
    }

    #[inline(always)]
    fn if_bits(self, bits: u32, byte: usize, then: Register) -> Register {
        // SAFETY: an `Avx2` exists.
        unsafe {
            // Each lane's bit is moved to its sign, which the blend looks at.
            let shifts = _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24);
            let shifts = _mm256_sub_epi32(shifts, _mm256_set1_epi32(8 * byte as i32));
            let signs = _mm256_sllv_epi32(_mm256_set1_epi32(bits as i32), shifts);
            Register(_mm256_blendv_ps(_mm256_setzero_ps(), then.0, cast(signs)))
        }
    }

    #[inline(always)]
    fn if_bit(self, words: [u32; LANES], bit: usize, then: Register) -> Register {
        // SAFETY: an `Avx2` exists.
        unsafe {
            let signs = _mm256_sllv_epi32(cast(words), _mm256_set1_epi32(31 - bit as i32));
            Register(_mm256_blendv_ps(_mm256_setzero_ps(), then.0, cast(signs)))
        }
    }
}

operators!(
    Add::add = _mm256_add_ps,
    Sub::sub = _mm256_sub_ps,
    Mul::mul = _mm256_mul_ps,
    Div::div = _mm256_div_ps
);

impl Vector for Register {
    methods!(max(other) = _mm256_max_ps);

    #[inline(always)]
    fn store(self) -> Block {
        Block(cast(self.0))
    }

    #[inline(always)]
    fn plus_product(self, one: Self, other: Self) -> Self {
        // SAFETY: a register exists.
        Self(unsafe { _mm256_fmadd_ps(one.0, other.0, self.0) })
    }

    #[inline(always)]
    fn abs(self) -> Self {
        // SAFETY: a register exists.
        Self(unsafe { _mm256_andnot_ps(_mm256_set1_ps(-0.0), self.0) })
    }

    #[inline(always)]
    fn if_above(self, bar: Self, then: Self) -> Self {
        // SAFETY: a register exists.
        Self(unsafe { _mm256_and_ps(_mm256_cmp_ps::<_CMP_GT_OQ>(self.0, bar.0), then.0) })
    }

    #[inline(always)]
    fn lanes_above(self, bar: Self) -> u8 {
        // SAFETY: a register exists.
        unsafe { _mm256_movemask_ps(_mm256_cmp_ps::<_CMP_GT_OQ>(self.0, bar.0)) as u8 }
    }

    #[inline(always)]
    fn greatest(self) -> Self {
        // SAFETY: a register exists.
        unsafe {
            let halves = self.max(Self(_mm256_permute2f128_ps::<1>(self.0, self.0)));
            let pairs = halves.max(Self(_mm256_permute_ps::<0b01_00_11_10>(halves.0)));
            pairs.max(Self(_mm256_permute_ps::<0b10_11_00_01>(pairs.0)))
        }
    }

    #[inline(always)]
    fn sum(self) -> f32 {
        // SAFETY: a register exists.
        unsafe {
            let halves =
                _mm_add_ps(_mm256_castps256_ps128(self.0), _mm256_extractf128_ps::<1>(self.0));
            let pairs = _mm_add_ps(halves, _mm_movehl_ps(halves, halves));
            _mm_cvtss_f32(_mm_add_ss(pairs, _mm_movehdup_ps(pairs)))
        }
    }
}
