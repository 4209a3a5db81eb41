//! The least box that holds a region.

use remoteness_core::BigUint;
use remoteness_core::piles::saturate;

use super::Region;

/// Its two corners, which both belong to it.
pub(super) struct Bounds {
    pub lows: Vec<BigUint>,
    pub highs: Vec<BigUint>,
}

impl Bounds {
    pub(super) fn of(region: &Region) -> Self {
        let (mut lows, mut highs): (Vec<_>, Vec<_>) =
            region.ranges.iter().map(|range| range.clone().into_inner()).unzip();
        if region.is_sorted {
            let count = lows.len();
            (1..count).for_each(|pile| lows[pile] = (&lows[pile]).max(&lows[pile - 1]).clone());
            (1..count)
                .rev()
                .for_each(|pile| highs[pile - 1] = (&highs[pile - 1]).min(&highs[pile]).clone());
        }
        Self { lows, highs }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.lows.iter().zip(&self.highs).any(|(low, high)| low > high)
    }

    /// The positions from the lowest corner up to another, saturating.
    pub(super) fn positions_up_to(&self, corner: &[BigUint]) -> u128 {
        let sides = self.lows.iter().zip(corner).map(|(low, top)| saturate(&(top + 1u8 - low)));
        sides.fold(1, u128::saturating_mul)
    }

    /// How many positions of the box come before these piles.
    pub(super) fn rank(&self, piles: &[BigUint]) -> BigUint {
        let digits = self.lows.iter().zip(&self.highs).zip(piles);
        digits.fold(BigUint::ZERO, |rank, ((low, high), pile)| {
            arith::mul(&rank, &(high + 1u8 - low)) + (pile - low)
        })
    }

    /// The words of the highest corner. Those of a long pile count several times, since they are slow to write.
    pub(super) fn weight(&self) -> usize {
        let words = self.highs.iter().map(|high| high.bits() as usize / 64 + 1);
        words.map(|words| words * (1 + words / 16).min(64)).sum()
    }
}

/// The name of the work on a region in a refusal.
pub(super) fn task() -> String {
    "going through these positions".into()
}
