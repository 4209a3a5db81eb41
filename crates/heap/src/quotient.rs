//! The misère quotient of a heap game, heap by heap, and the proof of its period.

use std::sync::Arc;

use remoteness_core::piles::natural;
use remoteness_core::quotient::Monoid;
use remoteness_core::{Budget, Natural, Stop};

use crate::Rules;
use crate::growing::{Growing, value};
use crate::period::Period;

/// The verified [misère quotient](remoteness_core::quotient) of the first heaps of a game, or with a period of all of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Quotient {
    monoid: Arc<Monoid>,
    values: Vec<u32>,
    period: Option<Period>,
    stop: Option<Stop>,
}

impl Rules {
    /// Finds the misère quotient heap by heap, until its period is proved or the budget runs out.
    ///
    /// ```
    /// let kayles = heap::Rules::octal("0.77")?.quotient(&heap::Budget::default());
    /// assert_eq!((kayles.monoid().order(), kayles.monoid().p_portion().count()), (40, 9));
    /// assert_eq!((kayles.preperiod(), kayles.period()), (Some(71), Some(12)));
    /// assert_eq!(kayles.value(10u64.pow(18)), kayles.value(76));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn quotient(&self, budget: &Budget) -> Quotient {
        self.quotient_to(u64::MAX, budget)
    }

    /// The same, but it ends with the heap `last`.
    pub fn quotient_to(&self, last: u64, budget: &Budget) -> Quotient {
        let mut growing = Growing::default();
        let stop = growing.reach(self.kind(), last.into(), budget).err();
        let Growing { builder, period } = growing;
        Quotient { monoid: builder.monoid().clone(), values: builder.values().into(), period, stop }
    }
}

impl Quotient {
    /// The monoid, with its P-portion.
    pub fn monoid(&self) -> &Monoid {
        &self.monoid
    }

    /// The last heap that was verified. Without a period, it says nothing of larger ones.
    pub fn last_heap(&self) -> u64 {
        self.values.len() as u64 - 1
    }

    /// The pretending function: the element that a heap acts as in every sum. `None` past the last heap, unless a period
    /// is proved, and for a negative heap.
    pub fn value(&self, heap: impl Natural) -> Option<usize> {
        value(&self.values, self.period, &natural(heap, "a heap").ok()?).map(|value| value as usize)
    }

    /// The least period of the pretending function, if one is proved. The monoid is then the quotient of the whole game.
    ///
    /// There is a test only if a move takes a bounded amount and leaves at most two heaps, which may be equal.
    pub fn period(&self) -> Option<u64> {
        self.period.map(|period| period.length as u64)
    }

    /// The least heap from which that period holds.
    pub fn preperiod(&self) -> Option<u64> {
        self.period.map(|period| period.start as u64)
    }

    /// Why the work ended before it had a period or the heap that was asked for.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }
}
