//! Many piles for each pick: the relaxation on a few of them, and its weights on all.
//!
//! Give each demand a weight, and each pile the score of the demands that it meets. If the k best
//! scores fall short of the weighted demands, the answer is no. If they exceed them by a slack, no
//! pile is picked whose score is more than that below the k-th. Both hold for any weights.

use std::cmp::Reverse;

use arith::vector::vectorised;
use itertools::Itertools;
use remoteness_core::{Budget, Stop};

use super::cover::{Cover, Picks};
use super::node::Verdict;
use super::tree;

const MAX_ROUNDS: usize = 12;

/// Wider questions are not sifted, so that no sum of scores can overflow.
const MAX_DEMANDS: usize = 1 << 12;

pub(super) enum Sifted {
    Answer(Option<Picks>),
    /// The only piles that can be picked.
    Among(Vec<usize>),
}

/// `weights` come from an earlier question, and `start` meets the demands that it had.
pub(super) fn sift(
    cover: &Cover,
    start: &[usize],
    weights: &mut Vec<i64>,
    budget: &Budget,
) -> Result<Sifted, Stop> {
    let (size, demands) = (cover.k * 3 / 2 + 100, (0..cover.demands.len()).collect_vec());
    let mut among = (0..cover.len()).collect_vec();
    if cover.len() < 2 * size || demands.len() > MAX_DEMANDS {
        return Ok(Sifted::Among(among));
    }
    let usual = weights.iter().sum::<i64>() / weights.len().max(1) as i64 + 1;
    for (weight, lack) in weights.iter_mut().zip(cover.lacks(start)) {
        if lack > 0 && *weight == 0 {
            *weight = usual;
        }
    }
    let mut few = start.iter().copied().sorted_unstable().dedup().collect_vec();
    for round in 0..=MAX_ROUNDS {
        budget.check()?;
        let scores = vectorised(
            #[inline(always)]
            || cover.scores(&among, weights),
        );
        let mut scored = scores.into_iter().zip(0..).collect_vec();
        scored.select_nth_unstable_by_key(size, |&own| Reverse(own));
        scored[..size].sort_unstable_by_key(|&own| Reverse(own));
        let copies =
            scored.iter().flat_map(|&own| std::iter::repeat_n(own, cover.copies[own.1] as usize));
        let best = copies.take(cover.k).collect_vec();
        let needed: i64 = weights
            .iter()
            .zip(&cover.demands)
            .map(|(weight, &demand)| weight * i64::from(demand))
            .sum();
        let slack = best.iter().map(|(score, _)| score).sum::<i64>() - needed;
        if slack < 0 {
            return Ok(Sifted::Answer(None));
        }
        if round == MAX_ROUNDS
            || round > 0 && best.iter().all(|(_, pile)| few.binary_search(pile).is_ok())
        {
            let least = best[cover.k - 1].0 - slack;
            among =
                scored.iter().filter(|(score, _)| *score >= least).map(|&(_, pile)| pile).collect();
            break;
        }
        few = few
            .into_iter()
            .chain(scored[..size].iter().map(|&(_, pile)| pile))
            .sorted_unstable()
            .dedup()
            .collect();
        let part =
            cover.part(&demands, &few.iter().map(|&pile| (pile, cover.copies[pile])).collect_vec());
        let mut root = tree::root(&part, budget);
        let picks = match tree::examine(&mut root, &part, budget)? {
            Verdict::Empty => None,
            Verdict::Met(picks) => Some(picks),
            Verdict::Split(_) => tree::glance(&root, &part, budget)?.flatten(),
        };
        *weights = root.weights();
        if let Some(picks) = picks {
            return Ok(Sifted::Answer(Some(picks.into_iter().map(|pick| few[pick]).collect())));
        }
    }
    Ok(Sifted::Among(among))
}
