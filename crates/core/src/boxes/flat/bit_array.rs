//! Bits that are read and written a word at a time, at any offset.

use std::ops::Range;

/// It ends in a spare word, so that a word can be read from any bit on.
#[derive(Clone, Default)]
pub(super) struct BitArray(Vec<u64>);

/// A word whose first `count` bits are set.
#[inline(always)]
pub(super) fn low_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { u64::MAX }
}

impl BitArray {
    pub(super) fn new(len: usize) -> Self {
        Self(vec![0; len / 64 + 2])
    }

    /// Makes its first bits these.
    pub(super) fn pack(&mut self, bits: &[bool]) {
        // The product moves the low bit of each of eight bytes into the top byte.
        let byte = |eight: &[bool; 8]| {
            u64::from_le_bytes(eight.map(u8::from)).wrapping_mul(0x0102_0408_1020_4080) >> 56
        };
        for (word, bits) in self.0.iter_mut().zip(bits.as_chunks::<64>().0) {
            *word = bits.as_chunks().0.iter().rev().fold(0, |word, eight| word << 8 | byte(eight));
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, at: usize) -> bool {
        self.0[at / 64] >> (at % 64) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn set(&mut self, at: usize) {
        self.0[at / 64] |= 1 << (at % 64);
    }

    /// The 64 bits from `at` on.
    #[inline(always)]
    pub(super) fn word(&self, at: usize) -> u64 {
        ((u128::from(self.0[at / 64 + 1]) << 64 | u128::from(self.0[at / 64])) >> (at % 64)) as u64
    }

    /// Changes each word that a range meets. `change` gets the word, a mask of its bits in the range, the offset of the
    /// first of those from the range's start, and its place in the word.
    #[inline(always)]
    fn update(&mut self, range: Range<usize>, change: impl Fn(u64, u64, usize, usize) -> u64) {
        let mut at = range.start;
        while at < range.end {
            let (word, shift) = (&mut self.0[at / 64], at % 64);
            *word = change(*word, low_bits(range.end - at) << shift, at - range.start, shift);
            at += 64 - shift;
        }
    }

    /// Sets those bits of a range that are set in `bits`, which gives the word at an offset from the range's start.
    #[inline(always)]
    pub(super) fn set_where(&mut self, range: Range<usize>, bits: impl Fn(usize) -> u64) {
        self.update(range, |word, mask, offset, shift| word | bits(offset) << shift & mask);
    }

    pub(super) fn clear(&mut self, range: Range<usize>) {
        self.update(range, |word, mask, _, _| word & !mask);
    }

    /// The first place in a range whose bit is as `wanted`.
    #[inline(always)]
    pub(super) fn find(&self, wanted: bool, range: Range<usize>) -> Option<usize> {
        let (flip, mut at) = (if wanted { 0 } else { u64::MAX }, range.start);
        while at < range.end {
            let bits = (self.0[at / 64] ^ flip) >> (at % 64);
            if bits != 0 {
                return Some(at + bits.trailing_zeros() as usize)
                    .filter(|&found| found < range.end);
            }
            at += 64 - at % 64;
        }
        None
    }
}
