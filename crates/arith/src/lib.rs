//! Arithmetic on huge numbers in nearly linear time, for the `remoteness` crates.
//!
//! num-bigint stops at Toom-3 products and parses in quadratic time. These functions call it for
//! small operands, and build on number-theoretic transforms for large ones.

mod decimal;
mod division;
mod matrix;
mod ntt;
mod prime;
mod root;
mod stack;
pub mod threads;
pub mod vector;
mod words;

pub use decimal::{parse_decimal, parse_short, to_decimal};
pub use division::{div_rem, rem};
pub use matrix::Matrix;
pub use num_bigint::{BigInt, BigUint};
pub use prime::{is_prime, sieve};
pub use root::isqrt;
pub use stack::with_room;
pub use words::from_words;

/// No product with a shorter factor gains from transforms.
const LEAST_TRANSFORMED_WORDS: usize = 24;

/// The product, in O(n log n) word operations.
#[inline]
pub fn mul(a: &BigUint, b: &BigUint) -> BigUint {
    match word_count(a).min(word_count(b)) {
        ..96 => a * b,
        96..=ntt::MAX_TERMS => long_mul(a, b),
        words => {
            let (high, shift) = (a >> (32 * words), 32 * words);
            (mul(&high, b) << shift) + mul(&(a - (high << shift)), b)
        }
    }
}

fn long_mul(a: &BigUint, b: &BigUint) -> BigUint {
    let [left, right] = [a, b].map(|factor| Matrix::new(1, [factor.clone()]));
    let product = threads::pooled(a.bits() + b.bits() > 1 << 18, || left.by_transforms(&right));
    product
        .and_then(|mut entries| entries.pop())
        .map_or_else(|| a * b, |entry| entry.into_parts().1)
}

/// `base` to the power `exponent`. The caller bounds the size of the result.
pub fn pow(base: &BigUint, exponent: u64) -> BigUint {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(BigUint::ONE, |power, bit| {
        let square = mul(&power, &power);
        if exponent >> bit & 1 == 1 { mul(&square, base) } else { square }
    })
}

#[inline]
fn word_count(number: &BigUint) -> usize {
    number.iter_u64_digits().len()
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;

    /// Random, all ones, a power of two, and long runs of each: the shapes that break carries.
    fn samples(rng: &mut fastrand::Rng, words: usize) -> [BigUint; 4] {
        let random: Vec<u64> = (0..words).map(|_| rng.u64(1..)).collect();
        let runs: Vec<u64> =
            (0..words).map(|i| if i / 37 % 2 == 0 { u64::MAX } else { 0 }).collect();
        let power = BigUint::ONE << (64 * words - rng.usize(..64));
        [from_words(&random), &power - 1u8, power, from_words(&runs)]
    }

    const WORDS: [usize; 12] = [1, 2, 9, 65, 95, 96, 130, 299, 513, 1024, 1500, 4100];

    #[test]
    fn products_and_quotients_match_num_bigint() {
        let mut rng = fastrand::Rng::with_seed(1);
        for long in WORDS {
            for short in WORDS.into_iter().filter(|&short| short <= long) {
                for a in samples(&mut rng, long) {
                    for b in samples(&mut rng, short) {
                        let product = &a * &b;
                        assert_eq!(mul(&a, &b), product);
                        assert_eq!(div_rem(&a, &b), a.div_rem(&b));
                        assert_eq!(rem(&a, &b), &a % &b);
                        assert_eq!(div_rem(&product, &b), (a.clone(), BigUint::ZERO));
                        assert_eq!(div_rem(&(product - 1u8), &b), (&a - 1u8, &b - 1u8));
                    }
                }
            }
        }
    }

    #[test]
    fn signed_matrices_match_num_bigint() {
        let mut rng = fastrand::Rng::with_seed(4);
        for round in 0..400 {
            let [rows, inner, columns] = [(); 3].map(|()| rng.usize(1..4));
            let mut matrix = |rows: usize, columns: usize| {
                let longest = [23, 24, 32, 33, 64, 129, 700, 2049][rng.usize(..8)];
                let entry = |_| {
                    let words = if rng.bool() { longest } else { rng.usize(1..=longest) };
                    let magnitude = samples(&mut rng, words)[round % 4].clone();
                    BigInt::from(magnitude) * [1, 1, -1, -1, 0][rng.usize(..5)]
                };
                Matrix::new(columns, (0..rows * columns).map(entry))
            };
            let left = matrix(rows, inner);
            // The second product meets the transforms that the first has left.
            for right in [matrix(inner, columns), matrix(inner, columns)] {
                let entry = |index: usize| {
                    let (row, column) = (index / columns * inner, index % columns);
                    let (x, y) = (left.entries(), right.entries());
                    (0..inner).map(|i| &x[row + i] * &y[i * columns + column]).sum::<BigInt>()
                };
                assert_eq!(left.times(&right), Vec::from_iter((0..rows * columns).map(entry)));
            }
        }
    }

    /// All ones make the greatest coefficients, and their square is known.
    #[test]
    fn the_largest_products_are_exact() {
        for words in [1 << 17, (1 << 17) + 1, ntt::MAX_TERMS, ntt::MAX_TERMS + 1] {
            let power = BigUint::ONE << (64 * words);
            let ones = &power - 1u8;
            assert!(mul(&ones, &ones) == (&power << (64 * words)) + 1u8 - (power << 1u8));
        }
    }

    #[test]
    fn roots_are_exact_on_both_sides_of_a_square() {
        let mut rng = fastrand::Rng::with_seed(2);
        for root in WORDS.into_iter().flat_map(|words| samples(&mut rng, words)) {
            let square = &root * &root;
            assert_eq!(isqrt(&(&square - 1u8)), &root - 1u8);
            assert_eq!(isqrt(&square), root);
            assert_eq!(isqrt(&(square + &root * 2u8)), root);
        }
    }

    #[test]
    fn decimal_text_matches_num_bigint() {
        let mut rng = fastrand::Rng::with_seed(3);
        let tens = [0, 19, 20, 1199, 1200, 1201, 2400, 4096, 70_000]
            .map(|power| pow(&BigUint::from(10u8), power));
        let nines = tens.clone().map(|power| power - 1u8);
        let shaped = WORDS.into_iter().flat_map(|words| samples(&mut rng, words));
        let edges = [0u8, 1].map(|more| BigUint::from(u64::MAX) + more);
        for number in shaped.chain(tens).chain(nines).chain(edges) {
            let text = number.to_string();
            assert_eq!(to_decimal(&number), text);
            assert_eq!(parse_decimal(text.as_bytes()), Some(number));
        }
        for length in 1..=21 {
            for text in ["9".repeat(length), "1029384756012345678907"[..length].into()] {
                assert_eq!(parse_decimal(text.as_bytes()), text.parse().ok());
            }
        }
        assert_eq!([b"", &b"12a"[..], b"+1", b"1_0"].map(parse_decimal), [None, None, None, None]);
    }
}
