//! Presolve: merges equal piles, drops dominated ones, and hands the rest to a tree.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use itertools::Itertools;
use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::{Budget, Stop};

use super::{cliques, components};
use crate::search::cover::{Cover, Picks};
use crate::search::experiment::Part;
use crate::search::tuning::DOMINANCE_PAIRS;

/// At most k picks among these piles that meet every demand, or `None` if there are none.
pub(super) fn solve(cover: &Cover, piles: Vec<usize>, budget: &Budget) -> Attempt<Picks> {
    let order = in_groups(cover, piles);
    let groups = order.chunk_by(|&one, &other| cover.mask(one) == cover.mask(other)).collect_vec();
    let useful = undominated(cover, &groups, budget)?;
    let piles = useful.iter().map(|&(group, copies)| (groups[group][0], copies)).collect_vec();
    let smaller = cover.part(&(0..cover.demands.len()).collect_vec(), &piles);
    let picks = components::solve(&cliques::strengthen(smaller, budget)?, budget)?;
    Ok(picks.map(|picks| {
        let members = |(count, pick): (usize, usize)| {
            let copies = |&pile: &usize| std::iter::repeat_n(pile, cover.copies[pile] as usize);
            groups[useful[pick].0].iter().flat_map(copies).take(count)
        };
        picks.into_iter().sorted_unstable().dedup_with_count().flat_map(members).collect()
    }))
}

/// The piles, with those that meet the most demands first, and those that meet the same side by side. If
/// two hashes collide, a group may be split, which does no harm.
fn in_groups(cover: &Cover, piles: Vec<usize>) -> Vec<usize> {
    let key = |pile: usize| {
        let met: u32 = cover.mask(pile).iter().map(|word| word.count_ones()).sum();
        let hash = FixedState::default().hash_one(cover.mask(pile));
        u128::from(!met) << 96 | u128::from(hash) << 32 | pile as u128
    };
    piles.into_iter().map(key).sorted_unstable().map(|key| key as u32 as usize).collect()
}

/// The groups that a cover may need, with how many copies of each.
///
/// A pile is never needed while a copy of one that meets all its demands is unused. If all those
/// copies are used, they count toward each of its demands, and only the rest is left for it.
fn undominated(
    cover: &Cover,
    groups: &[&[usize]],
    budget: &Budget,
) -> Result<Vec<(usize, i32)>, Stop> {
    let mut meter = Meter::new(budget);
    let mut useful: Vec<(usize, i32)> = Vec::new();
    let pairs = if cover.experiment.allows(Part::Dominance) { DOMINANCE_PAIRS } else { 0 };
    let rivals = pairs / groups.len().max(1) / cover.words;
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
