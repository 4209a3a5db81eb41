//! Sifting, for many piles and few picks: solves the relaxation on a few piles, and prices all by its weights.
//!
//! Give each demand a weight, and each pile the score of the demands that it meets. If the k best scores fall short
//! of the weighted demands, the question is infeasible. If they exceed them by a slack, no pile is picked whose
//! score is more than that below the k-th. Both hold for any weights.

use arith::vector::vectorised;
use itertools::Itertools;
use remoteness_core::{Budget, Stop};

use super::quick::quick_try;
use crate::bits::ones;
use crate::matrix::Matrix;
use crate::search::cover::weights::{Weights, log_odds_ratio};
use crate::search::cover::{Cover, Picks};
use crate::search::experiment::Part;
use crate::search::node::Node;
use crate::search::tuning::{MAX_SIFTED_DEMANDS, SIFTING_ROUNDS, sifted_piles};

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
    weights: &mut [f32],
    budget: &Budget,
) -> Result<Sifted, Stop> {
    let (size, demands) = (sifted_piles(cover.k), (0..cover.demands.len()).collect_vec());
    let mut among = cover.eligible(demands.len());
    let pays = among.len() >= 2 * size && demands.len() <= MAX_SIFTED_DEMANDS;
    if !(pays && cover.experiment.allows(Part::Sifting)) {
        return Ok(Sifted::Among(among));
    }
    let mut is_taken_in = vec![0u64; cover.len().div_ceil(64)];
    start.iter().for_each(|pile| is_taken_in[pile / 64] |= 1 << (pile % 64));
    for round in 0..=SIFTING_ROUNDS {
        budget.check()?;
        let (mut whole, mut scores) = (Weights::in_proportion_to(weights), Vec::new());
        let top = vectorised(
            #[inline(always)]
            || {
                whole.score(cover, &among, &mut scores);
                top(&scores, &among, size, cover.k)
            },
        );
        let copies =
            |&scored: &(i32, usize)| std::iter::repeat_n(scored, cover.copies[scored.1] as usize);
        let best = top.iter().flat_map(copies).take(cover.k).collect_vec();
        let slack = best.iter().map(|&(score, _)| i64::from(score)).sum::<i64>()
            - whole.total_of(&cover.demands);
        if slack < 0 {
            return Ok(Sifted::Answer(None));
        }
        if round == SIFTING_ROUNDS
            || round > 0
                && best.iter().all(|(_, pile)| is_taken_in[pile / 64] >> (pile % 64) & 1 == 1)
        {
            let (least, scored) =
                (i64::from(best[cover.k - 1].0) - slack, scores.into_iter().zip(among));
            let possible = scored.filter(|&(score, _)| i64::from(score) >= least);
            among = possible.map(|(_, pile)| pile).collect();
            break;
        }
        top.iter().for_each(|(_, pile)| is_taken_in[pile / 64] |= 1 << (pile % 64));
        let few = ones(is_taken_in.iter().copied()).collect_vec();
        let part =
            cover.part(&demands, &few.iter().map(|&pile| (pile, cover.copies[pile])).collect_vec());
        let mut root = Node::root(&part, Some(weights), budget);
        let picks = quick_try(&mut root, &part, budget)?.flatten();
        weights.copy_from_slice(&root.weights());
        if let Some(picks) = picks {
            return Ok(Sifted::Answer(Some(picks.into_iter().map(|pick| few[pick]).collect())));
        }
    }
    Ok(Sifted::Among(among))
}

/// Weights for some columns: those that are `known`, and log odds ratios on the same scale for the others.
pub(super) fn first_weights(
    matrix: &Matrix,
    columns: &[usize],
    known: &[(usize, f32)],
) -> Vec<f32> {
    let log_odds_ratio = |column: usize| {
        let sums = &matrix.columns[column];
        log_odds_ratio(sums.demand as f64, matrix.k as f64, sums.ones as f64, matrix.len() as f64)
    };
    let add = |(weights, ratios), entry: &(usize, f32)| {
        (weights + entry.1, ratios + log_odds_ratio(entry.0))
    };
    let (weights, ratios) = known.iter().fold((1e-3, 1e-3), add);
    let weight = |&column: &usize| match known.binary_search_by_key(&column, |entry| entry.0) {
        Ok(at) => known[at].1,
        Err(_) => log_odds_ratio(column) * weights / ratios,
    };
    columns.iter().map(weight).collect()
}

/// The `count` best of at least as many piles, with their scores. The `sorted` best come first, in order.
#[inline(always)]
fn top(scores: &[i32], piles: &[usize], count: usize, sorted: usize) -> Vec<(i32, usize)> {
    // The best of each part are quick to find, and bound the others from below.
    let parts = scores.chunks((scores.len() / count / 2).max(1));
    let mut keys = Vec::with_capacity(scores.len());
    for part in parts {
        keys.push(key(part.iter().fold(0, |best, &score| score.max(best)), 0));
    }
    let (least, _) = unpack(*keys.select_nth_unstable(count - 1).1);
    keys.clear();
    let high = scores.iter().zip(piles).filter(|(score, _)| **score >= least);
    keys.extend(high.map(|(&score, &pile)| key(score, pile)));
    keys.select_nth_unstable(count - 1);
    keys.truncate(count);
    keys.select_nth_unstable(sorted - 1).0.sort_unstable();
    keys.into_iter().map(unpack).collect()
}

/// One word that sorts the higher scores first, and faster than a pair would.
fn key(score: i32, pile: usize) -> u64 {
    !((score as u64) << 32 | pile as u64)
}

fn unpack(key: u64) -> (i32, usize) {
    ((!key >> 32) as i32, !key as u32 as usize)
}
