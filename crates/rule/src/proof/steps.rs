//! Sharing the steps of one search among its tables and proofs.

use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::{Budget, Stop};

use crate::integer::task;

/// A budget for the steps that a meter has left, or fewer.
pub(super) fn remaining(meter: &Meter, most: u64) -> Budget {
    let left = meter.budget().steps_left().saturating_sub(meter.steps());
    meter.budget().with_steps_up_to(left.min(most)).without_progress()
}

/// Does some work within a part of the budget, and charges the meter for it. It is `None` if that was too little.
pub(super) fn attempt<T>(
    budget: &Budget,
    meter: &mut Meter,
    work: impl FnOnce(&mut Meter) -> Result<T, Stop>,
) -> Attempt<T> {
    let mut inner = Meter::new(budget);
    let result = work(&mut inner);
    meter.spend(inner.steps() as usize, 0, task)?;
    meter.budget().check()?;
    result.map(Some).or_else(|stop| if stop.is_refusal() { Ok(None) } else { Err(stop) })
}
