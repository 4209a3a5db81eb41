//! Sixteen integers in the vectors that the target always has, such as SSE2's or NEON's.

use bytemuck::cast;
use wide::{i8x16, i16x16, i32x8, u8x16, u16x16};

use super::{Block, Simd, Tile, Vector};
use crate::vector::instructions::Portable;

/// For each bit, the bytes whose place has a one there.
const PLACES_WITH_BIT: [u128; 4] = [
    0xff00_ff00_ff00_ff00_ff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000_ffff_0000_ffff_0000,
    0xffff_ffff_0000_0000_ffff_ffff_0000_0000,
    0xffff_ffff_ffff_ffff_0000_0000_0000_0000,
];

impl Simd for Portable {
    type Vector = i16x16;
    type Subsets = [u8x16; 4];
    type Bytes = u8x16;
    type Total = i32x8;

    const SHUFFLES: bool = cfg!(any(
        remoteness_portable,
        target_feature = "ssse3",
        target_feature = "simd128",
        all(target_feature = "neon", target_arch = "aarch64")
    ));

    #[inline(always)]
    fn load(self, block: Block) -> i16x16 {
        i16x16::from_array(block.0)
    }

    #[inline(always)]
    fn splat(self, value: i16) -> i16x16 {
        i16x16::splat(value)
    }

    #[inline(always)]
    fn subsets(self, vector: i16x16) -> [u8x16; 4] {
        let bytes: u8x16 = cast(i8x16::from_i16x16_truncate(vector));
        let mut subsets = [u8x16::splat(0); 4];
        for lane in 0..16 {
            let places = u8x16::from_array(PLACES_WITH_BIT[lane % 4].to_le_bytes());
            subsets[lane / 4] += bytes.shuffle(u8x16::splat(lane as u8)) & places;
        }
        subsets
    }

    #[inline(always)]
    fn no_bytes(self) -> u8x16 {
        u8x16::splat(0)
    }

    #[inline(always)]
    fn plus_tile(self, mut sums: u8x16, tile: &Tile, vector: [u8x16; 4]) -> u8x16 {
        for (quarter, subsets) in vector.into_iter().enumerate() {
            sums += subsets.shuffle(u8x16::from_array(tile.0[quarter % 2][quarter / 2]));
        }
        sums
    }

    #[inline(always)]
    fn widen(self, sums: u8x16, least: i16x16) -> i16x16 {
        cast::<_, i16x16>(u16x16::from(sums - u8x16::splat(least.first() as u8))) + least
    }

    #[inline(always)]
    fn no_total(self) -> i32x8 {
        i32x8::splat(0)
    }

    #[inline(always)]
    fn plus_dot(self, total: i32x8, one: i16x16, other: i16x16) -> i32x8 {
        total + one.dot(other)
    }

    #[inline(always)]
    fn totals(self, one: i32x8, other: i32x8) -> [i32; 2] {
        [one.reduce_add(), other.reduce_add()]
    }
}

impl Vector for i16x16 {
    #[inline(always)]
    fn store(self) -> Block {
        Block(self.to_array())
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        i16x16::min(self, other)
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        i16x16::max(self, other)
    }

    #[inline(always)]
    fn abs(self) -> Self {
        i16x16::abs(self)
    }

    #[inline(always)]
    fn scaled(self, share: Self) -> Self {
        self.mul_scale_round(share)
    }

    #[inline(always)]
    fn if_above(self, bar: Self, then: Self) -> Self {
        self.simd_gt(bar) & then
    }

    #[inline(always)]
    fn lanes_above(self, bar: Self) -> u16 {
        self.simd_gt(bar).to_bitmask() as u16
    }

    #[inline(always)]
    fn if_equal(self, other: Self, then: Self) -> Self {
        self.simd_eq(other) & then
    }

    #[inline(always)]
    fn swapped<const BIT: usize>(self) -> Self {
        let lanes = self.to_array();
        Self::from_array(std::array::from_fn(|lane| lanes[lane ^ BIT]))
    }

    #[inline(always)]
    fn tile(self) -> Tile {
        let nibbles =
            |first: i32| cast(i8x16::from_i16x16_truncate(self >> first & Self::splat(15)));
        Tile([[nibbles(0), nibbles(8)], [nibbles(4), nibbles(12)]])
    }

    #[inline(always)]
    fn sum(self) -> Self {
        Self::splat(self.reduce_add())
    }

    #[inline(always)]
    fn position_of_greatest(self) -> usize {
        self.simd_eq(Self::splat(self.reduce_max())).to_bitmask().trailing_zeros() as usize
    }
}
