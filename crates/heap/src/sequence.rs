//! One function's values at the heaps 0, 1, 2, ..., as far as they are needed or until they repeat.

use arith::vector::Vectors;
use remoteness_core::methods::{Attempt, Measure, Meter};
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Budget, Function, Progress, Resource, Stop, Value};
use remoteness_text::wording::or_more;

use crate::breaking::{self, WORK_PER_STEP};
use crate::many_amounts::PAIRS_PER_MOVE;
use crate::moves::RuleKind;
use crate::period::{Period, PeriodTest};
use crate::sieve::Sieve;
use crate::single_heap::{MOVES_PER_STEP, SingleHeap, task};
use crate::windows;

/// Heaps are numbered in 32 bits.
const MAX_HEAPS: usize = (u32::MAX / 2) as usize;

/// Refuses more heaps than that, whatever the budget.
pub(crate) fn check_count(heaps: u128) -> Result<(), Stop> {
    if heaps <= MAX_HEAPS as u128 {
        return Ok(());
    }
    let task = format!("finding the values of {}", or_more(heaps, "heaps"));
    Err(Stop::too_large(task, Resource::Positions, heaps, MAX_HEAPS as u64))
}

#[derive(Clone)]
enum Store {
    SingleHeap(SingleHeap),
    /// For the outcome alone. It proves no period.
    Sieve(Sieve),
    Bytes(Vec<u8>),
    Shorts(Vec<u16>),
    /// For any code. The second field is the `inherited` of [`breaking::extend_plainly`].
    Words(Vec<u32>, Vec<Vec<bool>>),
}

#[derive(Clone)]
pub(crate) struct Sequence {
    measure: Measure,
    store: Store,
    has_windows: bool,
    pub period: Option<Period>,
    /// How many values there were at the last test for a period.
    tested: usize,
}

impl Sequence {
    /// Unless the function is the Sprague-Grundy value of normal play, no move may break a heap. The outcome is
    /// only for subtraction games.
    pub(crate) fn new(kind: &RuleKind, measure: Measure) -> Self {
        let is_grundy = measure.function == Function::Grundy && measure.is_normal();
        let store = match (kind, kind.most_heaps(), kind.most_taken()) {
            _ if measure.function == Function::Outcome => {
                Store::Sieve(Sieve::new(measure.convention))
            }
            (_, 2, Some(_)) => Store::Bytes(Vec::new()),
            (RuleKind::Code(_), 2.., _) | (RuleKind::Code(_), _, None) if is_grundy => {
                Store::Words(Vec::new(), Vec::new())
            }
            _ => Store::SingleHeap(SingleHeap::new(measure)),
        };
        let has_windows = matches!(kind, RuleKind::Ranges(_));
        Self { measure, store, has_windows, period: None, tested: 0 }
    }

    /// The heaps that have a value.
    pub(crate) fn heaps(&self) -> usize {
        match &self.store {
            Store::Sieve(sieve) => sieve.heaps(),
            Store::Bytes(values) => values.len(),
            Store::Shorts(values) => values.len(),
            Store::Words(codes, _) | Store::SingleHeap(SingleHeap { codes, .. }) => codes.len(),
        }
    }

    /// The memory for `heaps` heaps, with a reversed half and the rare ones. A sieve knows only what it has now.
    pub(crate) fn bytes(&self, heaps: u128) -> u128 {
        heaps.saturating_mul(match &self.store {
            Store::Sieve(sieve) => return sieve.bytes() as u128,
            _ if self.has_windows => 5 + windows::BYTES_PER_HEAP,
            Store::Bytes(_) => 2,
            Store::Words(_, inherited) => 4 + 2 * inherited.len().saturating_sub(1) as u128,
            Store::SingleHeap(_) if !self.measure.is_mex() => 5,
            _ => 4,
        })
    }

    /// The code of a heap that has one.
    #[inline]
    pub(crate) fn code(&self, heap: usize) -> u32 {
        match &self.store {
            Store::Sieve(sieve) => sieve.code(heap),
            Store::Bytes(values) => values[heap].into(),
            Store::Shorts(values) => values[heap].into(),
            Store::Words(codes, _) | Store::SingleHeap(SingleHeap { codes, .. }) => codes[heap],
        }
    }

    /// The first heap from `first` on that has a code, among those that have one. A sieve finds only its P-positions.
    pub(crate) fn find(&self, code: u32, first: usize, meter: &mut Meter) -> Attempt<usize> {
        if let Store::Sieve(sieve) = &self.store {
            return Ok(sieve.next_lost(first));
        }
        let found = (first..self.heaps()).find(|&heap| self.code(heap) == code);
        meter.tick(found.unwrap_or(self.heaps()) - first).map(|_| found)
    }

    pub(crate) fn covers(&self, heap: &BigUint) -> bool {
        self.period.is_some() || saturate(heap) < self.heaps() as u128
    }

    /// Splits a heap that [`covers`](Self::covers) accepts into a heap whose value is stored, and
    /// the number of whole periods between the two.
    pub(crate) fn reduce(&self, heap: &BigUint) -> (usize, BigUint) {
        match self.period.filter(|_| saturate(heap) >= self.heaps() as u128) {
            None => (saturate(heap) as usize, BigUint::ZERO),
            Some(Period { length, .. }) => {
                let (periods, rest) =
                    arith::div_rem(&(heap - (self.heaps() - length)), &length.into());
                (self.heaps() - length + saturate(&rest) as usize, periods)
            }
        }
    }

    /// The value of a heap that is covered.
    pub(crate) fn value(&self, heap: &BigUint) -> Value {
        let (small, periods) = self.reduce(heap);
        match self.period.filter(|_| !self.measure.is_mex() && periods.bits() > 0) {
            None => self.measure.value(self.code(small)),
            Some(Period { length, .. }) => Value::Number(
                periods * (self.code(small) - self.code(small - length)) + self.code(small),
            ),
        }
    }

    /// Refuses at once the values up to a heap that no period can shorten.
    fn admit(&self, kind: &RuleKind, heaps: u128, budget: &Budget) -> Result<(), Stop> {
        if let Store::Sieve(sieve) = &self.store {
            check_count(heaps)?;
            return budget.admit(0, sieve.least_steps(kind, heaps), || task(heaps as usize));
        }
        let heaps = PeriodTest::of(kind).map_or(heaps, |test| heaps.min(test.least_values()));
        check_count(heaps)?;
        let new = heaps.saturating_sub(self.heaps() as u128);
        let each = match kind {
            RuleKind::Set(set) => {
                // Bit sets may try many amounts in the time of one, for each of two or more values.
                let is_grundy =
                    self.measure.function == Function::Grundy && self.measure.is_normal();
                let at_once = if is_grundy { PAIRS_PER_MOVE / 2 } else { 1 };
                set.count_up_to(heaps / 2) * (WORK_PER_STEP / MOVES_PER_STEP) as u128
                    / 2
                    / at_once as u128
            }
            _ if kind.most_heaps() > 1 && kind.most_taken().is_none() => heaps / 4,
            _ => 0,
        };
        let steps = new.saturating_mul(each) / WORK_PER_STEP as u128;
        budget.admit(self.bytes(heaps), steps, || task(heaps as usize))
    }

    fn extend(&mut self, kind: &RuleKind, end: usize, meter: &mut Meter) -> Result<(), Stop> {
        let vectors = Vectors::widest();
        match (&mut self.store, kind) {
            (Store::Bytes(values), RuleKind::Code(code)) => {
                breaking::extend(code, values, end, vectors, meter)?;
                if values.len() < end {
                    self.store = Store::Shorts(values.iter().map(|&value| value.into()).collect());
                }
            }
            (Store::Shorts(values), RuleKind::Code(code)) => {
                breaking::extend(code, values, end, vectors, meter)?;
                if values.len() < end {
                    let words = values.iter().map(|&value| value.into()).collect();
                    self.store = Store::Words(words, Vec::new());
                }
            }
            (Store::Words(values, inherited), RuleKind::Code(code)) => {
                breaking::extend_plainly(code, values, inherited, end, meter)?
            }
            (Store::SingleHeap(single), _) => single.extend(kind, end, meter)?,
            (Store::Sieve(sieve), _) => sieve.extend(kind, end, meter)?,
            _ => unreachable!("only a code breaks heaps"),
        }
        Ok(())
    }

    fn test(&mut self, kind: &RuleKind, meter: &mut Meter) -> Result<(), Stop> {
        self.tested = self.heaps();
        let Some(test) = PeriodTest::of(kind) else { return Ok(()) };
        self.period = match &self.store {
            Store::SingleHeap(single) => single.prove(kind, test, meter)?,
            Store::Sieve(_) => None,
            Store::Bytes(values) => test.prove(values),
            Store::Shorts(values) => test.prove(values),
            Store::Words(values, _) => test.prove(values),
        };
        Ok(())
    }

    /// Goes on until `heaps` heaps have a value, or a period is proved.
    pub(crate) fn reach(
        &mut self,
        kind: &RuleKind,
        heaps: u128,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let budget = meter.budget();
        while self.period.is_none() && (self.heaps() as u128) < heaps {
            self.admit(kind, heaps, budget)?;
            let next_test = self.tested + self.tested / 2 + 64;
            let end = heaps
                .min(next_test.max(self.heaps() + 1).min(self.heaps() * 5 / 4 + 64) as u128)
                as usize;
            check_count(end as u128)?;
            let fits = budget.admit(self.bytes(end as u128), 0, || task(self.heaps()));
            let extended = fits.map_err(Stop::reached).and_then(|()| self.extend(kind, end, meter));
            if self.heaps() >= next_test || extended.as_ref().is_err_and(Stop::is_refusal) {
                self.test(kind, meter)?;
            }
            if self.period.is_none() {
                extended?;
            }
            budget.report(|| Progress::Positions(self.heaps() as u64));
        }
        Ok(())
    }
}
