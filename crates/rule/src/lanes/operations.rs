//! Each operation on a column.

use num_traits::{AsPrimitive, PrimInt, WrappingAdd, WrappingMul, WrappingSub};
use remoteness_text::expression::{Binary, Unary};

use super::program::LANES;
use crate::integer::on_words;

/// The quick operations work on whole groups of lanes. So they may meet old values after the last lane, and must
/// wrap around.
pub(super) const GROUP: usize = 16;

/// A column has a spare group, so that a group can be written from any lane on.
pub(super) type Values<L> = [L; LANES + GROUP];

/// The word of a lane.
pub(super) trait Lane:
    PrimInt
    + WrappingAdd
    + WrappingSub
    + WrappingMul
    + Into<i64>
    + From<bool>
    + AsPrimitive<u32>
    + Send
    + Sync
{
    /// The low bits of a word.
    fn of(word: i64) -> Self;

    /// The quotient by a constant from 2 to 2^31, rounded down.
    fn divider(divisor: u32) -> impl Fn(Self) -> Self;
}

impl Lane for i32 {
    #[inline(always)]
    fn of(word: i64) -> Self {
        word as Self
    }

    /// Granlund and Montgomery's product with a reciprocal, which is exact below 2^31. For a negative n the quotient
    /// is the complement of that of n's complement.
    #[inline(always)]
    fn divider(divisor: u32) -> impl Fn(Self) -> Self {
        let shift = 31 + divisor.next_power_of_two().ilog2();
        let reciprocal = (1u64 << shift).div_ceil(divisor.into()) as u32;
        move |number| {
            let sign = number >> 31;
            ((u64::from((number ^ sign) as u32) * u64::from(reciprocal)) >> shift) as Self ^ sign
        }
    }
}

impl Lane for i64 {
    #[inline(always)]
    fn of(word: i64) -> Self {
        word
    }

    #[inline(always)]
    fn divider(divisor: u32) -> impl Fn(Self) -> Self {
        move |number| number.div_euclid(divisor.into())
    }
}

#[inline(always)]
pub(super) fn map<L: Lane>(
    out: &mut Values<L>,
    a: &Values<L>,
    b: &Values<L>,
    lanes: usize,
    operation: impl Fn(L, L) -> L,
) {
    let operands = a.as_chunks::<GROUP>().0.iter().zip(b.as_chunks::<GROUP>().0);
    for (out, (a, b)) in
        out.as_chunks_mut::<GROUP>().0.iter_mut().zip(operands).take(lanes.div_ceil(GROUP))
    {
        let (a, b) = (*a, *b);
        *out = std::array::from_fn(|lane| operation(a[lane], b[lane]));
    }
}

/// For an operation that has no vector instruction. It gives 0 where it is undefined.
#[inline(always)]
fn each<L: Lane>(
    out: &mut Values<L>,
    a: &Values<L>,
    b: &Values<L>,
    lanes: usize,
    operation: impl Fn(L, L) -> Option<L>,
) {
    out[..lanes]
        .iter_mut()
        .zip(a)
        .zip(b)
        .for_each(|((out, &a), &b)| *out = operation(a, b).unwrap_or(L::zero()));
}

/// The quotient rounded down, and the remainder.
#[inline(always)]
fn divide<L: Lane>(a: L, b: L) -> Option<(L, L)> {
    if L::zero() <= a && a < b {
        return Some((L::zero(), a));
    }
    let quotient = a.checked_div(&b)?;
    let rest = a - quotient * b;
    Some(if rest != L::zero() && rest ^ b < L::zero() {
        (quotient - L::one(), rest + b)
    } else {
        (quotient, rest)
    })
}

#[inline(always)]
pub(super) fn unary<L: Lane>(
    operator: Unary,
    out: &mut Values<L>,
    a: &Values<L>,
    lanes: usize,
    primes: &[bool],
) {
    let is_prime =
        |number: i64| match usize::try_from(number).ok().and_then(|index| primes.get(index)) {
            Some(&known) => known,
            None => number > 0 && arith::is_prime(number.unsigned_abs()),
        };
    match operator {
        Unary::Negate => map(out, a, a, lanes, |a, _| L::zero().wrapping_sub(&a)),
        Unary::Abs => map(out, a, a, lanes, |a, _| a.max(L::zero().wrapping_sub(&a))),
        Unary::Not => map(out, a, a, lanes, |a, _| a ^ L::one()),
        Unary::Sqrt => each(out, a, a, lanes, |a, _| a.into().checked_isqrt().map(L::of)),
        Unary::Prime => each(out, a, a, lanes, |a, _| Some(is_prime(a.into()).into())),
    }
}

#[inline(always)]
pub(super) fn binary<L: Lane>(
    operator: Binary,
    out: &mut Values<L>,
    a: &Values<L>,
    b: &Values<L>,
    lanes: usize,
) {
    match operator {
        Binary::Add => map(out, a, b, lanes, |a, b| a.wrapping_add(&b)),
        Binary::Subtract => map(out, a, b, lanes, |a, b| a.wrapping_sub(&b)),
        Binary::Multiply => map(out, a, b, lanes, |a, b| a.wrapping_mul(&b)),
        Binary::Min | Binary::And => map(out, a, b, lanes, L::min),
        Binary::Max | Binary::Or => map(out, a, b, lanes, L::max),
        Binary::Xor => map(out, a, b, lanes, |a, b| a ^ b),
        Binary::Less => map(out, a, b, lanes, |a, b| (a < b).into()),
        Binary::LessOrEqual => map(out, a, b, lanes, |a, b| (a <= b).into()),
        Binary::Equal => map(out, a, b, lanes, |a, b| (a == b).into()),
        Binary::NotEqual => map(out, a, b, lanes, |a, b| (a != b).into()),
        Binary::Divide => each(out, a, b, lanes, |a, b| Some(divide(a, b)?.0)),
        Binary::Remainder => each(out, a, b, lanes, |a, b| Some(divide(a, b)?.1)),
        Binary::Power => {
            each(out, a, b, lanes, |a, b| on_words(Binary::Power, a.into(), b.into()).map(L::of))
        }
        Binary::Gcd => {
            each(out, a, b, lanes, |a, b| on_words(Binary::Gcd, a.into(), b.into()).map(L::of))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reciprocal_divides_exactly() {
        for divisor in (2..300).chain([65_535, 65_536, 65_537, (1 << 30) + 1, i32::MAX]) {
            let divide = i32::divider(divisor as u32);
            let multiples = [
                0,
                divisor,
                -divisor,
                i32::MAX / divisor * divisor,
                i32::MIN / divisor * divisor,
                i32::MAX,
            ];
            for number in
                multiples.into_iter().flat_map(|at| [-1, 0, 1].map(|step| at.saturating_add(step)))
            {
                assert_eq!(divide(number), number.div_euclid(divisor), "{number} / {divisor}");
            }
        }
    }
}
