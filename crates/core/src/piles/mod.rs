//! What the games with piles have in common.

pub(crate) mod natural;
#[doc(hidden)]
pub mod symmetric;

use num_bigint::BigUint;
use num_traits::Zero;
use remoteness_text::limits::has_too_many_digits;
use remoteness_text::wording::{brief, counted, ordinal};

pub use self::natural::{natural, saturate};
use crate::limits::{MAX_DIGITS, MAX_PILES};
use crate::{IllegalMove, InvalidInput, Natural};

/// Converts the pile at `index`, and holds it to the limit on digits.
///
/// # Errors
///
/// If a pile is negative, or past the limit on digits.
#[inline(always)]
pub fn checked_pile(pile: impl Natural, index: usize) -> Result<BigUint, InvalidInput> {
    match pile.convert() {
        Ok(pile) if !has_too_many_digits(&pile) => Ok(pile),
        Ok(_) => Err(bad_pile(
            index,
            format_args!("has more than {MAX_DIGITS} digits, which is the limit"),
        )),
        Err(negative) => {
            Err(bad_pile(index, format_args!("is {negative}, but it cannot be negative")))
        }
    }
}

#[cold]
fn bad_pile(index: usize, fault: std::fmt::Arguments) -> InvalidInput {
    InvalidInput::new(format!("the {} pile {fault}", ordinal(index)))
}

/// Converts piles, and holds them to the limits.
///
/// # Errors
///
/// If a pile is negative, or the piles pass the limits on their number or their digits.
pub fn checked_piles(
    piles: impl IntoIterator<Item = impl Natural>,
) -> Result<Vec<BigUint>, InvalidInput> {
    let checked = piles.into_iter().enumerate().map(|(index, pile)| match index {
        ..MAX_PILES => checked_pile(pile, index),
        _ => Err(InvalidInput::new(format!("more than {MAX_PILES} piles, which is the limit"))),
    });
    checked.collect()
}

/// The indices of the piles that have a stone.
pub fn non_empty(piles: &[BigUint]) -> Vec<usize> {
    (0..piles.len()).filter(|&index| !piles[index].is_zero()).collect()
}

/// The memory that a vector of these piles takes.
pub fn piles_bytes(piles: &[BigUint]) -> usize {
    let digits = |pile: &BigUint| if pile.bits() > 64 { pile.bits() as usize / 8 + 24 } else { 0 };
    16 + size_of_val(piles) + piles.iter().map(digits).sum::<usize>()
}

/// The indices of the piles that a move lowers. It must lower one, and raise none.
///
/// # Errors
///
/// If the number of piles differs, a pile grows, or none is lowered.
pub fn lowered_piles(from: &[BigUint], to: &[BigUint]) -> Result<Vec<usize>, IllegalMove> {
    if from.len() != to.len() {
        let piles = counted(from.len(), "pile");
        return Err(IllegalMove::new(format!("the game has {piles}, not {}", to.len())));
    }
    if let Some(index) = (0..from.len()).find(|&index| to[index] > from[index]) {
        let (pile, from, to) = (ordinal(index), brief(&from[index]), brief(&to[index]));
        return Err(IllegalMove::new(format!("the {pile} pile cannot grow from {from} to {to}")));
    }
    let lowered: Vec<usize> = (0..from.len()).filter(|&index| to[index] < from[index]).collect();
    if lowered.is_empty() {
        return Err(IllegalMove::new("a move must take at least one stone"));
    }
    Ok(lowered)
}

/// Every way to lower each of the `chosen` piles and no other, the emptiest first.
pub fn lowerings(piles: &[BigUint], chosen: Vec<usize>) -> impl Iterator<Item = Vec<BigUint>> {
    let first = chosen.iter().all(|&index| !piles[index].is_zero()).then(|| {
        let mut first = piles.to_vec();
        chosen.iter().for_each(|&index| first[index].set_zero());
        first
    });
    std::iter::successors(first, move |last| {
        let mut next = last.clone();
        for &index in &chosen {
            next[index] += 1u8;
            if next[index] < piles[index] {
                return Some(next);
            }
            next[index].set_zero();
        }
        None
    })
}

/// C(n, k), or a number above 2^64 that does not exceed it.
pub fn binomial(n: u128, k: u128) -> u128 {
    if k > n {
        return 0;
    }
    let mut value = 1u128;
    for i in 0..k.min(n - k) {
        match value.checked_mul(n - i) {
            Some(product) => value = product / (i + 1),
            None => return u128::MAX / (i + 1),
        }
    }
    value
}

/// The piles with some of them replaced.
pub fn replaced(
    piles: &[BigUint],
    changes: impl IntoIterator<Item = (usize, BigUint)>,
) -> Vec<BigUint> {
    let mut piles = piles.to_vec();
    changes.into_iter().for_each(|(index, pile)| piles[index] = pile);
    piles
}
