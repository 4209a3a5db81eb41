//! Local search for a yes: swap one pile at a time, and weigh the demands that stay unmet more.

use remoteness_core::internal::work::Meter;
use remoteness_core::{Budget, Stop};

use super::cover::{Cover, Picks};

/// Picks that meet every demand, if `swaps` swaps lead to some from `start`.
#[inline(always)]
pub(super) fn repair(
    cover: &Cover,
    start: &[usize],
    swaps: usize,
    budget: &Budget,
) -> Result<Option<Picks>, Stop> {
    let mut meter = Meter::new(budget);
    let mut rng = fastrand::Rng::with_seed(cover.demands.len() as u64);
    let mut picks = start.to_vec();
    let mut spare = cover.copies.clone();
    picks.iter().for_each(|&pile| spare[pile] -= 1);
    let mut lacks = cover.lacks(&picks);
    let mut weights = vec![1i64; lacks.len()];
    // A pile that was just swapped stays where it is until this round.
    let mut frozen = vec![0; cover.len()];
    let sample = cover.len().min(4096);
    for round in 1..=swaps {
        meter.tick(8 * cover.words * (sample + cover.k) + lacks.len())?;
        if lacks.iter().all(|&lack| lack <= 0) {
            return Ok(Some(picks));
        }
        if picks.len() == cover.k {
            let unmet = cover.select(|demand| lacks[demand] > 0);
            let at_stake = cover.select(|demand| lacks[demand] >= 0);
            let helps_all =
                |pile: usize| cover.mask(pile).iter().zip(&unmet).all(|(m, u)| u & !m == 0);
            let loss = |&slot: &usize| {
                let pile = picks[slot];
                (
                    frozen[pile] > round,
                    helps_all(pile),
                    cover.score(pile, &at_stake, &weights),
                    frozen[pile],
                )
            };
            let Some(slot) = (0..picks.len()).min_by_key(loss) else { break };
            let pile = picks.swap_remove(slot);
            cover.met_by(pile).for_each(|demand| lacks[demand] += 1);
            spare[pile] += 1;
            frozen[pile] = round + 1 + rng.usize(..3);
        }
        let unmet = cover.select(|demand| lacks[demand] > 0);
        let bare = cover.select(|demand| lacks[demand] == 0);
        let offset = rng.usize(..=cover.len());
        let candidates = (offset..cover.len()).chain(0..offset).take(sample);
        let gain = |&pile: &usize| {
            let cushion: u32 =
                cover.mask(pile).iter().zip(&bare).map(|(m, b)| (m & b).count_ones()).sum();
            (cover.score(pile, &unmet, &weights), cushion)
        };
        let mut best = None;
        for pile in candidates {
            if spare[pile] > 0 && frozen[pile] <= round {
                best = best.max(Some((gain(&pile), pile)));
            }
        }
        if let Some((_, pile)) = best {
            picks.push(pile);
            cover.met_by(pile).for_each(|demand| lacks[demand] -= 1);
            spare[pile] -= 1;
            frozen[pile] = round + 2 + rng.usize(..2);
        }
        weights.iter_mut().zip(&lacks).for_each(|(weight, &lack)| *weight += i64::from(lack > 0));
    }
    Ok(lacks.iter().all(|&lack| lack <= 0).then_some(picks))
}
