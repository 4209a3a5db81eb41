//! How much a split on each pile is worth: the square of its stiffness, from the [`Gauge`].

use arith::with_simd;

use crate::search::cover::Cover;
use crate::search::gauge::Gauge;
use crate::search::sketch::Sketch;

/// The merit of a pile with the mean stiffness.
const MEAN_MERIT: f32 = 2048.0;

/// A pile with less play is left out, and gets that merit.
const LEAST_PLAY: f32 = 0.37;

/// A surplus has no upper bound, and so this many times the play of a pile at the same cost.
const SURPLUS_PLAY: f32 = 3.0;

/// The merit of each pile of a sketch. The plays are softer than a single node's, since a subtree inherits them.
pub(super) fn merits(cover: &Cover, sketch: &Sketch, gauge: &mut Gauge) -> Vec<i16> {
    // A variable has half its play at the cost of a mean weight, and a pile more the farther it is from a bound.
    let play_at = |cost: f32| 1.0 / (1.0 + cost.abs());
    let piles = sketch.piles.iter().enumerate().map(|(place, pile)| {
        let room = pile.picks.min(1.0 - pile.picks);
        (pile.index, place, (1.0 + room) * play_at(pile.profit))
    });
    gauge.choose(sketch.piles.len(), piles.filter(|&(.., play)| play >= LEAST_PLAY));
    let demands = sketch.binding().map(|(demand, weight)| (demand, SURPLUS_PLAY * play_at(weight)));
    with_simd!(|simd| gauge.solve(simd, cover, demands));

    let total: f32 = gauge.stiffnesses().map(|(_, stiffness)| stiffness).sum();
    let scale = gauge.stiffnesses().count() as f32 / total;
    let mut merits = vec![MEAN_MERIT as i16; sketch.piles.len()];
    for (place, stiffness) in gauge.stiffnesses() {
        merits[place] = ((stiffness * scale).powi(2) * MEAN_MERIT) as i16;
    }
    merits
}
