//! The automata of linear conditions, of single numbers, and of `xor`.

use num_bigint::{BigInt, Sign};
use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Stop};

use crate::explore::Machine;
use crate::numeration::Prefix;
use crate::{Automaton, Numeration, Track};

/// The most that the absolute values of a condition's coefficients may add up to. Its automaton has at least about as
/// many states, and their carries must fit in 32 bits.
pub const MAX_WEIGHT: u64 = 1 << 21;

/// A larger constant gets a track of its own. Then it costs states for its digits, and not for its value.
const MAX_PLAIN_CONSTANT: i64 = 32;

/// A sign that this many place values do not settle is left open, which costs states but is never wrong.
const LOOK_AHEAD: usize = 30;

/// What a linear condition says of its sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// It is 0.
    Zero,
    /// It is at least 0.
    NotNegative,
}

/// Its state is the [`Prefix`] of the sum, or no word at all once the condition is sure to hold.
struct Linear {
    numeration: Numeration,
    coefficients: Vec<i64>,
    constant: i64,
    comparison: Comparison,
}

fn prefix(state: &[u32]) -> Option<Prefix> {
    let &[p, q] = state else { return None };
    Some(Prefix { p: p.cast_signed().into(), q: q.cast_signed().into() })
}

impl Linear {
    /// Whether the sum, times this sign, is positive however many well-formed digits follow.
    ///
    /// With `n` digits to come, the rest of each number is below `U[n]`. So it takes at most `against * (U[n] - 1)`
    /// from the worth of the prefix.
    fn is_settled(&self, prefix: Prefix, sign: i64) -> bool {
        let against = self.coefficients.iter().map(|coefficient| (-sign * coefficient).max(0));
        let (against, sign) = (i128::from(against.sum::<i64>()), i128::from(sign));
        let mut was_ahead = false;
        let worths = self.numeration.worths(prefix).zip(self.numeration.place_values());
        for (worth, place_value) in worths.take(LOOK_AHEAD) {
            let lead = sign * worth - against * place_value;
            if lead + against + sign * i128::from(self.constant) <= 0 {
                return false;
            } else if was_ahead && lead >= 0 {
                // The leads obey the recurrence, so after two that are not negative, they never fall.
                return true;
            }
            was_ahead = lead >= 0;
        }
        false
    }
}

impl Machine for Linear {
    fn start(&self) -> Vec<u32> {
        vec![0, 0]
    }

    fn read(&self, level: usize, digit: u8, state: &mut Vec<u32>) -> bool {
        let Some(before) = prefix(state) else { return true };
        let mut sum = if level == 0 { self.numeration.shifted(before) } else { before };
        sum.p += self.coefficients[level] * i64::from(digit);
        state.clear();
        if level + 1 == self.coefficients.len() {
            if self.is_settled(sum, 1) {
                return self.comparison == Comparison::NotNegative;
            } else if self.is_settled(sum, -1) {
                return false;
            }
        }
        let word =
            |part| i32::try_from(part).expect("the weight bounds an open sum").cast_unsigned();
        state.extend([word(sum.p), word(sum.q)]);
        true
    }

    fn accepts(&self, state: &[u32]) -> bool {
        prefix(state).is_none_or(|Prefix { p, q }| {
            let sum = p + i64::from(self.numeration.surplus) * q + self.constant;
            sum == 0 || (sum > 0 && self.comparison == Comparison::NotNegative)
        })
    }

    fn work_per_word(&self) -> usize {
        16
    }
}

/// One word after any zeros. Its state is the number of the word's digits that it has read.
struct Word(Vec<u8>);

impl Machine for Word {
    fn start(&self) -> Vec<u32> {
        vec![0]
    }

    fn read(&self, _: usize, digit: u8, state: &mut Vec<u32>) -> bool {
        if state[0] == 0 && digit == 0 {
            return true;
        }
        state[0] += 1;
        self.0.get(state[0] as usize - 1) == Some(&digit)
    }

    fn accepts(&self, state: &[u32]) -> bool {
        state[0] as usize == self.0.len()
    }
}

/// Three bits with an even sum in each letter. Its state is the parity so far.
struct Xor;

impl Machine for Xor {
    fn start(&self) -> Vec<u32> {
        vec![0]
    }

    fn read(&self, level: usize, digit: u8, state: &mut Vec<u32>) -> bool {
        state[0] ^= u32::from(digit);
        level < 2 || state[0] == 0
    }

    fn accepts(&self, _: &[u32]) -> bool {
        true
    }
}

impl Automaton {
    /// The tuples at which a comparison holds for the sum of the `terms`, each a track and its coefficient, and a constant.
    ///
    /// # Panics
    ///
    /// If there is no term, the tracks do not ascend, or the coefficients pass [`MAX_WEIGHT`].
    pub fn linear(
        numeration: Numeration,
        terms: &[(Track, i64)],
        constant: &BigInt,
        comparison: Comparison,
        meter: &mut Meter,
    ) -> Result<Self, Stop> {
        let (mut tracks, mut coefficients): (Vec<_>, Vec<_>) = terms.iter().copied().unzip();
        assert!(!tracks.is_empty() && tracks.is_sorted_by(|one, next| one < next));
        assert!(terms.iter().map(|term| term.1.unsigned_abs()).sum::<u64>() <= MAX_WEIGHT);
        let plain = -MAX_PLAIN_CONSTANT..=MAX_PLAIN_CONSTANT;
        if let Some(constant) = i64::try_from(constant).ok().filter(|word| plain.contains(word)) {
            let machine = Linear { numeration, coefficients, constant, comparison };
            return Self::well_formed(&machine, numeration, tracks, meter);
        }
        let hidden = tracks[tracks.len() - 1] + 1;
        tracks.push(hidden);
        coefficients.push(if constant.sign() == Sign::Minus { -1 } else { 1 });
        let machine = Linear { numeration, coefficients, constant: 0, comparison };
        Self::well_formed(&machine, numeration, tracks, meter)?
            .and(&Self::number(numeration, hidden, constant.magnitude(), meter)?, meter)?
            .project(|track| track != hidden, meter)
    }

    /// The set of one number.
    pub fn number(
        numeration: Numeration,
        track: Track,
        number: &BigUint,
        meter: &mut Meter,
    ) -> Result<Self, Stop> {
        Self::explore(&Word(numeration.digits(number, meter)?), numeration, vec![track], meter)
    }

    /// In base 2: the triples in which each number is the `xor` of the other two.
    ///
    /// # Panics
    ///
    /// If the tracks do not ascend.
    pub fn xor(tracks: [Track; 3], meter: &mut Meter) -> Result<Self, Stop> {
        let automaton = Self::explore(&Xor, Numeration::BINARY, vec![0, 1, 2], meter)?;
        Ok(automaton.renamed(|index| tracks[index]))
    }
}
