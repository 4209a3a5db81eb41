//! The unit of a sweep's work: some neighbouring cells of one row.

use super::feed::Feed;
use super::grid::Grid;
use super::moves::{ALWAYS, Gate};
use super::schedule::{Schedule, Vector};
use super::window::Span;
use crate::Stop;
use crate::budget::Meter;

/// The most cells in a segment. Its scratch rows then stay in the first cache.
pub(super) const MAX_CELLS: usize = 1024;

/// A segment, and all that a [`Kernel`] needs to know of it. No ring wraps around within it.
#[derive(Debug)]
pub(super) struct Segment {
    pub grid: Grid,
    pub schedule: Schedule,
    /// Its first cell: as a point, as an index, and as a place among the `kept` values.
    pub point: Vec<usize>,
    pub index: usize,
    pub place: usize,
    pub len: usize,
    /// The values are kept in a ring of this many, which is a number of whole rows.
    pub kept: usize,
    /// The slot of its first cell in the ring of each ray.
    pub slots: Vec<usize>,
    /// Each condition at each cell.
    pub gates: Vec<[bool; MAX_CELLS]>,
    /// What each bounded ray reaches from each cell.
    pub spans: Vec<Vec<Span>>,
}

impl Segment {
    /// The place of its first cell in the row.
    #[inline]
    pub(super) fn start(&self) -> usize {
        self.point[self.point.len() - 1]
    }

    #[inline]
    pub(super) fn gate(&self, gate: Gate) -> &[bool] {
        if gate == ALWAYS { &[true; MAX_CELLS][..self.len] } else { &self.gates[gate][..self.len] }
    }

    /// The first cell from which a vector stays in the box.
    #[inline]
    pub(super) fn first_cell(&self, vector: &Vector) -> Option<usize> {
        let fits = vector.lead.iter().all(|&(axis, part)| part <= self.point[axis]);
        Some(vector.shift.saturating_sub(self.start())).filter(|&first| fits && first < self.len)
    }

    /// That cell, and the place of the value that the vector reaches from it.
    #[inline]
    pub(super) fn reach(&self, vector: &Vector) -> Option<(usize, usize)> {
        let first = self.first_cell(vector)?;
        let place = self.place + first;
        Some((
            first,
            if place < vector.distance { place + self.kept } else { place } - vector.distance,
        ))
    }

    /// How many cells have a next one on their line in a direction. The lines of the later cells end here.
    #[inline]
    pub(super) fn continuing(&self, direction: &Vector) -> usize {
        let leaves =
            |&(axis, part): &(usize, usize)| self.point[axis] + part >= self.grid.sides()[axis];
        let room = self.grid.width().saturating_sub(self.start() + direction.shift);
        if direction.lead.iter().any(leaves) { 0 } else { room.min(self.len) }
    }
}

/// Keeps the values of a sweep and its running summaries, in the form that suits the function.
pub(super) trait Kernel: Send + Sync {
    /// Solves the next segment.
    fn solve(
        &mut self,
        segment: &Segment,
        feeds: &mut [Feed],
        meter: &mut Meter,
    ) -> Result<(), Stop>;

    /// The code at a place.
    fn code(&self, place: usize) -> u32;

    /// Appends `count` codes, from a place on and `stride` apart.
    fn read(&self, place: usize, stride: usize, count: usize, codes: &mut Vec<u32>) {
        codes.extend((0..count).map(|cell| self.code(place + cell * stride)));
    }

    /// Frees all but the values.
    fn release(&mut self);
}
