//! Heights and Sprague-Grundy values where every set of piles of certain sizes is an edge.
//!
//! With k the least size, t moves can be made exactly when Σ min(x_i, t) ≥ kt. One stone from one
//! pile, or from each of the k tallest, lowers the height h by at most one. So a move that passes
//! from a height of t or more to one of t or less, stone by stone, stops at t.

use arith::{div_rem, isqrt, mul};
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Zero;

use crate::Convention;

/// The greatest t with Σ min(c_i, t) ≥ kt + `extra`, if there is one. `extra` must be 0 unless
/// there are k + 1 caps.
pub fn greatest_level(k: usize, mut caps: Vec<BigUint>, extra: usize) -> Option<BigUint> {
    caps.sort_unstable();
    let Some(spare) = caps.len().checked_sub(k) else { return Some(BigUint::ZERO) };
    // The sum is the least, over j, of the j smallest caps plus t for each of the others.
    let mut smallest: BigUint = caps[..spare].iter().sum();
    let extra = BigUint::from(extra);
    if smallest < extra {
        return None;
    }
    smallest -= &extra;
    let limits = caps[spare..].iter().zip(1u64..).map(|(cap, count)| {
        smallest += cap;
        &smallest / count
    });
    limits.min().filter(|level| *level >= extra)
}

/// The longest play if the smallest edges have k piles.
pub fn height(k: usize, piles: Vec<BigUint>) -> BigUint {
    greatest_level(k, piles, 0).unwrap_or_default()
}

/// Non-empty piles whose Sprague-Grundy value has a formula.
#[derive(Debug)]
pub struct Symmetric<'a> {
    sizes: &'a [usize],
    piles: Vec<BigUint>,
    /// Whether the hypergraph is MTF, so that the formula is that of Jenkyns and Mayberry.
    /// Otherwise it is always won in one move, and the value is the height.
    mtf: bool,
}

/// η(η − 1)/2.
fn pairs(eta: &BigUint) -> BigUint {
    (mul(eta, eta) - eta) >> 1u8
}

impl<'a> Symmetric<'a> {
    /// The position, if it has a formula. The sizes are ascending, and fit in the piles.
    pub fn new(sizes: &'a [usize], piles: Vec<BigUint>) -> Option<Self> {
        let (&least, &greatest, count) = (sizes.first()?, sizes.last()?, piles.len());
        let mtf = least + greatest == count;
        let is_close = sizes.windows(2).all(|pair| pair[1] - pair[0] <= least);
        let applies = is_close && (least + greatest > count || (mtf && count >= 3));
        applies.then_some(Self { sizes, piles, mtf })
    }

    fn height(&self) -> BigUint {
        height(self.sizes[0], self.piles.clone())
    }

    /// The m of the formula: the least pile in an MTF hypergraph, and 0 in one that is won in one
    /// move.
    fn least(&self) -> BigUint {
        self.piles.iter().min().filter(|_| self.mtf).cloned().unwrap_or_default()
    }

    /// The Sprague-Grundy value, or its misère counterpart.
    pub fn grundy(&self, convention: Convention) -> BigUint {
        let m = self.least();
        let y = height(self.sizes[0], self.piles.iter().map(|pile| pile - &m).collect()) + 1u8;
        // If y is long, y(y − 1)/2 surely exceeds m, and need not be computed.
        let c = if 2 * y.bits() > m.bits() + 4 { m.clone() } else { pairs(&y) };
        let value = if m <= c { self.height() } else { div_rem(&(&m - &c - 1u8), &y).1 + c };
        let swaps = convention == Convention::Misere && m.bits() <= 1 && value.bits() <= 1;
        if swaps { value ^ BigUint::ONE } else { value }
    }

    /// The piles after a move to `value`, which is below the position's own in normal play.
    ///
    /// The formula gives a value below m at one y only, and there at one least pile in every y. It
    /// gives any other as the height.
    pub fn move_to_grundy(&self, value: &BigUint) -> Vec<BigUint> {
        let m = self.least();
        if *value >= m {
            return self.move_to_height(value);
        }
        let y = (isqrt(&(value * 8u8 + 1u8)) + 1u8) >> 1u8;
        let floor = &m - div_rem(&(&m - value - 1u8), &y).1;
        let above = self.piles.iter().map(|pile| pile - &floor).collect();
        self.lower(above, &(y - 1u8), true).into_iter().map(|pile| pile + &floor).collect()
    }

    /// The piles after a move to a height below the position's own, and not below its least pile.
    pub fn move_to_height(&self, wanted: &BigUint) -> Vec<BigUint> {
        self.lower(self.piles.clone(), wanted, false)
    }

    /// Lowers the piles to the height `wanted`. In an MTF hypergraph the least pile goes first,
    /// which keeps y from falling; with `empty`, it ends at 0.
    fn lower(&self, mut piles: Vec<BigUint>, wanted: &BigUint, empty: bool) -> Vec<BigUint> {
        let (k, level) = (self.sizes[0], wanted + 1u8);
        let ascending = (0..piles.len()).sorted_by_key(|&pile| &piles[pile]).collect_vec();
        let mut order =
            ascending.iter().copied().rev().filter(|&pile| !piles[pile].is_zero()).collect_vec();
        let least_first = self.mtf && order.len() == piles.len();
        if least_first && piles[ascending[1]] > *wanted {
            // No edge with the least pile is enough. Empty the tallest, and leave one beside it.
            piles[ascending[k]] = wanted - &piles[ascending[0]];
            ascending[k + 1..].iter().for_each(|&pile| piles[pile].set_zero());
            return piles;
        }
        order.rotate_right(usize::from(least_first));
        let sum = |piles: &[BigUint]| piles.iter().map(|pile| pile.min(&level)).sum::<BigUint>();
        let (mut left, needed) = (sum(&piles), &level * k);
        let emptied = order.iter().take_while(|&&pile| {
            let goes_on = left >= needed;
            left -= (&piles[pile]).min(&level);
            goes_on
        });
        let count = emptied.count();
        let edge = &order[..self.sizes[self.sizes.partition_point(|&size| size < count)]];
        edge.iter().for_each(|&pile| piles[pile] -= 1u8);
        if empty && least_first {
            piles[edge[0]].set_zero();
        }
        let total = sum(&piles) + 1u8;
        let mut excess = &total - (&total).min(&needed);
        for &pile in edge {
            if !excess.is_zero() {
                let capped = (&piles[pile]).min(&level).clone();
                let taken = (&capped).min(&excess).clone();
                (piles[pile], excess) = (capped - &taken, excess - taken);
            }
        }
        piles
    }
}
