//! The part of a set that a table shows.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::quality::FixedState;
use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Stop};

use crate::{Numeration, task};

/// The tuples of a set that lie in a cube. The cube's cells are numbered with the first coordinate changing slowest.
///
/// If the set is the graph of a partial function, each of its cells has a value, which is one more coordinate.
#[derive(Debug)]
pub struct Sample {
    side: usize,
    dimensions: usize,
    bits: Vec<u64>,
    /// One for each cell, or none at all.
    values: Vec<u32>,
}

impl Sample {
    /// The memory of a sample with this many cells.
    pub fn bytes_for(cells: u128, has_values: bool) -> u128 {
        (cells / 8).saturating_add(cells.saturating_mul(4 * u128::from(has_values)))
    }

    /// An empty one. The caller has admitted its memory.
    pub fn new(side: usize, dimensions: usize, has_values: bool) -> Self {
        let cells = side.pow(dimensions as u32);
        let values = vec![0; if has_values { cells } else { 0 }];
        Self { side, dimensions, bits: vec![0; cells / 64 + 2], values }
    }

    /// Those that are at most the cube's side. A guess looks at the numbers below the last.
    pub fn place_values(&self, numeration: Numeration) -> Vec<usize> {
        let fitting = numeration.place_values().take_while(|&value| value <= self.side as i128);
        fitting.map(|value| value as usize).collect()
    }

    /// The number of coordinates, without the value.
    pub fn dimensions(&self) -> usize {
        self.dimensions
    }

    /// Its memory.
    pub fn bytes(&self) -> usize {
        8 * self.bits.len() + 4 * self.values.len()
    }

    /// Adds the cells from `first` on whose value has this parity.
    pub fn insert_with_parity(&mut self, first: usize, values: &[u32], parity: u32) {
        if !self.values.is_empty() {
            self.values[first..][..values.len()].copy_from_slice(values);
        }
        for (cell, values) in (first..).step_by(64).zip(values.chunks(64)) {
            let bit = |(index, value): (usize, &u32)| u64::from(value % 2 == parity) << index;
            let word = values.iter().enumerate().map(bit).fold(0, |all, bit| all | bit);
            let shifted = u128::from(word) << (cell % 64);
            self.bits[cell / 64] |= shifted as u64;
            self.bits[cell / 64 + 1] |= (shifted >> 64) as u64;
        }
    }

    /// Up to `count` of its tuples, from the last one back.
    pub fn last_tuples(&self, count: usize) -> Vec<Vec<BigUint>> {
        let words = self.bits.iter().enumerate().rev();
        let cells = words.flat_map(|(index, &word)| ones(word).map(move |bit| 64 * index + bit));
        let tuple = |cell: usize| {
            let strides = (0..self.dimensions as u32).rev().map(|axis| self.side.pow(axis));
            let coordinates = strides.map(|stride| BigUint::from(cell / stride % self.side));
            coordinates.chain(self.values.get(cell).map(|&value| value.into())).collect()
        };
        cells.take(count).map(tuple).collect()
    }

    /// A hash of the tuples in a box, relative to its lowest corner. It is 0 if there is none.
    pub(crate) fn hash(&self, tile: &[Range<usize>], meter: &mut Meter) -> Result<u64, Stop> {
        if tile.iter().any(Range::is_empty) {
            return Ok(0);
        }
        let (cells, values) = (&tile[..self.dimensions], tile.get(self.dimensions));
        let corner = cells.iter().fold(0, |cell, range| cell * self.side + range.start);
        let (width, across) = (cells[self.dimensions - 1].len(), &cells[..self.dimensions - 1]);
        let mix = |offset: usize, content: u64| FixedState::default().hash_one((offset, content));
        let (mut sum, mut counters, mut row) = (0u64, vec![0; across.len()], Some(0));
        while let Some(first) = row {
            let mut work = 16;
            for column in (0..width).step_by(64) {
                let offset = first + column;
                let word = self.word(corner + offset) & u64::MAX >> (64 - (width - column).min(64));
                work += 4;
                let Some(values) = values else {
                    sum = sum.wrapping_add(if word == 0 { 0 } else { mix(offset, word) });
                    continue;
                };
                for offset in ones(word).map(|bit| offset + bit) {
                    let value = self.values[corner + offset] as usize;
                    work += 4;
                    if values.contains(&value) {
                        sum = sum.wrapping_add(mix(offset, (value - values.start) as u64));
                    }
                }
            }
            meter.count(work, task)?;
            row = self.next_row(first, &mut counters, across);
        }
        Ok(sum)
    }

    /// The bits of 64 cells from this one on.
    #[inline]
    fn word(&self, cell: usize) -> u64 {
        let pair = u128::from(self.bits[cell / 64]) | u128::from(self.bits[cell / 64 + 1]) << 64;
        (pair >> (cell % 64)) as u64
    }

    /// The offset of a box's next row, as an odometer finds it.
    fn next_row(
        &self,
        mut offset: usize,
        counters: &mut [usize],
        ranges: &[Range<usize>],
    ) -> Option<usize> {
        let mut stride = 1;
        for (counter, range) in counters.iter_mut().zip(ranges).rev() {
            stride *= self.side;
            if *counter + 1 < range.len() {
                *counter += 1;
                return Some(offset + stride);
            }
            offset -= std::mem::take(counter) * stride;
        }
        None
    }
}

/// The indices of a word's bits that are 1.
fn ones(word: u64) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}
