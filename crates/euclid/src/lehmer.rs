//! Subtractions on short piles, a word's worth at a time (Lehmer's method).

use arith::from_words;
use remoteness_core::BigUint;

use crate::runs::Runs;

/// The piles before some steps are this matrix times the piles after them.
type Steps = [[u64; 2]; 2];

const NONE: Steps = [[1, 0], [0, 1]];

/// Subtracts for as long as both piles stay at least `floor`, and reports each run.
#[inline]
pub(crate) fn reduce_words(piles: [u64; 2], floor: u64, mut report: impl FnMut(usize, u64)) {
    let mut pile = usize::from(piles[1] > piles[0]);
    let (mut larger, mut smaller) = (piles[pile], piles[1 - pile]);
    while smaller >= floor && larger >= smaller && larger - smaller >= floor {
        let (steps, rest) = ((larger - floor) / smaller, (larger - floor) % smaller);
        report(pile, steps);
        (larger, smaller, pile) = (smaller, rest + floor, 1 - pile);
    }
}

/// The low bits to ignore, so that steps on at most `window` leading bits cannot pass the floor.
/// They remove fewer than half of those bits.
pub(crate) fn ignored_bits(bits: u64, floor: u64, window: u64) -> u64 {
    bits.saturating_sub(window.min(2 * bits.saturating_sub(floor)))
}

/// Steps that keep two double words above the square root of the larger, in two rounds.
fn double_word_steps([mut x, mut y]: [u128; 2], runs: &mut Runs) -> Steps {
    let length = |bits: u128| u64::from(u128::BITS - bits.leading_zeros());
    let (floor, mut steps) = (length(x | y) / 2 + 1, NONE);
    for _ in 0..2 {
        let shift = ignored_bits(length(x | y), floor, 64);
        let tops = [x, y].map(|pile| pile.unbounded_shr(shift as u32) as u64);
        let mut columns = NONE;
        reduce_words(tops, 2 << (length((tops[0] | tops[1]).into()) / 2), |pile, count| {
            runs.push(pile, count);
            columns[1 - pile] = [0, 1].map(|i| columns[1 - pile][i] + count * columns[pile][i]);
        });
        let [[a, c], [b, d]] = columns;
        let times = |pile: u128, factor: u64| pile.wrapping_mul(factor.into());
        (x, y) = (times(x, d).wrapping_sub(times(y, b)), times(y, a).wrapping_sub(times(x, c)));
        // The floor keeps the entries below 2^63.
        steps = steps.map(|[u, v]| [u * a + v * c, u * b + v * d]);
    }
    steps
}

/// The 128 bits of a number from `shift` up.
fn window(words: &[u64], shift: u64) -> u128 {
    let word =
        |index: u64| u128::from(words.get((shift / 64 + index) as usize).map_or(0, |&word| word));
    (word(1) << 64 | word(0)) >> (shift % 64) | word(2).unbounded_shl(128 - (shift % 64) as u32)
}

/// Makes the steps on the piles.
fn lower([x, y]: &mut [Vec<u64>; 2], [[a, b], [c, d]]: Steps) {
    let times = |word: u64, factor: u64| (u128::from(word) * u128::from(factor)) as i128;
    let (mut x_carry, mut y_carry) = (0, 0);
    for (x, y) in x.iter_mut().zip(y) {
        x_carry += times(*x, d) - times(*y, b);
        y_carry += times(*y, a) - times(*x, c);
        (*x, *y) = (x_carry as u64, y_carry as u64);
        (x_carry, y_carry) = (x_carry >> 64, y_carry >> 64);
    }
}

/// Multiplies a row of a matrix by the steps.
fn extend([u, v]: &mut [Vec<u64>; 2], [[a, b], [c, d]]: Steps) {
    let times = |word: u64, factor: u64| u128::from(word) * u128::from(factor);
    let (mut u_carry, mut v_carry) = (0, 0);
    for (u, v) in u.iter_mut().zip(v.iter_mut()) {
        u_carry += times(*u, a) + times(*v, c);
        v_carry += times(*u, b) + times(*v, d);
        (*u, *v) = (u_carry as u64, v_carry as u64);
        (u_carry, v_carry) = (u_carry >> 64, v_carry >> 64);
    }
    if u_carry | v_carry != 0 {
        u.push(u_carry as u64);
        v.push(v_carry as u64);
    }
}

/// Makes steps that keep both piles at least 2^`floor`, until the leading bits determine no more.
/// Returns their matrix, row by row, if there were any.
pub(crate) fn reduce(
    piles: &mut [BigUint; 2],
    floor: u64,
    runs: &mut Runs,
) -> Option<[BigUint; 4]> {
    let mut words = piles.each_ref().map(BigUint::to_u64_digits);
    let longest = words[0].len().max(words[1].len());
    words.iter_mut().for_each(|pile| pile.resize(longest, 0));
    let mut rows: Option<[[Vec<u64>; 2]; 2]> = None;
    while let Some(top) = (0..words[0].len()).rfind(|&i| words[0][i] | words[1][i] != 0) {
        words.iter_mut().for_each(|pile| pile.truncate(top + 1));
        let bits = 64 * top as u64 + u64::from((words[0][top] | words[1][top]).ilog2()) + 1;
        let shift = ignored_bits(bits, floor, 128);
        let steps = double_word_steps(words.each_ref().map(|pile| window(pile, shift)), runs);
        if steps == NONE {
            break;
        }
        lower(&mut words, steps);
        let rows = rows.get_or_insert_with(|| NONE.map(|row| row.map(|entry| vec![entry])));
        rows.iter_mut().for_each(|row| extend(row, steps));
    }
    let [[a, b], [c, d]] = rows?;
    *piles = words.map(|pile| from_words(&pile));
    Some([a, b, c, d].map(|entry| from_words(&entry)))
}
