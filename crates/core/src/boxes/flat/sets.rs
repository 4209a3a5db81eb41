//! The kernel for a mex with large values.
//!
//! Each line has a bit set of its values. Single options only mark their value, with a stamp that is new for each
//! cell. The mex is the first value that no set of the cell has, and that bears no stamp.

use super::feed::Feed;
use super::moves::{ALWAYS, Gate};
use super::schedule::{Schedule, Source};
use super::segment::{Kernel, MAX_CELLS, Segment, task};
use super::value_sets::{NO_NUMBER, ValueSets};
use super::window::{Multiset, Windows};
use crate::answer::measure::{CLOSED, ENDED, Measure, place};
use crate::budget::Meter;
use crate::{Convention, Function, Stop};

/// The search for a mex reads this many sets word by word, and any others only where those leave a gap.
const FIRST_SETS: usize = 3;

/// A set that stays empty. It stands in for a move that a cell lacks.
const EMPTY: usize = 0;

/// The word operations that are counted together.
const WORK_PER_COUNT: usize = 1 << 12;

/// The type that a code's [`place`] is kept in.
pub(super) trait Cell: Copy + Default + Into<u32> + TryFrom<usize> + Send + Sync {}

impl<C: Copy + Default + Into<u32> + TryFrom<usize> + Send + Sync> Cell for C {}

pub(super) struct SetKernel<C> {
    measure: Measure,
    cells: Vec<C>,
    lines: Lines,
    windows: Vec<Windows<Multiset>>,
    /// The windows that the cell in hand has.
    open_windows: Vec<usize>,
    /// For each place, 1 more than the index of the last cell that had it among its single options.
    stamps: Vec<usize>,
    /// The vectors that some cell of the segment has: the first such cell, what a cell adds for its option's place, and
    /// their gate.
    vectors: Vec<(usize, usize, Gate)>,
}

/// The sets of all the lines.
#[derive(Default)]
struct Lines {
    sets: ValueSets,
    /// The first set of each ray, of each scan and of each ray in the row, and then the number of sets.
    first_sets: Vec<usize>,
    /// For each of those that is a move, the set of each cell in the segment. There are at least [`FIRST_SETS`].
    moves: Vec<[usize; MAX_CELLS]>,
}

#[inline(always)]
fn value<C: Cell>(cell: C) -> usize {
    cell.into() as usize
}

impl Lines {
    fn new(measure: Measure, greatest: u128, schedule: &Schedule) -> Self {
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
    fn along_row(&self, ring: usize, step: usize, cell: usize) -> usize {
        self.first_sets[ring] + if step > 1 { cell % step } else { 0 }
    }

    fn prepare(&mut self, segment: &Segment) {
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
    fn advance_scans<C: Cell>(&mut self, cell: usize, cells: &[C], segment: &Segment) {
        for (ring, scan) in (segment.schedule.rays.len()..).zip(segment.schedule.scans()) {
            let set = self.along_row(ring, scan.step, segment.start() + cell);
            scan.sources.iter().for_each(|source| self.add(source, (cell, 1), set, cells, segment));
        }
    }

    /// Brings each ray's sets one step on. A ray goes before its source, whose sets it needs as they are.
    #[inline(never)]
    fn advance_rays<C: Cell>(&mut self, cells: &[C], segment: &Segment) {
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

impl<C: Cell> SetKernel<C> {
    pub(super) fn new(
        measure: Measure,
        greatest: u128,
        schedule: &Schedule,
        kept: usize,
        directions: &[usize],
    ) -> Self {
        Self {
            measure,
            cells: vec![C::default(); kept],
            lines: Lines::new(measure, greatest, schedule),
            windows: directions.iter().map(|&direction| Windows::new(direction)).collect(),
            open_windows: Vec::new(),
            stamps: vec![0; 64 * ValueSets::words(greatest)],
            vectors: Vec::new(),
        }
    }

    /// Stamps the listed options of a cell, and slides its windows. Says whether it has any of those.
    #[inline(never)]
    fn gather_irregular(
        &mut self,
        cell: usize,
        segment: &Segment,
        feeds: &mut [Feed],
        meter: &mut Meter,
    ) -> Result<bool, Stop> {
        let (cells, stamps, index, mut has_any) =
            (&self.cells[..], &mut self.stamps[..], segment.index + cell, false);
        for feed in feeds {
            feed.visit(index, meter, |options| {
                options
                    .iter()
                    .for_each(|&option| stamps[value(cells[option as usize])] = index + 1);
                has_any |= !options.is_empty();
            })?;
        }
        self.open_windows.clear();
        for (ray, (windows, spans)) in self.windows.iter_mut().zip(&segment.spans).enumerate() {
            self.open_windows.extend(
                windows.slide(index, spans[cell], |index| cells[index].into(), meter)?.map(|_| ray),
            );
        }
        Ok(has_any || !self.open_windows.is_empty())
    }

    /// A word of the union of a cell's windows, and of its sets from the index `first` on.
    #[inline(never)]
    fn union(&self, cell: usize, first: usize, word: usize) -> u64 {
        let sets =
            self.lines.moves[first..].iter().map(|sets| self.lines.sets.of(sets[cell])[word]);
        let windows = self
            .open_windows
            .iter()
            .filter_map(|&ray| self.windows[ray].latest().bits.get(word).copied());
        sets.chain(windows).fold(0, |union, word| union | word)
    }

    /// The first place of a number that is in no set of a cell and has no stamp, and the words that were read for it.
    #[inline(always)]
    fn first_missing(&self, cell: usize, stamp: usize) -> (usize, usize) {
        let Lines { sets, moves, .. } = &self.lines;
        let first: [usize; FIRST_SETS] = std::array::from_fn(|index| moves[index][cell]);
        let has_others = moves.len() > FIRST_SETS || !self.open_windows.is_empty();
        let start = if sets.full_words.is_empty() {
            0
        } else {
            first.iter().fold(0, |most, &set| most.max(sets.full_words[set])) as usize
        };
        let [one, two, three] = first.map(|set| sets.of(set));
        let mut numbers = if start == 0 { !NO_NUMBER } else { u64::MAX };
        for word in start..sets.words {
            let mut missing =
                !(one[word] | two[word] | three[word]) & std::mem::replace(&mut numbers, u64::MAX);
            if missing != 0 && has_others {
                missing &= !self.union(cell, FIRST_SETS, word);
            }
            while missing != 0 {
                let value = 64 * word + missing.trailing_zeros() as usize;
                if self.stamps[value] != stamp {
                    return (value, word - start);
                }
                missing &= missing - 1;
            }
        }
        unreachable!("the last bit of a set is never set")
    }

    fn settle_each(
        &mut self,
        segment: &Segment,
        feeds: &mut [Feed],
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let (schedule, start, mut work) = (&segment.schedule, segment.start(), 0);
        let is_irregular = !feeds.is_empty() || !self.windows.is_empty();
        let (scans, is_plain_mex) =
            (schedule.scans().count(), self.measure == Function::Grundy.under(Convention::Normal));
        for cell in 0..segment.len.min(MAX_CELLS) {
            let (stamp, is_open) = (segment.index + cell + 1, |gate: Gate| {
                gate == ALWAYS || segment.gates[gate][cell]
            });
            let mut has_single =
                is_irregular && self.gather_irregular(cell, segment, feeds, meter)?;
            let (cells, stamps) = (&self.cells[..], &mut self.stamps[..]);
            for &(first, offset, from) in &self.vectors {
                if first <= cell && is_open(from) {
                    (stamps[value(cells[offset.wrapping_add(cell)])], has_single) = (stamp, true);
                }
            }
            let (mut missing, words) = self.first_missing(cell, stamp);
            if !is_plain_mex {
                let has = |code| {
                    self.union(cell, 0, 0) >> place(code) & 1 == 1
                        || self.stamps[place(code)] == stamp
                };
                missing = place(self.measure.after_mex(
                    (missing - place(0)) as u32,
                    has_single || has(CLOSED),
                    has(ENDED),
                ));
            }
            self.cells[segment.place + cell] = C::try_from(missing).unwrap_or_default();

            if scans > 0 {
                self.lines.advance_scans(cell, &self.cells, segment);
            }
            for (ring, ray) in (schedule.rays.len() + scans..).zip(&schedule.row_rays) {
                if ray.offset <= start + cell && is_open(ray.to) {
                    let option = if ray.offset == 0 {
                        missing
                    } else {
                        value(self.cells[segment.place + cell - ray.offset])
                    };
                    self.lines
                        .sets
                        .insert(self.lines.along_row(ring, ray.step, start + cell), option);
                }
            }
            work += words;
            if work + self.vectors.len() >= WORK_PER_COUNT {
                meter.count(std::mem::take(&mut work), task).and(meter.tick(self.vectors.len()))?;
            }
        }
        meter.count(work, task).and(meter.tick(self.vectors.len() * segment.len).map(drop))
    }
}

impl<C: Cell> Kernel for SetKernel<C> {
    fn solve(
        &mut self,
        segment: &Segment,
        feeds: &mut [Feed],
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        self.vectors.clear();
        for group in &segment.schedule.groups {
            let reached = group.vectors.iter().filter_map(|vector| segment.reach(vector));
            self.vectors.extend(
                reached.map(|(first, place)| (first, place.wrapping_sub(first), group.from)),
            );
        }
        self.lines.prepare(segment);
        self.settle_each(segment, feeds, meter)?;
        self.lines.advance_rays(&self.cells, segment);
        Ok(())
    }

    #[inline]
    fn code(&self, place: usize) -> u32 {
        self.cells[place].into().wrapping_sub(2)
    }

    fn release(&mut self) {
        (self.lines, self.windows, self.stamps) = Default::default();
    }
}
