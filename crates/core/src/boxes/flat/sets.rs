//! The kernel for a mex with large values.
//!
//! Each line has a bit set of its values. Single options only mark their value, with a stamp that is new for each
//! cell. The mex is the first value that no set of the cell has, and that bears no stamp.

use arith::vector::prefetch;

use super::feed::Feed;
use super::line_sets::{Cell, FIRST_SETS, Lines, value};
use super::moves::{ALWAYS, Gate};
use super::schedule::{RowRay, Schedule};
use super::segment::{Kernel, MAX_CELLS, Segment};
use super::value_sets::{NO_NUMBER, ValueSets};
use super::window::{Multiset, Windows};
use super::work::task;
use crate::answer::measure::{CLOSED, ENDED, Measure, place};
use crate::budget::Meter;
use crate::{Convention, Function, Stop};

/// How far ahead the sets of a cell are fetched.
const PREFETCHED_CELLS: usize = 8;

/// The word operations that are counted together.
const WORK_PER_COUNT: usize = 1 << 12;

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
    fn first_missing<const PLAIN: bool>(&self, cell: usize, stamp: usize) -> (usize, usize) {
        let Lines { sets, moves, .. } = &self.lines;
        let first: [usize; FIRST_SETS] = std::array::from_fn(|index| moves[index][cell]);
        let has_others = !PLAIN && (moves.len() > FIRST_SETS || !self.open_windows.is_empty());
        let mut start = 0;
        if !sets.full_words.is_empty() {
            let windows =
                self.open_windows.iter().map(|&ray| self.windows[ray].latest().full_words());
            start = first
                .iter()
                .map(|&set| sets.full_words[set] as usize)
                .chain(windows)
                .fold(0, usize::max);
            // Long sets outgrow the cache, and a later cell is likely to begin where this one does.
            let ahead = (cell + PREFETCHED_CELLS) % MAX_CELLS;
            moves[..FIRST_SETS]
                .iter()
                .for_each(|later| prefetch(&sets.bits[later[ahead] * sets.words + start]));
        }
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

    /// Whether the most common case holds: G in normal play, with only vectors and a few rays.
    fn is_plain(&self, segment: &Segment, feeds: &[Feed]) -> bool {
        let is_simple = |ray: &RowRay| (ray.offset, ray.step, ray.to) == (0, 1, ALWAYS);
        self.measure == Function::Grundy.under(Convention::Normal)
            && (feeds.is_empty() && self.windows.is_empty() && self.lines.moves.len() == FIRST_SETS)
            && (segment.schedule.scans().next().is_none()
                && segment.schedule.row_rays.iter().all(is_simple))
    }

    /// Settles the cells. It is compiled a second time for the [plain](Self::is_plain) case, which then tests for no
    /// other.
    #[inline(never)]
    fn settle_each<const PLAIN: bool>(
        &mut self,
        segment: &Segment,
        feeds: &mut [Feed],
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let (schedule, start, mut work) = (&segment.schedule, segment.start(), 0);
        let is_irregular = !(PLAIN || (feeds.is_empty() && self.windows.is_empty()));
        let is_normal_grundy = PLAIN || self.measure == Function::Grundy.under(Convention::Normal);
        let scans = if PLAIN { 0 } else { schedule.scans().count() };
        let first_row_set = self.lines.first_sets[schedule.rays.len()];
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
            let (mut missing, words) = self.first_missing::<PLAIN>(cell, stamp);
            if !is_normal_grundy {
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
            for (index, ray) in schedule.row_rays.iter().enumerate() {
                if PLAIN {
                    self.lines.sets.insert(first_row_set + index, missing);
                } else if ray.offset <= start + cell && is_open(ray.to) {
                    let set = self.lines.along_row(
                        schedule.rays.len() + scans + index,
                        ray.step,
                        start + cell,
                    );
                    self.lines
                        .sets
                        .insert(set, value(self.cells[segment.place + cell - ray.offset]));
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
        match self.is_plain(segment, feeds) {
            true => self.settle_each::<true>(segment, feeds, meter)?,
            false => self.settle_each::<false>(segment, feeds, meter)?,
        }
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
