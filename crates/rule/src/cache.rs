//! The tables that a rule keeps, so that a file of positions or a game in play sweeps its box once.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use remoteness_core::boxes::{box_positions, box_task};
use remoteness_core::methods::{CacheReservation, Measure};
use remoteness_core::{BigUint, Budget, Function, Stop};

use crate::sweep::Table;

/// A table is enlarged beyond what a question needs only if that takes at most this many times the positions.
const MAX_GROWTH: u128 = 4;

#[derive(Default)]
pub(crate) struct Cache(Mutex<Known>);

#[derive(Default)]
struct Known {
    /// The latest table of each measure.
    tables: Vec<(Measure, Arc<Table>, CacheReservation)>,
    /// The last corner that was left to the general solvers. One question may ask for it several times.
    declined: Vec<u128>,
    /// The last corner whose sweep used up its steps on the way, and their number.
    exhausted: (Vec<u128>, u64),
}

impl Cache {
    /// No lock is held during a sweep, so that no question waits on another's budget.
    fn known(&self) -> MutexGuard<'_, Known> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.known().tables.iter().map(|(.., reservation)| reservation.bytes()).sum()
    }

    /// A table that holds these piles. One of the remoteness serves for the outcome too.
    pub(crate) fn table(&self, measure: Measure, piles: &[BigUint]) -> Option<Arc<Table>> {
        let serves = |known: Measure| {
            known == measure
                || (measure.function == Function::Outcome
                    && known == Function::Remoteness.under(measure.convention))
        };
        let known = self.known();
        let found = known
            .tables
            .iter()
            .find(|(known, table, _)| serves(*known) && table.code(piles).is_some());
        found.map(|(_, table, _)| table.clone())
    }

    /// A corner above this one and that of the measure's table, with room for positions that go on growing.
    pub(crate) fn grown(&self, measure: Measure, corner: &[u128]) -> Option<Vec<u128>> {
        let known = self.known();
        let old = known.tables.iter().find(|(known, ..)| *known == measure)?.1.corner();
        let most = box_positions(old.iter().copied())
            .max(box_positions(corner.iter().copied()))
            .saturating_mul(MAX_GROWTH);
        let grown = Vec::from_iter(
            old.iter()
                .zip(corner)
                .map(|(&old, &new)| if new > old { new.max(old + old / 2) } else { old }),
        );
        (grown != corner && box_positions(grown.iter().copied()) <= most).then_some(grown)
    }

    /// Drops the table of a measure, so that its memory can go to the next.
    pub(crate) fn forget(&self, measure: Measure) {
        self.known().tables.retain(|(known, ..)| *known != measure);
    }

    pub(crate) fn keep(&self, measure: Measure, table: Arc<Table>, reservation: CacheReservation) {
        self.forget(measure);
        self.known().tables.push((measure, table, reservation));
    }

    pub(crate) fn exhaust(&self, corner: Vec<u128>, budget: &Budget) {
        self.known().exhausted = (corner, budget.steps_left());
    }

    /// Refuses a sweep that has already used up as many steps as this budget has.
    pub(crate) fn admit(&self, corner: &[u128], budget: &Budget) -> Result<(), Stop> {
        let (exhausted, steps) = &self.known().exhausted;
        let steps = if exhausted == corner { u128::from(*steps) + 1 } else { 0 };
        budget
            .admit(0, steps, || box_task(box_positions(corner.iter().copied())))
            .map_err(Stop::reached)
    }

    pub(crate) fn decline(&self, corner: Vec<u128>) {
        self.known().declined = corner;
    }

    pub(crate) fn was_declined(&self, corner: &[u128]) -> bool {
        self.known().declined == corner
    }
}
