//! Positions and moves.

use itertools::Itertools;
use remoteness_core::piles::symmetric::height;
use remoteness_core::piles::{
    binomial, checked_piles, lowered_piles, non_empty, piles_bytes, saturate,
};
use remoteness_core::{BigUint, Game, IllegalMove, InvalidInput, Natural, Size};
use remoteness_text::wording::{counted, ordinal};

/// Piles from exactly k of which each move takes one stone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    k: usize,
    piles: Vec<BigUint>,
}

impl Position {
    /// The position with these piles. k must be at least 1.
    ///
    /// # Errors
    ///
    /// If k is 0, a pile is negative, or the piles pass the limits on their number or their digits.
    pub fn new(
        k: usize,
        piles: impl IntoIterator<Item = impl Natural>,
    ) -> Result<Self, InvalidInput> {
        if k == 0 {
            return Err(InvalidInput::new("k is 0, but a move must take from at least 1 pile"));
        }
        Ok(Self { k, piles: checked_piles(piles)? })
    }

    /// The number of piles that a move takes from.
    pub fn k(&self) -> usize {
        self.k
    }

    /// The piles, in the order given.
    pub fn piles(&self) -> &[BigUint] {
        &self.piles
    }

    /// The position after a stone is taken from each of the `chosen` piles.
    pub(crate) fn after(&self, chosen: impl IntoIterator<Item = usize>) -> Self {
        let mut next = self.clone();
        chosen.into_iter().for_each(|index| next.piles[index] -= 1u8);
        next
    }

    /// The sets of piles that a move may take from.
    fn edges(&self) -> impl Iterator<Item = Vec<usize>> {
        let piles = non_empty(&self.piles);
        let k = self.k.min(piles.len() + 1);
        piles.into_iter().combinations(k)
    }

    pub(crate) fn check_taking(&self, to: &Self) -> Result<(), IllegalMove> {
        if self.k != to.k {
            return Err(IllegalMove::other_rules());
        }
        let lowered = lowered_piles(&self.piles, &to.piles)?;
        if lowered.len() != self.k {
            let (piles, k) = (counted(lowered.len(), "pile"), self.k);
            let reason = format!("that takes from {piles}, but a move takes from exactly {k}");
            return Err(IllegalMove::new(reason));
        }
        match lowered.into_iter().find(|&index| &to.piles[index] + 1u8 != self.piles[index]) {
            None => Ok(()),
            Some(index) => Err(IllegalMove::new(format!(
                "that takes more than one stone from the {} pile",
                ordinal(index)
            ))),
        }
    }
}

impl Game for Position {
    fn moves(&self) -> impl Iterator<Item = Self> {
        self.edges().map(|chosen| self.after(chosen))
    }

    /// On the j > k largest piles there are j independent moves, and any c of them can be made,
    /// where c is the least of those piles.
    fn size(&self) -> Size {
        let piles =
            self.piles.iter().map(saturate).filter(|&pile| pile > 0).sorted_unstable().rev();
        let mut positions = saturate(&height(self.k, self.piles.clone())).saturating_add(1);
        let mut moves = positions - 1;
        for (j, least) in (1u128..).zip(piles).skip(self.k) {
            let options = binomial(j, self.k as u128);
            positions = positions.max(binomial(least.saturating_add(j), j)).max(options);
            moves = moves.max(binomial((least - 1).saturating_add(j), j).saturating_mul(options));
        }
        Size::at_least(positions, moves)
    }

    fn heap_bytes(&self) -> usize {
        piles_bytes(&self.piles)
    }
}
