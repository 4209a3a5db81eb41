//! The rules of a heap game, and what they have found out about single heaps.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::{Arc, PoisonError, RwLock};

use itertools::Itertools;
use remoteness_core::methods::{CacheReservation, Measure, Meter};
use remoteness_core::order::ascending;
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Budget, Convention, Function, InvalidInput, Stop};

use crate::code::{self, Code};
use crate::formula::Formula;
use crate::growing::KeptQuotient;
use crate::moves::{RuleKind, joined};
use crate::period::{Period, PeriodTest};
use crate::sequence::{Sequence, check_count};
use crate::single_heap::task;
use crate::{Periodicity, Set};

/// The rules of a subtraction game or a take-and-break game.
///
/// Clones share the values that have been found, so make the rules once for many positions.
#[derive(Clone)]
pub struct Rules(Arc<Shared>);

struct Shared {
    kind: RuleKind,
    formula: Option<Formula>,
    sequences: RwLock<Vec<(Measure, Arc<Sequence>, CacheReservation)>>,
    quotient: KeptQuotient,
}

impl Rules {
    /// The most digits in a code.
    pub const MAX_CODE_DIGITS: usize = code::MAX_DIGITS;

    fn new(kind: RuleKind) -> Self {
        Self(Arc::new(Shared {
            formula: Formula::of(&kind),
            kind,
            sequences: RwLock::default(),
            quotient: KeptQuotient::default(),
        }))
    }

    /// The game in which a move takes one of these amounts from one heap.
    ///
    /// # Errors
    ///
    /// If there is no amount, or one is 0.
    pub fn subtraction(amounts: impl IntoIterator<Item = u64>) -> Result<Self, InvalidInput> {
        let amounts = amounts.into_iter().sorted_unstable().dedup().collect_vec();
        match amounts.first() {
            None => Err(InvalidInput::new("there is no amount to take; give at least one")),
            Some(0) => {
                Err(InvalidInput::new("an amount to take is 0, but a move must take at least 1"))
            }
            Some(_) => Ok(Self::new(RuleKind::Amounts(amounts))),
        }
    }

    /// The game in which a move takes an amount in one of these ranges from one heap. No range is ever
    /// listed, so it may have any length.
    ///
    /// ```
    /// use heap::{Budget, Position, Rules, Solve};
    ///
    /// let rules = Rules::subtraction_of_ranges([1_000_000..=100_000_000])?;
    /// assert_eq!(Position::new(&rules, [10u64.pow(9)])?.grundy(&Budget::default())?, 91u8.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no range, or one is empty or has the amount 0.
    pub fn subtraction_of_ranges(
        ranges: impl IntoIterator<Item = RangeInclusive<u64>>,
    ) -> Result<Self, InvalidInput> {
        let ranges = Vec::from_iter(ranges);
        if let Some(empty) = ranges.iter().find(|range| range.is_empty()) {
            let (start, end) = (empty.start(), empty.end());
            return Err(InvalidInput::new(format!(
                "the range from {start} to {end} runs backwards; put the low end first"
            )));
        }
        let starts = || ranges.iter().map(|range| *range.start());
        let plain = Self::subtraction(starts())?;
        if ranges.iter().all(|range| range.start() == range.end()) {
            return Ok(plain);
        }
        let sorted = ascending(starts()).into_iter().map(|index| ranges[index].clone());
        Ok(Self::new(RuleKind::Ranges(joined(sorted).collect())))
    }

    /// The game in which a move takes a member of an infinite set from one heap.
    pub fn subtraction_of(set: Set) -> Self {
        Self::new(RuleKind::Set(set))
    }

    /// The take-and-break game with a code such as `0.77`, `.137`, `0.3F`, `0.3[07]` or `4!.0`.
    ///
    /// Digit j after the point governs taking j stones from one heap, and its bit i allows leaving
    /// exactly i non-empty heaps. The digits go from 0 to V, which is 31. A `!` after a digit makes
    /// those heaps unequal, and digits in `[ ]` at the end repeat for ever.
    ///
    /// # Errors
    ///
    /// If the text is no such code, or has more than [`MAX_CODE_DIGITS`](Self::MAX_CODE_DIGITS)
    /// digits.
    pub fn octal(code: &str) -> Result<Self, InvalidInput> {
        Ok(Self::new(RuleKind::Code(Code::parse(code)?)))
    }

    /// The ranges of a subtraction game that was made of ranges, ascending and apart.
    pub fn ranges(&self) -> Option<&[RangeInclusive<u64>]> {
        if let RuleKind::Ranges(ranges) = self.kind() { Some(ranges) } else { None }
    }

    /// The amounts of a subtraction game that was made of a list, ascending.
    pub fn amounts(&self) -> Option<&[u64]> {
        if let RuleKind::Amounts(amounts) = self.kind() { Some(amounts) } else { None }
    }

    /// The set of an infinite subtraction game.
    pub fn set(&self) -> Option<Set> {
        if let RuleKind::Set(set) = self.kind() { Some(*set) } else { None }
    }

    /// The code of a take-and-break game, in its usual form.
    pub fn code(&self) -> Option<String> {
        if let RuleKind::Code(code) = self.kind() { Some(code.to_string()) } else { None }
    }

    /// The Sprague-Grundy values of the heaps from 0 to below `count`.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the work is sure to pass it.
    pub fn grundy_values(&self, count: usize, budget: &Budget) -> Result<Vec<u32>, Stop> {
        budget.admit(4 * count as u128, 0, || task(count))?;
        if let Some(formula) = self.formula() {
            check_count(count as u128)?;
            let mut meter = Meter::new(budget);
            return (0..count)
                .map(|heap| meter.tick(32).map(|_| saturate(&formula.grundy(&heap.into())) as u32))
                .collect();
        }
        let (sequence, reached) = self.reach(GRUNDY, count as u128, &budget.reserving(4 * count));
        reached?;
        let mut values = Vec::with_capacity(count);
        values.extend((0..count.min(sequence.heaps())).map(|heap| sequence.code(heap)));
        let length = sequence.period.map_or(0, |period| period.length);
        (values.len()..count).for_each(|heap| values.push(values[heap - length]));
        Ok(values)
    }

    /// Proves the least period of the Sprague-Grundy values, or looks as far as the budget allows.
    ///
    /// There is no test for an infinite set, a repeating code, or three or more unequal heaps.
    pub fn period(&self, budget: &Budget) -> Periodicity {
        self.period_in(Convention::Normal, budget)
    }

    /// The same in either convention. In misère play the values are those of single heaps, and there is no
    /// test if a move may break a heap, since those values do not add up.
    pub fn period_in(&self, convention: Convention, budget: &Budget) -> Periodicity {
        if let Some([range]) = self.ranges()
            && let Ok(length) =
                usize::try_from(u128::from(*range.start()) + u128::from(*range.end()))
        {
            return Periodicity { proved: Some(Period { start: 0, length }), heaps: 0, stop: None };
        }
        if PeriodTest::of(self.kind()).is_none()
            || (convention == Convention::Misere && self.breaks())
        {
            return Periodicity { proved: None, heaps: 0, stop: None };
        }
        let (sequence, reached) = self.reach(Function::Grundy.under(convention), u128::MAX, budget);
        Periodicity { proved: sequence.period, heaps: sequence.heaps() as u64, stop: reached.err() }
    }

    /// The memory of the values that it keeps between questions.
    pub fn cached_bytes(&self) -> usize {
        let sequences = self.0.sequences.read().unwrap_or_else(PoisonError::into_inner);
        sequences.iter().map(|(.., held)| held.bytes()).sum::<usize>() + self.0.quotient.bytes()
    }

    pub(crate) fn kept_quotient(&self) -> &KeptQuotient {
        &self.0.quotient
    }

    pub(crate) fn kind(&self) -> &RuleKind {
        &self.0.kind
    }

    /// Whether a move may leave several heaps of one.
    pub fn breaks(&self) -> bool {
        self.kind().most_heaps() > 1
    }

    /// Whether every position of the game is proved tame.
    pub(crate) fn is_tame(&self) -> bool {
        self.kind().is_subtraction() || self.formula().is_some()
    }

    pub(crate) fn formula(&self) -> Option<Formula> {
        self.0.formula
    }

    /// Whether the outcome of one heap is better sieved than taken from its Sprague-Grundy value. It is where there is
    /// no formula, and the heap is too small for a period to be likely, but not so small that either way is quick.
    pub(crate) fn sieves(&self, heap: &BigUint) -> bool {
        const LEAST_HEAP: u128 = 1 << 12;
        let end = match self.kind() {
            // Most odd heaps are lost there, so the bit sets of the values are faster.
            RuleKind::Set(Set::Primes) => 0,
            RuleKind::Set(_) => u128::MAX,
            RuleKind::Amounts(amounts) if self.formula().is_none() => {
                4 * amounts.last().map_or(0, |&most| u128::from(most))
            }
            _ => 0,
        };
        (LEAST_HEAP..=end).contains(&saturate(heap))
    }

    /// The values up to a heap, if they are at hand.
    pub(crate) fn kept(&self, measure: Measure, heap: &BigUint) -> Option<Arc<Sequence>> {
        let sequences = self.0.sequences.read().ok()?;
        let (_, sequence, _) = sequences.iter().find(|(stored, ..)| *stored == measure)?;
        sequence.covers(heap).then(|| sequence.clone())
    }

    /// The values up to a heap.
    pub(crate) fn sequence(
        &self,
        measure: Measure,
        heap: &BigUint,
        budget: &Budget,
    ) -> Result<Arc<Sequence>, Stop> {
        if let Some(kept) = self.kept(measure, heap) {
            return Ok(kept);
        }
        let (sequence, reached) = self.reach(measure, saturate(heap).saturating_add(1), budget);
        reached.map(|()| sequence)
    }

    /// Extends the sequence of a function to `heaps` heaps, and keeps it if the budget has room. The
    /// sequence is returned even if the budget ends the work early.
    ///
    /// No lock is held during the work, so that no question waits on another's budget.
    fn reach(
        &self,
        measure: Measure,
        heaps: u128,
        budget: &Budget,
    ) -> (Arc<Sequence>, Result<(), Stop>) {
        let sequences = || self.0.sequences.write().unwrap_or_else(PoisonError::into_inner);
        let kept = sequences().extract_if(.., |(stored, ..)| *stored == measure).next();
        let fresh = || Sequence::new(self.kind(), measure);
        let mut sequence = kept.map_or_else(fresh, |(_, stored, _)| Arc::unwrap_or_clone(stored));
        let reached = sequence.reach(self.kind(), heaps, &mut Meter::new(budget));
        let (bytes, sequence) = (sequence.bytes(sequence.heaps() as u128), Arc::new(sequence));
        if let Some(held) = CacheReservation::reserve(bytes as usize, budget) {
            let mut sequences = sequences();
            sequences.retain(|(stored, ..)| *stored != measure);
            sequences.push((measure, sequence.clone(), held));
        }
        (sequence, reached)
    }
}

pub(crate) const GRUNDY: Measure = Function::Grundy.under(Convention::Normal);

impl PartialEq for Rules {
    fn eq(&self, other: &Self) -> bool {
        let is_same_set = || {
            self.ranges().or(other.ranges()).is_some()
                && self.kind().ranges().eq(other.kind().ranges())
        };
        Arc::ptr_eq(&self.0, &other.0) || self.kind() == other.kind() || is_same_set()
    }
}

impl Eq for Rules {}

impl Hash for Rules {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.kind().most_taken().hash(state);
    }
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            RuleKind::Code(code) => write!(f, "Octal({code})"),
            other => other.fmt(f),
        }
    }
}
