//! The kernel for summaries of one word. All that leaves the row is merged by vector instructions.

use arith::vector::vectorised_256;

use super::feed::Feed;
use super::moves::{ALWAYS, Gate};
use super::schedule::{RowRay, Schedule, Source};
use super::segment::{Kernel, MAX_CELLS, Segment};
use super::window::{Minimum, Windows};
use super::word_summary::WordSummary;
use crate::Stop;
use crate::budget::Meter;

pub(super) struct WordKernel<S: WordSummary> {
    summary: S,
    cells: Vec<S::Cell>,
    /// The running summaries of the rays, the scans and the rays in the row.
    rings: Vec<Vec<S::Word>>,
    scans: Vec<Vec<S::Word>>,
    row_rays: Vec<Vec<S::Word>>,
    windows: Vec<Windows<Minimum>>,
    /// For each cell of the segment, its options so far, and the sources of one scan.
    options: Vec<S::Word>,
    scanned: Vec<S::Word>,
    /// The vectors that stay in the segment, each with its gate.
    near: Vec<(usize, Gate)>,
}

/// Merges `words` into the last cells of a segment, where they pass a gate.
#[inline(always)]
fn merge_row<S: WordSummary>(
    into: &mut [S::Word],
    words: impl Iterator<Item = S::Word>,
    gate: Gate,
    segment: &Segment,
) {
    if gate == ALWAYS {
        return into.iter_mut().zip(words).for_each(|(into, word)| *into = S::merge(*into, word));
    }
    let gate = &segment.gate(gate)[segment.len - into.len()..];
    for ((into, word), &is_open) in into.iter_mut().zip(words).zip(gate) {
        *into = S::merge(*into, if is_open { word } else { S::none() });
    }
}

fn merge_words<S: WordSummary>(
    into: &mut [S::Word],
    words: &[S::Word],
    gate: Gate,
    segment: &Segment,
) {
    merge_row::<S>(into, words.iter().copied(), gate, segment);
}

fn merge_cells<S: WordSummary>(
    into: &mut [S::Word],
    cells: &[S::Cell],
    gate: Gate,
    segment: &Segment,
) {
    vectorised_256(
        #[inline(always)]
        || merge_row::<S>(into, cells.iter().map(|&cell| S::of(cell)), gate, segment),
    );
}

fn merge_source<S: WordSummary>(
    into: &mut [S::Word],
    source: &Source,
    cells: &[S::Cell],
    rings: &[Vec<S::Word>],
    segment: &Segment,
) {
    match source {
        Source::Ray(ray) => {
            merge_words::<S>(into, &rings[*ray][segment.slots[*ray]..], ALWAYS, segment)
        }
        Source::Cells(offset, to) => {
            if let Some((first, place)) = segment.reach(offset) {
                merge_cells::<S>(&mut into[first..], &cells[place..], *to, segment);
            }
        }
    }
}

/// The summary of a cell's line among those of a ray along the row.
#[inline(always)]
fn line<W>(lines: &mut [W], cell: usize) -> &mut W {
    &mut lines[if lines.len() > 1 { cell % lines.len() } else { 0 }]
}

impl<S: WordSummary> WordKernel<S> {
    pub(super) fn new(summary: S, schedule: &Schedule, kept: usize, directions: &[usize]) -> Self {
        let words = |count| vec![S::none(); count];
        Self {
            summary,
            cells: vec![S::Cell::default(); kept],
            rings: schedule.rays.iter().map(|ray| words(ray.direction.distance)).collect(),
            scans: schedule.scans().map(|scan| words(scan.step)).collect(),
            row_rays: schedule.row_rays.iter().map(|ray| words(ray.step)).collect(),
            windows: directions.iter().map(|&direction| Windows::new(direction)).collect(),
            options: words(kept.min(MAX_CELLS)),
            scanned: words(kept.min(MAX_CELLS)),
            near: Vec::new(),
        }
    }

    /// Merges the options that lie before the segment.
    fn gather(&mut self, segment: &Segment, meter: &mut Meter) -> Result<(), Stop> {
        let (options, scanned) =
            (&mut self.options[..segment.len], &mut self.scanned[..segment.len]);
        let mut scans = self.scans.iter_mut();
        options.fill(S::none());
        self.near.clear();
        for group in &segment.schedule.groups {
            let (near, far) = group.near_and_far(segment.len);
            self.near.extend(near.iter().map(|vector| (vector.distance, group.from)));
            for (first, place) in far.iter().filter_map(|vector| segment.reach(vector)) {
                merge_cells::<S>(&mut options[first..], &self.cells[place..], group.from, segment);
            }
            meter.tick(far.len() * (8 + segment.len / 8) + near.len() * segment.len)?;
            for &ray in &group.rays {
                merge_words::<S>(
                    options,
                    &self.rings[ray][segment.slots[ray]..],
                    group.from,
                    segment,
                );
            }
            for (scan, lines) in group.scans.iter().zip(&mut scans) {
                scanned.fill(S::none());
                for source in &scan.sources {
                    merge_source::<S>(scanned, source, &self.cells, &self.rings, segment);
                }
                let pass = |running: &mut S::Word, word: &mut S::Word| {
                    *word = std::mem::replace(running, S::merge(*running, *word));
                };
                match &mut lines[..] {
                    [running] => scanned.iter_mut().for_each(|word| pass(running, word)),
                    lines => (segment.start()..)
                        .zip(&mut *scanned)
                        .for_each(|(cell, word)| pass(line(lines, cell), word)),
                }
                merge_words::<S>(options, scanned, group.from, segment);
            }
        }
        Ok(())
    }

    /// Settles the cells if the only move within the row is a ray with steps of 1.
    fn settle_along_ray(&mut self, ray: RowRay, segment: &Segment) {
        let (summary, mut running) = (self.summary, self.row_rays[0][0]);
        let cells = self.cells[segment.place..].iter_mut().zip(&self.options);
        for ((cell, &options), &has_ray) in cells.zip(segment.gate(ray.from)) {
            *cell = summary.settle(if has_ray { S::merge(options, running) } else { options });
            running = S::merge(running, S::of(*cell));
        }
        self.row_rays[0][0] = running;
    }

    /// Settles the cells one by one, whatever the moves.
    fn settle_each(
        &mut self,
        segment: &Segment,
        feeds: &mut [Feed],
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let Self { summary, cells, options, row_rays, windows, near, .. } = self;
        let (cells, start, rays) =
            (&mut cells[..], segment.start(), &segment.schedule.row_rays[..]);
        for (cell, &earlier) in options[..segment.len].iter().enumerate() {
            let (mut best, index, place) = (earlier, segment.index + cell, segment.place + cell);
            let is_open = |gate: Gate| gate == ALWAYS || segment.gates[gate][cell];
            for &(shift, from) in &*near {
                if shift <= start + cell && is_open(from) {
                    best = S::merge(best, S::of(cells[place - shift]));
                }
            }
            for (_, lines) in rays.iter().zip(&mut *row_rays).filter(|(ray, _)| is_open(ray.from)) {
                best = S::merge(best, *line(lines, start + cell));
            }
            for (windows, spans) in windows.iter_mut().zip(&segment.spans) {
                if let Some(window) =
                    windows.slide(index, spans[cell], |index| cells[index].into(), meter)?
                {
                    best = S::merge(best, S::of_least(window.value()));
                }
            }
            for feed in &mut *feeds {
                let merge = |best, &option: &u32| S::merge(best, S::of(cells[option as usize]));
                feed.visit(index, meter, |options| best = options.iter().fold(best, merge))?;
            }
            cells[place] = summary.settle(best);
            for (ray, lines) in rays.iter().zip(&mut *row_rays) {
                if ray.offset <= start + cell && is_open(ray.to) {
                    let running = line(lines, start + cell);
                    *running = S::merge(*running, S::of(cells[place - ray.offset]));
                }
            }
        }
        Ok(())
    }

    /// Brings each ray's summaries one step on. A ray goes before its source, whose summaries it needs as they are.
    fn advance_rays(&mut self, segment: &Segment) {
        for (index, ray) in segment.schedule.rays.iter().enumerate().rev() {
            let (sources, rest) = self.rings.split_at_mut(index);
            let (row, continuing) = (
                &mut rest[0][segment.slots[index]..][..segment.len],
                segment.continuing(&ray.direction),
            );
            if continuing > 0 {
                merge_source::<S>(row, &ray.source, &self.cells, sources, segment);
            }
            if continuing < row.len() {
                row[continuing..].fill(S::none());
            }
        }
    }
}

impl<S: WordSummary> Kernel for WordKernel<S> {
    fn solve(
        &mut self,
        segment: &Segment,
        feeds: &mut [Feed],
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        if segment.start() == 0 {
            self.scans.iter_mut().chain(&mut self.row_rays).for_each(|lines| lines.fill(S::none()));
        }
        self.gather(segment, meter)?;
        let has_only_rays = self.near.is_empty() && self.windows.is_empty() && feeds.is_empty();
        match segment.schedule.row_rays[..] {
            [] if has_only_rays => {
                let (summary, cells) =
                    (self.summary, &mut self.cells[segment.place..][..segment.len]);
                cells
                    .iter_mut()
                    .zip(&self.options)
                    .for_each(|(cell, &options)| *cell = summary.settle(options));
            }
            [ray @ RowRay { offset: 0, step: 1, to: ALWAYS, .. }] if has_only_rays => {
                self.settle_along_ray(ray, segment)
            }
            _ => self.settle_each(segment, feeds, meter)?,
        }
        self.advance_rays(segment);
        Ok(())
    }

    #[inline]
    fn code(&self, place: usize) -> u32 {
        self.summary.code(self.cells[place])
    }

    fn release(&mut self) {
        (self.rings, self.scans, self.row_rays, self.windows) = Default::default();
    }
}
