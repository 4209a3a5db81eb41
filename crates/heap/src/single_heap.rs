//! Any function of one heap, in a game whose moves break no heap.
//!
//! A mex has a period. A length such as the remoteness grows instead: from some heap on, a period
//! adds to it an amount that depends only on the heap's residue, its *rate*.

use remoteness_core::methods::{Measure, Meter};
use remoteness_core::{Function, Stop};

use crate::code::Digit;
use crate::many_amounts;
use crate::moves::RuleKind;
use crate::period::{Period, PeriodTest};
use crate::windows::Windows;

/// Moves that take as long as one step of a budget.
pub(crate) const MOVES_PER_STEP: usize = 64;

/// With fewer amounts of a named set, trying each is faster than bit sets are.
const MANY_AMOUNTS: usize = 128;

#[derive(Clone)]
pub(crate) struct SingleHeap {
    measure: Measure,
    pub codes: Vec<u32>,
    /// The amounts that may be taken from a larger heap, as far as they are needed.
    takes: Vec<usize>,
    /// For ranges, which are not listed there.
    windows: Windows,
}

impl SingleHeap {
    pub(crate) fn new(measure: Measure) -> Self {
        Self { measure, codes: Vec::new(), takes: Vec::new(), windows: Windows::default() }
    }

    /// Finds the values of the heaps below `end`.
    pub(crate) fn extend(
        &mut self,
        kind: &RuleKind,
        end: usize,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        self.codes.reserve_exact(end - self.codes.len());
        if let RuleKind::Ranges(ranges) = kind {
            for heap in self.codes.len()..end {
                meter.tick(16 * ranges.len())?;
                meter.spend(ranges.len() / 8 + usize::from(heap % 4 == 0), 0, || task(heap))?;
                self.codes.push(self.windows.next(self.measure, ranges, &self.codes));
            }
            return Ok(());
        }
        let RuleKind::Set(set) = kind else {
            return self.try_each_amount(kind.takes(), end, meter);
        };
        let amounts = set.below(end);
        if self.measure.function == Function::Grundy
            && self.measure.is_normal()
            && amounts.len() >= MANY_AMOUNTS
        {
            let bytes = many_amounts::bytes(end);
            if meter.budget().admit(bytes as u128, 0, String::new).is_ok() {
                let charge = |meter: &mut Meter, moves: usize| {
                    meter.spend(moves.div_ceil(MOVES_PER_STEP), 0, || task(end))
                };
                let extended = many_amounts::extend(&mut self.codes, &amounts, end, meter, charge);
                self.takes =
                    amounts.into_iter().take_while(|&amount| amount < self.codes.len()).collect();
                return extended;
            }
        }
        let takes = amounts.into_iter().map(|amount| (amount as u64, Digit::TAKE));
        self.try_each_amount(takes, end, meter)
    }

    /// The definition, for all the amounts that may be taken with what they may leave, ascending.
    fn try_each_amount(
        &mut self,
        takes: impl Iterator<Item = (u64, Digit)>,
        end: usize,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let first = self.codes.len();
        let mut new = takes.skip_while(|&(taken, _)| taken < first as u64).peekable();
        let (mut seen, mut moves) = (Vec::new(), 0);
        for heap in first..end {
            moves += self.takes.len() + 8;
            meter.tick(self.takes.len() + 8)?;
            meter.spend(moves / MOVES_PER_STEP, 0, || task(heap))?;
            moves %= MOVES_PER_STEP;
            let take = new.next_if(|&(taken, _)| taken == heap as u64);
            let digit = take.map(|(_, digit)| digit).unwrap_or_default();
            self.takes.extend(digit.allows(0).then_some(heap));
            let options = self.takes.iter().map(|taken| self.codes[heap - taken]);
            self.codes.push(self.measure.of(options, &mut seen));
            self.takes.pop_if(|_| digit.allows(0));
            self.takes.extend(digit.allows(1).then_some(heap));
        }
        Ok(())
    }

    /// A period that these values prove. For a length, the rates are the differences over it.
    pub(crate) fn prove(
        &self,
        kind: &RuleKind,
        test: PeriodTest,
        meter: &mut Meter,
    ) -> Result<Option<Period>, Stop> {
        if self.measure.is_mex() {
            return Ok(test.prove(&self.codes));
        }
        // Who wins repeats, so that period divides the one sought. A height has no winner.
        let parity =
            |&code: &u32| (self.measure.function != Function::Height && code % 2 == 1) as u8;
        let Some(outcomes) = test.prove(&Vec::from_iter(self.codes.iter().map(parity))) else {
            return Ok(None);
        };
        let (reach, end) = (test.least_values() as usize, self.codes.len());
        for length in (outcomes.length..).step_by(outcomes.length) {
            let start =
                end.checked_sub(2 * length + reach).filter(|&start| start >= outcomes.start.max(1));
            let Some(start) = start else { break };
            if self.grows_steadily(kind, Period { start, length }, meter)? {
                return Ok(Some(Period { start, length }));
            }
        }
        Ok(None)
    }

    /// Whether the values keep the rates of this period for ever.
    ///
    /// They must have them for as many heaps as a move can take. After those, each heap's best move
    /// must stay the best: it leads to the heap's own rate, and no rival's rate is better.
    fn grows_steadily(
        &self,
        kind: &RuleKind,
        Period { start, length }: Period,
        meter: &mut Meter,
    ) -> Result<bool, Stop> {
        let (codes, end) = (&self.codes, self.codes.len() - length);
        let rate = |heap: usize| i64::from(codes[heap + length]) - i64::from(codes[heap]);
        let ranges = if let RuleKind::Ranges(ranges) = kind { &ranges[..] } else { &[] };
        let in_ranges =
            ranges.iter().flat_map(|range| *range.start() as usize..*range.end() as usize + 1);
        let amounts = self.takes.iter().copied().chain(in_ranges);
        let count = amounts.clone().count();
        for heap in (end - length..end).rev() {
            meter.tick(8 + count)?;
            meter.spend(1 + count / MOVES_PER_STEP, 0, || task(codes.len()))?;
            // The best option now is best a period later too, and so the gaps to it do not shrink.
            let key = |option: usize| self.measure.key(codes[option], u32::MAX);
            let options = || amounts.clone().map(|taken| heap - taken);
            let Some(best) = options().min_by_key(|&option| (key(option), key(option + length)))
            else {
                continue;
            };
            let is_rival = |option: usize| {
                self.measure.function == Function::Height || codes[option] % 2 == codes[best] % 2
            };
            let gap = |option: usize| i64::from(key(option)) - i64::from(key(best));
            let later_gap =
                |option: usize| i64::from(key(option + length)) - i64::from(key(best + length));
            if rate(heap) != rate(best)
                || options().any(|option| is_rival(option) && later_gap(option) < gap(option))
            {
                return Ok(false);
            }
        }
        Ok((start..end).all(|heap| {
            rate(heap) >= 0 && (heap + length >= end || rate(heap) == rate(heap + length))
        }))
    }
}

pub(crate) fn task(heaps: usize) -> String {
    format!("finding the values of {heaps} or more heaps")
}
