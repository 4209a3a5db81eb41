//! Timing, and seeded inputs.

use std::hint::black_box;
use std::time::Instant;

use anyhow::Result;
use fastrand::Rng;
use remoteness::BigUint;

pub(super) const THREADS: usize = 2;

/// The least time of `runs` runs, in seconds, and the last result.
pub(super) fn best_of<T>(runs: usize, mut work: impl FnMut() -> T) -> (f64, T) {
    let mut once = || {
        let start = Instant::now();
        let result = black_box(work());
        (start.elapsed().as_secs_f64(), result)
    };
    let first = once();
    (1..runs).map(|_| once()).fold(first, |(best, _), (time, result)| (best.min(time), result))
}

pub(super) fn on_one_thread<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T> {
    Ok(rayon::ThreadPoolBuilder::new().num_threads(1).build()?.install(work))
}

/// A random number below 2^`bits`.
pub(super) fn random(rng: &mut Rng, bits: u64) -> BigUint {
    BigUint::new((0..bits.div_ceil(32)).map(|_| rng.u32(..)).collect())
        >> (bits.next_multiple_of(32) - bits)
}

/// A random number with about `digits` decimal digits.
pub(super) fn random_digits(rng: &mut Rng, digits: u64) -> BigUint {
    let bits = digits * 33_219 / 10_000;
    random(rng, bits - 1) | BigUint::ONE << (bits - 1)
}
