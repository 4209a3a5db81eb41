//! Sixteen integers of 16 bits at a time, and their products with tiles of bits: what Moore's descent needs
//! of a processor. [`with_simd!`](crate::with_simd) gives these instructions too.
//!
//! All arithmetic wraps around, and is the same on every processor.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;
#[cfg(test)]
mod tests;

use std::array::from_fn;
use std::ops::{Add, BitAnd, Mul, Shl, Shr, Sub};

/// The integers in a [`Block`] or a [`Vector`].
pub const LANES: usize = 16;

/// Sixteen integers in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(32))]
pub struct Block(pub [i16; LANES]);

/// Sixteen rows of sixteen bits.
///
/// A row's product with four integers is one of their 16 subset sums, and a byte shuffle looks that up for
/// all rows at once. So each four bits of a row have a byte: those from bit 8h + 4i of row r are at `[i][h][r]`.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub struct Tile([[[u8; LANES]; 2]; 2]);

/// Sixteen integers in registers. Each operation works lane by lane, unless it says otherwise. A shift is by
/// less than 16, and keeps the sign.
pub trait Vector:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + BitAnd<Output = Self>
    + Shl<i32, Output = Self>
    + Shr<i32, Output = Self>
{
    /// The integers, for memory.
    fn store(self) -> Block;

    /// The lesser of the two.
    fn min(self, other: Self) -> Self;

    /// The greater of the two.
    fn max(self, other: Self) -> Self;

    /// The magnitudes.
    fn abs(self) -> Self;

    /// `self · share / 2^15`, rounded. The share is not negative.
    fn scaled(self, share: Self) -> Self;

    /// `then` where `self` exceeds `bar`, and zero elsewhere.
    fn if_above(self, bar: Self, then: Self) -> Self;

    /// A bit for each lane where `self` exceeds `bar`, the first lane lowest.
    fn lanes_above(self, bar: Self) -> u16;

    /// `then` where `self` equals `other`, and zero elsewhere.
    fn if_equal(self, other: Self, then: Self) -> Self;

    /// Each lane's place is taken by the one whose index differs by this `BIT`: 1, 2, 4 or 8.
    fn swapped<const BIT: usize>(self) -> Self;

    /// The tile whose rows are the lanes. A row's first bit is its lowest.
    fn tile(self) -> Tile;

    /// The sum of the lanes, in every lane.
    #[inline(always)]
    fn sum(self) -> Self {
        let twos = self + self.swapped::<8>();
        let fours = twos + twos.swapped::<4>();
        let eights = fours + fours.swapped::<2>();
        eights + eights.swapped::<1>()
    }

    /// The first lane.
    #[inline(always)]
    fn first(self) -> i16 {
        self.store().0[0]
    }

    /// The first lane that holds the greatest. No lane is negative.
    fn position_of_greatest(self) -> usize;
}

/// Instructions for such vectors.
pub trait Simd: Copy {
    /// Their vector.
    type Vector: Vector;

    /// The subset sums of each four lanes of a vector, modulo 256.
    type Subsets: Copy;

    /// Sixteen sums modulo 256, which may be in several parts.
    type Bytes: Copy;

    /// A sum of 32 bits, which may be in several parts.
    type Total: Copy;

    /// Whether a byte shuffle is one instruction. If not, tiles are slow.
    const SHUFFLES: bool;

    /// The vector of a block.
    fn load(self, block: Block) -> Self::Vector;

    /// One value in every lane.
    fn splat(self, value: i16) -> Self::Vector;

    /// `then` in the lanes whose bit is one, and zero elsewhere. Bits count from the lowest.
    #[inline(always)]
    fn if_bits(self, bits: u16, then: Self::Vector) -> Self::Vector {
        let each = self.load(Block(from_fn(|lane| 1 << lane)));
        (self.splat(bits as i16) & each).if_equal(each, then)
    }

    /// Sixteen rows of sixteen bits, mirrored in their diagonal.
    #[inline(always)]
    fn transposed(self, rows: Self::Vector) -> Self::Vector {
        let rows = mirror_squares::<1, _>(self, rows, 0x5555);
        let rows = mirror_squares::<2, _>(self, rows, 0x3333);
        let rows = mirror_squares::<4, _>(self, rows, 0x0f0f);
        mirror_squares::<8, _>(self, rows, 0x00ff)
    }

    /// What [`plus_tile`](Self::plus_tile) needs of a vector.
    fn subsets(self, vector: Self::Vector) -> Self::Subsets;

    /// Sums that are all zero.
    fn no_bytes(self) -> Self::Bytes;

    /// The `sums`, each with the product of its row of a tile and a vector.
    fn plus_tile(self, sums: Self::Bytes, tile: &Tile, vector: Self::Subsets) -> Self::Bytes;

    /// The sums, each as the integer from `least` to `least` + 255 that it stands for. All lanes of
    /// `least` are the same.
    fn widen(self, sums: Self::Bytes, least: Self::Vector) -> Self::Vector;

    /// A total of zero.
    fn no_total(self) -> Self::Total;

    /// The `total`, with the product of each lane of `one` and its like of `other`.
    fn plus_dot(self, total: Self::Total, one: Self::Vector, other: Self::Vector) -> Self::Total;

    /// The values of two totals, which are added up side by side.
    fn totals(self, one: Self::Total, other: Self::Total) -> [i32; 2];
}

/// In each group of four squares of bits with this `SIDE`, exchanges the two off the diagonal. `first` has the
/// columns of each group's first square.
#[inline(always)]
fn mirror_squares<const SIDE: usize, S: Simd>(simd: S, rows: S::Vector, first: i16) -> S::Vector {
    let by_row =
        |upper: i16, lower: i16| Block(from_fn(|row| if row & SIDE == 0 { upper } else { lower }));
    let others = rows.swapped::<SIDE>();
    (rows & simd.load(by_row(first, !first)))
        + (others << SIDE as i32 & simd.load(by_row(!first, 0)))
        + (others >> SIDE as i32 & simd.load(by_row(0, first)))
}
