//! Exact integers, and what each operator does to them. A condition is 1 or 0.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_traits::{Signed, Zero};
use remoteness_core::limits::MAX_DIGITS;
use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Resource, Stop};
use remoteness_text::expression::{Binary, Unary};

/// The digits of the greatest number that is tested for being prime.
const PRIME_DIGITS: u64 = 19;

/// An integer. It is large only if it does not fit in a word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Integer {
    Small(i64),
    Large(Arc<BigInt>),
}

/// Why an operation has no value.
#[derive(Debug)]
pub(crate) enum Failure {
    /// It does what these words say, such as "divides by zero".
    Undefined(&'static str),
    Stopped(Stop),
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl From<BigInt> for Integer {
    fn from(number: BigInt) -> Self {
        i64::try_from(&number).map_or_else(|_| Self::Large(number.into()), Self::Small)
    }
}

impl From<&BigUint> for Integer {
    #[inline]
    fn from(number: &BigUint) -> Self {
        i64::try_from(number).map_or_else(|_| BigInt::from(number.clone()).into(), Self::Small)
    }
}

impl From<bool> for Integer {
    fn from(truth: bool) -> Self {
        Self::Small(truth.into())
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(one), Self::Small(other)) => one.cmp(other),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The name of this work in a refusal.
pub(crate) fn task() -> String {
    "finding the moves".into()
}

/// An operation on words, if its value is defined and is a word.
#[inline(always)]
pub(crate) fn on_words(operator: Binary, a: i64, b: i64) -> Option<i64> {
    let floor =
        || a.checked_div(b).map(|quotient| quotient - i64::from(a % b != 0 && (a < 0) != (b < 0)));
    match operator {
        Binary::Add => a.checked_add(b),
        Binary::Subtract => a.checked_sub(b),
        Binary::Multiply => a.checked_mul(b),
        Binary::Divide => floor(),
        Binary::Remainder => Some(a.wrapping_sub(floor()?.wrapping_mul(b))),
        Binary::Power if b > 64 && (-1..=1).contains(&a) => {
            Some(if b % 2 == 0 { a * a } else { a })
        }
        Binary::Power => a.checked_pow(b.try_into().ok()?),
        Binary::Min => Some(a.min(b)),
        Binary::Max => Some(a.max(b)),
        Binary::Gcd => gcd(a.unsigned_abs(), b.unsigned_abs()).try_into().ok(),
        Binary::Xor => Some(a ^ b),
        Binary::Less => Some((a < b).into()),
        Binary::LessOrEqual => Some((a <= b).into()),
        Binary::Equal => Some((a == b).into()),
        Binary::NotEqual => Some((a != b).into()),
        Binary::And => Some(a & b),
        Binary::Or => Some(a | b),
    }
}

/// Stein's algorithm, with no branch but that of its loop.
#[inline]
fn gcd(a: u64, b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        (a, b) = (a.min(b), a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros());
    }
    a << twos
}

/// The refusal of a number of `bits` bits, which is past the limit on digits.
pub(crate) fn too_many_digits(bits: u128) -> Stop {
    let digits = (bits / 10 * 3).max(u128::from(MAX_DIGITS) + 1);
    Stop::too_large("a number in this rule".into(), Resource::Digits, digits, MAX_DIGITS)
}

/// Accounts for work that makes a number of `bits` bits, at `cost` word operations for each of its words.
fn charge(bits: u128, cost: u64, meter: &mut Meter) -> Result<(), Stop> {
    if bits / 10 * 3 > MAX_DIGITS.into() {
        return Err(too_many_digits(bits));
    }
    meter.spend(0, bits as usize / 2, task)?;
    meter.count((bits as usize / 64 + 16).saturating_mul(cost as usize + 1), task)
}

/// The cost of a product for each word of it, if its shorter factor has `bits` bits.
fn product_cost(bits: u64) -> u64 {
    (bits / 64).min(128)
}

impl Integer {
    pub(crate) const ZERO: Self = Self::Small(0);
    pub(crate) const ONE: Self = Self::Small(1);

    pub(crate) fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Self::Small(word) => Cow::Owned((*word).into()),
            Self::Large(number) => Cow::Borrowed(number),
        }
    }

    #[inline]
    pub(crate) fn word(&self) -> Option<i64> {
        if let Self::Small(word) = self { Some(*word) } else { None }
    }

    /// As a pile, unless it is negative.
    #[inline]
    pub(crate) fn pile(&self) -> Option<BigUint> {
        match self {
            Self::Small(word) => u64::try_from(*word).ok().map(BigUint::from),
            Self::Large(number) => number.to_biguint(),
        }
    }

    /// The length of its magnitude.
    pub(crate) fn bits(&self) -> u64 {
        match self {
            Self::Small(word) => (u64::BITS - word.unsigned_abs().leading_zeros()).into(),
            Self::Large(number) => number.bits(),
        }
    }

    /// The sum, which cannot fail.
    #[inline]
    pub(crate) fn plus(&self, other: &Self) -> Self {
        let sum = self.word().zip(other.word()).and_then(|(one, other)| one.checked_add(other));
        sum.map_or_else(|| (&*self.big() + &*other.big()).into(), Self::Small)
    }

    pub(crate) fn negated(&self) -> Self {
        self.word()
            .and_then(i64::checked_neg)
            .map_or_else(|| (-self.big().into_owned()).into(), Self::Small)
    }

    pub(crate) fn unary(&self, operator: Unary, meter: &mut Meter) -> Result<Self, Failure> {
        let is_negative = *self < Self::ZERO;
        Ok(match (operator, self) {
            (Unary::Not, _) => (*self == Self::ZERO).into(),
            (Unary::Abs, _) if !is_negative => self.clone(),
            (Unary::Abs | Unary::Negate, _) => self.negated(),
            (Unary::Sqrt, _) if is_negative => {
                return Err(Failure::Undefined("takes the root of a negative number"));
            }
            (Unary::Sqrt, Self::Small(word)) => Self::Small(word.isqrt()),
            (Unary::Sqrt, Self::Large(number)) => {
                charge(number.bits().into(), 4 * product_cost(number.bits()), meter)?;
                BigInt::from(arith::isqrt(number.magnitude())).into()
            }
            (Unary::Prime, _) => (!is_negative && is_prime(self.big().magnitude(), meter)?).into(),
        })
    }

    #[inline]
    pub(crate) fn binary(
        &self,
        operator: Binary,
        other: &Self,
        meter: &mut Meter,
    ) -> Result<Self, Failure> {
        if let (Self::Small(a), Self::Small(b)) = (self, other)
            && let Some(word) = on_words(operator, *a, *b)
        {
            return Ok(Self::Small(word));
        }
        on_large(operator, &self.big(), &other.big(), meter).map(Self::from)
    }
}

fn is_prime(number: &BigUint, meter: &mut Meter) -> Result<bool, Stop> {
    charge(number.bits().into(), 4 * number.bits().min(64), meter)?;
    match u64::try_from(number) {
        Ok(word) => Ok(arith::is_prime(word)),
        Err(_) if (2..64u32).any(|factor| (number % factor).is_zero()) => Ok(false),
        Err(_) => {
            let digits = (number.bits() * 3 / 10).max(PRIME_DIGITS + 1);
            Err(Stop::too_large(
                "this test for a prime".into(),
                Resource::Digits,
                digits.into(),
                PRIME_DIGITS,
            ))
        }
    }
}

#[inline(never)]
fn on_large(
    operator: Binary,
    a: &BigInt,
    b: &BigInt,
    meter: &mut Meter,
) -> Result<BigInt, Failure> {
    let (longer, shorter) = (u128::from(a.bits().max(b.bits())), a.bits().min(b.bits()));
    charge(longer, 0, meter)?;
    Ok(match operator {
        Binary::Add => a + b,
        Binary::Subtract => a - b,
        Binary::Multiply => {
            charge(longer + u128::from(shorter), product_cost(shorter), meter)?;
            BigInt::from_biguint(a.sign() * b.sign(), arith::mul(a.magnitude(), b.magnitude()))
        }
        Binary::Divide => divide(a, b, meter)?.0,
        Binary::Remainder => divide(a, b, meter)?.1,
        Binary::Power => power(a, b, meter)?,
        Binary::Min => a.min(b).clone(),
        Binary::Max => a.max(b).clone(),
        Binary::Gcd => {
            let (mut a, mut b) = (a.abs(), b.abs());
            while !b.is_zero() {
                (b, a) = (divide(&a, &b, meter)?.1, b);
            }
            a
        }
        Binary::Xor => a ^ b,
        Binary::Less => (a < b).into(),
        Binary::LessOrEqual => (a <= b).into(),
        Binary::Equal => (a == b).into(),
        Binary::NotEqual => (a != b).into(),
        Binary::And => a & b,
        Binary::Or => a | b,
    })
}

/// The quotient rounded down, and the remainder with the sign of the divisor.
fn divide(a: &BigInt, b: &BigInt, meter: &mut Meter) -> Result<(BigInt, BigInt), Failure> {
    if b.is_zero() {
        return Err(Failure::Undefined("divides by zero"));
    }
    charge(
        a.bits().into(),
        4 + 4 * product_cost(b.bits().min(a.bits().saturating_sub(b.bits()))),
        meter,
    )?;
    let (quotient, rest) = arith::div_rem(a.magnitude(), b.magnitude());
    let (quotient, rest) =
        (BigInt::from_biguint(a.sign() * b.sign(), quotient), BigInt::from_biguint(a.sign(), rest));
    Ok(if rest.sign() == -b.sign() { (quotient - 1, rest + b) } else { (quotient, rest) })
}

fn power(base: &BigInt, exponent: &BigInt, meter: &mut Meter) -> Result<BigInt, Failure> {
    if exponent.is_negative() {
        return Err(Failure::Undefined("has a negative exponent"));
    }
    let sign = if exponent.bit(0) { base.sign() } else { Sign::Plus };
    let exponent = u64::try_from(exponent).unwrap_or(u64::MAX);
    if base.bits() > 1 {
        let bits = u128::from(base.bits() - 1) * u128::from(exponent);
        charge(bits, 4 * product_cost(bits.min(1 << 20) as u64), meter)?;
    }
    Ok(BigInt::from_biguint(sign, arith::pow(base.magnitude(), exponent)))
}

#[cfg(test)]
mod tests {
    use remoteness_core::Budget;

    use super::*;

    #[test]
    fn words_and_large_numbers_agree() {
        use Binary::*;
        let budget = Budget::default();
        let words = [
            i64::MIN,
            i64::MIN + 1,
            -(1 << 32),
            -65,
            -7,
            -2,
            -1,
            0,
            1,
            2,
            3,
            12,
            66,
            1 << 32,
            i64::MAX,
        ];
        for operator in
            [Add, Subtract, Multiply, Divide, Remainder, Power, Min, Max, Gcd, Xor, Less, Equal]
        {
            for (a, b) in itertools::iproduct!(words, words) {
                let large = on_large(operator, &a.into(), &b.into(), &mut Meter::new(&budget)).ok();
                let word = on_words(operator, a, b).map(BigInt::from);
                assert!(word.is_none() || word == large, "{a} {operator:?} {b}");
            }
        }
        let results = [Divide, Remainder]
            .map(|operator| [(7, -2), (-7, 2)].map(|(a, b)| on_words(operator, a, b)));
        assert_eq!(results, [[Some(-4), Some(-4)], [Some(-1), Some(1)]]);
    }
}
