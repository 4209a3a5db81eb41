//! Putting one question to each part of a compound.

use remoteness_core::internal::work::Meter;
use remoteness_core::{Budget, Stop};

use crate::Position;

/// What a part counts for on a meter. One that takes longer looks at the clock itself.
pub(super) const PART_WORK: usize = 1 << 13;

/// Asks each part in turn, and looks at the clock between them.
pub(super) fn each_part<T>(
    leaves: &[&Position],
    budget: &Budget,
    mut ask: impl FnMut(&Position) -> Result<T, Stop>,
) -> Result<Vec<T>, Stop> {
    let mut meter = Meter::new(budget);
    leaves.iter().map(|part| meter.tick(PART_WORK).and_then(|_| ask(part))).collect()
}
