//! One multicover question from start to finish: shrink it, then choose the means.

use std::cmp::Reverse;

use itertools::Itertools;
use remoteness_core::internal::work::Meter;
use remoteness_core::{Budget, Stop};

use super::cover::{Cover, Picks};
use super::{cliques, components};

/// The most pairs of piles that are compared for dominance.
const DOMINANCE_PAIRS: usize = 1 << 22;

/// At most k picks among these piles that meet every demand, or `None` if there are none.
pub(super) fn solve(
    cover: &Cover,
    piles: Vec<usize>,
    budget: &Budget,
) -> Result<Option<Picks>, Stop> {
    let groups = groups(cover, piles);
    let useful = undominated(cover, &groups, budget)?;
    let piles = useful.iter().map(|&(group, copies)| (groups[group][0], copies)).collect_vec();
    let smaller = cover.part(&(0..cover.demands.len()).collect_vec(), &piles);
    let picks = components::solve(&cliques::strengthen(smaller, budget)?, budget)?;
    Ok(picks.map(|picks| {
        let members = |(count, pick): (usize, usize)| {
            let copies = |&pile: &usize| std::iter::repeat_n(pile, cover.copies[pile] as usize);
            groups[useful[pick].0].iter().flat_map(copies).take(count)
        };
        picks.into_iter().sorted().dedup_with_count().flat_map(members).collect()
    }))
}

/// The piles in groups that meet the same demands, those that meet the most first.
fn groups(cover: &Cover, piles: Vec<usize>) -> Vec<Vec<usize>> {
    let met = |pile: usize| cover.mask(pile).iter().map(|word| word.count_ones()).sum::<u32>();
    let mut piles =
        piles.into_iter().map(|pile| (Reverse(met(pile)), cover.mask(pile), pile)).collect_vec();
    piles.sort_unstable();
    let groups = piles.chunk_by(|one, other| one.1 == other.1);
    groups.map(|group| group.iter().map(|&(_, _, pile)| pile).collect()).collect()
}

/// The groups that a cover may need, with how many copies of each.
///
/// A pile is never needed while a copy of one that meets all its demands is unused. If all those
/// copies are used, they count toward each of its demands, and only the rest is left for it.
fn undominated(
    cover: &Cover,
    groups: &[Vec<usize>],
    budget: &Budget,
) -> Result<Vec<(usize, i32)>, Stop> {
    let mut meter = Meter::new(budget);
    let mut useful: Vec<(usize, i32)> = Vec::new();
    let rivals = DOMINANCE_PAIRS / groups.len().max(1) / cover.words;
    for (index, group) in groups.iter().enumerate() {
        let mask = cover.mask(group[0]);
        let mut needed =
            cover.met_by(group[0]).map(|demand| cover.demands[demand]).max().unwrap_or(0);
        // A high demand is rarely met by dominating piles alone.
        let rivals = if needed > 2 { 0 } else { rivals.min(useful.len()) };
        meter.tick((64 + rivals) * cover.words)?;
        for &(rival, copies) in &useful[..rivals] {
            if mask.iter().zip(cover.mask(groups[rival][0])).all(|(word, other)| word & !other == 0)
            {
                needed -= copies;
            }
        }
        let copies = group.iter().map(|&pile| cover.copies[pile]).sum::<i32>().min(needed);
        if copies > 0 {
            useful.push((index, copies));
        }
    }
    Ok(useful)
}
