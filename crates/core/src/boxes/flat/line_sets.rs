//! The set of values on each line of each ray, for the kernel of large sets.

use super::moves::{ALWAYS, Gate};
use super::schedule::{Schedule, Source};
use super::segment::{MAX_CELLS, Segment};
use super::value_sets::ValueSets;
use crate::answer::measure::Measure;
use crate::{Convention, Function};

/// The search for a mex reads this many sets word by word, and any others only where those leave a gap.
pub(super) const FIRST_SETS: usize = 3;

/// A set that stays empty. It stands in for a move that a cell lacks.
const EMPTY: usize = 0;

/// The type that a code's [place](crate::answer::measure::place) is kept in.
pub(super) trait Cell: Copy + Default + Into<u32> + TryFrom<usize> + Send + Sync {}

impl<C: Copy + Default + Into<u32> + TryFrom<usize> + Send + Sync> Cell for C {}

/// The sets of all the lines.
#[derive(Default)]
pub(super) struct Lines {
    pub sets: ValueSets,
    /// The first set of each ray, of each scan and of each ray in the row, and then the number of sets.
    pub first_sets: Vec<usize>,
    /// For each of those that is a move, the set of each cell in the segment. There are at least [`FIRST_SETS`].
    pub moves: Vec<[usize; MAX_CELLS]>,
}

#[inline(always)]
pub(super) fn value<C: Cell>(cell: C) -> usize {
    cell.into() as usize
}

impl Lines {
    pub(super) fn new(measure: Measure, greatest: u128, schedule: &Schedule) -> Self {
        let mut first_sets = vec![EMPTY + 1];
        schedule
            .rings()
            .for_each(|count| first_sets.push(first_sets[first_sets.len() - 1] + count));
        let rays: usize = schedule.groups.iter().map(|group| group.rays.len()).sum();
        let moves = vec![
            [EMPTY; MAX_CELLS];
            FIRST_SETS.max(rays + schedule.scans().count() + schedule.row_rays.len())
        ];
        let tells_if_empty = measure != Function::Grundy.under(Convention::Normal);
        Self {
            sets: ValueSets::new(first_sets[first_sets.len() - 1], greatest, tells_if_empty),
            first_sets,
            moves,
        }
    }

    /// The set of a cell's line, in the ring with an index that lies along the row.
    #[inline(always)]
    pub(super) fn along_row(&self, ring: usize, step: usize, cell: usize) -> usize {
        self.first_sets[ring] + if step > 1 { cell % step } else { 0 }
    }

    pub(super) fn prepare(&mut self, segment: &Segment) {
        let (schedule, mut moves) = (&segment.schedule, std::mem::take(&mut self.moves));
        let mut rows = moves.iter_mut().map(|row| &mut row[..segment.len]);
        let close = |row: &mut [usize], from: Gate| {
            let gate = segment.gate(from).iter().filter(|_| from != ALWAYS);
            row.iter_mut()
                .zip(gate)
                .for_each(|(set, &is_open)| *set = if is_open { *set } else { EMPTY });
        };
        let scans = schedule
            .groups
            .iter()
            .flat_map(|group| group.scans.iter().map(|scan| (scan.step, group.from)));
        let along_row = scans.chain(schedule.row_rays.iter().map(|ray| (ray.step, ray.from)));
        for ((ring, (step, from)), row) in (schedule.rays.len()..).zip(along_row).zip(&mut rows) {
            (segment.start()..)
                .zip(&mut *row)
                .for_each(|(cell, set)| *set = self.along_row(ring, step, cell));
            close(row, from);
        }
        for ((ray, from), row) in schedule
            .groups
            .iter()
            .flat_map(|group| group.rays.iter().map(|&ray| (ray, group.from)))
            .zip(rows)
        {
            (self.first_sets[ray] + segment.slots[ray]..)
                .zip(&mut *row)
                .for_each(|(own, set)| *set = own);
            close(row, from);
        }
        self.moves = moves;
        if segment.start() == 0 {
            let first = self.first_sets[schedule.rays.len()];
            self.sets.clear(first, self.first_sets[self.first_sets.len() - 1] - first);
        }
    }

    /// Adds what a source has at `count` cells from `cell` on to as many sets from `set` on.
    #[inline(always)]
    fn add<C: Cell>(
        &mut self,
        source: &Source,
        (cell, count): (usize, usize),
        set: usize,
        cells: &[C],
        segment: &Segment,
    ) {
        match source {
            Source::Ray(ray) => {
                self.sets.merge(set, self.first_sets[*ray] + segment.slots[*ray] + cell, count)
            }
            Source::Cells(offset, to) => {
                let Some((first, place)) = segment.reach(offset) else { return };
                let range = first.clamp(cell, cell + count)..cell + count;
                let values = cells[place + range.start.saturating_sub(first)..]
                    .iter()
                    .zip(&segment.gate(*to)[range.clone()]);
                for (set, (&option, _)) in
                    (set + range.start - cell..).zip(values).filter(|(_, (_, is_open))| **is_open)
                {
                    self.sets.insert(set, value(option));
                }
            }
        }
    }

    /// Brings the scans one step on, after a cell.
    #[inline(never)]
    pub(super) fn advance_scans<C: Cell>(&mut self, cell: usize, cells: &[C], segment: &Segment) {
        for (ring, scan) in (segment.schedule.rays.len()..).zip(segment.schedule.scans()) {
            let set = self.along_row(ring, scan.step, segment.start() + cell);
            scan.sources.iter().for_each(|source| self.add(source, (cell, 1), set, cells, segment));
        }
    }

    /// Brings each ray's sets one step on. A ray goes before its source, whose sets it needs as they are.
    #[inline(never)]
    pub(super) fn advance_rays<C: Cell>(&mut self, cells: &[C], segment: &Segment) {
        for (index, ray) in segment.schedule.rays.iter().enumerate().rev() {
            let (first, continuing) =
                (self.first_sets[index] + segment.slots[index], segment.continuing(&ray.direction));
            self.add(&ray.source, (0, continuing), first, cells, segment);
            if continuing < segment.len {
                self.sets.clear(first + continuing, segment.len - continuing);
            }
        }
    }
}
