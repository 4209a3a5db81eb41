//! Each set of instructions, held to the plain transform in integers.

use num_bigint::BigInt;

use super::primes::{self, centred, power, times};
use super::*;
use crate::from_words;

/// The textbook transform: the values at the powers of `root`, from those of the even and the odd terms.
fn plain_transform(terms: &[u64], root: u64, p: u64) -> Vec<u64> {
    if terms.len() == 1 {
        return terms.to_vec();
    }
    let half = |first| {
        let half = Vec::from_iter(terms[first..].iter().copied().step_by(2));
        plain_transform(&half, times(root, root, p), p)
    };
    let (even, odd, mut point) = (half(0), half(1), 1);
    let value = |index: usize| {
        let value = (even[index % even.len()] + times(point, odd[index % odd.len()], p)) % p;
        point = times(point, root, p);
        value
    };
    (0..terms.len()).map(value).collect()
}

/// The cyclic product modulo p, times its length.
fn plain_product(factors: [&[u64]; 2], order: u32, p: u64) -> Vec<u64> {
    let root = power(primes::root_of_unity(p), 1 << (MAX_ORDER - order), p);
    let [one, other] = factors.map(|words| {
        let padded = words.iter().map(|word| word % p).chain(std::iter::repeat(0));
        plain_transform(&Vec::from_iter(padded.take(1 << order)), root, p)
    });
    let values = Vec::from_iter(one.into_iter().zip(other).map(|(x, y)| times(x, y, p)));
    plain_transform(&values, primes::inverse(root, p), p)
}

fn every_path() -> [&'static dyn Transforms; 3] {
    [fastest(), &Arrays::<false>, &Arrays::<true>]
}

fn integers(residues: &Residues) -> impl Iterator<Item = i64> {
    residues.0.iter().flat_map(|quad| quad.0).map(|value| value as i64)
}

#[test]
fn every_path_gives_the_plain_product_at_every_length() {
    let mut rng = fastrand::Rng::with_seed(1);
    for order in ORDERS {
        let (prime, length) = (order as usize % 3, 1 << order);
        let p = PRIMES[prime];
        let random = Vec::from_iter((0..rng.usize(length / 2..=length)).map(|_| rng.u64(..)));
        let ones = vec![u64::MAX; length];
        let cases = [[&random, &ones], [&random, &random], [&ones, &ones]];
        for [one, other] in cases.into_iter().skip(usize::from(order > 14)) {
            let plain = plain_product([one, other], order, p);
            for path in every_path() {
                let [x, y] = [(one, true), (other, false)]
                    .map(|(words, sign)| path.forward(words, sign, order, prime));
                assert!(
                    integers(&x).all(|value| 10 * value.unsigned_abs() <= 22 * p),
                    "order {order}"
                );
                let sum = path.sum_of_products(&[[&x, &y]], order, prime);
                let negated = integers(&sum).map(|value| (-value).rem_euclid(p as i64) as u64);
                assert!(negated.eq(plain.iter().copied()), "order {order}");
            }
        }
    }
}

/// Checks both operations at the ends of their ranges, and at random within them.
fn check_field<S: Simd>(simd: S) {
    let mut rng = fastrand::Rng::with_seed(2);
    for p in PRIMES.map(|p| p as i64) {
        let field = Field::new(simd, p as u64);
        let mut within = |most: i64| {
            let size = if rng.bool() { most - rng.i64(0..1000) } else { rng.i64(0..=most) };
            if rng.bool() { size } else { -size }
        };
        for _ in 0..200_000 {
            let (a, w, x) = (within(4 * p), within(p / 2 + 2), within(7 * p));
            let product =
                field.times(simd.splat(a as f64), simd.splat(w as f64)).store().0[0] as i64;
            assert_eq!((i128::from(a) * i128::from(w) - i128::from(product)) % i128::from(p), 0);
            assert!(8 * product.abs() <= 4 * p + a.abs(), "{a} {w}");
            let reduced = field.reduce(simd.splat(x as f64)).store().0[0] as i64;
            assert!((x - reduced) % p == 0 && reduced.abs() <= p / 2 + 2, "{x}");
        }
    }
}

#[test]
fn products_of_residues_are_exact_and_within_their_bounds() {
    check_field(Arrays::<false>);
    check_field(Arrays::<true>);
    #[cfg(target_arch = "x86_64")]
    Avx2::detect().into_iter().for_each(check_field);
}

#[test]
fn the_largest_coefficients_of_either_sign_are_recovered() {
    let largest = BigInt::from(u64::MAX).pow(2) * MAX_TERMS;
    let coefficients = Vec::from_iter((0..32u32).map(|index| {
        [&largest - index, index - &largest, BigInt::from(index)][index as usize % 3].clone()
    }));
    let sums = PRIMES.map(|p| {
        let residue = |coefficient: &BigInt| {
            centred(u64::try_from((coefficient * 32 % p + p) % p).unwrap(), p)
        };
        let quads = coefficients.as_chunks::<4>().0.iter();
        Residues(quads.map(|four| Quad(four.each_ref().map(residue))).collect())
    });
    let total =
        coefficients.iter().rfold(BigInt::ZERO, |total, coefficient| (total << 64) + coefficient);
    for path in every_path() {
        let mut words = [0; 32];
        let carry = path.accumulate(&mut words, sums.each_ref());
        assert_eq!((BigInt::from(carry) << (64 * 32)) + BigInt::from(from_words(&words)), total);
    }
}
