//! The box recurrence on sorted positions only, for rules that are symmetric in the piles.
//!
//! Among equal piles, a set E need only hold the last ones. Its last pile j then stays in place
//! with one stone less, and T_E(x) comes from x − e_j, where j may have joined the next equal
//! piles. So the summaries of one *layer*, the positions with the same number of stones, need only
//! those of the layer before.

use super::summary::Summary;
use super::{Ranking, box_task};
use crate::budget::Meter;
use crate::{Budget, Progress, Stop};

/// A set of piles, as a node of the trie of all sets up to some size.
struct Set {
    size: usize,
    /// One more than its last pile.
    after: usize,
    /// The set with pile `after` added. Those with the later piles follow it.
    first_child: usize,
}

fn sets(piles: usize, largest: usize) -> Vec<Set> {
    let mut sets = vec![Set { size: 0, after: 0, first_child: 0 }];
    let mut parent = 0;
    while let Some(&Set { size, after, .. }) = sets.get(parent).filter(|set| set.size < largest) {
        sets[parent].first_child = sets.len();
        let child = |last: usize| Set { size: size + 1, after: last + 1, first_child: 0 };
        sets.extend((after..piles).map(child));
        parent += 1;
    }
    sets
}

#[derive(Default)]
struct Layer<W> {
    /// The piles of each position, one after another.
    piles: Vec<u32>,
    ranks: Vec<usize>,
    codes: Vec<u32>,
    /// T_E for each position and each set.
    summaries: Vec<W>,
}

/// The position that has one stone less in some pile. That pile is the last of its height, so the
/// piles stay sorted.
#[derive(Clone, Copy)]
struct Lower {
    /// Where that position's summaries begin in the layer before.
    start: usize,
    /// The last pile that is as tall as the lowered one, or `None` if that is empty.
    joins: Option<usize>,
}

/// The code of every sorted position of `count` piles, if every set of these ascending sizes is an
/// edge.
pub(super) fn run<F: Summary<Word: Default>>(
    rule: &F,
    ranking: &Ranking,
    count: usize,
    sizes: &[usize],
    budget: &Budget,
) -> Result<Vec<u32>, Stop> {
    let sets = sets(count, sizes.last().copied().unwrap_or(0));
    let is_edge = Vec::from_iter(sets.iter().map(|set| sizes.binary_search(&set.size).is_ok()));
    let (words, total) = (rule.words(), ranking.count());
    let each = sets.len() * words;
    // Indexed by rank. While the next layer still needs a position, this is its place in its own
    // layer. After that it is its code.
    let mut codes = vec![0u32; total];
    let (mut before, mut layer) = (Layer::<F::Word>::default(), Layer::default());
    (layer.piles, layer.ranks) = (vec![0; count], vec![0]);
    let (mut meter, mut done) = (Meter::new(budget), 0);
    let (mut piles, mut lowers) = (vec![0; count], vec![None; count]);
    let (mut open, mut options) = (Vec::new(), vec![F::none(); words]);
    while !layer.ranks.is_empty() {
        let held = (layer.ranks.len() * each).max(layer.summaries.len()) + before.summaries.len();
        let bytes = 4 * (total + 4 * layer.piles.len()) + held * size_of::<F::Word>();
        meter.spend(0, bytes, || box_task(total as u128))?;
        layer
            .summaries
            .reserve_exact((layer.ranks.len() * each).saturating_sub(layer.summaries.len()));
        layer.summaries.resize(layer.summaries.len().max(layer.ranks.len() * each), F::none());
        let (mut next_piles, mut next_ranks) = (Vec::new(), Vec::new());
        for (place, (&rank, summaries)) in
            layer.ranks.iter().zip(layer.summaries.chunks_mut(each)).enumerate()
        {
            let stored = &layer.piles[place * count..];
            piles.iter_mut().zip(stored).for_each(|(to, &from)| *to = from as usize);
            let mut group_end = count;
            for index in (0..count).rev() {
                let (pile, next) = (piles[index], piles.get(index + 1).copied().unwrap_or(0));
                lowers[index] = (pile > next).then(|| Lower {
                    start: codes[rank - ranking.fall_per_stone(index, pile)] as usize * each,
                    joins: (pile > 1).then_some(if pile - 1 == next { group_end } else { index }),
                });
                group_end = if pile > next { index } else { group_end };
            }
            options.fill(F::none());
            open.push(0);
            while let Some(parent) = open.pop() {
                let Set { after, first_child, .. } = sets[parent];
                // A pile that is not the last of its height must be followed by the next.
                let is_whole = after == 0 || lowers[after - 1].is_some();
                let end = if first_child == 0 {
                    0
                } else if is_whole {
                    count
                } else {
                    count.min(after + 1)
                };
                for last in (after..end).take_while(|&last| piles[last] > 0) {
                    let child = first_child + last - after;
                    open.extend((sets[child].first_child > 0).then_some(child));
                    let Some(Lower { start, joins }) = lowers[last] else { continue };
                    let (summary, lower) =
                        (&mut summaries[child * words..][..words], &before.summaries[start..]);
                    let level = &lower[parent * words..][..words];
                    let below = joins
                        .map_or(level, |joined| &lower[(child + joined - last) * words..][..words]);
                    for ((word, &one), &other) in summary.iter_mut().zip(level).zip(below) {
                        *word = F::merge(one, other);
                    }
                    if is_edge[child] {
                        F::merge_all(&mut options, summary);
                    }
                }
            }
            layer.codes.push(rule.settle(&mut options));
            summaries[..words].copy_from_slice(&options);
            codes[rank] = place as u32;
            // List the next layer. Each of its positions is made exactly once, from the position
            // that lacks one stone of its last non-empty pile.
            let filled = piles.partition_point(|&pile| pile > 0);
            for index in filled.saturating_sub(1)..count.min(filled + 1) {
                let raised = piles[index] + 1;
                if raised <= ranking.top(index) && (index == 0 || raised <= piles[index - 1]) {
                    next_ranks.push(rank + ranking.fall_per_stone(index, raised));
                    next_piles
                        .extend((0..count).map(|i| (piles[i] + usize::from(i == index)) as u32));
                }
            }
            if meter.tick(8 * each + 8 * count)? {
                budget.report(|| Progress::Fraction((done + place) as u64, total as u64));
            }
        }
        done += layer.ranks.len();
        let solved = before.ranks.iter().zip(before.codes.drain(..));
        solved.for_each(|(&rank, code)| codes[rank] = code);
        std::mem::swap(&mut before, &mut layer);
        (layer.piles, layer.ranks) = (next_piles, next_ranks);
    }
    before.ranks.iter().zip(before.codes).for_each(|(&rank, code)| codes[rank] = code);
    Ok(codes)
}
