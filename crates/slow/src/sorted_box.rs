//! A function at every sorted position below a corner.

use itertools::Itertools;
use remoteness_core::boxes::{BoxValues, Ranking};
use remoteness_core::methods::{Lookup, Measure};
use remoteness_core::piles::symmetric::height;
use remoteness_core::piles::{binomial, non_empty, saturate};
use remoteness_core::{BigUint, Budget, Stop};

use crate::Position;

/// Moves here that take as long as one step of the general solver.
const MOVES_PER_STEP: u128 = 24;

pub(crate) struct SortedBox {
    /// The indices of the corner's non-empty piles.
    live: Vec<usize>,
    /// The corner's longest play. No pile needs more stones than that.
    height: u128,
    values: BoxValues,
}

/// Appends the ranks that are left after a stone is taken from `left` more of the piles from
/// `first` on. Of equal piles the last ones give theirs, so that the piles stay sorted.
fn options(
    stones: &[usize],
    ends: &[usize],
    first: usize,
    left: usize,
    rank: usize,
    out: &mut Vec<usize>,
) {
    let Some((&end, later)) = ends.split_first() else { return };
    let mut rank = rank;
    for taken in 0..=left.min(end - first) {
        rank -= if taken > 0 { stones[end - taken] } else { 0 };
        if taken == left {
            out.push(rank);
        } else if left - taken <= stones.len() - end {
            options(stones, later, end, left - taken, rank, out);
        }
    }
}

impl SortedBox {
    pub(crate) fn new(corner: &Position, measure: Measure, budget: &Budget) -> Result<Self, Stop> {
        let (k, live) = (corner.k(), non_empty(corner.piles()));
        let height = saturate(&height(k, corner.piles().to_vec()));
        let tops =
            live.iter().map(|&pile| saturate(&corner.piles()[pile]).min(height)).collect_vec();
        // Equal piles give one move between them, so few heights mean few moves.
        let count = tops.len() as u128;
        let heights = tops.iter().max().map_or(0, |&top| top.min(count));
        let moves = binomial(count, k as u128).min(binomial(heights + k as u128, k as u128));
        let ranking = Ranking::new([tops], budget)?;
        let steps =
            moves.saturating_add(count).saturating_mul(ranking.count() as u128) / MOVES_PER_STEP;

        let (mut stones, mut ends) = (Vec::new(), Vec::new());
        let values = BoxValues::sweep(ranking, measure, height, steps, budget, |cursor| {
            let piles = &cursor.piles;
            stones.clear();
            ends.clear();
            for (index, &pile) in piles.iter().enumerate().take_while(|(_, pile)| **pile > 0) {
                stones.push(cursor.ranking.fall_per_stone(index, pile));
                ends.extend((piles.get(index + 1) != Some(&pile)).then_some(index + 1));
            }
            options(&stones, &ends, 0, k, cursor.rank, &mut cursor.options);
            Ok(())
        })?;
        Ok(Self { live, height, values })
    }

    fn at(&self, piles: &[BigUint]) -> u32 {
        let trimmed =
            self.live.iter().map(|&pile| saturate(&piles[pile]).min(self.height) as usize);
        self.values.code(&mut trimmed.collect_vec()).expect("play stays within the box")
    }
}

impl Lookup<Position> for SortedBox {
    fn code(&self, position: &Position, _: &Budget) -> Result<u32, Stop> {
        Ok(self.at(position.piles()))
    }

    fn code_of_piles(&self, piles: &[BigUint]) -> Option<u32> {
        Some(self.at(piles))
    }
}
