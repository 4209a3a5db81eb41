//! Sixteen integers in one register of AVX2.
//!
//! Every `unsafe` block here is safe for one reason. An [`Avx2`] is made only once the processor is
//! known to have the instructions, and a [`Register`] only by an `Avx2` or from another `Register`.

#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::ops::{Add, BitAnd, Mul, Shl, Shr, Sub};

use bytemuck::cast;

use super::{Block, Simd, Tile, Vector};
use crate::vector::avx2::{Avx2, methods, operators};

#[derive(Clone, Copy, Debug)]
pub struct Register(__m256i);

/// The place that a shuffle takes a zero from.
const Z: i8 = -1;

impl Avx2 {
    /// The sum of two shuffles. Each half of the register is shuffled apart, and in the same way.
    #[inline(always)]
    fn sum_of_shuffles(self, bytes: __m256i, one: [i8; 16], other: [i8; 16]) -> __m256i {
        // SAFETY: an `Avx2` exists.
        unsafe {
            _mm256_add_epi8(
                _mm256_shuffle_epi8(bytes, cast([one; 2])),
                _mm256_shuffle_epi8(bytes, cast([other; 2])),
            )
        }
    }
}

impl Simd for Avx2 {
    type Vector = Register;
    type Subsets = [__m256i; 2];
    /// Each half holds the part that is due to its half of the vectors.
    type Bytes = __m256i;
    type Total = __m256i;

    const SHUFFLES: bool = true;

    #[inline(always)]
    fn load(self, block: Block) -> Register {
        Register(cast(block.0))
    }

    #[inline(always)]
    fn splat(self, value: i16) -> Register {
        // SAFETY: an `Avx2` exists.
        Register(unsafe { _mm256_set1_epi16(value) })
    }

    #[inline(always)]
    fn subsets(self, vector: Register) -> [__m256i; 2] {
        // First the four subset sums of each two lanes, from their low bytes. Then all sums of two of those.
        let pairs = self.sum_of_shuffles(
            vector.0,
            [Z, 0, Z, 0, Z, 4, Z, 4, Z, 8, Z, 8, Z, 12, Z, 12],
            [Z, Z, 2, 2, Z, Z, 6, 6, Z, Z, 10, 10, Z, Z, 14, 14],
        );
        let first = self.sum_of_shuffles(
            pairs,
            [0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3],
            [4, 4, 4, 4, 5, 5, 5, 5, 6, 6, 6, 6, 7, 7, 7, 7],
        );
        let second = self.sum_of_shuffles(
            pairs,
            [8, 9, 10, 11, 8, 9, 10, 11, 8, 9, 10, 11, 8, 9, 10, 11],
            [12, 12, 12, 12, 13, 13, 13, 13, 14, 14, 14, 14, 15, 15, 15, 15],
        );
        [first, second]
    }

    #[inline(always)]
    fn no_bytes(self) -> __m256i {
        self.splat(0).0
    }

    #[inline(always)]
    fn plus_tile(self, sums: __m256i, tile: &Tile, [first, second]: [__m256i; 2]) -> __m256i {
        // SAFETY: an `Avx2` exists.
        unsafe {
            let sums = _mm256_add_epi8(sums, _mm256_shuffle_epi8(first, cast(tile.0[0])));
            _mm256_add_epi8(sums, _mm256_shuffle_epi8(second, cast(tile.0[1])))
        }
    }

    #[inline(always)]
    fn widen(self, sums: __m256i, least: Register) -> Register {
        // SAFETY: an `Avx2` exists.
        unsafe {
            let least_bytes = _mm_broadcastb_epi8(_mm256_castsi256_si128(least.0));
            let low = _mm_sub_epi8(_mm256_castsi256_si128(sums), least_bytes);
            let above = _mm_add_epi8(low, _mm256_extracti128_si256::<1>(sums));
            Register(_mm256_cvtepu8_epi16(above)) + least
        }
    }

    #[inline(always)]
    fn no_total(self) -> __m256i {
        self.splat(0).0
    }

    #[inline(always)]
    fn plus_dot(self, total: __m256i, one: Register, other: Register) -> __m256i {
        // SAFETY: an `Avx2` exists.
        unsafe { _mm256_add_epi32(total, _mm256_madd_epi16(one.0, other.0)) }
    }

    #[inline(always)]
    fn totals(self, one: __m256i, other: __m256i) -> [i32; 2] {
        // SAFETY: an `Avx2` exists.
        unsafe {
            let (low, high) =
                (_mm256_unpacklo_epi32(one, other), _mm256_unpackhi_epi32(one, other));
            let fours = _mm256_add_epi32(low, high);
            let twos =
                _mm_add_epi32(_mm256_castsi256_si128(fours), _mm256_extracti128_si256::<1>(fours));
            cast(_mm_cvtsi128_si64(_mm_add_epi32(twos, _mm_unpackhi_epi64(twos, twos))))
        }
    }
}

operators!(
    Add::add = _mm256_add_epi16,
    Sub::sub = _mm256_sub_epi16,
    Mul::mul = _mm256_mullo_epi16,
    BitAnd::bitand = _mm256_and_si256
);

impl Shl<i32> for Register {
    type Output = Self;

    #[inline(always)]
    fn shl(self, bits: i32) -> Self {
        // SAFETY: a register exists.
        Self(unsafe { _mm256_sll_epi16(self.0, _mm_cvtsi32_si128(bits)) })
    }
}

impl Shr<i32> for Register {
    type Output = Self;

    #[inline(always)]
    fn shr(self, bits: i32) -> Self {
        // SAFETY: a register exists.
        Self(unsafe { _mm256_sra_epi16(self.0, _mm_cvtsi32_si128(bits)) })
    }
}

impl Vector for Register {
    methods!(
        min(other) = _mm256_min_epi16,
        max(other) = _mm256_max_epi16,
        abs() = _mm256_abs_epi16,
        scaled(share) = _mm256_mulhrs_epi16
    );

    #[inline(always)]
    fn store(self) -> Block {
        Block(cast(self.0))
    }

    #[inline(always)]
    fn if_above(self, bar: Self, then: Self) -> Self {
        // SAFETY: a register exists.
        Self(unsafe { _mm256_cmpgt_epi16(self.0, bar.0) }) & then
    }

    #[inline(always)]
    fn lanes_above(self, bar: Self) -> u16 {
        // SAFETY: a register exists.
        unsafe {
            let above = _mm256_cmpgt_epi16(self.0, bar.0);
            let bytes = _mm_packs_epi16(
                _mm256_castsi256_si128(above),
                _mm256_extracti128_si256::<1>(above),
            );
            _mm_movemask_epi8(bytes) as u16
        }
    }

    #[inline(always)]
    fn if_equal(self, other: Self, then: Self) -> Self {
        // SAFETY: a register exists.
        Self(unsafe { _mm256_cmpeq_epi16(self.0, other.0) }) & then
    }

    #[inline(always)]
    fn swapped<const BIT: usize>(self) -> Self {
        // SAFETY: a register exists.
        Self(unsafe {
            match BIT {
                1 => _mm256_shufflehi_epi16::<0b10_11_00_01>(
                    _mm256_shufflelo_epi16::<0b10_11_00_01>(self.0),
                ),
                2 => _mm256_shuffle_epi32::<0b10_11_00_01>(self.0),
                4 => _mm256_shuffle_epi32::<0b01_00_11_10>(self.0),
                _ => _mm256_permute2x128_si256::<1>(self.0, self.0),
            }
        })
    }

    #[inline(always)]
    fn tile(self) -> Tile {
        let low_bytes_first = [0i8, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];
        // SAFETY: a register exists.
        unsafe {
            let halves = _mm256_shuffle_epi8(self.0, cast([low_bytes_first; 2]));
            let bytes = Self(_mm256_permute4x64_epi64::<0b11_01_10_00>(halves));
            let nibbles = Self(_mm256_set1_epi8(15));
            Tile([cast((bytes & nibbles).0), cast((bytes >> 4 & nibbles).0)])
        }
    }

    #[inline(always)]
    fn position_of_greatest(self) -> usize {
        // SAFETY: a register exists.
        unsafe {
            let halves = _mm_max_epi16(
                _mm256_castsi256_si128(self.0),
                _mm256_extracti128_si256::<1>(self.0),
            );
            // The only instruction for this finds the least, so the bits are inverted around it.
            let ones = _mm_set1_epi16(-1);
            let greatest = _mm_xor_si128(_mm_minpos_epu16(_mm_xor_si128(halves, ones)), ones);
            let equal = _mm256_cmpeq_epi16(self.0, _mm256_broadcastw_epi16(greatest));
            _mm256_movemask_epi8(equal).trailing_zeros() as usize / 2
        }
    }
}
