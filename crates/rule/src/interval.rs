//! Interval arithmetic: bounds on an expression while each variable stays in a range.
//!
//! It proves that a stretch of amounts gives no move, that a condition always holds, and that a sweep's machine words
//! cannot overflow.

use std::cmp::Ordering;

use num_bigint::BigInt;
use remoteness_core::Stop;
use remoteness_core::methods::Meter;
use remoteness_text::expression::{Binary, Unary};

use self::End::{Finite, MinusInfinity, PlusInfinity};
use crate::expression::Expression;
use crate::integer::{Failure, Integer, task};

/// An end of an interval.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum End {
    MinusInfinity,
    Finite(Integer),
    PlusInfinity,
}

impl From<i64> for End {
    fn from(word: i64) -> Self {
        Finite(Integer::Small(word))
    }
}

impl End {
    pub(crate) const ZERO: Self = Finite(Integer::ZERO);
    const ONE: Self = Finite(Integer::ONE);

    pub(crate) fn word(&self) -> Option<i64> {
        if let Finite(number) = self { number.word() } else { None }
    }

    fn negated(&self) -> Self {
        match self {
            MinusInfinity => PlusInfinity,
            Finite(number) => Finite(number.negated()),
            PlusInfinity => MinusInfinity,
        }
    }

    /// The two are not opposite infinities.
    pub(crate) fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Finite(one), Finite(other)) => Finite(one.plus(other)),
            (Finite(_), infinite) | (infinite, _) => infinite.clone(),
        }
    }

    /// An infinite end times the sign of this one.
    fn signed(&self, infinite: &Self) -> Self {
        match self.cmp(&Self::ZERO) {
            Ordering::Less => infinite.negated(),
            Ordering::Equal => Self::ZERO,
            Ordering::Greater => infinite.clone(),
        }
    }
}

/// Both ends belong to it. Where an operation is undefined, its value counts as 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Interval {
    pub low: End,
    pub high: End,
    /// Whether the expression may be undefined somewhere.
    pub may_fail: bool,
}

impl Interval {
    pub(crate) fn new(low: impl Into<End>, high: impl Into<End>) -> Self {
        Self { low: low.into(), high: high.into(), may_fail: false }
    }

    pub(crate) fn point(value: &Integer) -> Self {
        Self::new(Finite(value.clone()), Finite(value.clone()))
    }

    /// The only value in it.
    pub(crate) fn value(&self) -> Option<&Integer> {
        if let Finite(low) = &self.low
            && self.low == self.high
        {
            Some(low)
        } else {
            None
        }
    }

    pub(crate) fn words(&self) -> Option<[i64; 2]> {
        Some([self.low.word()?, self.high.word()?])
    }

    /// Whether a condition is sure to have this truth.
    pub(crate) fn is_always(&self, truth: bool) -> bool {
        !self.may_fail && self.value() == Some(&truth.into())
    }

    fn of_truth(is_sure: bool, is_possible: bool) -> Self {
        Self::new(i64::from(is_sure), i64::from(is_possible))
    }

    fn has_zero(&self) -> bool {
        self.low <= End::ZERO && End::ZERO <= self.high
    }

    fn negated(&self) -> Self {
        Self::new(self.high.negated(), self.low.negated())
    }

    fn magnitude(&self) -> End {
        self.low.negated().max(self.high.clone())
    }

    fn hull(ends: impl IntoIterator<Item = End>) -> Self {
        let widened =
            |hull: Self, end: End| Self::new(hull.low.min(end.clone()), hull.high.max(end));
        ends.into_iter().fold(Self::new(PlusInfinity, MinusInfinity), widened)
    }

    /// The same with the value 0 of an undefined operation, if there may be one.
    fn failing(self, may_fail: bool) -> Self {
        if may_fail {
            Self { may_fail, ..Self::hull([self.low, self.high, End::ZERO]) }
        } else {
            self
        }
    }
}

/// Works on intervals.
pub(crate) struct Estimator<'a, 'b> {
    pub meter: &'a mut Meter<'b>,
    /// An end of more bits is rounded outward. So 2^k costs little even if k is huge.
    precision: u64,
}

impl<'a, 'b> Estimator<'a, 'b> {
    /// One for piles of up to `bits` bits.
    pub(crate) fn new(bits: u64, meter: &'a mut Meter<'b>) -> Self {
        Self { meter, precision: 2 * bits + 256 }
    }

    /// Counts the work of finding the ranges of expressions whose values take `work` word operations if they are small.
    pub(crate) fn count(&mut self, work: usize) -> Result<(), Stop> {
        self.meter.count(work.saturating_mul(8 + self.precision as usize / 1024), task)
    }

    /// The range of an expression. The operations are not inlined, so that its recursion takes little stack.
    pub(crate) fn range(
        &mut self,
        expression: &Expression,
        ranges: &[Interval],
    ) -> Result<Interval, Stop> {
        match expression {
            Expression::Constant(constant) => Ok(self.rounded(Interval::point(constant))),
            Expression::Variable(variable) => Ok(ranges[*variable].clone()),
            Expression::Unary(operator, operand) => {
                let operand = self.range(operand, ranges)?;
                self.unary(*operator, &operand)
            }
            Expression::Binary(operator, operands) => {
                let (left, right) =
                    (self.range(&operands[0], ranges)?, self.range(&operands[1], ranges)?);
                self.binary(*operator, &left, &right)
            }
        }
    }

    /// A number that no precise end reaches.
    fn limit(&self) -> End {
        Finite((BigInt::from(1) << self.precision).into())
    }

    #[inline(never)]
    fn rounded(&self, interval: Interval) -> Interval {
        let round_down = |end: End| match &end {
            Finite(number) if number.bits() > self.precision => {
                if end > End::ZERO {
                    self.limit()
                } else {
                    MinusInfinity
                }
            }
            _ => end,
        };
        match interval.words() {
            Some(_) => interval,
            None => Interval {
                low: round_down(interval.low),
                high: round_down(interval.high.negated()).negated(),
                ..interval
            },
        }
    }

    /// An operation that is defined on these numbers.
    fn exact(&mut self, operator: Binary, one: &Integer, other: &Integer) -> Result<End, Stop> {
        defined(one.binary(operator, other, self.meter))
    }

    #[inline(never)]
    pub(crate) fn unary(&mut self, operator: Unary, a: &Interval) -> Result<Interval, Stop> {
        let mut root = |end: &End| match end {
            Finite(number) if *end > End::ZERO => defined(number.unary(Unary::Sqrt, self.meter)),
            _ => Ok(end.clone().max(End::ZERO)),
        };
        let result = match operator {
            Unary::Negate => a.negated(),
            Unary::Abs => {
                Interval::new(a.low.clone().max(a.high.negated()).max(End::ZERO), a.magnitude())
            }
            Unary::Sqrt => Interval::new(root(&a.low)?, root(&a.high)?).failing(a.low < End::ZERO),
            Unary::Prime => Interval::of_truth(false, a.high > End::ONE),
            Unary::Not => Interval::of_truth(a.high == End::ZERO, a.low == End::ZERO),
        };
        Ok(Interval { may_fail: result.may_fail || a.may_fail, ..result })
    }

    #[inline(never)]
    pub(crate) fn binary(
        &mut self,
        operator: Binary,
        a: &Interval,
        b: &Interval,
    ) -> Result<Interval, Stop> {
        let (is_apart, is_same) =
            (a.high < b.low || b.high < a.low, a.value().is_some() && a.value() == b.value());
        let ends = |pick: fn(End, End) -> End| {
            Interval::new(pick(a.low.clone(), b.low.clone()), pick(a.high.clone(), b.high.clone()))
        };
        let result = match operator {
            Binary::And if a.high == End::ZERO => return Ok(a.clone()),
            Binary::Or if a.low == End::ONE => return Ok(a.clone()),
            Binary::Add => Interval::new(a.low.plus(&b.low), a.high.plus(&b.high)),
            Binary::Subtract => {
                Interval::new(a.low.plus(&b.high.negated()), a.high.plus(&b.low.negated()))
            }
            Binary::Multiply => self.corners(a, b, Self::product)?,
            Binary::Divide => self.quotient(a, b)?,
            Binary::Power => self.power(a, b)?,
            Binary::Remainder => {
                let below_divisor = b.high.plus(&End::from(-1)).max(End::ZERO);
                let high = if a.low < End::ZERO {
                    below_divisor
                } else {
                    below_divisor.min(a.high.clone())
                };
                Interval::new(b.low.plus(&End::ONE).min(End::ZERO), high).failing(b.has_zero())
            }
            Binary::Gcd => {
                let multiples =
                    [a, b].into_iter().filter(|side| !side.has_zero()).map(Interval::magnitude);
                multiples.min().map_or_else(
                    || Interval::new(0, a.magnitude().max(b.magnitude())),
                    |high| Interval::new(1, high),
                )
            }
            Binary::Xor if a.low >= End::ZERO && b.low >= End::ZERO => {
                Interval::new(0, a.high.plus(&b.high))
            }
            Binary::Xor => {
                let magnitude = a.magnitude().plus(&b.magnitude());
                Interval::new(magnitude.negated(), magnitude)
            }
            Binary::Min | Binary::And => ends(End::min),
            Binary::Max | Binary::Or => ends(End::max),
            Binary::Less => Interval::of_truth(a.high < b.low, a.low < b.high),
            Binary::LessOrEqual => Interval::of_truth(a.high <= b.low, a.low <= b.high),
            Binary::Equal => Interval::of_truth(is_same, !is_apart),
            Binary::NotEqual => Interval::of_truth(is_apart, !is_same),
        };
        let result = match (operator, a.value(), b.value()) {
            (Binary::Remainder | Binary::Gcd | Binary::Xor, Some(one), Some(other))
                if !result.may_fail =>
            {
                Interval::hull([self.exact(operator, one, other)?])
            }
            _ => result,
        };
        Ok(self
            .rounded(Interval { may_fail: result.may_fail || a.may_fail || b.may_fail, ..result }))
    }

    /// The hull of an operation that is monotone in each of its operands.
    fn corners(
        &mut self,
        a: &Interval,
        b: &Interval,
        at: fn(&mut Self, &End, &End) -> Result<End, Stop>,
    ) -> Result<Interval, Stop> {
        Ok(Interval::hull([
            at(self, &a.low, &b.low)?,
            at(self, &a.low, &b.high)?,
            at(self, &a.high, &b.low)?,
            at(self, &a.high, &b.high)?,
        ]))
    }

    fn product(&mut self, a: &End, b: &End) -> Result<End, Stop> {
        match (a, b) {
            (Finite(one), Finite(other)) => self.exact(Binary::Multiply, one, other),
            (finite @ Finite(_), infinite) | (infinite, finite) => Ok(finite.signed(infinite)),
        }
    }

    fn quotient(&mut self, a: &Interval, b: &Interval) -> Result<Interval, Stop> {
        let by_positive = |this: &mut Self, a: &End, b: &End| match (a, b) {
            (Finite(one), Finite(other)) => this.exact(Binary::Divide, one, other),
            (Finite(_), _) => Ok(End::from(-i64::from(*a < End::ZERO))),
            _ => Ok(a.clone()),
        };
        let mut ends = Vec::new();
        for (a, b) in [(a.clone(), b.clone()), (a.negated(), b.negated())] {
            if b.high > End::ZERO {
                let part =
                    self.corners(&a, &Interval::new(b.low.max(End::ONE), b.high), by_positive)?;
                ends.extend([part.low, part.high]);
            }
        }
        Ok(Interval::hull(ends.into_iter().chain(b.has_zero().then_some(End::ZERO)))
            .failing(b.has_zero()))
    }

    /// A power of a positive base, or `None` if it is past the precision.
    fn raised(&mut self, base: &End, exponent: &End) -> Result<Option<End>, Stop> {
        match (base, exponent) {
            _ if *base == End::ONE || *exponent <= End::ZERO => Ok(Some(End::ONE)),
            (Finite(base), Finite(exponent @ Integer::Small(word)))
                if (base.bits() - 1).saturating_mul(word.unsigned_abs()) <= self.precision =>
            {
                self.exact(Binary::Power, base, exponent).map(Some)
            }
            _ => Ok(None),
        }
    }

    fn power(&mut self, base: &Interval, exponent: &Interval) -> Result<Interval, Stop> {
        let high =
            self.raised(&base.magnitude().max(End::ONE), &exponent.high)?.unwrap_or(PlusInfinity);
        let low = match base.low.cmp(&End::ZERO) {
            Ordering::Less => high.negated(),
            Ordering::Equal => End::ZERO,
            Ordering::Greater => {
                self.raised(&base.low, &exponent.low)?.unwrap_or_else(|| self.limit())
            }
        };
        Ok(Interval::new(low, high).failing(exponent.low < End::ZERO))
    }
}

fn defined(result: Result<Integer, Failure>) -> Result<End, Stop> {
    match result {
        Ok(number) => Ok(Finite(number)),
        Err(Failure::Stopped(stop)) => Err(stop),
        Err(Failure::Undefined(why)) => unreachable!("an interval's end {why}"),
    }
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;
    use remoteness_core::Budget;

    use super::*;

    #[test]
    fn an_interval_holds_every_value_and_knows_of_every_failure() {
        use Binary::*;
        let budget = Budget::unlimited();
        let (mut meter, mut other_meter) = (Meter::new(&budget), Meter::new(&budget));
        let mut estimator = Estimator::new(0, &mut meter);
        let ends = [
            MinusInfinity,
            End::from(-5),
            End::from(-1),
            End::ZERO,
            End::ONE,
            End::from(4),
            PlusInfinity,
        ];
        let proper = iproduct!(&ends[..6], &ends[1..]).filter(|(low, high)| low <= high);
        let intervals =
            Vec::from_iter(proper.map(|(low, high)| Interval::new(low.clone(), high.clone())));
        let within = |interval: &Interval| {
            Vec::from_iter(
                (-8..=8)
                    .filter(|&word| (&interval.low..=&interval.high).contains(&&End::from(word)))
                    .map(Integer::Small),
            )
        };
        let holds = |range: &Interval, value: Result<Integer, Failure>| {
            (value.is_ok() || range.may_fail)
                && (&range.low..=&range.high).contains(&&Finite(value.unwrap_or(Integer::ZERO)))
        };
        for (a, operator) in
            iproduct!(&intervals, [Unary::Negate, Unary::Abs, Unary::Sqrt, Unary::Prime])
        {
            let range = estimator.unary(operator, a).unwrap();
            assert!(
                within(a).iter().all(|x| holds(&range, x.unary(operator, &mut other_meter))),
                "{operator:?} {a:?}"
            );
        }
        let operators = [
            Add,
            Subtract,
            Multiply,
            Divide,
            Remainder,
            Power,
            Min,
            Max,
            Gcd,
            Xor,
            Less,
            LessOrEqual,
            Equal,
            NotEqual,
        ];
        for (a, b, operator) in iproduct!(&intervals, &intervals, operators) {
            let range = estimator.binary(operator, a, b).unwrap();
            for (x, y) in iproduct!(within(a), within(b)) {
                assert!(
                    holds(&range, x.binary(operator, &y, &mut other_meter)),
                    "{x:?} {operator:?} {y:?} in {range:?}"
                );
            }
        }
    }
}
