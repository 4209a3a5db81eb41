//! Sixteen integers of 16 bits at a time, and their products with tiles of bits: what Moore's descent needs
//! of a processor. [`with_simd!`](crate::with_simd) gives these instructions too.
//!
//! All arithmetic wraps around, and is the same on every processor.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;
#[cfg(test)]
mod tests;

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

impl Tile {
    /// The tile of these rows. A row's first bit is its lowest.
    #[inline(always)]
    pub fn new(rows: [u16; LANES]) -> Self {
        let mut tile = Self::default();
        for quarter in 0..4 {
            for (byte, row) in tile.0[quarter % 2][quarter / 2].iter_mut().zip(rows) {
                *byte = (row >> (4 * quarter) & 15) as u8;
            }
        }
        tile
    }
}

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

    /// The first lane that holds the greatest. No lane is negative.
    fn position_of_greatest(self) -> usize;
}

/// A set of vector instructions. Holding one shows that the processor has them.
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

    /// What [`plus_tile`](Self::plus_tile) needs of a vector.
    fn subsets(self, vector: Self::Vector) -> Self::Subsets;

    /// Sums that are all zero.
    fn no_bytes(self) -> Self::Bytes;

    /// The `sums`, each with the product of its row of a tile and a vector.
    fn plus_tile(self, sums: Self::Bytes, tile: &Tile, vector: Self::Subsets) -> Self::Bytes;

    /// The sums, each as the integer from `least` to `least` + 255 that it stands for.
    fn widen(self, sums: Self::Bytes, least: i16) -> Self::Vector;

    /// A total of zero.
    fn no_total(self) -> Self::Total;

    /// The `total`, with the product of each lane of `one` and its like of `other`.
    fn plus_dot(self, total: Self::Total, one: Self::Vector, other: Self::Vector) -> Self::Total;

    /// The values of two totals, which are added up side by side.
    fn totals(self, one: Self::Total, other: Self::Total) -> [i32; 2];

    /// The sum of the lanes of each of two vectors.
    #[inline(always)]
    fn sums(self, one: Self::Vector, other: Self::Vector) -> [i32; 2] {
        let (zero, ones) = (self.no_total(), self.splat(1));
        self.totals(self.plus_dot(zero, one, ones), self.plus_dot(zero, other, ones))
    }
}
