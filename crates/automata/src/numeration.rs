//! Ways to write a number in digits.

use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Stop};

use crate::task;

/// Place values that obey `U[n+1] = a U[n] + b U[n-1]`, from `U[0] = 1`. With `b = 0` that is base `a`.
///
/// A word of digits, the most significant first, is *well formed* if it is the greedy way to write its value. For each
/// length `n`, each number below `U[n]` has exactly one such word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numeration {
    pub(crate) a: u8,
    pub(crate) b: u8,
    /// `U[1] - a`, which is 1 if a word may end in the digit `a`, and else 0.
    pub(crate) surplus: u8,
    name: &'static str,
}

impl Numeration {
    /// Base 2.
    pub const BINARY: Self = Self::new(2, 0, 0, "base-2");
    /// Base 3.
    pub const TERNARY: Self = Self::new(3, 0, 0, "base-3");
    /// The place values 1, 2, 3, 5, 8, and so on.
    pub const FIBONACCI: Self = Self::new(1, 1, 1, "fibonacci");
    /// The place values 1, 2, 5, 12, 29, and so on, as Walnut has them.
    pub const PELL: Self = Self::new(2, 1, 0, "pell");

    /// All of them. In each, the recurrence has one root above 1 and the other between -1 and 1. That is why linear
    /// conditions need only finitely many states.
    pub const ALL: [Self; 8] = [
        Self::BINARY,
        Self::FIBONACCI,
        Self::TERNARY,
        Self::PELL,
        Self::new(2, 2, 1, "recurrence-2-2"),
        Self::new(3, 1, 1, "recurrence-3-1"),
        Self::new(3, 2, 1, "recurrence-3-2"),
        Self::new(4, 1, 1, "recurrence-4-1"),
    ];

    const fn new(a: u8, b: u8, surplus: u8, name: &'static str) -> Self {
        Self { a, b, surplus, name }
    }

    /// Such as `base-2` or `fibonacci`.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Whether it is an ordinary base, in which every word is well formed.
    pub fn is_base(self) -> bool {
        self.b == 0
    }

    /// The number of different digits.
    pub fn radix(self) -> u8 {
        self.a + u8::from(!self.is_base())
    }

    /// Whether a well-formed word may have one digit after another.
    pub(crate) fn may_follow(self, previous: u8, digit: u8) -> bool {
        previous < self.a || digit < self.b
    }

    /// Whether it may end in a digit.
    pub(crate) fn may_end(self, last: u8) -> bool {
        last < self.a + self.surplus
    }

    /// `U[0]`, `U[1]`, and so on. The caller takes no more than fit.
    pub fn place_values(self) -> impl Iterator<Item = i128> {
        self.worths(Prefix { p: 1, q: 0 })
    }

    /// What a prefix is worth with 0, 1, 2, ... digits still to come. These obey the recurrence too.
    pub(crate) fn worths(self, Prefix { p, q }: Prefix) -> impl Iterator<Item = i128> {
        let [a, b, surplus] = [self.a, self.b, self.surplus].map(i128::from);
        let (p, q) = (i128::from(p), i128::from(q));
        let first = (p + surplus * q, (a + surplus) * p + b * q);
        std::iter::successors(Some(first), move |&(this, next)| Some((next, a * next + b * this)))
            .map(|(this, _)| this)
    }

    /// A prefix with one more digit, which is 0.
    pub(crate) fn shifted(self, Prefix { p, q }: Prefix) -> Prefix {
        let (a, b) = (i64::from(self.a), i64::from(self.b));
        Prefix { p: a * p + b * q, q: if self.is_base() { 0 } else { p } }
    }

    /// The well-formed word of a number, with no leading zero.
    pub fn digits(self, number: &BigUint, meter: &mut Meter) -> Result<Vec<u8>, Stop> {
        if self == Self::BINARY {
            meter.spend(0, number.bits() as usize, task)?;
            return Ok(if number.bits() == 0 { Vec::new() } else { number.to_radix_be(2) });
        }
        let work = 16 + 4 * number.iter_u64_digits().len();
        // Only two place values are held, on the way up and on the way down.
        let (mut place, mut next) = (BigUint::from(1u8), BigUint::from(self.a + self.surplus));
        let mut length = 0;
        while place <= *number {
            meter.count(work, task)?;
            place *= self.b;
            (0..self.a).for_each(|_| place += &next);
            std::mem::swap(&mut place, &mut next);
            length += 1;
        }
        let (mut rest, mut digits) = (number.clone(), vec![0; length]);
        for digit in &mut digits {
            meter.count(work, task)?;
            self.step_down(&mut place, &mut next);
            while rest >= place {
                rest -= &place;
                *digit += 1;
            }
        }
        Ok(digits)
    }

    /// From `U[n]` and `U[n+1]` to `U[n-1]` and `U[n]`.
    fn step_down(self, place: &mut BigUint, next: &mut BigUint) {
        if self.is_base() {
            *place /= self.a;
            return;
        }
        (0..self.a).for_each(|_| *next -= &*place);
        if self.b > 1 {
            *next /= self.b;
        }
        std::mem::swap(place, next);
    }

    /// The value of a word.
    pub fn value(self, digits: &[u8], meter: &mut Meter) -> Result<BigUint, Stop> {
        if self == Self::BINARY {
            return Ok(BigUint::from_radix_be(digits, 2).unwrap_or_default());
        }
        let (mut p, mut q) = (BigUint::ZERO, BigUint::ZERO);
        for &digit in digits {
            meter.count(16 + 4 * p.iter_u64_digits().len(), task)?;
            q *= self.b;
            q += digit;
            (0..self.a).for_each(|_| q += &p);
            std::mem::swap(&mut p, &mut q);
        }
        Ok(p + q * self.surplus)
    }
}

/// The first digits of a number, or a linear combination of such. With `n > 0` digits still to come, they are worth
/// `p U[n] + b q U[n-1]`. The last digit counts once in `p`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Prefix {
    pub p: i64,
    pub q: i64,
}
