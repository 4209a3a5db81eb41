//! Moore's winning strategy, steered by a set of piles.
//!
//! Go from the top column down. A pile that was lowered in a higher column is *free*: its lower
//! bits may be anything. Column j must lose a_j ones. Take them from free piles, then free more
//! piles; if that would pass k piles, the free piles have room to gain k + 1 − a_j ones instead,
//! and the column *wraps*.
//!
//! Piles of the preferred set K are freed first. While only those are free, the strategy wraps no
//! column that K does not wrap, and it leaves K only to save a column that K wraps. So its wrap
//! mask is at most W(K), whether or not K itself allows a winning move.

use remoteness_core::BigUint;
use remoteness_core::order::descending;

use crate::Position;
use crate::bouton::{Bouton, Column};

/// A move to a P-position.
pub(crate) struct Win {
    pub position: Position,
    /// The piles that it lowers.
    pub lowered: Vec<usize>,
    /// The number whose ones are the wrapping columns.
    pub wrap: BigUint,
}

/// A winning move from an N-position, in time linear in the Bouton matrix.
pub(crate) fn win(position: &Position, bouton: &Bouton, preferred: &[usize]) -> Win {
    let mut piles = position.piles().to_vec();
    let mut in_preferred = vec![false; piles.len()];
    preferred.iter().for_each(|&index| in_preferred[index] = true);
    // Longest first, so that the hunt for ones stops at the piles too short for the column.
    let waiting = [preferred.to_vec(), (0..piles.len()).filter(|&i| !in_preferred[i]).collect()]
        .map(|list| {
            let order = descending(list.iter().map(|&index| piles[index].bits()));
            Vec::from_iter(order.into_iter().map(|place| list[place]))
        });
    let mut is_free = vec![false; piles.len()];
    let mut free: Vec<usize> = Vec::new();
    let mut wrap = BigUint::ZERO;
    for Column { place: column, demand: residue, .. } in bouton.columns() {
        let lacking =
            residue.saturating_sub(free.iter().filter(|&&i| piles[i].bit(column)).count());
        let wraps = free.len() + lacking > position.k();
        if wraps {
            wrap.set_bit(column, true);
        } else {
            let long_enough = |index: &&usize| position.piles()[**index].bits() > column;
            let candidates = waiting.iter().flat_map(|list| list.iter().take_while(long_enough));
            let known = free.len();
            free.extend(candidates.filter(|&&i| !is_free[i] && piles[i].bit(column)).take(lacking));
            free[known..].iter().for_each(|&index| is_free[index] = true);
        }
        let mut flips = if wraps { position.k() - residue + 1 } else { residue };
        for &index in &free {
            if flips > 0 && piles[index].bit(column) != wraps {
                piles[index].set_bit(column, wraps);
                flips -= 1;
            }
        }
    }
    Win { position: position.with_piles(piles), lowered: free, wrap }
}

/// The longest resistance from a P-position: one stone from a pile with a one in the lowest
/// column that has any. The reply must then take exactly k stones.
pub(crate) fn resist(position: &Position) -> Option<Position> {
    let mut piles = position.piles().to_vec();
    let lowest = |index: usize| Some((piles[index].trailing_zeros()?, index));
    let (_, index) = (0..piles.len()).filter_map(lowest).min()?;
    piles[index] -= 1u8;
    Some(position.with_piles(piles))
}
