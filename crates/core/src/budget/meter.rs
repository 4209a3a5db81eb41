//! Counting work against a budget, cheaply enough for an inner loop.
#![expect(clippy::missing_errors_doc, reason = "each method says when it fails")]

use crate::{Budget, Stop};

/// Counts work on one thread, and looks at the clock only now and then.
///
/// Every loop that grows with the input calls [`tick`](Self::tick), so that it can be stopped. It calls
/// [`spend`](Self::spend) too, unless [`Budget::admit`] has passed all its work beforehand.
#[derive(Debug)]
pub struct Meter<'a> {
    budget: &'a Budget,
    unchecked: usize,
    steps: u128,
}

impl<'a> Meter<'a> {
    /// A meter that has counted nothing.
    pub fn new(budget: &'a Budget) -> Self {
        Self { budget, unchecked: 0, steps: 0 }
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
        self.steps += steps as u128;
        self.budget.admit(bytes as u128, self.steps, task).map_err(Stop::reached)
    }

    /// Notes about `work` word operations. Once enough have added up, it checks the time limit and
    /// the cancel switch, and returns true, which is the moment to report progress.
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<bool, Stop> {
        self.unchecked = self.unchecked.saturating_add(work);
        if self.unchecked < self.budget.interval {
            return Ok(false);
        }
        self.unchecked = 0;
        self.budget.check().map(|()| true)
    }
}
