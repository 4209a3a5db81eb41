//! The kernel for the outcome, with a bit for each position that is set if it is an N-position.
//!
//! Moves that leave the row mark 64 cells at a time. Within the row, each P-position marks the cells that can move
//! to it, as in a sieve. So only the cells that no move has marked are ever looked at one by one.

use super::bit_array::BitArray;
use super::feed::Feed;
use super::moves::{ALWAYS, Gate};
use super::row_lines::RowLines;
use super::schedule::{Schedule, Source, Vector};
use super::segment::{Kernel, MAX_CELLS, Segment};
use super::window::{Minimum, Windows};
use super::work::task;
use crate::Stop;
use crate::budget::Meter;

/// The conditions at the cells of a segment. The last is [`ALWAYS`].
#[derive(Default)]
struct Gates(Vec<BitArray>);

impl Gates {
    #[inline]
    fn of(&self, gate: Gate) -> &BitArray {
        &self.0[gate.min(self.0.len() - 1)]
    }
}

pub(super) struct BitKernel {
    is_misere: bool,
    wins: BitArray,
    /// For each line of each ray, whether it has met a P-position.
    rings: Vec<BitArray>,
    scans: Vec<RowLines>,
    row_rays: Vec<RowLines>,
    windows: Vec<Windows<Minimum>>,
    gates: Gates,
    /// The vectors within the row that have no gate. P-positions mark forward by these.
    sieved: Vec<usize>,
    /// The other vectors that stay in the segment, each with its gate.
    near: Vec<(usize, Gate)>,
    /// For each cell of the segment: the options of some moves, and in misère play whether it has a move.
    scratch: BitArray,
    has_move: BitArray,
}

/// Marks the cells of a segment at which a source has a P-position. The first cell's bit is at `at`.
fn mark_source(
    into: &mut BitArray,
    at: usize,
    source: &Source,
    (wins, rings, gates): (&BitArray, &[BitArray], &Gates),
    segment: &Segment,
) {
    match source {
        Source::Ray(ray) => into
            .set_where(at..at + segment.len, |cell| rings[*ray].word(segment.slots[*ray] + cell)),
        Source::Cells(offset, to) => {
            if let Some((first, place)) = segment.reach(offset) {
                let gate = gates.of(*to);
                into.set_where(at + first..at + segment.len, |cell| {
                    !wins.word(place + cell) & gate.word(first + cell)
                });
            }
        }
    }
}

impl BitKernel {
    /// In misère play no cone may restrict the positions that it reaches.
    pub(super) fn new(is_misere: bool, segment: &Segment, directions: &[usize]) -> Self {
        let (schedule, row): (&Schedule, _) = (&segment.schedule, BitArray::new(MAX_CELLS));
        let mut gates = vec![row.clone(); segment.gates.len() + 1];
        gates[segment.gates.len()].pack(&[true; MAX_CELLS]);
        let ungated = schedule.groups.iter().filter(|group| group.from == ALWAYS);
        let sieved = ungated.flat_map(|group| group.near_and_far(segment.grid.width()).0);
        Self {
            is_misere,
            wins: BitArray::new(segment.kept),
            rings: schedule.rays.iter().map(|ray| BitArray::new(ray.direction.distance)).collect(),
            scans: schedule.scans().map(|scan| RowLines::new(scan.step)).collect(),
            row_rays: schedule.row_rays.iter().map(|ray| RowLines::new(ray.step)).collect(),
            windows: directions.iter().map(|&direction| Windows::new(direction)).collect(),
            gates: Gates(gates),
            sieved: sieved.map(|vector| vector.distance).collect(),
            near: Vec::new(),
            scratch: row.clone(),
            has_move: row,
        }
    }

    fn begin_row(&mut self, segment: &Segment) {
        if segment.index >= segment.kept {
            self.wins.clear(segment.place..segment.place + segment.grid.width());
        }
        self.scans.iter_mut().chain(&mut self.row_rays).for_each(RowLines::begin_row);
    }

    /// Marks the cells with a winning move that lies before the segment.
    fn gather(&mut self, segment: &Segment, meter: &mut Meter) -> Result<(), Stop> {
        let Self { wins, rings, gates, scratch, .. } = self;
        let (len, mut scans) = (segment.len, self.scans.iter_mut());
        self.near.clear();
        for group in &segment.schedule.groups {
            let (near, far) = match group.from {
                ALWAYS => (&[][..], &group.vectors[self.sieved.len()..]),
                _ => group.near_and_far(len),
            };
            self.near.extend(near.iter().map(|vector| (vector.distance, group.from)));
            scratch.clear(0..len);
            for (first, place) in far.iter().filter_map(|vector| segment.reach(vector)) {
                scratch.set_where(first..len, |cell| !wins.word(place + cell));
            }
            meter.tick(far.len() * (8 + len / 32))?;
            for &ray in &group.rays {
                mark_source(scratch, 0, &Source::Ray(ray), (wins, rings, gates), segment);
            }
            let gate = gates.of(group.from);
            wins.set_where(segment.place..segment.place + len, |cell| {
                scratch.word(cell) & gate.word(cell)
            });
            for (scan, lines) in group.scans.iter().zip(&mut scans) {
                scratch.clear(0..len);
                scan.sources.iter().for_each(|source| {
                    mark_source(scratch, 0, source, (wins, rings, gates), segment)
                });
                let mut next = 0;
                while let Some(cell) =
                    scratch.find(true, next..len).filter(|_| !lines.have_all_met())
                {
                    lines.meet(segment.start() + cell + scan.step);
                    next = cell + 1;
                }
                meter.count(lines.mark(wins, gate, segment), task)?;
            }
        }
        for (ray, lines) in segment.schedule.row_rays.iter().zip(&mut self.row_rays) {
            meter.count(lines.mark(wins, gates.of(ray.from), segment), task)?;
        }
        Ok(())
    }

    /// Finds the cells that have a move in some cone.
    fn find_moves(&mut self, segment: &Segment) {
        self.has_move.clear(0..segment.len);
        for group in &segment.schedule.groups {
            let first = |vector: &Vector| segment.first_cell(vector);
            // The vectors within the row ascend, so the first stands for all.
            let (within, others) = group.near_and_far(segment.grid.width());
            if let Some(first) =
                within.iter().take(1).chain(others).chain(&group.shortest).filter_map(first).min()
            {
                let gate = self.gates.of(group.from);
                self.has_move.set_where(first..segment.len, |cell| gate.word(first + cell));
            }
        }
    }

    /// Whether a cell that nothing has marked is an N-position all the same.
    #[inline(always)]
    fn is_won(
        &mut self,
        cell: usize,
        segment: &Segment,
        feeds: &mut [Feed],
        meter: &mut Meter,
    ) -> Result<bool, Stop> {
        let (wins, index, place) = (&self.wins, segment.index + cell, segment.place + cell);
        let wins_by = |&(shift, from): &(usize, Gate)| {
            shift <= segment.start() + cell
                && self.gates.of(from).get(cell)
                && !wins.get(place - shift)
        };
        let (mut is_won, mut has_move) =
            (self.near.iter().any(wins_by), !self.is_misere || self.has_move.get(cell));
        for (windows, spans) in self.windows.iter_mut().zip(&segment.spans) {
            if let Some(window) =
                windows.slide(index, spans[cell], |index| wins.get(index).into(), meter)?
            {
                (is_won, has_move) = (is_won || window.value() == 0, true);
            }
        }
        for feed in feeds {
            feed.visit(index, meter, |options| {
                is_won = is_won || options.iter().any(|&option| !wins.get(option as usize));
                has_move |= !options.is_empty();
            })?;
        }
        Ok(is_won || !has_move)
    }

    fn sieve(
        &mut self,
        segment: &Segment,
        feeds: &mut [Feed],
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let (end, row_end) =
            (segment.place + segment.len, segment.place - segment.start() + segment.grid.width());
        let is_plain =
            !self.is_misere && self.near.is_empty() && self.windows.is_empty() && feeds.is_empty();
        if is_plain && self.sieved.is_empty() && self.row_rays.is_empty() {
            return Ok(());
        }
        let mut next = segment.place;
        while let Some(place) = self.wins.find(false, next..end) {
            let cell = place - segment.place;
            next = place + 1;
            if !is_plain && self.is_won(cell, segment, feeds, meter)? {
                self.wins.set(place);
                continue;
            }
            let mut marks = 0;
            for later in
                self.sieved.iter().map(|shift| place + shift).take_while(|&later| later < row_end)
            {
                self.wins.set(later);
                marks += 1;
            }
            meter.count(marks, task)?;
            for (ray, lines) in segment.schedule.row_rays.iter().zip(&mut self.row_rays) {
                if self.gates.of(ray.to).get(cell)
                    && lines.meet(segment.start() + cell + ray.offset + ray.step)
                {
                    meter.count(
                        lines.mark(&mut self.wins, self.gates.of(ray.from), segment),
                        task,
                    )?;
                }
            }
        }
        meter.tick(self.near.len() * segment.len).map(drop)
    }

    /// Brings each ray's lines one step on. A ray goes before its source, whose lines it needs as they are.
    fn advance_rays(&mut self, segment: &Segment) {
        for (index, ray) in segment.schedule.rays.iter().enumerate().rev() {
            let ((sources, rest), slot) = (self.rings.split_at_mut(index), segment.slots[index]);
            mark_source(
                &mut rest[0],
                slot,
                &ray.source,
                (&self.wins, sources, &self.gates),
                segment,
            );
            rest[0].clear(slot + segment.continuing(&ray.direction)..slot + segment.len);
        }
    }
}

impl Kernel for BitKernel {
    fn solve(
        &mut self,
        segment: &Segment,
        feeds: &mut [Feed],
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        if segment.start() == 0 {
            self.begin_row(segment);
        }
        for (packed, gate) in self.gates.0.iter_mut().zip(&segment.gates) {
            packed.pack(&gate[..segment.len.next_multiple_of(64)]);
        }
        if self.is_misere {
            self.find_moves(segment);
        }
        self.gather(segment, meter)?;
        self.sieve(segment, feeds, meter)?;
        self.advance_rays(segment);
        Ok(())
    }

    /// An outcome's code is a remoteness, of which only the parity counts.
    #[inline]
    fn code(&self, place: usize) -> u32 {
        u32::from(self.wins.get(place) != self.is_misere)
    }

    fn release(&mut self) {
        (self.rings, self.scans, self.row_rays, self.windows) = Default::default();
    }
}
