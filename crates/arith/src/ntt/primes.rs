//! The three primes, and exact arithmetic modulo one of them for constants and tables.

/// Primes just below 2^50, with 2^20 dividing p − 1.
pub(super) const PRIMES: [u64; 3] = [prime(39), prime(43), prime(58)];

/// The longest transform that the primes have roots of unity for, as a power of two.
pub(super) const MAX_ORDER: u32 = 20;

const fn prime(offset: u64) -> u64 {
    (1 << 50) - (offset << MAX_ORDER) + 1
}

pub(super) const fn times(a: u64, b: u64, p: u64) -> u64 {
    (a as u128 * b as u128 % p as u128) as u64
}

pub(super) const fn power(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = times(power, base, p);
        }
        (base, exponent) = (times(base, base, p), exponent >> 1);
    }
    power
}

/// 1/a, by Fermat's theorem.
pub(super) const fn inverse(a: u64, p: u64) -> u64 {
    power(a, p - 2, p)
}

/// A root of unity of order 2^`MAX_ORDER`: a power of the least number that is no square.
pub(super) const fn root_of_unity(p: u64) -> u64 {
    let mut base = 2;
    while power(base, (p - 1) / 2, p) == 1 {
        base += 1;
    }
    power(base, (p - 1) >> MAX_ORDER, p)
}

/// The residue between −p/2 and p/2, which a double holds exactly.
pub(super) const fn centred(a: u64, p: u64) -> f64 {
    (if a > p / 2 { a as i64 - p as i64 } else { a as i64 }) as f64
}
