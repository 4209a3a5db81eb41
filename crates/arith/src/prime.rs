//! Primes that fit in a word.

/// Miller and Rabin's test, with bases that make it exact for every word.
pub fn is_prime(number: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if number < 41 * 41 || BASES.iter().any(|&base| number.is_multiple_of(base)) {
        return number > 1
            && BASES.iter().all(|&base| number == base || !number.is_multiple_of(base));
    }
    let times = |x: u64, y: u64| (u128::from(x) * u128::from(y) % u128::from(number)) as u64;
    let twos = (number - 1).trailing_zeros();
    BASES.into_iter().all(|base| {
        let odd = (number - 1) >> twos;
        let step = |power, bit: u32| {
            times(times(power, power), if odd >> bit & 1 == 1 { base } else { 1 })
        };
        let first = (0..=odd.ilog2()).rev().fold(1, step);
        let squares = std::iter::successors(Some(first), |&power| Some(times(power, power)));
        first == 1 || squares.take(twos as usize).any(|power| power == number - 1)
    })
}

/// For each number below `end`, whether it is prime, by the sieve of Eratosthenes.
pub fn sieve(end: usize) -> Vec<bool> {
    let mut is_prime = vec![true; end];
    is_prime[..end.min(2)].fill(false);
    for factor in 2..end.min(end.isqrt() + 1) {
        if is_prime[factor] {
            (factor * factor..end).step_by(factor).for_each(|multiple| is_prime[multiple] = false);
        }
    }
    is_prime
}
