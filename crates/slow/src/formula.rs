//! Closed forms.
//!
//! The optimal move for n = k + 1 is due to Gurvich, Martynov, Maximchuk and Vyalyi
//! (arXiv:2304.06498). Each case of the test for R ≥ m is an inequality Σ min(c_i, t) ≥ kt + extra
//! in t = ⌊m/2⌋. Its left side is concave, so the greatest t comes from prefix sums, not bisection.

use num_integer::Integer;
use remoteness_core::BigUint;
use remoteness_core::piles::symmetric::greatest_level;

/// The pile that an optimal move spares: a smallest even one or, if all are odd, a largest.
pub(crate) fn spared(piles: &[BigUint]) -> usize {
    let even = (0..piles.len()).filter(|&i| piles[i].is_even()).min_by_key(|&i| &piles[i]);
    even.or_else(|| (0..piles.len()).max_by_key(|&i| &piles[i])).unwrap_or(0)
}

/// The remoteness of k + 1 non-empty piles.
pub(crate) fn remoteness(k: usize, piles: &[BigUint]) -> BigUint {
    let halves = |round: &dyn Fn(usize, &BigUint) -> BigUint| {
        piles.iter().enumerate().map(|(i, pile)| round(i, pile) >> 1u8).collect()
    };
    let spared = spared(piles);
    let all_even = greatest_level(k, halves(&|_, pile| pile.clone()), 0).map(|t| t * 2u8);
    let all_odd = greatest_level(k, halves(&|_, pile| pile + 1u8), k).map(|t| t * 2u8);
    let one_even = greatest_level(k, halves(&|i, pile| pile - u8::from(i != spared)), 0);
    all_even.max(all_odd).max(one_even.map(|t| t * 2u8 + 1u8)).unwrap_or_default()
}
