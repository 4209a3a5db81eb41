//! Four doubles in one register of AVX2, with fused multiply-adds.
//!
//! Every `unsafe` block here is safe for one reason. An [`Avx2`] is made only once the processor is
//! known to have the instructions, and a [`Register`] only by an `Avx2` or from another `Register`.

#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::ops::{Add, Div, Mul, Sub};

use super::{Lanes, Quad, Simd};
use crate::vector::avx2::{Avx2, methods, operators};

#[derive(Clone, Copy)]
pub(crate) struct Register(__m256d);

impl Simd for Avx2 {
    type Lanes = Register;

    #[inline(always)]
    fn load(self, quad: Quad) -> Register {
        Register(bytemuck::cast(quad.0))
    }
}

operators!(
    Add::add = _mm256_add_pd,
    Sub::sub = _mm256_sub_pd,
    Mul::mul = _mm256_mul_pd,
    Div::div = _mm256_div_pd
);

impl Lanes for Register {
    const IS_FUSED: bool = true;

    methods!(mul_add(factor, term) = _mm256_fmadd_pd, mul_sub(factor, term) = _mm256_fmsub_pd);

    #[inline(always)]
    fn store(self) -> Quad {
        Quad(bytemuck::cast(self.0))
    }

    #[inline(always)]
    fn transposed([a, b, c, d]: [Self; 4]) -> [Self; 4] {
        // SAFETY: a register exists, so the processor has AVX.
        unsafe {
            let (ab_even, ab_odd) = (_mm256_unpacklo_pd(a.0, b.0), _mm256_unpackhi_pd(a.0, b.0));
            let (cd_even, cd_odd) = (_mm256_unpacklo_pd(c.0, d.0), _mm256_unpackhi_pd(c.0, d.0));
            [
                Self(_mm256_permute2f128_pd::<0x20>(ab_even, cd_even)),
                Self(_mm256_permute2f128_pd::<0x20>(ab_odd, cd_odd)),
                Self(_mm256_permute2f128_pd::<0x31>(ab_even, cd_even)),
                Self(_mm256_permute2f128_pd::<0x31>(ab_odd, cd_odd)),
            ]
        }
    }
}
