//! Many piles for each pick: the relaxation on a few of them, and its weights on all.
//!
//! Give each demand a weight, and each pile the score of the demands that it meets. If the k best
//! scores fall short of the weighted demands, the answer is no. If they exceed them by a slack, no
//! pile is picked whose score is more than that below the k-th. Both hold for any weights.

use std::cmp::Reverse;

use arith::vector::vectorised;
use itertools::Itertools;
use remoteness_core::{Budget, Stop};

use super::cover::{Cover, MAX_BLENDED, Picks};
use super::tree;

const MAX_ROUNDS: usize = 12;

pub(super) enum Sifted {
    Answer(Option<Picks>),
    /// The only piles that can be picked.
    Among(Vec<usize>),
}

/// The piles in `start` are always taken in. The `weights` are a guess, and become those of the last
/// relaxation.
pub(super) fn sift(
    cover: &Cover,
    start: &[usize],
    weights: &mut [i64],
    budget: &Budget,
) -> Result<Sifted, Stop> {
    // Each round takes so many piles into the relaxation.
    let (size, demands) = (2 * cover.k + 100, (0..cover.demands.len()).collect_vec());
    let mut among = cover.eligible(demands.len());
    // With more demands, a sum of scores might overflow.
    if among.len() < 2 * size || demands.len() > MAX_BLENDED {
        return Ok(Sifted::Among(among));
    }
    let mut few = start.iter().copied().sorted_unstable().dedup().collect_vec();
    for round in 0..=MAX_ROUNDS {
        budget.check()?;
        let (scores, top) = vectorised(
            #[inline(always)]
            || {
                let scores = cover.scores(&among, weights);
                let top = top(&scores, &among, size);
                (scores, top)
            },
        );
        let copies =
            |&scored: &(i64, usize)| std::iter::repeat_n(scored, cover.copies[scored.1] as usize);
        let best = top.iter().flat_map(copies).take(cover.k).collect_vec();
        let needs = weights.iter().zip(&cover.demands);
        let needed: i64 = needs.map(|(weight, &demand)| weight * i64::from(demand)).sum();
        let slack = best.iter().map(|(score, _)| score).sum::<i64>() - needed;
        if slack < 0 {
            return Ok(Sifted::Answer(None));
        }
        if round == MAX_ROUNDS
            || round > 0 && best.iter().all(|(_, pile)| few.binary_search(pile).is_ok())
        {
            let (least, scored) = (best[cover.k - 1].0 - slack, scores.into_iter().zip(among));
            among = scored.filter(|&(score, _)| score >= least).map(|(_, pile)| pile).collect();
            break;
        }
        few.extend(top.iter().map(|&(_, pile)| pile));
        few = few.into_iter().sorted_unstable().dedup().collect();
        let part =
            cover.part(&demands, &few.iter().map(|&pile| (pile, cover.copies[pile])).collect_vec());
        let mut root = tree::root(&part, Some(weights), budget);
        let picks = tree::quick_try(&mut root, &part, budget)?.flatten();
        weights.copy_from_slice(&root.weights());
        if let Some(picks) = picks {
            return Ok(Sifted::Answer(Some(picks.into_iter().map(|pick| few[pick]).collect())));
        }
    }
    Ok(Sifted::Among(among))
}

/// The `count` best of at least as many piles, with their scores, the best first.
#[inline(always)]
fn top(scores: &[i64], piles: &[usize], count: usize) -> Vec<(i64, usize)> {
    // The best of each part are quick to find, and bound the others from below.
    let mut bests = Vec::new();
    for part in scores.chunks((scores.len() / count / 2).max(1)) {
        bests.push(Reverse(part.iter().fold(0, |best, &score| score.max(best))));
    }
    let Reverse(least) = *bests.select_nth_unstable(count - 1).1;
    let scored = scores.iter().copied().zip(piles.iter().copied());
    scored.filter(|&(score, _)| score >= least).k_largest_relaxed(count).collect()
}
