//! Questions with a planted solution, for the tests.

use itertools::Itertools;

use super::Cover;

/// Random bits, and demands that are each what some hidden picks give them, less up to `ease`.
pub(crate) fn hidden_cover(
    rng: &mut fastrand::Rng,
    [piles, demands, k]: [usize; 3],
    ease: i32,
) -> Cover {
    let mut cover = Cover::new(vec![0; demands], k, Default::default());
    for _ in 0..piles {
        cover.push((0..demands).filter(|_| rng.bool()), 1);
    }
    // They are among the piles that meet the most, so that the relaxation has little room.
    let fullest = (0..piles).sorted_by_key(|&pile| cover.met_by(pile).count()).rev();
    let hidden = rng.choose_multiple(fullest.take(2 * k), k);
    cover.demands =
        cover.deficits(&hidden).iter().map(|given| -given - rng.i32(0..=ease)).collect();
    cover
}
