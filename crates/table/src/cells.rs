//! Computes and renders a table's cells in parallel, and hands them on in order.

use std::ops::Range;

use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Budget, Progress, Stop};
use remoteness_position::{Error, Rules};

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

/// The table that a writer is given. Its cells are computed as it goes, unless they are `known`. Those
/// may be only the first ones, if the work was stopped.
#[derive(Clone, Copy)]
pub(crate) struct Content<'a> {
    pub spec: &'a Spec,
    pub known: Option<&'a [Value]>,
}

impl Content<'_> {
    fn needs_source(self) -> bool {
        self.known.is_none() && !matches!(self.spec.rules(), Rules::Own(_))
    }
}

pub(crate) struct Cells<'a> {
    content: Content<'a>,
    /// The indices of the cells that it has.
    range: Range<u64>,
    /// There is none for known cells. Nor is there for a user's game whose solver was not given, and whose cells are
    /// all unknown.
    source: Option<Source>,
    budget: &'a Budget,
}

impl<'a> Cells<'a> {
    pub(crate) fn new(content: Content<'a>, budget: &'a Budget) -> Result<Self, Stop> {
        let spec = content.spec;
        let range = 0..content.known.map_or(spec.shape.cells(), |known| known.len() as u64);
        if !content.needs_source() {
            return Ok(Self { content, range, source: None, budget });
        }
        let (corner, cells) = (spec.corner(), spec.shape.cells());
        let source = Source::new(spec.rules(), spec.measure(), &corner, cells, budget)?;
        source.try_corner(&corner, budget)?;
        let mut cells = Self { content, range, source: Some(source), budget };
        // The corner need not reach every cell. Any refusal should come before the output.
        if cells.is_mixed()
            && let Err(stop) = cells.stream(|(), _, _| {}, Ok::<(), Stop>)
            && let Some(source) = &mut cells.source
        {
            source.recover(stop)?;
        }
        Ok(cells)
    }

    /// The same cells in stages, for a format in which the first are of use without the rest.
    ///
    /// Where all that lies below the corner takes long to solve, a stop would leave nothing. So earlier stages solve the
    /// small boxes of the first rows, and their cells are handed on first.
    pub(crate) fn in_stages(
        content: Content<'a>,
        budget: &'a Budget,
        mut pass: impl FnMut(Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (spec, mut corner) = (content.spec, content.spec.corner());
        let takes_long = || {
            Source::takes_long(spec.rules(), spec.measure(), &corner, spec.shape.cells(), budget)
        };
        let Some(&pile) =
            spec.shape.ranging().first().filter(|_| content.needs_source() && takes_long())
        else {
            return pass(Self::new(content, budget)?);
        };
        // One heap's values are kept from stage to stage. Other work is done again, so that must be little.
        let is_kept = matches!(spec.rules(), Rules::Heap(_)) && corner.len() == 1;
        let (low, growth) = (spec.ranges()[pile].start(), if is_kept { 2u8 } else { 16 });
        let smaller =
            |top: &BigUint| Some(top / growth).filter(|smaller| smaller >= low && smaller < top);
        let tops = Vec::from_iter(std::iter::successors(Some(corner[pile].clone()), smaller));
        let (row, mut start) = (spec.shape.cells() / spec.shape.0[pile], 0);
        for top in tops.into_iter().rev() {
            let end = (saturate(&(&top - low)) as u64 + 1) * row;
            corner[pile] = top;
            let quiet = &budget.clone().without_progress();
            let source = Source::new(
                spec.rules(),
                spec.measure(),
                &corner,
                end,
                if end < spec.shape.cells() { quiet } else { budget },
            )?;
            pass(Self { content, range: start..end, source: Some(source), budget })?;
            start = end;
        }
        Ok(())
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
    /// pieces in order. After a stop, it has had all the cells before that.
    pub(crate) fn stream<T: Default + Send, E: From<Stop>>(
        &self,
        render: impl Fn(&mut T, &Run, &[Value]) + Sync,
        mut take: impl FnMut(T) -> Result<(), E>,
    ) -> Result<(), E> {
        let (spec, budget) = (self.content.spec, self.budget);
        let Range { start: first_cell, end: total } = self.range;
        // The memo is behind one lock, and more threads would only queue for it.
        let batch = if self.is_mixed() { 1 } else { 4 * rayon::current_num_threads() as u64 };
        let cell_bytes = 2 * spec.digits() + 4 * spec.ranges().len();
        let size =
            ((PIECE_BYTES / cell_bytes) as u64).min((total - first_cell) / (16 * batch)).max(1);
        let quiet = budget.clone().without_progress();
        for start in (first_cell..total).step_by((batch * size) as usize) {
            let end = total.min(start + batch * size);
            let (count, ahead) =
                ((end - start).div_ceil(size) as usize, self.read_ahead(start..end, &quiet)?);
            let done = arith::threads::each(count, count > 1, |index| {
                let (first, mut piece) = (start + index as u64 * size, None);
                let ahead = ahead.get(index * size as usize..).unwrap_or_default();
                let mut add = |run: &Run, values: &[Value]| {
                    render(piece.get_or_insert_default(), run, values)
                };
                let filled = self.each_run(first..end.min(first + size), ahead, &mut add, &quiet);
                (piece, filled)
            });
            for (piece, filled) in done {
                piece.map_or(Ok(()), &mut take)?;
                filled?;
            }
            budget.report(|| Progress::Fraction(end, spec.shape.cells()));
        }
        Ok(())
    }

    /// Has `add` see the values of some cells, up to the first that fails.
    fn each_run(
        &self,
        cells: Range<u64>,
        ahead: &[u32],
        add: &mut dyn FnMut(&Run, &[Value]),
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (spec, mut values) = (self.content.spec, Vec::new());
        let cells_per_look = (DIGITS_PER_LOOK / spec.digits()).max(1);
        let parts = cells
            .clone()
            .step_by(RUN_CELLS as usize)
            .map(|start| start..cells.end.min(start + RUN_CELLS));
        for run in parts.flat_map(|cells| spec.shape.runs(cells)) {
            budget.check()?;
            values.clear();
            let ahead = ahead.get((run.start - cells.start) as usize..).unwrap_or_default();
            let filled = self.fill(&run, ahead, &mut values, budget);
            if (1..=cells_per_look).contains(&values.len()) {
                add(&run, &values);
            } else {
                for (start, values) in
                    (run.start..).step_by(cells_per_look).zip(values.chunks(cells_per_look))
                {
                    budget.check()?;
                    spec.shape
                        .runs(start..start + values.len() as u64)
                        .for_each(|part| add(&part, values));
                }
            }
            filled?;
        }
        Ok(())
    }

    /// Writes what is left of `head`, and then the text that `render` makes of each run. If the first cell fails,
    /// nothing is written.
    pub(crate) fn write(
        &self,
        head: &mut Vec<u8>,
        out: &mut dyn std::io::Write,
        render: &Render,
    ) -> Result<(), Error> {
        self.stream(render, |text| {
            out.write_all(&std::mem::take(head))?;
            Ok(out.write_all(&text)?)
        })
    }
}

/// All the cells, or with a stop those before it.
pub(crate) fn first_values(
    spec: &Spec,
    budget: &Budget,
) -> Result<(Vec<Value>, Option<Stop>), Error> {
    let (bytes, mut values) = (spec.admit_cells::<Value>(budget)?, Vec::new());
    let keep = |piece: &mut Vec<Value>, _: &Run, run: &[Value]| piece.extend_from_slice(run);
    values.reserve_exact(spec.shape.cells() as usize);
    let passed =
        Cells::in_stages(Content { spec, known: None }, &budget.reserving(bytes), |cells| {
            cells.stream(keep, |piece| {
                values.extend(piece);
                Ok(())
            })
        });
    match passed {
        Err(Error::Stopped(stop)) if !values.is_empty() => Ok((values, Some(stop))),
        passed => passed.map(|()| (values, None)),
    }
}
