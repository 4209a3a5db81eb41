//! Counting work against a budget, cheaply enough for an inner loop.

use crate::{Budget, Stop};

/// Counts work on one thread, and looks at the clock only now and then.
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

    /// Counts steps, and fails if they or the `bytes` now held pass a limit. `task` names the work.
    #[inline]
    pub fn spend(
        &mut self,
        steps: usize,
        bytes: usize,
        task: impl Fn() -> String,
    ) -> Result<(), Stop> {
        self.steps += steps as u128;
        self.budget.admit(bytes as u128, self.steps, task)
    }

    /// Counts about `work` word operations. Says whether it looked at the clock.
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
