//! Numbers for the positions of a box, in lexicographic order.

use std::ops::Range;

use itertools::Itertools;

use super::{box_positions, box_task};
use crate::{Budget, Stop};

/// A perfect hash for the positions of a box. Each gets a *rank* from 0 up, and lowering a pile lowers it.
///
/// The piles come in *groups*. Those of one group can change places, so only the positions in which each
/// group is sorted from the tallest down are ranked. A game with no symmetry has a group for each pile.
#[derive(Debug)]
pub struct Ranking {
    /// `before[i][v]` counts the ends of a position, from pile i on, that begin below v. A rank is the sum
    /// of one entry for each pile.
    before: Vec<Vec<usize>>,
    /// The group of each pile.
    groups: Vec<Range<usize>>,
}

/// A lower bound on the sorted positions below one group's piles, which are sorted from the tallest down.
fn least_positions(group: &[u128]) -> u128 {
    let orders = (1..=group.len().min(40) as u128).fold(1, u128::saturating_mul);
    let shared = box_positions(group.iter().copied().take(40)) / orders;
    shared.max(group.iter().fold(1, |sum, &pile| sum.saturating_add(pile)))
}

impl Ranking {
    /// The ranking of the box below a `corner`, which is a list of groups of piles. It is refused unless the
    /// budget has a byte for each position.
    pub fn new(corner: impl IntoIterator<Item = Vec<u128>>, budget: &Budget) -> Result<Self, Stop> {
        let (mut tops, mut groups, mut least) = (Vec::new(), Vec::new(), 1u128);
        for mut group in corner {
            group.sort_unstable();
            group.reverse();
            least = least.saturating_mul(least_positions(&group));
            groups.resize(tops.len() + group.len(), tops.len()..tops.len() + group.len());
            tops.append(&mut group);
        }
        let table =
            tops.iter().fold(0, |sum: u128, &top| sum.saturating_add(top).saturating_add(5));
        let admit = |count: u128| {
            budget.admit(count.saturating_add(table.saturating_mul(8)), 0, || box_task(count))
        };
        admit(least)?;
        let mut before: Vec<Vec<usize>> = Vec::new();
        for (index, &top) in tops.iter().enumerate().rev() {
            let (top, is_last_of_group) = (top as usize, groups[index].end == index + 1);
            // The ends of a position from the next pile on. Within a group that pile is no taller.
            let ends = |pile: usize| match before.last() {
                Some(next) if is_last_of_group => next[next.len() - 1],
                Some(next) => next[(pile + 1).min(next.len() - 1)],
                None => 1,
            };
            let mut counts = vec![0usize; top + 2];
            (0..=top).for_each(|pile| counts[pile + 1] = counts[pile].saturating_add(ends(pile)));
            admit(counts[top + 1] as u128)?;
            before.push(counts);
        }
        before.reverse();
        Ok(Self { before, groups })
    }

    /// The number of positions.
    pub fn count(&self) -> usize {
        self.before.first().map_or(1, |first| first[first.len() - 1])
    }

    pub(super) fn piles(&self) -> usize {
        self.before.len()
    }

    /// The corner's pile at an index.
    #[inline]
    pub(super) fn top(&self, index: usize) -> usize {
        self.before[index].len() - 2
    }

    /// The rank of a position, or `None` if it is outside the box. Each group of `piles` is left sorted.
    #[inline]
    pub fn rank(&self, piles: &mut [usize]) -> Option<usize> {
        (piles.len() == self.piles()).then_some(())?;
        let groups = self.groups.iter().dedup();
        groups.map(|group| self.rank_of_group(group.start, &mut piles[group.clone()])).sum()
    }

    /// The same for one group, whose piles begin at the index `first`. A rank is the sum of its groups'.
    #[inline]
    pub fn rank_of_group(&self, first: usize, piles: &mut [usize]) -> Option<usize> {
        sort_descending(piles);
        let term =
            |(before, &pile): (&Vec<usize>, &usize)| before[..before.len() - 1].get(pile).copied();
        self.before[first..].iter().zip(&*piles).map(term).sum()
    }

    /// How far the rank falls when the pile at `index`, which has `pile` stones, loses one. Its group must
    /// stay sorted.
    #[inline]
    pub fn fall_per_stone(&self, index: usize, pile: usize) -> usize {
        self.before[index][pile] - self.before[index][pile - 1]
    }

    /// Appends the ranks after the pile at `index` is lowered to each of some `sizes`. If the next pile of
    /// its group is as tall, that one has the same options, and none is appended.
    #[inline]
    pub(super) fn lower(
        &self,
        (piles, rank): (&[usize], usize),
        index: usize,
        sizes: impl Iterator<Item = usize>,
        ranks: &mut Vec<usize>,
    ) {
        let (before, later) = (&self.before[index..], &piles[index + 1..self.groups[index].end]);
        let others = rank - before[0][piles[index]];
        if later.is_empty() {
            ranks.extend(sizes.map(|size| others + before[0][size]));
        } else if later[0] < piles[index] {
            // The lowered pile sinks past the taller ones, which each move up a place.
            ranks.extend(sizes.map(|size| {
                let (mut rank, mut place) = (others, 0);
                while let Some(&taller) = later.get(place).filter(|&&pile| pile > size) {
                    rank = rank + before[place][taller] - before[place + 1][taller];
                    place += 1;
                }
                rank + before[place][size]
            }));
        }
    }

    /// Steps to the position of the next rank.
    #[inline]
    pub(super) fn advance(&self, piles: &mut [usize]) {
        for index in (0..piles.len()).rev() {
            let is_first = self.groups[index].start == index;
            if piles[index] < self.top(index) && (is_first || piles[index] < piles[index - 1]) {
                return piles[index] += 1;
            }
            piles[index] = 0;
        }
    }
}

/// It is not inlined, so that the sort is compiled once.
fn sort_descending(piles: &mut [usize]) {
    piles.sort_unstable_by(|one, other| other.cmp(one));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranks_count_the_sorted_positions_in_order() {
        for corner in [
            vec![],
            vec![vec![3]],
            vec![vec![2, 4, 4]],
            vec![vec![3, 1], vec![], vec![2], vec![2, 3]],
        ] {
            let ranking = Ranking::new(corner.clone(), &Budget::default()).unwrap();
            let whole_box =
                corner.concat().into_iter().map(|top| 0..=top as usize).multi_cartesian_product();
            let ranks = whole_box.map(|mut piles| ranking.rank(&mut piles).unwrap());
            assert!(ranks.sorted().dedup().eq(0..ranking.count()), "{corner:?}");
            let mut piles = vec![0; ranking.piles()];
            for rank in 0..ranking.count() {
                assert_eq!(ranking.rank(&mut piles.clone()), Some(rank));
                let (mut lowered, mut expected) = (Vec::new(), Vec::new());
                for index in 0..piles.len() {
                    ranking.lower((&piles, rank), index, 0..piles[index], &mut lowered);
                    let with = |size| [&piles[..index], &[size], &piles[index + 1..]].concat();
                    expected.extend(
                        (0..piles[index]).map(|size| ranking.rank(&mut with(size)).unwrap()),
                    );
                }
                assert!(lowered.iter().sorted().eq(expected.iter().sorted().dedup()), "{piles:?}");
                ranking.advance(&mut piles);
            }
            assert_eq!(ranking.rank(&mut vec![5; ranking.piles().max(1)]), None);
        }
    }
}
