//! Local search for a yes: swap one pile at a time, and weigh the demands that stay unmet more.

use arith::vector::vectorised;
use itertools::Itertools;
use remoteness_core::internal::work::Meter;
use remoteness_core::{Budget, Stop};

use super::cover::{Cover, Picks};
use super::weights::MAX_TOTAL;

/// The most piles that are considered for one swap.
const MAX_SAMPLE: usize = 4096;

/// Picks that meet every demand, if a few swaps lead to some from `start`.
pub(super) fn repair(
    cover: &Cover,
    start: &[usize],
    budget: &Budget,
) -> Result<Option<Picks>, Stop> {
    // Swaps pay when there are many piles for each pick, and the relaxation is slow.
    let swaps = 3 + cover.len().min(MAX_SAMPLE) / cover.k / 10;
    vectorised(
        #[inline(always)]
        || swap(cover, start, swaps, budget),
    )
}

#[inline(always)]
fn swap(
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
    let mut deficits = cover.deficits(&picks);
    let mut weights = vec![1; deficits.len()];
    let (mut scores, most_weight) = (Vec::new(), MAX_TOTAL / deficits.len().max(1) as i32);
    // A pile that was just swapped stays where it is until this round.
    let mut frozen = vec![0; cover.len()];
    let (sample, mut candidates) = (cover.len().min(MAX_SAMPLE), Vec::new());
    for round in 1..=swaps {
        meter.tick(8 * cover.words * (sample + cover.k) + deficits.len())?;
        if deficits.iter().all(|&deficit| deficit <= 0) {
            return Ok(Some(picks));
        }
        if picks.len() == cover.k {
            let unmet = cover.select(|demand| deficits[demand] > 0);
            let at_stake = deficits
                .iter()
                .zip(&weights)
                .map(|(&deficit, &weight)| most_weight.min(weight) * i32::from(deficit >= 0));
            cover.score(&picks, &at_stake.collect_vec(), &mut scores);
            let helps_all =
                |pile: usize| cover.mask(pile).iter().zip(&unmet).all(|(m, u)| u & !m == 0);
            let loss = |(&pile, loss)| (frozen[pile] > round, helps_all(pile), loss, frozen[pile]);
            let Some(slot) = picks.iter().zip(&scores).map(loss).position_min() else { break };
            let pile = picks.swap_remove(slot);
            cover.credit(pile, 1, &mut deficits);
            spare[pile] += 1;
            frozen[pile] = round + 1 + rng.usize(..3);
        }
        // A pile gains the weights of the unmet demands that it meets. Ties go to the pile that
        // meets the most demands that are met with nothing to spare.
        let gain = |(&deficit, &weight): (&i32, &i32)| {
            if deficit > 0 {
                weight.saturating_mul(deficits.len() as i32).min(most_weight)
            } else {
                i32::from(deficit == 0)
            }
        };
        let first = rng.usize(..=cover.len() - sample);
        candidates.clear();
        candidates.extend(first..first + sample);
        cover.score(
            &candidates,
            &deficits.iter().zip(&weights).map(gain).collect_vec(),
            &mut scores,
        );
        let (mut best, mut most) = (None, -1);
        for (pile, &gain) in (first..).zip(&scores) {
            if gain > most && spare[pile] > 0 && frozen[pile] <= round {
                (best, most) = (Some(pile), gain);
            }
        }
        if let Some(pile) = best {
            picks.push(pile);
            cover.credit(pile, -1, &mut deficits);
            spare[pile] -= 1;
            frozen[pile] = round + 2 + rng.usize(..2);
        }
        weights
            .iter_mut()
            .zip(&deficits)
            .for_each(|(weight, &deficit)| *weight += i32::from(deficit > 0));
    }
    Ok(deficits.iter().all(|&deficit| deficit <= 0).then_some(picks))
}
