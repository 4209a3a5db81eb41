//! The order of a table's cells: the first pile slowest, the last fastest.

use std::ops::Range;

/// The number of values of each pile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Shape(pub Vec<u64>);

/// Cells that differ only in the fastest ranging pile.
pub(crate) struct Run {
    /// The index of the first cell.
    pub start: u64,
    /// Its distance from the low end of each range.
    pub offsets: Vec<u64>,
    pub len: u64,
}

impl Shape {
    pub(crate) fn cells(&self) -> u64 {
        self.0.iter().product()
    }

    /// The piles with more than one value.
    pub(crate) fn ranging(&self) -> Vec<usize> {
        (0..self.0.len()).filter(|&pile| self.0[pile] > 1).collect()
    }

    /// The pile that changes from one cell to the next.
    pub(crate) fn fastest(&self) -> usize {
        self.0.iter().rposition(|&side| side > 1).unwrap_or(0)
    }

    /// How many nested JSON lists begin at this cell, which is how many of the last piles are at
    /// the low end of their range.
    pub(crate) fn lists_begun(&self, index: u64) -> usize {
        let mut size = 1;
        let sizes = self.0.iter().rev().map(|side| {
            size *= side;
            size
        });
        sizes.take_while(|&size| index.is_multiple_of(size)).count()
    }

    /// Cuts a range of cells into runs.
    pub(crate) fn runs(&self, cells: Range<u64>) -> impl Iterator<Item = Run> {
        let (fastest, mut start) = (self.fastest(), cells.start);
        std::iter::from_fn(move || {
            let mut offsets = self.0.clone();
            offsets.iter_mut().rfold(start, |index, side| {
                let higher = index / *side;
                *side = index % *side;
                higher
            });
            let len = (self.0[fastest] - offsets[fastest]).min(cells.end - start);
            start += len;
            (len > 0).then_some(Run { start: start - len, offsets, len })
        })
    }
}
