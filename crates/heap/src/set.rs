//! The named infinite sets of amounts to take.

use arith::{is_prime, isqrt, mul, sieve};
use itertools::Itertools;
use remoteness_core::BigUint;

/// An infinite set of amounts that a move may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Set {
    /// 1, 4, 9, 16, ...
    Squares,
    /// 2, 3, 5, 7, ...
    Primes,
    /// 1, 3, 6, 10, ...
    Triangular,
    /// 1, 2, 3, 5, 8, ...
    Fibonacci,
    /// 1, 2, 6, 24, ...
    Factorials,
}

impl Set {
    /// Every set.
    pub const ALL: &[Self] =
        &[Self::Squares, Self::Primes, Self::Triangular, Self::Fibonacci, Self::Factorials];

    /// Its name in JSON and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Squares => "squares",
            Self::Primes => "primes",
            Self::Triangular => "triangular",
            Self::Fibonacci => "fibonacci",
            Self::Factorials => "factorials",
        }
    }

    /// The members, ascending.
    pub(crate) fn members(self) -> Box<dyn Iterator<Item = BigUint> + Send> {
        let from = |first: [u8; 2], next: fn(&[BigUint; 2]) -> [BigUint; 2]| {
            let pairs =
                std::iter::successors(Some(first.map(BigUint::from)), move |pair| Some(next(pair)));
            Box::new(pairs.map(|[member, _]| member))
        };
        match self {
            Self::Primes => {
                Box::new((2..u64::MAX).filter(|&number| is_prime(number)).map(BigUint::from))
            }
            Self::Squares => from([1, 3], |[square, odd]| [square + odd, odd + 2u8]),
            Self::Triangular => from([1, 2], |[sum, next]| [sum + next, next + 1u8]),
            Self::Fibonacci => from([1, 2], |[one, next]| [next.clone(), one + next]),
            Self::Factorials => from([1, 2], |[product, next]| [product * next, next + 1u8]),
        }
    }

    /// The members below a number, ascending.
    pub(crate) fn below(self, end: usize) -> Vec<usize> {
        if self != Self::Primes {
            let below = |member| usize::try_from(member).ok().filter(|&member| member < end);
            return self.members().map_while(below).collect();
        }
        sieve(end).into_iter().positions(|is_prime| is_prime).collect()
    }

    /// A lower bound on the members up to a number.
    pub(crate) fn count_up_to(self, number: u128) -> u128 {
        match self {
            Self::Squares | Self::Triangular => number.isqrt(),
            Self::Primes => number / u128::from((number | 2).ilog2() + 1),
            Self::Fibonacci | Self::Factorials => u128::from((number | 1).ilog2()) / 8,
        }
    }

    /// The greatest square, or else the greatest triangular number, up to a number.
    pub(crate) fn figure_within(self, number: &BigUint) -> BigUint {
        if self == Self::Squares {
            let root = isqrt(number);
            return mul(&root, &root);
        }
        let side = (isqrt(&(number * 8u8 + 1u8)) - 1u8) >> 1u8;
        (mul(&side, &side) + side) >> 1u8
    }

    /// Whether a positive number is a member, or `None` if it is too large to test.
    pub(crate) fn contains(self, number: &BigUint) -> Option<bool> {
        match self {
            Self::Squares | Self::Triangular => Some(self.figure_within(number) == *number),
            Self::Primes => u64::try_from(number).ok().map(is_prime),
            _ if number.bits() > 1 << 16 => None,
            _ => Some(self.members().find(|member| member >= number).as_ref() == Some(number)),
        }
    }
}
