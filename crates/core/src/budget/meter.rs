//! Counting work against a budget, cheaply enough for an inner loop.
#![expect(clippy::missing_errors_doc, reason = "each method says when it fails")]

use crate::{Budget, Stop};

/// [`Meter::count`] looks at the limits once it has this much work.
const WORK_PER_LOOK: usize = 1 << 12;

/// Counts work on one thread, and looks at the clock only now and then.
///
/// Every loop that grows with the input calls [`tick`](Self::tick), so that it can be stopped. It calls
/// [`spend`](Self::spend) too, unless [`Budget::admit`] has passed all its work beforehand.
#[derive(Debug)]
pub struct Meter<'a> {
    pub(super) budget: &'a Budget,
    pub(super) counts: Counts,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Counts {
    /// The work since the last look at the clock.
    unchecked: usize,
    steps: u128,
    /// The work that is not yet in `steps`.
    unspent: usize,
}

impl Counts {
    /// All that was spent and counted, in word operations.
    #[inline]
    pub(super) fn work(self) -> usize {
        let spent = usize::try_from(self.steps).unwrap_or(usize::MAX);
        spent.saturating_mul(Meter::WORK_PER_STEP).saturating_add(self.unspent)
    }
}

impl<'a> Meter<'a> {
    /// The word operations that take as long as one step of a budget.
    pub const WORK_PER_STEP: usize = 128;

    /// A meter that has counted nothing.
    pub fn new(budget: &'a Budget) -> Self {
        Self { budget, counts: Counts::default() }
    }

    /// A meter for another budget, which goes on from the counts of this one.
    pub(crate) fn with_budget<'b>(&self, budget: &'b Budget) -> Meter<'b> {
        Meter { budget, counts: self.counts }
    }

    /// The budget.
    pub fn budget(&self) -> &'a Budget {
        self.budget
    }

    /// Adds `steps` to the count. It fails if the count, or the `bytes` that the caller now holds,
    /// pass a limit. `task` names the work in the refusal.
    #[inline]
    pub fn spend(
        &mut self,
        steps: usize,
        bytes: usize,
        task: impl Fn() -> String,
    ) -> Result<(), Stop> {
        self.counts.steps += steps as u128;
        self.budget.admit(bytes as u128, self.counts.steps, task).map_err(Stop::reached)
    }

    /// Both [ticks](Self::tick) and [spends](Self::spend) `work` word operations, which may be less than a step.
    #[inline]
    pub fn count(&mut self, work: usize, task: fn() -> String) -> Result<(), Stop> {
        self.counts.unspent = self.counts.unspent.saturating_add(work);
        if self.counts.unspent < WORK_PER_LOOK { Ok(()) } else { self.look(task) }
    }

    fn look(&mut self, task: fn() -> String) -> Result<(), Stop> {
        let work = std::mem::take(&mut self.counts.unspent);
        self.spend(work / Self::WORK_PER_STEP, 0, task)?;
        self.tick(work).map(drop)
    }

    /// All that it has spent and counted, in steps.
    #[inline]
    pub fn steps(&self) -> u64 {
        (self.counts.work() / Self::WORK_PER_STEP) as u64
    }

    /// Notes about `work` word operations. Once enough have added up, it checks the time limit and
    /// the cancel switch, and returns true, which is the moment to report progress.
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<bool, Stop> {
        self.counts.unchecked = self.counts.unchecked.saturating_add(work);
        if self.counts.unchecked < self.budget.interval {
            return Ok(false);
        }
        self.counts.unchecked = 0;
        self.budget.check().map(|()| true)
    }
}
