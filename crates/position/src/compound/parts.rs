//! Putting one question to each part of a compound.

use remoteness_core::methods::Meter;
use remoteness_core::{Budget, Stop};

use crate::Position;

/// The work that one part is charged on the meter, so that the clock is read every few dozen parts.
/// A part that takes longer reads the clock itself.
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
