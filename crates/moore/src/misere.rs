//! Misère play once at most k piles have two or more stones. Before that, R⁻ = R − 1.
//!
//! The P-positions are then those with no such pile, and 1 mod k + 1 single stones.

use num_traits::Zero;
use remoteness_core::methods::FORMULA;
use remoteness_core::piles::non_empty;
use remoteness_core::{BigUint, Convention, Solution};

use crate::Position;

impl Position {
    /// The number of piles with two or more stones.
    pub(crate) fn tall_piles(&self) -> usize {
        self.piles().iter().filter(|pile| pile.bits() > 1).count()
    }

    /// The answer, if this is misère play and the end is near.
    pub(crate) fn misere_ending(&self, convention: Convention) -> Option<Solution<Self>> {
        if convention == Convention::Normal || self.tall_piles() > self.k() {
            return None;
        }
        let mut piles = self.piles().to_vec();
        // Emptying the tall piles first, the move lowers no more than k.
        let (mut order, singles): (Vec<_>, Vec<_>) =
            non_empty(&piles).into_iter().partition(|&index| piles[index].bits() > 1);
        order.extend(singles);
        let Some(others) = order.len().checked_sub(1) else {
            return Some(Solution::exact(BigUint::ZERO, convention, None, FORMULA));
        };
        let modulus = self.k().saturating_add(1);
        let (rounds, spare) = (others / modulus, others % modulus);
        let is_lost = spare == 0 && self.tall_piles() == 0;

        let (emptied, single) = order.split_at(if is_lost { 1 } else { spare });
        emptied.iter().for_each(|&index| piles[index].set_zero());
        single.iter().for_each(|&index| piles[index] = BigUint::ONE);
        let remoteness = 2 * rounds + if is_lost { 1 } else { 2 };
        Some(Solution::exact(remoteness.into(), convention, Some(self.with_piles(piles)), FORMULA))
    }
}
