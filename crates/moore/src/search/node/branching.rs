//! Where to split a node.

use crate::search::cover::counts::Range;
use crate::search::simplex::{Simplex, Variable};

/// A split of one pile's range in two.
pub(super) struct Branch {
    /// The pile's place among those of the relaxation.
    pub place: usize,
    pub more: Range,
    pub fewer: Range,
}

/// Picks that are nearer than this to a whole number count as whole.
const WHOLE: f32 = 1e-3;

/// The whole picks of an open pile that leave room for one more, and the fraction above them.
fn floor_and_fraction(pile: &Variable, picks: f32) -> (i32, f32) {
    let (low, high) = pile.range();
    let floor = (picks as i32).min(high - 1).max(low);
    (floor, picks - floor as f32)
}

/// The best split, or `None` if no pile is open.
///
/// A tree is smallest if both sides lose much of the margin. They do where the pile is far from both whole
/// numbers, and hard to move.
#[inline(always)]
pub(super) fn branch(simplex: &Simplex) -> Option<Branch> {
    let [basic, nonbasic] = simplex.piles();
    let (mut best, mut most) = (None, 0.0);
    for (place, pile) in basic.iter().enumerate().filter(|(_, pile)| pile.is_open()) {
        let fraction = floor_and_fraction(pile, simplex.picks(place)).1;
        if fraction > WHOLE && fraction < 1.0 - WHOLE {
            let score =
                fraction * (1.0 - fraction) * pile.branching_penalty * pile.branching_penalty;
            if score > most {
                (best, most) = (Some((place, pile)), score);
            }
        }
    }
    // With none fractional, a picked one.
    let open = || basic.iter().chain(nonbasic).enumerate().filter(|(_, pile)| pile.is_open());
    let (place, pile) = best.or_else(|| {
        open()
            .find(|&(place, pile)| floor_and_fraction(pile, simplex.picks(place)).1 > 0.5)
            .or(open().next())
    })?;
    let ((low, high), (floor, _)) = (pile.range(), floor_and_fraction(pile, simplex.picks(place)));
    Some(Branch { place, more: (floor + 1, high), fewer: (low, floor) })
}
