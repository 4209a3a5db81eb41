//! The choice of a kernel for a sweep, and what it will cost.

use super::bits::BitKernel;
use super::feed::Feed;
use super::grid::Grid;
use super::moves::{ALWAYS, Moves};
use super::row_lines::BYTES_PER_LINE;
use super::schedule::{Schedule, Source, Vector};
use super::segment::{Kernel, MAX_CELLS, Segment};
use super::sets::SetKernel;
use super::sweep::Sweep;
use super::value_sets::ValueSets;
use super::window::{Span, WORK_PER_CELL};
use super::word_summary::{BestKey, SmallSet, WordSummary};
use super::words::WordKernel;
use crate::answer::measure::Measure;
use crate::boxes::{Codes, box_task};
use crate::budget::Meter;
use crate::{Budget, Function, Stop};

/// The memory of a vector in a schedule, and of a window before its contents grow.
const VECTOR_BYTES: u128 = 128;
const WINDOW_BYTES: u128 = 64;

/// The work of turning to another vector or ray in a segment.
const WORK_PER_PASS: u128 = 6;

/// What a summary is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Summary {
    Bit,
    Key,
    SmallSet,
    LargeSet,
}

impl Summary {
    /// The kernel for values up to `greatest`, with windows in some `directions`.
    fn kernel(
        self,
        measure: Measure,
        greatest: u128,
        segment: &Segment,
        directions: &[usize],
    ) -> Box<dyn Kernel> {
        fn of_words(
            summary: impl WordSummary,
            segment: &Segment,
            directions: &[usize],
        ) -> Box<dyn Kernel> {
            Box::new(WordKernel::new(summary, &segment.schedule, segment.kept, directions))
        }
        let Segment { schedule, kept, .. } = segment;
        match (self, Codes::width(greatest)) {
            (Self::Bit, _) => Box::new(BitKernel::new(!measure.is_normal(), segment, directions)),
            (Self::Key, 1) => of_words(BestKey::<u8>::new(measure), segment, directions),
            (Self::Key, 2) => of_words(BestKey::<u16>::new(measure), segment, directions),
            (Self::Key, _) => of_words(BestKey::<u32>::new(measure), segment, directions),
            (Self::SmallSet, _) => of_words(SmallSet(measure), segment, directions),
            (Self::LargeSet, 1 | 2) => {
                Box::new(SetKernel::<u16>::new(measure, greatest, schedule, *kept, directions))
            }
            (Self::LargeSet, _) => {
                Box::new(SetKernel::<u32>::new(measure, greatest, schedule, *kept, directions))
            }
        }
    }
}

/// A sweep that has not begun.
#[derive(Debug)]
pub struct SweepPlan {
    grid: Grid,
    schedule: Schedule,
    /// All but the cones, which are in the schedule.
    moves: Moves,
    measure: Measure,
    summary: Summary,
    greatest: u128,
    kept: usize,
}

impl SweepPlan {
    /// The plan that keeps every value. None of them exceeds `greatest`.
    pub fn new(
        grid: Grid,
        mut moves: Moves,
        measure: Measure,
        greatest: u128,
    ) -> Result<Self, Stop> {
        let schedule = Schedule::new(std::mem::take(&mut moves.cones), &grid);
        let summary = match measure.function {
            Function::Outcome if measure.is_normal() || !schedule.restricts_options() => {
                Summary::Bit
            }
            _ if !measure.is_mex() => Summary::Key,
            _ if greatest <= SmallSet::MAX_VALUE && moves.bounded_rays.is_empty() => {
                Summary::SmallSet
            }
            _ => Summary::LargeSet,
        };
        if summary != Summary::Bit {
            Codes::check_height(greatest, || box_task(grid.positions() as u128))?;
        }
        Ok(Self { kept: grid.positions(), grid, schedule, moves, measure, summary, greatest })
    }

    /// Whether it has rows that later ones do not need. Windows and listed moves need them all.
    pub fn can_forget(&self) -> bool {
        self.grid.sides().len() > 1
            && self.moves.bounded_rays.is_empty()
            && self.moves.listed.is_empty()
    }

    /// If so, it then keeps only the values that later rows need, and all with the latest value on the first axis.
    pub fn forget_old_rows(&mut self) {
        if self.can_forget() {
            self.kept = self.kept.min((self.schedule.reach + 1) * self.grid.strides()[0]);
        }
    }

    /// The bits of a kept value, and of a running summary.
    fn bits(&self) -> (u128, u128) {
        let width = 8 * Codes::width(self.greatest);
        match self.summary {
            Summary::Bit => (1, 1),
            Summary::Key => (width, width),
            Summary::SmallSet => (8, 64),
            Summary::LargeSet => {
                (width.max(16), 64 * (ValueSets::words(self.greatest) as u128 + 1))
            }
        }
    }

    /// The memory of the values that it keeps.
    pub fn value_bytes(&self) -> u128 {
        self.kept as u128 * self.bits().0 / 8
    }

    /// All its memory, but for what its windows come to hold.
    fn bytes(&self) -> u128 {
        let Self { schedule, moves, .. } = self;
        let vectors: usize = schedule.groups.iter().map(|group| group.vectors.len()).sum();
        let windows: u128 =
            moves.bounded_rays.iter().map(|ray| (ray.direction + MAX_CELLS) as u128).sum();
        let rings = || schedule.rings().map(|count| count as u128);
        let scratch = match self.summary {
            Summary::Bit => rings().skip(schedule.rays.len()).sum::<u128>() * BYTES_PER_LINE,
            // A stamp for each value, and for each move the set of each cell in a segment.
            Summary::LargeSet => 8 * (self.greatest + (rings().count() * MAX_CELLS) as u128),
            Summary::Key | Summary::SmallSet => 0,
        };
        let lists = vectors as u128 * VECTOR_BYTES + (moves.conditions.len() * MAX_CELLS) as u128;
        let summaries = rings().sum::<u128>().saturating_mul(self.bits().1) / 8;
        summaries.saturating_add(
            self.value_bytes() + windows * WINDOW_BYTES + scratch + lists + moves.bytes,
        )
    }

    /// The word operations of a pass over the segments, which merges a summary into each of `cells` cells.
    fn pass(&self, cells: u128, bits: u128) -> u128 {
        let segments =
            self.grid.positions() / self.grid.width() * self.grid.width().div_ceil(MAX_CELLS);
        segments as u128 * WORK_PER_PASS + cells * bits.max(2) / 128
    }

    fn vector_work(&self, vector: &Vector, is_sieved: bool) -> u128 {
        let room = self.grid.sides().iter().zip(self.grid.point(vector.distance));
        let cells: u128 = room.map(|(side, part)| (side - part) as u128).product();
        match self.summary {
            // That work follows the P-positions, and is counted as it is done.
            Summary::Bit if is_sieved => 0,
            Summary::Key | Summary::SmallSet
                if vector.distance < self.grid.width().min(MAX_CELLS) =>
            {
                cells
            }
            Summary::LargeSet => self.pass(0, 0) + cells,
            _ => self.pass(cells, self.bits().1),
        }
    }

    /// The work of the rays, the windows and the functions in all the segments.
    fn regular_work(&self) -> u128 {
        let (Self { schedule, moves, .. }, positions) = (self, self.grid.positions() as u128);
        let sources = schedule
            .rays
            .iter()
            .map(|ray| &ray.source)
            .chain(schedule.scans().flat_map(|scan| &scan.sources));
        let pass = |source: &Source| match (self.summary, source) {
            (Summary::LargeSet, Source::Cells(..)) => self.pass(positions, 512),
            _ => self.pass(positions, self.bits().1),
        };
        let settling = if self.summary == Summary::Bit { 0 } else { 2 + schedule.row_rays.len() };
        let each = moves.work
            + (settling + 2 * WORK_PER_CELL * moves.bounded_rays.len() + moves.listed.len())
                as u128;
        sources.map(pass).fold(self.pass(positions, 2) + positions * each, u128::saturating_add)
    }

    /// The steps that it is sure to take.
    pub fn steps(&self) -> u128 {
        let vectors = self.schedule.groups.iter().flat_map(|group| {
            let is_sieved = |vector: &Vector| group.from == ALWAYS && vector.lead.is_empty();
            group.vectors.iter().map(move |vector| self.vector_work(vector, is_sieved(vector)))
        });
        vectors.fold(self.regular_work(), u128::saturating_add) / Meter::WORK_PER_STEP as u128
    }

    /// Refuses the sweep unless the budget holds it with some `further` steps.
    pub fn admit(&self, further: u128, budget: &Budget) -> Result<(), Stop> {
        budget.admit(self.bytes(), self.steps().saturating_add(further), || {
            box_task(self.grid.positions() as u128)
        })
    }

    /// Allocates the sweep, or refuses at once if the budget cannot hold it.
    pub fn start(self, budget: &Budget) -> Result<Sweep, Stop> {
        self.admit(0, budget)?;
        let segments = self.pass(0, 0) / WORK_PER_PASS;
        let (bytes, work) = (self.bytes() as usize, (self.regular_work() / segments) as usize);
        let Self { grid, schedule, moves, measure, summary, greatest, kept } = self;
        let directions = Vec::from_iter(moves.bounded_rays.iter().map(|ray| ray.direction));
        let segment = Segment {
            point: vec![0; grid.sides().len()],
            index: 0,
            place: 0,
            len: 0,
            kept,
            slots: vec![0; schedule.rays.len()],
            gates: vec![[false; MAX_CELLS]; moves.conditions.len()],
            spans: vec![vec![Span::default(); MAX_CELLS]; directions.len()],
            grid,
            schedule,
        };
        let kernel = summary.kernel(measure, greatest, &segment, &directions);
        let feeds = moves.listed.into_iter().map(Feed::new).collect();
        Ok(Sweep {
            segment,
            kernel,
            feeds,
            conditions: moves.conditions,
            bounded_rays: moves.bounded_rays,
            work,
            bytes,
        })
    }
}
