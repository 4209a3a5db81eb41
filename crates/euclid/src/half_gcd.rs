//! The subtractions that lead from two piles to the end, in less than quadratic time.
//!
//! This is the half-gcd of Möller, *On Schönhage's algorithm and subquadratic integer gcd
//! computation* (2008). Steps are found on the leading bits and stop while those are still longer
//! than the entries of the steps' matrix. The full piles then stay positive, and only the true
//! chain of subtractions keeps both positive. So no step is ever taken back.

use arith::threads::pooled;
use arith::{BigInt, Matrix, div_rem};
use num_traits::Zero;
use remoteness_core::methods::Attempt;
use remoteness_core::{BigUint, Budget, Stop};

use crate::lehmer::{self, ignored_bits, reduce_words};
use crate::runs::Runs;

/// Up to this many bits to remove, Lehmer's method is the faster.
const LEHMER_BITS: u64 = 7000;

/// From this many bits on, each round looks at the clock.
const LONG_BITS: u64 = 1 << 14;

type Piles = [BigUint; 2];

/// The piles before some steps are this matrix, row by row, times the piles after them. Its
/// determinant is 1.
type Steps = [BigUint; 4];

/// Adds to `runs` the subtractions from two positive piles until they are equal, or it has enough.
pub(crate) fn runs(
    x: &BigUint,
    y: &BigUint,
    mut runs: Runs,
    budget: &Budget,
) -> Result<Runs, Stop> {
    if let (Ok(x), Ok(y)) = (u64::try_from(x), u64::try_from(y)) {
        reduce_words([x, y], 1, |pile, steps| runs.push(pile, steps));
    } else {
        let all = || reduce(&mut [x.clone(), y.clone()], 0, &mut runs, budget);
        pooled(x.bits().min(y.bits()) > 4 * LONG_BITS, all)?;
    }
    Ok(runs)
}

/// Subtracts for as long as both piles stay at least 2^`floor`. Returns the steps, if there were
/// any. With a floor of 0 the game is over, and nobody needs them.
fn reduce(piles: &mut Piles, floor: u64, runs: &mut Runs, budget: &Budget) -> Attempt<Steps> {
    let length = |piles: &Piles| piles[0].bits().max(piles[1].bits());
    let (first_length, mut batches) = (length(piles), Vec::new());
    while piles.iter().all(|pile| pile.bits() > floor) && !runs.has_enough() {
        let bits = length(piles);
        if bits >= LONG_BITS {
            budget.check()?;
        }
        let leading = if bits - floor <= LEHMER_BITS {
            lehmer::reduce(piles, floor, runs)
        } else {
            let window = if floor == 0 { bits * 2 / 5 } else { first_length / 2 + 64 };
            leading_steps(piles, ignored_bits(bits, floor, window), runs, budget)?
        };
        let Some(steps) = leading.or_else(|| divide(piles, floor, runs)) else { break };
        batches.extend((floor > 0).then_some(steps));
    }
    // Multiply from the last batch back. The late ones have the shortest entries, so the factors
    // stay balanced.
    Ok(batches.into_iter().rev().reduce(product))
}

/// Makes the steps that the bits from `shift` up determine, if there are any.
fn leading_steps(
    piles: &mut Piles,
    shift: u64,
    runs: &mut Runs,
    budget: &Budget,
) -> Attempt<Steps> {
    let mut tops = [&piles[0] >> shift, &piles[1] >> shift];
    let floor = tops[0].bits().max(tops[1].bits()) / 2 + 1;
    let Some(steps) = reduce(&mut tops, floor, runs, budget)? else { return Ok(None) };
    let [a, b, c, d] = steps.clone().map(BigInt::from);
    let mask = (BigUint::ONE << shift) - 1u8;
    let lows = Matrix::new(1, std::mem::take(piles).map(|pile| pile & &mask));
    let changes = Matrix::new(2, [d, -b, -c, a]).times(&lows);
    for ((pile, top), change) in piles.iter_mut().zip(tops).zip(changes) {
        *pile = (BigInt::from(top << shift) + change).into_parts().1;
    }
    Ok(Some(steps))
}

/// Makes one run by a full division, if the floor leaves room for a step.
fn divide(piles: &mut Piles, floor: u64, runs: &mut Runs) -> Option<Steps> {
    let pile = usize::from(piles[1] > piles[0]);
    let floor = BigUint::ONE << floor;
    let (count, rest) = div_rem(&(&piles[pile] - &floor), &piles[1 - pile]);
    if count.is_zero() {
        return None;
    }
    piles[pile] = rest + floor;
    runs.push_big(pile, &count);
    let mut steps = [BigUint::ONE, BigUint::ZERO, BigUint::ZERO, BigUint::ONE];
    steps[1 + pile] = count;
    Some(steps)
}

fn product(later: Steps, earlier: Steps) -> Steps {
    let entries = Matrix::new(2, earlier).times_unsigned(&Matrix::new(2, later));
    entries.try_into().expect("two matrices of 2 × 2 have such a product")
}
