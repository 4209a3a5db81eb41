//! Computes and renders a table's cells in parallel, and hands them on in order.

use std::ops::Range;

use remoteness_core::{Budget, Progress, Stop};
use remoteness_position::Rules;

use crate::shape::Run;
use crate::source::{Line, Source};
use crate::{Spec, Value};

/// About the most text that one piece of work produces.
const PIECE_BYTES: usize = 1 << 20;

/// The most cells that are held as values at once, on each thread.
const RUN_CELLS: u64 = 1 << 12;

/// About the most digits that are written between two looks at the limits. Long numbers are slow to write.
const DIGITS_PER_LOOK: usize = 1 << 18;

/// Appends the text of a run's values.
type Render<'a> = dyn Fn(&mut Vec<u8>, &Run, &[Value]) + Sync + 'a;

/// The table that a writer is given. Its cells are computed as it goes, unless they are `known`.
#[derive(Clone, Copy)]
pub(crate) struct Content<'a> {
    pub spec: &'a Spec,
    pub known: Option<&'a [Value]>,
}

pub(crate) struct Cells<'a> {
    content: Content<'a>,
    /// There is none for known cells. Nor is there for a user's game whose solver was not given, and whose cells are
    /// all unknown.
    source: Option<Source>,
    budget: &'a Budget,
}

impl<'a> Cells<'a> {
    pub(crate) fn new(content: Content<'a>, budget: &'a Budget) -> Result<Self, Stop> {
        let spec = content.spec;
        if content.known.is_some() || matches!(spec.rules(), Rules::Own(_)) {
            return Ok(Self { content, source: None, budget });
        }
        let corner = Vec::from_iter(spec.ranges().iter().map(|range| range.end().clone()));
        let source =
            Source::new(spec.rules(), spec.measure(), &corner, spec.shape.cells(), budget)?;
        source.try_corner(&corner, budget)?;
        let mut cells = Self { content, source: Some(source), budget };
        // The corner need not reach every cell. Any refusal should come before the output.
        if cells.is_mixed()
            && let Err(stop) = cells.stream(|(), _, _| {}, Ok::<(), Stop>)
            && let Some(source) = &mut cells.source
        {
            source.recover(stop)?;
        }
        Ok(cells)
    }

    fn is_mixed(&self) -> bool {
        self.source.as_ref().is_some_and(Source::is_mixed)
    }

    fn with_line<T>(&self, run: &Run, work: impl FnOnce(Line) -> T) -> T {
        let spec = self.content.spec;
        work(Line {
            first: &spec.piles(&run.offsets),
            along: spec.shape.fastest(),
            len: run.len as usize,
        })
    }

    /// The codes of some cells, if the source must be read in order.
    fn read_ahead(&self, cells: Range<u64>, budget: &Budget) -> Result<Vec<u32>, Stop> {
        let mut codes = Vec::new();
        if let Some(source) = self.source.as_ref().filter(|source| source.reads_ahead()) {
            for run in self.content.spec.shape.runs(cells) {
                self.with_line(&run, |line| source.read_ahead(line, &mut codes, budget))?;
            }
        }
        Ok(codes)
    }

    /// Appends the values of a run.
    fn fill(
        &self,
        run: &Run,
        ahead: &[u32],
        values: &mut Vec<Value>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        match (&self.source, self.content.known) {
            (Some(source), _) => {
                self.with_line(run, |line| source.fill(line, ahead, values, budget))?
            }
            (_, Some(all)) => {
                values.extend_from_slice(&all[run.start as usize..][..run.len as usize])
            }
            _ => values.resize(values.len() + run.len as usize, Value::Unknown),
        }
        Ok(())
    }

    /// Passes over the cells. `render` adds each run to a piece, on any thread, and `take` gets the
    /// pieces in order.
    pub(crate) fn stream<T: Default + Send, E: From<Stop>>(
        &self,
        render: impl Fn(&mut T, &Run, &[Value]) + Sync,
        mut take: impl FnMut(T) -> Result<(), E>,
    ) -> Result<(), E> {
        let (spec, budget) = (self.content.spec, self.budget);
        let total = spec.shape.cells();
        // The memo is behind one lock, and more threads would only queue for it.
        let batch = if self.is_mixed() { 1 } else { 4 * rayon::current_num_threads() as u64 };
        let cell_bytes = 2 * spec.digits() + 4 * spec.ranges().len();
        let size = ((PIECE_BYTES / cell_bytes) as u64).min(total / (16 * batch)).max(1);
        let cells_per_look = (DIGITS_PER_LOOK / spec.digits()).max(1);
        let quiet = budget.clone().without_progress();
        let piece = |index: u64, ahead: &[u32]| {
            let (mut piece, mut values) = (T::default(), Vec::new());
            let (start, end) = (index * size, total.min((index + 1) * size));
            let parts = (start..end)
                .step_by(RUN_CELLS as usize)
                .map(|start| start..end.min(start + RUN_CELLS));
            for run in parts.flat_map(|cells| spec.shape.runs(cells)) {
                quiet.check()?;
                values.clear();
                let ahead = ahead.get((run.start - start) as usize..).unwrap_or_default();
                self.fill(&run, ahead, &mut values, &quiet)?;
                if values.len() <= cells_per_look {
                    render(&mut piece, &run, &values);
                    continue;
                }
                for (start, values) in
                    (run.start..).step_by(cells_per_look).zip(values.chunks(cells_per_look))
                {
                    quiet.check()?;
                    spec.shape
                        .runs(start..start + values.len() as u64)
                        .for_each(|part| render(&mut piece, &part, values));
                }
            }
            Ok(piece)
        };
        let pieces = total.div_ceil(size);
        for first in (0..pieces).step_by(batch as usize) {
            let last = pieces.min(first + batch);
            let count = (last - first) as usize;
            let ahead = self.read_ahead(first * size..total.min(last * size), &quiet)?;
            let done = arith::threads::each(count, count > 1, |index| {
                piece(first + index as u64, ahead.get(index * size as usize..).unwrap_or_default())
            });
            done.into_iter()
                .collect::<Result<Vec<T>, Stop>>()?
                .into_iter()
                .try_for_each(&mut take)?;
            budget.report(|| Progress::Fraction(total.min(last * size), total));
        }
        Ok(())
    }

    /// Writes `head`, and then the text that `render` makes of each run. If the first cells fail,
    /// nothing is written.
    pub(crate) fn write(
        &self,
        mut head: &[u8],
        out: &mut dyn std::io::Write,
        render: &Render,
    ) -> Result<(), remoteness_position::Error> {
        self.stream(render, |text| {
            out.write_all(std::mem::take(&mut head))?;
            Ok(out.write_all(&text)?)
        })
    }
}
