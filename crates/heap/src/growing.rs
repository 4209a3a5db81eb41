//! A misère quotient that takes heap after heap, and is kept between questions.

use std::sync::{Arc, Mutex, PoisonError};

use remoteness_core::methods::{Attempt, CacheReservation, Meter};
use remoteness_core::piles::saturate;
use remoteness_core::quotient::{Builder, Parts};
use remoteness_core::{BigUint, Budget, Stop};

use crate::code::Digit;
use crate::moves::{RuleKind, ways_to_leave};
use crate::period::{Period, PeriodTest};

/// The test for a period reads all the values, so it runs only when they have grown by one part in this many.
const GROWTH_PER_TEST: usize = 64;

/// The value of a heap, if it is among the values or they have a period.
pub(crate) fn value(values: &[u32], period: Option<Period>, heap: &BigUint) -> Option<u32> {
    let known = |heap: u128| values.get(usize::try_from(heap).ok()?).copied();
    known(saturate(heap)).or_else(|| {
        let Period { start, length } = period?;
        known(start as u128 + saturate(&((heap - start) % length)))
    })
}

/// A quotient that can take more heaps.
#[derive(Clone)]
pub(crate) struct Growing {
    pub builder: Builder,
    pub period: Option<Period>,
}

/// That of the empty heap.
impl Default for Growing {
    fn default() -> Self {
        Self { builder: Builder::with_ended_part(), period: None }
    }
}

impl Growing {
    pub(crate) fn value(&self, heap: &BigUint) -> Option<u32> {
        value(self.builder.values(), self.period, heap)
    }

    /// Takes heaps until it has the `last` one or a period.
    ///
    /// The verifier sees of a heap only its value and those of its options. By Guy and Smith's argument, a later heap has
    /// the same of both as the heap one period before it. So the test of normal play proves the period here too.
    pub(crate) fn reach(
        &mut self,
        kind: &RuleKind,
        last: u128,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (test, mut meter) =
            (PeriodTest::of(kind).filter(PeriodTest::has_two_heaps_at_most), Meter::new(budget));
        let mut next_test = 0;
        while self.period.is_none() && self.builder.values().len() as u128 <= last {
            let added = self.builder.add(kind, &mut meter);
            let values = self.builder.values();
            if values.len() >= next_test || values.len() as u128 > last || added.is_err() {
                self.period = test.and_then(|test| test.prove(values));
                next_test = values.len() + values.len() / GROWTH_PER_TEST;
            }
            if self.period.is_none() {
                added?;
            }
        }
        Ok(())
    }
}

impl Parts for RuleKind {
    #[inline]
    fn options(
        &self,
        heap: u32,
        meter: &mut Meter,
        mut visit: impl FnMut(&[u32]),
    ) -> Result<(), Stop> {
        let (task, mut parts) = (|| "finding the misère quotient".into(), Vec::new());
        for (rest, mut digit) in self.rests(u64::from(heap)) {
            // Nearly all the options are breaks into two heaps, so those have a loop of their own.
            if digit.allows(2) {
                let rest = rest as u32;
                meter.count(rest as usize * 3 / 2, task)?;
                (1..=rest.saturating_sub(digit.unequal.into()) / 2)
                    .for_each(|small| visit(&[small, rest - small]));
                digit.bits &= !Digit::BREAK.bits;
            }
            for heaps in ways_to_leave(rest, digit) {
                meter.count(64, task)?;
                parts.clear();
                parts.extend(heaps.into_iter().map(|heap| heap as u32));
                visit(&parts);
            }
        }
        Ok(())
    }
}

/// What rules keep of their quotient between questions.
#[derive(Default)]
pub(crate) struct KeptQuotient(Mutex<Option<Kept>>);

struct Kept {
    quotient: Arc<Growing>,
    /// The steps and the bytes with which it was refused the next heap, or zeros.
    refused: [u64; 2],
    held: CacheReservation,
}

impl KeptQuotient {
    fn with<T>(&self, read: impl FnOnce(&mut Option<Kept>) -> T) -> T {
        read(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(crate) fn bytes(&self) -> usize {
        self.with(|kept| kept.as_ref().map_or(0, |kept| kept.held.bytes()))
    }

    /// The quotient up to a heap, if it is at hand.
    pub(crate) fn at_hand(&self, heap: &BigUint) -> Option<Arc<Growing>> {
        let quotient = self.with(|kept| Some(kept.as_ref()?.quotient.clone()))?;
        quotient.value(heap).map(|_| quotient)
    }

    /// The quotient up to a heap, unless that is too large for the budget. No lock is held during the work.
    pub(crate) fn reach(
        &self,
        kind: &RuleKind,
        heap: &BigUint,
        budget: &Budget,
    ) -> Attempt<Arc<Growing>> {
        let limits = [budget.step_limit(), budget.memory_limit()];
        let kept =
            self.with(|kept| kept.as_ref().map(|kept| (kept.quotient.clone(), kept.refused)));
        let (mut quotient, refused) = kept.unwrap_or_default();
        if quotient.value(heap).is_some() {
            return Ok(Some(quotient));
        } else if limits[0] <= refused[0] && limits[1] <= refused[1] {
            return Ok(None);
        }
        let reached = Arc::make_mut(&mut quotient).reach(kind, saturate(heap), budget);
        let is_refused = reached.as_ref().is_err_and(Stop::is_refusal);
        let refused = if is_refused { limits } else { [0; 2] };
        let held = CacheReservation::reserve(quotient.builder.bytes(), budget);
        self.with(|kept| {
            *kept = held.map(|held| Kept { quotient: quotient.clone(), refused, held })
        });
        if is_refused { Ok(None) } else { reached.map(|()| Some(quotient)) }
    }
}
