//! Positions and moves.

use itertools::Itertools;
use num_traits::Zero;
use remoteness_core::piles::{
    checked_piles, lowered_piles, lowerings, non_empty, piles_bytes, saturate,
};
use remoteness_core::{BigUint, Game, IllegalMove, InvalidInput, Natural, Size};

/// Piles of which a move lowers at most k.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    k: usize,
    piles: Vec<BigUint>,
}

impl Position {
    /// The position with these piles. k must be at least 1, and may exceed the number of piles.
    ///
    /// # Errors
    ///
    /// If k is 0, a pile is negative, or the piles pass the limits on their number or their digits.
    pub fn new(
        k: usize,
        piles: impl IntoIterator<Item = impl Natural>,
    ) -> Result<Self, InvalidInput> {
        if k == 0 {
            return Err(InvalidInput::new("k is 0, but a move must be allowed at least 1 pile"));
        }
        Ok(Self { k, piles: checked_piles(piles)? })
    }

    /// The most piles that one move may lower.
    pub fn k(&self) -> usize {
        self.k
    }

    /// The piles, in the order given.
    pub fn piles(&self) -> &[BigUint] {
        &self.piles
    }

    pub(crate) fn with_piles(&self, piles: Vec<BigUint>) -> Self {
        Self { k: self.k, piles }
    }

    /// The sets of piles that a move may lower.
    fn edges(&self) -> impl Iterator<Item = Vec<usize>> {
        let piles = non_empty(&self.piles);
        (1..=self.k.min(piles.len()))
            .flat_map(move |count| piles.clone().into_iter().combinations(count))
    }

    pub(crate) fn check_lowering(&self, to: &Self) -> Result<(), IllegalMove> {
        if self.k != to.k {
            return Err(IllegalMove::other_rules());
        }
        let (count, k) = (lowered_piles(&self.piles, &to.piles)?.len(), self.k);
        if count > k {
            let reason = format!("that lowers {count} piles, but a move lowers at most {k}");
            return Err(IllegalMove::new(reason));
        }
        Ok(())
    }
}

impl Game for Position {
    fn moves(&self) -> impl Iterator<Item = Self> {
        self.edges()
            .flat_map(|chosen| lowerings(&self.piles, chosen))
            .map(|piles| self.with_piles(piles))
    }

    fn is_terminal(&self) -> bool {
        self.piles.iter().all(Zero::is_zero)
    }

    /// The whole box. `pairs[j]` counts the moves in it that lower exactly j piles.
    fn size(&self) -> Size {
        let mut pairs = vec![0u128; self.k.min(128) + 1];
        pairs[0] = 1;
        for pile in self.piles.iter().map(saturate).filter(|&pile| pile > 0).take(128) {
            let kept = pile.saturating_add(1);
            let lowered = pile.saturating_mul(kept) / 2;
            for j in (0..pairs.len()).rev() {
                let fewer = j.checked_sub(1).map_or(0, |j| pairs[j]);
                pairs[j] =
                    pairs[j].saturating_mul(kept).saturating_add(fewer.saturating_mul(lowered));
            }
        }
        Size::at_least(pairs[0], pairs[1..].iter().fold(0, |sum, &moves| sum.saturating_add(moves)))
    }

    fn heap_bytes(&self) -> usize {
        piles_bytes(&self.piles)
    }
}
