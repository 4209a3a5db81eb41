//! Proofs that a sequence of values repeats for ever.

use remoteness_core::Stop;

use crate::moves::RuleKind;

/// What is known of the period of a game's Sprague-Grundy values.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Periodicity {
    pub(crate) proved: Option<Period>,
    pub(crate) heaps: u64,
    pub(crate) stop: Option<Stop>,
}

impl Periodicity {
    /// The least p such that G(n + p) = G(n) for all large n, if that is proved.
    pub fn period(&self) -> Option<u64> {
        self.proved.map(|period| period.length as u64)
    }

    /// The least n from which that holds.
    pub fn preperiod(&self) -> Option<u64> {
        self.proved.map(|period| period.start as u64)
    }

    /// How many heaps, from 0 on, had their values computed.
    pub fn heaps(&self) -> u64 {
        self.heaps
    }

    /// Why the search ended without a period. There is none if the rules have no test for one.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Period {
    pub start: usize,
    pub length: usize,
}

/// Guy and Smith's test, for any number of heaps.
///
/// Let a move take at most t stones and leave at most s heaps. If G(n + p) = G(n) for
/// n_0 ≤ n < s(n_0 + p) + t − p, with n_0 ≥ 1, it holds for ever: the largest heap that a move
/// leaves of a later n + p can lose p, and that of n can gain it. Two unequal heaps need s = 3, so
/// that the smaller can lose p where the larger would become its equal.
#[derive(Clone, Copy)]
pub(crate) struct PeriodTest {
    heaps: usize,
    taken: usize,
}

impl PeriodTest {
    pub(crate) fn of(kind: &RuleKind) -> Option<Self> {
        let (mut heaps, taken) =
            (kind.most_heaps(), usize::try_from(kind.most_taken()?).ok()?.max(1));
        if let RuleKind::Code(code) = kind {
            let unequal = code.digits.iter().filter(|digit| digit.unequal);
            match unequal.map(|digit| digit.most_heaps()).max() {
                Some(3..) => return None,
                Some(_) => heaps = heaps.max(3),
                None => {}
            }
        }
        Some(Self { heaps, taken })
    }

    /// Whether it is the plain test, in which s is at most 2.
    pub(crate) fn has_two_heaps_at_most(&self) -> bool {
        self.heaps <= 2
    }

    /// The fewest values that can prove a period.
    pub(crate) fn least_values(self) -> u128 {
        self.taken as u128 + 2 * self.heaps as u128
    }

    /// The least period and preperiod, if these first values prove them.
    pub(crate) fn prove<T: Copy + Eq + Into<u32>>(self, values: &[T]) -> Option<Period> {
        const BASE: u64 = 0x9e37_79b9_7f4a_7c15;
        // The values from n_0 + p on must have come before, and the nearest such place gives p.
        let known = values.len().checked_sub(self.taken)? / self.heaps;
        let pattern = &values[known..];
        let word = |value: T| u64::from(value.into());
        let wanted = pattern
            .iter()
            .rfold(0, |hash: u64, &value| hash.wrapping_mul(BASE).wrapping_add(word(value)));
        let (leaving, mut hash) = (BASE.wrapping_pow(u32::try_from(pattern.len()).ok()?), wanted);
        let start = (1..known).rev().find(|&start| {
            let change = word(values[start])
                .wrapping_sub(word(values[start + pattern.len()]).wrapping_mul(leaving));
            hash = hash.wrapping_mul(BASE).wrapping_add(change);
            hash == wanted && values[start..].starts_with(pattern)
        })?;
        let length = known - start;
        let start = (0..start)
            .rfind(|&heap| values[heap] != values[heap + length])
            .map_or(0, |last| last + 1);
        Some(Period { start, length })
    }
}
