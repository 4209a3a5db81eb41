//! Hands a sweep the listed options of one position after another.

use super::moves::{Batch, Lister};
use super::work::task;
use crate::Stop;
use crate::budget::Meter;

pub(super) struct Feed {
    lister: Lister,
    batch: Batch,
    /// The next run of the batch, and the start of its options.
    run: usize,
    start: usize,
}

impl Feed {
    pub(super) fn new(lister: Lister) -> Self {
        Self { lister, batch: Batch::default(), run: 0, start: 0 }
    }

    /// Shows `visit` the options of the position with an index, in pieces. Those of earlier positions are dropped.
    #[inline(always)]
    pub(super) fn visit(
        &mut self,
        index: usize,
        meter: &mut Meter,
        mut visit: impl FnMut(&[u32]),
    ) -> Result<(), Stop> {
        loop {
            let Some(&(position, end)) = self.batch.runs.get(self.run) else {
                self.refill(meter)?;
                continue;
            };
            if position as usize > index {
                return Ok(());
            } else if position as usize == index {
                visit(&self.batch.options[self.start..end as usize]);
            }
            (self.run, self.start) = (self.run + 1, end as usize);
        }
    }

    #[inline(never)]
    fn refill(&mut self, meter: &mut Meter) -> Result<(), Stop> {
        (self.run, self.start) = (0, 0);
        if !(self.lister)(&mut self.batch, meter)? {
            // No position has this index, so the run is never taken.
            self.batch.runs = vec![(u32::MAX, 0)];
        }
        meter.count(self.batch.options.len(), task)
    }
}
