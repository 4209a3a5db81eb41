//! Sliding windows, for rays with bounds.
//!
//! A window is a stretch of one line. Where both its ends only advance, each cell enters and leaves it once. Where
//! one goes back, the window is built again, which costs as much as listing its moves.

use std::collections::VecDeque;

use super::value_sets::is_full;
use super::work::task;
use crate::Stop;
use crate::budget::Meter;

/// The word operations that it takes for a cell to enter a window or to leave it.
pub(super) const WORK_PER_CELL: usize = 4;

/// The indices from `start` up to `end`, in steps of a ray's direction.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub start: usize,
    pub end: usize,
}

/// What is kept of the cells in a window. Cells leave in the order in which they have entered.
pub(super) trait Contents: Default {
    fn enter(&mut self, index: usize, value: u32);

    fn leave(&mut self, index: usize, value: u32);

    fn bytes(&self) -> usize;
}

/// The windows of one bounded ray, in a ring with a slot for each line.
pub(super) struct Windows<C> {
    lines: Vec<(Span, C)>,
    /// The slot of the cell with the index `at`.
    slot: usize,
    at: usize,
    /// What the contents have allocated.
    bytes: usize,
}

impl<C: Contents> Windows<C> {
    pub(super) fn new(direction: usize) -> Self {
        Self {
            lines: (0..direction).map(|_| Default::default()).collect(),
            slot: 0,
            at: 0,
            bytes: 0,
        }
    }

    /// The window that was slid last.
    #[inline]
    pub(super) fn latest(&self) -> &C {
        &self.lines[self.slot].1
    }

    /// Slides the window of the cell at `index` to a span, and gives it unless that is empty. Indices must ascend.
    #[inline]
    pub(super) fn slide(
        &mut self,
        index: usize,
        wanted: Span,
        value: impl Fn(usize) -> u32,
        meter: &mut Meter,
    ) -> Result<Option<&C>, Stop> {
        if wanted.start == wanted.end {
            return Ok(None);
        }
        let step = self.lines.len();
        self.slot += index - std::mem::replace(&mut self.at, index);
        if self.slot >= step {
            self.slot = if self.slot == step { 0 } else { self.slot % step };
        }
        let (held, contents) = &mut self.lines[self.slot];
        let (before, mut moved) = (contents.bytes(), 0);
        let slides = (held.start..=held.end).contains(&wanted.start) && held.end <= wanted.end;
        while held.start < if slides { wanted.start } else { held.end } {
            contents.leave(held.start, value(held.start));
            (held.start, moved) = (held.start + step, moved + 1);
        }
        if !slides {
            *held = Span { start: wanted.start, end: wanted.start };
        }
        while held.end < wanted.end {
            contents.enter(held.end, value(held.end));
            (held.end, moved) = (held.end + step, moved + 1);
        }
        if contents.bytes() > before {
            self.bytes += contents.bytes() - before;
            meter.spend(0, self.bytes, task)?;
        }
        meter.count(moved * WORK_PER_CELL, task).map(|()| Some(&*contents))
    }
}

/// The least value in a window. It keeps each cell that is less than all the later ones.
#[derive(Default)]
pub(super) struct Minimum(VecDeque<(usize, u32)>);

impl Minimum {
    #[inline]
    pub(super) fn value(&self) -> u32 {
        self.0[0].1
    }
}

impl Contents for Minimum {
    #[inline]
    fn enter(&mut self, index: usize, value: u32) {
        while self.0.pop_back_if(|last| last.1 >= value).is_some() {}
        self.0.push_back((index, value));
    }

    #[inline]
    fn leave(&mut self, index: usize, _: u32) {
        self.0.pop_front_if(|first| first.0 == index);
    }

    #[inline]
    fn bytes(&self) -> usize {
        self.0.capacity() * size_of::<(usize, u32)>()
    }
}

/// How often each value occurs in a window.
#[derive(Default)]
pub(super) struct Multiset {
    counts: Vec<u32>,
    /// A bit for each value that occurs.
    pub bits: Vec<u64>,
    /// A bit for each of those words that has all its numbers.
    full: Vec<u64>,
}

impl Multiset {
    /// How many of its first words have all their numbers.
    #[inline]
    pub(super) fn full_words(&self) -> usize {
        let whole = self.full.iter().take_while(|&&word| word == u64::MAX).count();
        64 * whole + self.full.get(whole).map_or(0, |word| word.trailing_ones() as usize)
    }

    #[inline]
    fn update_full(&mut self, word: usize) {
        let is_full = is_full(self.bits[word], word);
        self.full[word / 64] =
            self.full[word / 64] & !(1 << (word % 64)) | u64::from(is_full) << (word % 64);
    }
}

impl Contents for Multiset {
    #[inline]
    fn enter(&mut self, _: usize, value: u32) {
        let value = value as usize;
        if value >= self.counts.len() {
            self.bits.resize(value / 64 + 1, 0);
            self.full.resize(value / 64 / 64 + 1, 0);
            self.counts.resize(64 * self.bits.len(), 0);
        }
        self.counts[value] += 1;
        self.bits[value / 64] |= 1 << (value % 64);
        self.update_full(value / 64);
    }

    #[inline]
    fn leave(&mut self, _: usize, value: u32) {
        let value = value as usize;
        self.counts[value] -= 1;
        self.bits[value / 64] ^= u64::from(self.counts[value] == 0) << (value % 64);
        self.update_full(value / 64);
    }

    #[inline]
    fn bytes(&self) -> usize {
        4 * self.counts.capacity() + 8 * self.bits.capacity()
    }
}
