//! Words as residues modulo three primes, for `tfhe-ntt`'s transforms, and back again.

use std::sync::{Mutex, OnceLock};

use tfhe_ntt::prime64::Plan;

use crate::vector::vectorised;

/// Primes just below 2^50, where the transforms are fastest, with 2^20 dividing p − 1.
pub(crate) const PRIMES: [u64; 3] = [prime(39), prime(43), prime(58)];

const fn prime(offset: u64) -> u64 {
    (1 << 50) - (offset << 20) + 1
}

/// Half the primes' product exceeds any sum of so many products of two words.
pub(crate) const MAX_TERMS: usize = 2_000_000;

/// The lengths of the transforms, as powers of two. Plans are kept, and all of them take 50 MB.
pub(crate) const ORDERS: std::ops::RangeInclusive<u32> = 5..=18;

pub(crate) fn plan(order: u32, prime: usize) -> &'static Plan {
    static PLANS: [[OnceLock<Plan>; 3]; 19] = [const { [const { OnceLock::new() }; 3] }; 19];
    PLANS[order as usize][prime].get_or_init(|| {
        Plan::try_new(1 << order, PRIMES[prime]).expect("the primes have roots of these orders")
    })
}

/// An array of residues. Long ones are recycled, since fresh pages cost as much as a transform.
#[derive(Debug, Default)]
pub(crate) struct Residues(pub Vec<u64>);

/// The arrays that are not in use, by the order of their length.
static SPARE: Mutex<[Vec<Vec<u64>>; 19]> = Mutex::new([const { Vec::new() }; 19]);

impl Residues {
    const LEAST_RECYCLED: usize = 1 << 11;
    const MOST_SPARE: usize = 1 << 22;

    /// These words, and then zeros up to the plan's length.
    pub(crate) fn new(words: &[u64], plan: &Plan) -> Self {
        let len = plan.ntt_size();
        let spare = || SPARE.lock().ok()?[len.ilog2() as usize].pop();
        let recycled = if len >= Self::LEAST_RECYCLED { spare() } else { None };
        let mut residues = recycled.unwrap_or_else(|| Vec::with_capacity(len));
        residues.clear();
        residues.extend_from_slice(words);
        residues.resize(len, 0);
        Self(residues)
    }
}

impl Drop for Residues {
    fn drop(&mut self) {
        if self.0.len() >= Self::LEAST_RECYCLED
            && let Ok(mut spare) = SPARE.lock()
        {
            let held = spare.iter().enumerate().map(|(order, arrays)| arrays.len() << order);
            if held.sum::<usize>() > Self::MOST_SPARE {
                spare.iter_mut().for_each(Vec::clear);
            }
            spare[self.0.len().ilog2() as usize].push(std::mem::take(&mut self.0));
        }
    }
}

/// Brings x < 2p below p.
#[inline(always)]
fn below(x: u64, p: u64) -> u64 {
    x.min(x.wrapping_sub(p))
}

/// The transform of some words, or of their negatives.
pub(crate) fn forward(words: &[u64], negative: bool, plan: &Plan) -> Residues {
    let p = plan.modulus();
    let mut residues = Residues::new(words, plan);
    vectorised(
        #[inline(always)]
        || {
            for word in &mut residues.0[..words.len()] {
                let residue = below(*word - (*word >> 50) * p, p);
                *word = if negative { below(p - residue, p) } else { residue };
            }
        },
    );
    plan.fwd(&mut residues.0);
    residues
}

/// A constant factor mod p, with Shoup's quotient.
struct Factor {
    value: u64,
    quotient: u64,
    p: u64,
}

impl Factor {
    /// 1/a mod p, by Fermat's theorem.
    const fn inverse(a: u64, p: u64) -> Self {
        let (mut value, mut square, mut exponent) = (1, a as u128, p - 2);
        while exponent > 0 {
            if exponent & 1 == 1 {
                value = value * square % p as u128;
            }
            (square, exponent) = (square * square % p as u128, exponent >> 1);
        }
        Self { value: value as u64, quotient: ((value << 64) / p as u128) as u64, p }
    }

    #[inline(always)]
    fn times(&self, x: u64) -> u64 {
        let quotient = ((u128::from(x) * u128::from(self.quotient)) >> 64) as u64;
        below(x.wrapping_mul(self.value).wrapping_sub(quotient.wrapping_mul(self.p)), self.p)
    }
}

/// Recovers each coefficient from its residues by Garner's method, and adds it into `words`.
/// Returns the carry out of the last word, which is negative if the sum is.
pub(crate) fn accumulate(words: &mut [u64], [r0, r1, r2]: [&[u64]; 3]) -> i128 {
    const P0_IN_1: Factor = Factor::inverse(PRIMES[0], PRIMES[1]);
    const P0_IN_2: Factor = Factor::inverse(PRIMES[0], PRIMES[2]);
    const P1_IN_2: Factor = Factor::inverse(PRIMES[1], PRIMES[2]);
    let [p0, p1, p2] = PRIMES;
    let mut carry = 0i128;
    for (((word, &x0), &x1), &x2) in words.iter_mut().zip(r0).zip(r1).zip(r2) {
        let t1 = P0_IN_1.times(x1 + 2 * p1 - x0);
        let t2 = P1_IN_2.times(P0_IN_2.times(x2 + 2 * p2 - x0) + 2 * p2 - t1);
        let t2 = t2 as i64 - if t2 > p2 / 2 { p2 as i64 } else { 0 };
        // The coefficient is x0 + p0 · (t1 + p1 · t2).
        let upper = i128::from(t1) + i128::from(p1 as i64) * i128::from(t2);
        carry += i128::from(*word) + i128::from(x0) + i128::from(p0) * i128::from(upper as u64);
        *word = carry as u64;
        carry = (carry >> 64) + i128::from(p0 as i64) * (upper >> 64);
    }
    carry
}
