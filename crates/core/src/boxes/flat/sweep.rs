//! Walks through a box a segment at a time, and keeps the values.

use std::fmt;

use super::feed::Feed;
use super::grid::Grid;
use super::moves::{BoundedRay, RowFunction};
use super::schedule::Schedule;
use super::segment::{Kernel, MAX_CELLS, Segment};
use super::window::Span;
use crate::budget::Meter;
use crate::{Budget, Progress, Stop};

/// A sweep reports its progress about this many times.
const REPORTS: usize = 256;

/// The values of the positions that a sweep has passed. After an error it must be dropped.
pub struct Sweep {
    pub(super) segment: Segment,
    pub(super) kernel: Box<dyn Kernel>,
    pub(super) feeds: Vec<Feed>,
    pub(super) conditions: Vec<RowFunction<bool>>,
    pub(super) bounded_rays: Vec<BoundedRay>,
    /// The word operations of a segment, beyond those that the kernel counts itself.
    pub(super) work: usize,
    pub(super) bytes: usize,
}

impl Sweep {
    /// The box.
    pub fn grid(&self) -> &Grid {
        &self.segment.grid
    }

    /// Whether it still has the value at an index, or has not come to it yet.
    pub fn can_reach(&self, index: usize) -> bool {
        let Segment { grid, index: next, kept, .. } = &self.segment;
        // The row in hand has taken the place of the oldest.
        index + kept >= next.next_multiple_of(grid.width())
    }

    /// The code at an index that it has passed and [still has](Self::can_reach).
    #[inline]
    pub fn code(&self, index: usize) -> u32 {
        self.kernel.code(self.place(index))
    }

    /// Appends `count` such codes, from an index on and `stride` apart. If old rows are forgotten, they must all have
    /// the same value on the first axis.
    pub fn read(&self, index: usize, stride: usize, count: usize, codes: &mut Vec<u32>) {
        self.kernel.read(self.place(index), stride, count, codes);
    }

    #[inline]
    fn place(&self, index: usize) -> usize {
        if index < self.segment.kept { index } else { index % self.segment.kept }
    }

    /// Solves the whole box, and frees all but the values.
    pub fn finish(mut self, budget: &Budget) -> Result<Self, Stop> {
        let end = self.grid().positions();
        self.advance(end, budget)?;
        // A kernel may not need the last options, but listing them may still fail.
        let mut meter = Meter::new(budget);
        self.feeds.iter_mut().try_for_each(|feed| feed.visit(end - 1, &mut meter, |_| {}))?;
        self.kernel.release();
        (self.feeds, self.conditions, self.bounded_rays) = Default::default();
        self.segment.schedule = Schedule::default();
        Ok(self)
    }

    /// Solves the positions below an index, and some more of the last one's row.
    pub fn advance(&mut self, end: usize, budget: &Budget) -> Result<(), Stop> {
        if self.segment.index >= end {
            return Ok(());
        }
        let (budget, positions) = (&budget.reserving(self.bytes), self.grid().positions());
        let (mut meter, mut next_report) =
            (Meter::new(budget), self.segment.index + positions / REPORTS);
        while self.segment.index < end {
            self.prepare(&mut meter)?;
            self.kernel.solve(&self.segment, &mut self.feeds, &mut meter)?;
            self.step();
            if meter.tick(self.work)? && self.segment.index >= next_report {
                next_report = self.segment.index + positions / REPORTS;
                budget.report(|| Progress::Fraction(self.segment.index as u64, positions as u64));
            }
        }
        Ok(())
    }

    /// Chooses the length of the next segment, and evaluates the functions on it.
    fn prepare(&mut self, meter: &mut Meter) -> Result<(), Stop> {
        let segment = &mut self.segment;
        let rings = segment.schedule.rays.iter().zip(&segment.slots);
        let most = MAX_CELLS.min(segment.grid.width() - segment.start());
        segment.len = rings.fold(most, |len, (ray, slot)| len.min(ray.direction.distance - slot));
        for (condition, gate) in self.conditions.iter_mut().zip(&mut segment.gates) {
            condition(segment.index, &mut gate[..segment.len], meter)?;
        }
        for (BoundedRay { offset, direction, bounds }, spans) in
            self.bounded_rays.iter_mut().zip(&mut segment.spans)
        {
            let mut amounts = vec![[0; 2]; segment.len];
            bounds(segment.index, &mut amounts, meter)?;
            for ((index, [least, greatest]), span) in (segment.index..).zip(amounts).zip(spans) {
                let option = |amount: usize| index - *offset - amount * *direction;
                *span = if least <= greatest {
                    Span { start: option(greatest), end: option(least) + *direction }
                } else {
                    Span::default()
                };
            }
        }
        Ok(())
    }

    /// Moves past the segment.
    fn step(&mut self) {
        let Segment { grid, schedule, point, index, place, len, kept, slots, .. } =
            &mut self.segment;
        let step =
            |at: &mut usize, size: usize| *at = if *at + *len == size { 0 } else { *at + *len };
        slots
            .iter_mut()
            .zip(&schedule.rays)
            .for_each(|(slot, ray)| step(slot, ray.direction.distance));
        step(place, *kept);
        *index += *len;
        let last = point.len() - 1;
        point[last] += *len;
        if point[last] == grid.width() {
            grid.next_row(point);
        }
    }
}

impl fmt::Debug for Sweep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sweep").field("grid", self.grid()).finish_non_exhaustive()
    }
}
