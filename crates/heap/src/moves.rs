//! The moves of one heap.

use std::ops::RangeInclusive;

use itertools::{Either, Itertools};
use num_integer::Integer;
use remoteness_core::BigUint;

use crate::Set;
use crate::code::{Code, Digit};

/// How the rules were given.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum RuleKind {
    /// Ascending, with no repeats.
    Amounts(Vec<u64>),
    /// Ascending, with a gap between each two. Some range has more than one amount.
    Ranges(Vec<RangeInclusive<u64>>),
    Set(Set),
    Code(Code),
}

/// A size of a heap: a word where there are many, and any number in a position.
pub(crate) trait Size: Integer + Clone + From<u64> + TryFrom<BigUint> + Send {}

impl<N: Integer + Clone + From<u64> + TryFrom<BigUint> + Send> Size for N {}

/// Joins the ranges that overlap or touch. They must come in the order of their starts.
pub(crate) fn joined(
    ranges: impl Iterator<Item = RangeInclusive<u64>>,
) -> impl Iterator<Item = RangeInclusive<u64>> {
    ranges.coalesce(|one, next| match *next.start() <= one.end().saturating_add(1) {
        true => Ok(*one.start()..=*one.end().max(next.end())),
        false => Err((one, next)),
    })
}

impl RuleKind {
    /// The amounts of a finite subtraction game as ranges, however they were given. Other games have none.
    pub(crate) fn ranges(&self) -> impl Iterator<Item = RangeInclusive<u64>> {
        let (amounts, ranges): (&[u64], &[_]) = match self {
            Self::Amounts(amounts) => (amounts, &[]),
            Self::Ranges(ranges) => (&[], ranges),
            _ => (&[], &[]),
        };
        joined(amounts.iter().map(|&amount| amount..=amount)).chain(ranges.iter().cloned())
    }

    /// Whether a move only takes, and may take any of its amounts from any heap that has enough.
    pub(crate) fn is_subtraction(&self) -> bool {
        let Self::Code(code) = self else { return true };
        code.digits.iter().chain(&code.tail).all(|&digit| digit.bits == 0 || digit == Digit::TAKE)
    }

    /// The most heaps that a move leaves of one.
    pub(crate) fn most_heaps(&self) -> usize {
        let Self::Code(code) = self else { return 1 };
        code.digits.iter().chain(&code.tail).map(|digit| digit.most_heaps()).fold(1, usize::max)
    }

    /// The most stones that a move takes, if there is a bound.
    pub(crate) fn most_taken(&self) -> Option<u64> {
        match self {
            Self::Amounts(amounts) => amounts.last().copied(),
            Self::Ranges(ranges) => ranges.last().map(|last| *last.end()),
            Self::Set(_) => None,
            Self::Code(code) => code.tail.is_empty().then_some(code.digits.len() as u64 - 1),
        }
    }

    /// The amounts that a move may take, ascending, with what it may leave.
    pub(crate) fn takes<'a, N: Size + 'a>(
        &'a self,
    ) -> Box<dyn Iterator<Item = (N, Digit)> + Send + 'a> {
        match self {
            Self::Amounts(amounts) => {
                Box::new(amounts.iter().map(|&amount| (amount.into(), Digit::TAKE)))
            }
            Self::Ranges(ranges) => Box::new(
                ranges.iter().cloned().flatten().map(|amount| (amount.into(), Digit::TAKE)),
            ),
            Self::Set(set) => Box::new(
                set.members().map_while(|amount| Some((amount.try_into().ok()?, Digit::TAKE))),
            ),
            Self::Code(code) => {
                let digits = code.digits.iter().chain(code.tail.iter().cycle()).zip(0u64..);
                let allowed = digits.filter(|(digit, _)| digit.bits != 0);
                Box::new(allowed.map(|(&digit, amount)| (amount.into(), digit)))
            }
        }
    }

    /// What may be left after this amount is taken, or `None` if it is too large to tell.
    pub(crate) fn digit(&self, taken: &BigUint) -> Option<Digit> {
        let is_member = match self {
            Self::Amounts(amounts) => {
                u64::try_from(taken).is_ok_and(|amount| amounts.binary_search(&amount).is_ok())
            }
            Self::Ranges(ranges) => u64::try_from(taken).is_ok_and(|amount| {
                ranges
                    .get(ranges.partition_point(|range| *range.end() < amount))
                    .is_some_and(|range| range.contains(&amount))
            }),
            Self::Set(set) => taken.bits() > 0 && set.contains(taken)?,
            Self::Code(Code { digits, tail }) => {
                let in_tail = || {
                    usize::try_from((taken - digits.len()) % tail.len().max(1))
                        .ok()
                        .and_then(|index| tail.get(index))
                };
                let listed = usize::try_from(taken).ok().and_then(|index| digits.get(index));
                let digit = listed.or_else(in_tail);
                return Some(digit.copied().unwrap_or_default());
            }
        };
        Some(if is_member { Digit::TAKE } else { Digit::default() })
    }

    /// The heaps that each move leaves of one, ascending and none of them empty.
    pub(crate) fn remains<'a, N: Size + 'a>(
        &'a self,
        heap: N,
    ) -> impl Iterator<Item = Vec<N>> + 'a {
        self.rests(heap).flat_map(|(rest, digit)| ways_to_leave(rest, digit))
    }

    /// The stones that each amount leaves of a heap, with the digit that says in how many heaps.
    pub(crate) fn rests<'a, N: Size + 'a>(
        &'a self,
        heap: N,
    ) -> impl Iterator<Item = (N, Digit)> + 'a {
        // A tail that only takes whole heaps has just one amount to try, however large the heap.
        let only_whole = match self {
            Self::Code(code) if code.tail.iter().all(|digit| digit.bits <= 1) => Some(code),
            _ => None,
        };
        let fixed = only_whole.map(|code| N::from(code.digits.len() as u64));
        let whole = only_whole.zip(fixed.clone()).is_some_and(|(code, fixed)| {
            let length = N::from(code.tail.len() as u64);
            let is_here =
                |place: u64| (heap.clone() - fixed.clone()).mod_floor(&length) == place.into();
            heap >= fixed
                && code.tail.iter().zip(0..).any(|(digit, place)| digit.bits == 1 && is_here(place))
        });
        let rests = self.takes::<N>().map_while(move |(taken, digit)| {
            let fits = taken <= heap && fixed.as_ref().is_none_or(|fixed| taken < *fixed);
            fits.then(|| (heap.clone() - taken, digit))
        });
        rests.chain(whole.then(|| (N::zero(), Digit::TAKE)))
    }
}

/// The ways to leave `rest` stones that a digit allows.
pub(crate) fn ways_to_leave<N: Size>(rest: N, digit: Digit) -> impl Iterator<Item = Vec<N>> {
    if rest.is_zero() {
        return Either::Left(digit.allows(0).then(Vec::new).into_iter());
    }
    let counts = (1..=digit.most_heaps()).filter(move |&count| digit.allows(count));
    Either::Right(counts.flat_map(move |count| partitions(rest.clone(), count, digit.unequal)))
}

/// The ascending lists of `count` positive numbers with this sum, in lexicographic order.
fn partitions<N: Size>(sum: N, count: usize, unequal: bool) -> impl Iterator<Item = Vec<N>> {
    // The first list that begins with these heaps and then has at least `least`.
    let complete = move |begun: &[N], mut least: N| {
        let mut heaps = begun.to_vec();
        while heaps.len() + 1 < count {
            heaps.push(least.clone());
            least = least + u64::from(unequal).into();
        }
        let used = heaps.iter().fold(N::zero(), |used, heap| used + heap.clone());
        (used.clone() + least <= sum).then(|| {
            heaps.push(sum.clone() - used);
            heaps
        })
    };
    std::iter::successors(complete(&[], N::one()), move |last| {
        (0..count - 1)
            .rev()
            .find_map(|index| complete(&last[..index], last[index].clone() + N::one()))
    })
}
