//! The games whose single heaps have closed forms.

use itertools::Itertools;
use remoteness_core::methods::Measure;
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Convention, Function};

use crate::breaks::in_laskers_game;
use crate::code::Digit;
use crate::moves::RuleKind;

#[derive(Clone, Copy)]
pub(crate) enum Formula {
    /// Take any amount, or break the heap in two. G(n) is n, but 4m − 1 and 4m change places (Sprague
    /// 1935).
    Lasker,
    Range(Range),
}

/// Take from `low` to `high` stones. The loser's amount t is answered by `low` + `high` − t, so each
/// *round* of that many stones is alike.
#[derive(Clone, Copy)]
pub(crate) struct Range {
    low: u128,
    high: u128,
}

impl Formula {
    pub(crate) fn of(kind: &RuleKind) -> Option<Self> {
        let range = |low: u64, high: u64| Self::Range(Range { low: low.into(), high: high.into() });
        let RuleKind::Code(code) = kind else {
            return kind.ranges().exactly_one().ok().map(|only| range(*only.start(), *only.end()));
        };
        let only_takes = |digits: &[Digit]| {
            !digits.is_empty() && digits.iter().all(|&digit| digit == Digit::TAKE)
        };
        let (first, after_point) = (code.digits[0], &code.digits[1..]);
        if first == Digit::BREAK
            && only_takes(&code.tail)
            && (after_point.is_empty() || only_takes(after_point))
        {
            return Some(Self::Lasker);
        }
        let low = code.digits.iter().position(|digit| digit.bits != 0)?;
        (code.tail.is_empty() && only_takes(&code.digits[low..]))
            .then(|| range(low as u64, code.digits.len() as u64 - 1))
    }

    /// Whether it gives this function of one heap.
    pub(crate) fn gives(self, measure: Measure) -> bool {
        match measure.function {
            Function::Grundy => measure.is_normal(),
            Function::Remoteness | Function::Height => matches!(self, Self::Range(_)),
            _ => false,
        }
    }

    /// The value of one heap, for a function that it [`gives`](Self::gives).
    pub(crate) fn value(self, measure: Measure, heap: &BigUint) -> BigUint {
        match (self, measure.function) {
            (Self::Range(range), Function::Remoteness) => {
                range.remoteness(heap, measure.convention)
            }
            (Self::Range(range), Function::Height) => heap / range.low,
            _ => self.grundy(heap),
        }
    }

    pub(crate) fn grundy(self, heap: &BigUint) -> BigUint {
        match (self, heap.bit(1), heap.bit(0)) {
            (Self::Range(range), ..) => (range.rest(heap) / range.low).into(),
            (Self::Lasker, true, true) => heap + 1u8,
            (Self::Lasker, false, false) if heap.bits() > 0 => heap - 1u8,
            (Self::Lasker, ..) => heap.clone(),
        }
    }

    /// The first heap from this one on whose Sprague-Grundy value is `value`, which is 0 or 1.
    pub(crate) fn first_with_grundy(self, heap: &BigUint, value: u32) -> Option<BigUint> {
        let Self::Range(range) = self else {
            return Some(value.into()).filter(|only| only >= heap);
        };
        let (rest, first) = (range.rest(heap), u128::from(value) * range.low);
        Some(
            heap + if rest < first + range.low {
                first.saturating_sub(rest)
            } else {
                range.round() + first - rest
            },
        )
    }

    /// What each move to the Sprague-Grundy value `wanted` leaves of a heap. If that is below the heap's
    /// own, the first comes at once.
    pub(crate) fn remains(
        self,
        heap: BigUint,
        wanted: BigUint,
    ) -> Box<dyn Iterator<Item = Vec<BigUint>>> {
        if let Self::Range(range) = self {
            return Box::new(
                range.amounts_to(&heap, &wanted).map(move |amount| vec![&heap - amount]),
            );
        }
        let lower = Some(self.grundy(&wanted)).filter(|left| *left < heap).map(|left| vec![left]);
        let breaks = std::iter::once_with(|| {
            in_laskers_game(heap, wanted, |heap| Self::Lasker.grundy(heap))
        });
        Box::new(lower.into_iter().chain(breaks.flatten()))
    }
}

impl Range {
    fn round(self) -> u128 {
        self.low + self.high
    }

    /// What whole rounds leave of a heap.
    fn rest(self, heap: &BigUint) -> u128 {
        saturate(&(heap % self.round()))
    }

    pub(crate) fn has_all_up_to(self, heap: &BigUint) -> bool {
        self.low == 1 && saturate(heap) <= self.high
    }

    /// The amount, if there is just one. Then every play from a heap has the same length.
    pub(crate) fn only_amount(self) -> Option<u128> {
        (self.low == self.high).then_some(self.low)
    }

    /// Two moves for each round, and one more if the rest allows it. Misère play is normal play on a heap
    /// that is smaller by the last move.
    fn remoteness(self, heap: &BigUint, convention: Convention) -> BigUint {
        match convention {
            Convention::Normal => heap / self.round() * 2u8 + u8::from(self.rest(heap) >= self.low),
            _ if saturate(heap) < self.low => BigUint::ZERO,
            _ => self.remoteness(&(heap - self.low), Convention::Normal) + 1u8,
        }
    }

    /// The most that an optimal move leaves of a heap, or `None` if there is no move. The remoteness never
    /// falls as a heap grows, so the move takes the least that lowers it.
    pub(crate) fn after_best_move(self, heap: &BigUint, convention: Convention) -> Option<BigUint> {
        let remoteness = self.remoteness(heap, convention);
        let (moves, more) = match convention {
            _ if remoteness.bits() == 0 => return None,
            Convention::Normal => (remoteness, 0),
            _ => (remoteness - 1u8, self.low),
        };
        let least_heap =
            (&moves >> 1u8) * self.round() + u128::from(moves.bit(0)) * self.low + more;
        Some((least_heap - 1u8).min(heap - self.low))
    }

    /// The amounts that lead from a heap to a Sprague-Grundy value, ascending.
    fn amounts_to(self, heap: &BigUint, wanted: &BigUint) -> impl Iterator<Item = u128> + use<> {
        let first = saturate(wanted).saturating_mul(self.low).min(self.round());
        let (end, most) = ((first + self.low).min(self.round()), self.high.min(saturate(heap)));
        // The rest must fall into `first..end`, in the same round or in the one before.
        let rests = [self.rest(heap), self.rest(heap) + self.round()];
        rests.into_iter().flat_map(move |rest| {
            (rest + 1).saturating_sub(end).max(self.low)
                ..(rest + 1).saturating_sub(first).min(most + 1)
        })
    }
}
