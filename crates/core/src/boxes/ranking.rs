//! Numbers for the sorted positions of a box, in lexicographic order.

use super::{box_positions, box_task};
use crate::{Budget, Stop};

/// A perfect hash for the positions of a box whose piles are sorted from the tallest down. Each
/// gets a *rank* from 0 up, and an option always has a lower rank than its position.
#[derive(Debug)]
pub struct Ranking {
    /// `before[i][v]` counts the sorted ends of a position, from pile i on, that begin below v. A
    /// rank is the sum of one entry for each pile.
    before: Vec<Vec<usize>>,
}

impl Ranking {
    /// A lower bound on the sorted positions below a corner, which is sorted from the tallest down.
    fn at_least(corner: &[u128]) -> u128 {
        let orders = (1..=corner.len().min(40) as u128).fold(1, u128::saturating_mul);
        let shared = box_positions(corner.iter().copied().take(40)) / orders;
        shared.max(corner.iter().fold(1, |sum, &pile| sum.saturating_add(pile)))
    }

    /// The ranking below such a corner, if the budget holds `each` bytes for every position.
    pub fn new(corner: &[u128], each: u128, budget: &Budget) -> Result<Self, Stop> {
        let table =
            corner.iter().fold(0, |sum: u128, &pile| sum.saturating_add(pile).saturating_add(5));
        let admit = |count: u128| {
            let bytes = count.saturating_mul(each).saturating_add(table.saturating_mul(8));
            budget.admit(bytes, 0, || box_task(count))
        };
        admit(Self::at_least(corner))?;
        let mut before: Vec<Vec<usize>> = Vec::new();
        for &top in corner.iter().rev() {
            let ends =
                |pile: usize| before.last().map_or(1, |next| next[(pile + 1).min(next.len() - 1)]);
            let mut counts = vec![0usize; top as usize + 2];
            (0..=top as usize)
                .for_each(|pile| counts[pile + 1] = counts[pile].saturating_add(ends(pile)));
            admit(counts[top as usize + 1] as u128)?;
            before.push(counts);
        }
        before.reverse();
        Ok(Self { before })
    }

    /// The number of sorted positions.
    pub fn count(&self) -> usize {
        self.before.first().map_or(1, |first| first[first.len() - 1])
    }

    /// The corner's pile at an index.
    #[inline]
    pub fn top(&self, index: usize) -> usize {
        self.before[index].len() - 2
    }

    /// The rank of sorted piles.
    #[inline]
    pub fn rank(&self, sorted: &[usize]) -> usize {
        self.before.iter().zip(sorted).map(|(before, &pile)| before[pile]).sum()
    }

    /// The rank of piles in any order, which are left sorted.
    #[inline]
    pub fn sort_and_rank(&self, piles: &mut [usize]) -> usize {
        piles.sort_unstable_by(|one, other| other.cmp(one));
        self.rank(piles)
    }

    /// How far the rank falls when the pile at `index`, which has `pile` stones, loses one. The
    /// piles must stay sorted.
    #[inline]
    pub fn stone(&self, index: usize, pile: usize) -> usize {
        self.before[index][pile] - self.before[index][pile - 1]
    }

    /// Steps to the position of the next rank, or from the last one back to the first.
    #[inline]
    pub fn advance(&self, sorted: &mut [usize]) -> bool {
        for index in (0..sorted.len()).rev() {
            if sorted[index] < self.top(index) && (index == 0 || sorted[index] < sorted[index - 1])
            {
                sorted[index] += 1;
                return true;
            }
            sorted[index] = 0;
        }
        false
    }
}
