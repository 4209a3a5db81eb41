//! Computes and renders a table's cells in parallel, and hands them on in order.

use remoteness_core::{Budget, Progress, Stop};

use crate::shape::Run;
use crate::source::{ReadAhead, Source};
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
    spec: &'a Spec,
    source: Source<'a>,
    budget: &'a Budget,
}

impl<'a> Cells<'a> {
    pub(crate) fn new(
        Content { spec, known }: Content<'a>,
        budget: &'a Budget,
    ) -> Result<Self, Stop> {
        let source =
            known.map_or_else(|| Source::new(spec, budget), |values| Ok(Source::Known(values)))?;
        let mut cells = Self { spec, source, budget };
        // The corner need not reach every cell. Any refusal should come before the output.
        if cells.source.is_mixed()
            && let Err(stop) = cells.stream(|(), _, _| {}, Ok::<(), Stop>)
        {
            cells.source = cells.source.after(stop)?;
        }
        Ok(cells)
    }

    /// Passes over the cells. `render` adds each run to a piece, on any thread, and `take` gets the
    /// pieces in order.
    pub(crate) fn stream<T: Default + Send, E: From<Stop>>(
        &self,
        render: impl Fn(&mut T, &Run, &[Value]) + Sync,
        mut take: impl FnMut(T) -> Result<(), E>,
    ) -> Result<(), E> {
        let Self { spec, source, budget } = self;
        let total = spec.shape.cells();
        // The memo is behind one lock, and more threads would only queue for it.
        let batch = if source.is_mixed() { 1 } else { 4 * rayon::current_num_threads() as u64 };
        let cell_bytes = 2 * spec.digits() + 4 * spec.ranges().len();
        let size = ((PIECE_BYTES / cell_bytes) as u64).min(total / (16 * batch)).max(1);
        let cells_per_look = (DIGITS_PER_LOOK / spec.digits()).max(1);
        let quiet = (*budget).clone().without_progress();
        let piece = |index: u64, ahead: &ReadAhead| {
            let (mut piece, mut values) = (T::default(), Vec::new());
            let (start, end) = (index * size, total.min((index + 1) * size));
            let parts = (start..end)
                .step_by(RUN_CELLS as usize)
                .map(|start| start..end.min(start + RUN_CELLS));
            for run in parts.flat_map(|cells| spec.shape.runs(cells)) {
                quiet.check()?;
                values.clear();
                source.fill(spec, &run, ahead, &mut values, &quiet)?;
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
            let ahead = source.read_ahead(spec, first * size..total.min(last * size), &quiet)?;
            let done =
                arith::threads::each(count, count > 1, |index| piece(first + index as u64, &ahead));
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
