//! A ray along the row, for the outcome. Once one of its lines has met a P-position, every later cell of that line can
//! reach one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::bit_array::BitArray;
use super::segment::Segment;

/// The memory of a line, and the word operations of marking it in one segment.
pub(super) const BYTES_PER_LINE: u128 = 17;
const WORK_PER_LINE: usize = 32;

pub(super) struct RowLines {
    has_met: Vec<bool>,
    /// For each line that has, the next cell to mark.
    next: BinaryHeap<Reverse<usize>>,
}

impl RowLines {
    pub(super) fn new(step: usize) -> Self {
        Self { has_met: vec![false; step], next: BinaryHeap::new() }
    }

    pub(super) fn begin_row(&mut self) {
        let step = self.has_met.len();
        self.next.drain().for_each(|Reverse(cell)| self.has_met[cell % step] = false);
    }

    #[inline]
    pub(super) fn have_all_met(&self) -> bool {
        self.next.len() == self.has_met.len()
    }

    /// Notes that the cells from `cell` on, in steps of the ray, can reach a P-position. Says whether that is new.
    #[inline]
    pub(super) fn meet(&mut self, cell: usize) -> bool {
        let line = cell % self.has_met.len();
        let is_new = !std::mem::replace(&mut self.has_met[line], true);
        if is_new {
            self.next.push(Reverse(cell));
        }
        is_new
    }

    /// Marks those cells of a segment that can reach one and pass a gate. Gives the word operations that it took.
    pub(super) fn mark(
        &mut self,
        wins: &mut BitArray,
        gate: &BitArray,
        segment: &Segment,
    ) -> usize {
        let (start, step, mut work) = (segment.start(), self.has_met.len(), 0);
        while let Some(mut next) = self.next.peek_mut().filter(|next| next.0 < start + segment.len)
        {
            let first = next.0 - start;
            if step == 1 {
                wins.set_where(segment.place + first..segment.place + segment.len, |at| {
                    gate.word(first + at)
                });
            } else {
                (first..segment.len)
                    .step_by(step)
                    .filter(|&cell| gate.get(cell))
                    .for_each(|cell| wins.set(segment.place + cell));
                work += WORK_PER_LINE + segment.len / step;
            }
            next.0 += (segment.len - first).next_multiple_of(step);
        }
        work
    }
}
