//! Eight floats at a time: what Moore's simplex method needs of a processor.
//!
//! Its loops are short, and the compiler often vectorises them along the wrong side or not at all. So they
//! name their vectors, and [`with_simd!`](crate::with_simd) compiles them for each set of instructions.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;
#[cfg(test)]
mod tests;

use std::ops::{Add, Div, Mul, Sub};

/// The floats in a [`Block`] or a [`Vector`].
pub const LANES: usize = 8;

/// Eight floats in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(32))]
pub struct Block(pub [f32; LANES]);

/// Eight floats in registers. Each operation works lane by lane, unless it says otherwise.
pub trait Vector:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// The floats, for memory.
    fn store(self) -> Block;

    /// `self + one · other`, rounded once or twice, whichever is faster.
    fn plus_product(self, one: Self, other: Self) -> Self;

    /// The greater of the two, if both are numbers.
    fn max(self, other: Self) -> Self;

    /// The magnitudes.
    fn abs(self) -> Self;

    /// `then` where `self` exceeds `bar`, and zero elsewhere.
    fn if_above(self, bar: Self, then: Self) -> Self;

    /// A bit for each lane where `self` exceeds `bar`, the first lane lowest.
    fn lanes_above(self, bar: Self) -> u8;

    /// The greatest of the lanes, in every lane.
    fn greatest(self) -> Self;

    /// The sum of the lanes.
    fn sum(self) -> f32;
}

/// Instructions for such vectors.
pub trait Simd: Copy {
    /// Their vector.
    type Vector: Vector;

    /// The vector of a block.
    fn load(self, block: Block) -> Self::Vector;

    /// One value in every lane.
    fn splat(self, value: f32) -> Self::Vector;

    /// `then` in the lanes whose bit of a byte of `bits` is one, and zero elsewhere. Bytes and bits count
    /// from the lowest.
    fn if_bits(self, bits: u32, byte: usize, then: Self::Vector) -> Self::Vector;

    /// `then` in the lanes whose word has a one at a `bit` below 32, and zero elsewhere.
    fn if_bit(self, words: [u32; LANES], bit: usize, then: Self::Vector) -> Self::Vector;
}
