//! How far each step goes. The figures are fitted to random positions of 300 to 500 piles, for the least time
//! that their trees take. No answer depends on them.

use super::units::{
    COUNTED_PICK, FINE_PRICE_BITS, FINE_WEIGHT_BITS, MEAN_SUM, MEAN_WEIGHT, PICK, share,
};
use crate::search::snapshot::Sketch;

const DUAL_STEP: f32 = 0.9;
const DUAL_STEP_DECAY: f32 = 0.55;
const STEP_PRODUCT: f32 = 0.3;
const MOMENTUM: f32 = 0.45;
const DAMPING: f32 = 0.14;

/// What a weight loses for the jump of a pile that is split on, in the units of the first figure.
const FOR_SPLIT: f32 = 2.6;

/// The price's step, as a share of a weight's.
const FOR_EXCESS: f32 = 0.3;

/// The steps are steadier if they take out a little less than is common to all.
const DENSITY_OFFSET: f32 = 0.035;

/// The share of the last slack that the next margin is expected to have.
const MARGIN_SHARE: f32 = 0.8;

/// One step, in the fine units of what it moves and the counted units of what moves it.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    /// What a weight loses for its surplus, and then again for the change of that.
    pub for_surplus: i16,
    /// What it gains for its own last change.
    pub momentum: i16,
    /// What a pile's picks gain for its profit.
    pub for_profit: i16,
    /// The share of their distance from a half that they lose.
    pub leak: i16,
    /// What the price gains for each 256th of a pick too many, as a share.
    pub for_excess: i16,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Steps {
    /// Those of the first rounds. The last repeats.
    rounds: [Step; 3],
    /// About the share of ones where the piles and the demands that move meet. That much of any change is
    /// common to all of them, and is taken out.
    pub density: i16,
    /// What a weight loses for the jump of a pile that is split on.
    pub for_split: i16,
    /// The [margin](Self::margin) for a slack of 2^12.
    margin: i32,
}

impl Steps {
    /// Those for a subtree.
    pub(super) fn new(sketch: &Sketch, boldness: f32) -> Self {
        let (binding, density) = (sketch.binding().count(), sketch.density);
        // The steps of picks and weights feed each other. They stay in hand while their product is small
        // against the squared norm of the bits, which for random ones is in proportion to this.
        let norm = binding as f32 * density * (1.0 - density);
        let pull = boldness / norm * MEAN_WEIGHT / f32::from(COUNTED_PICK);
        let fine = |counted: f32| (counted * (1 << FINE_WEIGHT_BITS) as f32 + 0.5) as i16;
        let fine_price = (COUNTED_PICK << FINE_PRICE_BITS) as f32 / 256.0;
        let step = |dual_step: f32| Step {
            for_surplus: fine(dual_step * pull),
            momentum: fine(MOMENTUM),
            for_profit: (STEP_PRODUCT / dual_step * f32::from(PICK) / MEAN_WEIGHT + 0.5) as i16,
            leak: share(DAMPING),
            for_excess: share(FOR_EXCESS * dual_step * pull * fine_price),
        };
        Self {
            rounds: [0, 1, 2].map(|round| step(DUAL_STEP * DUAL_STEP_DECAY.powi(round))),
            density: share(density - DENSITY_OFFSET),
            for_split: fine(FOR_SPLIT * pull),
            margin: (MARGIN_SHARE * (256 << 12) as f32 / MEAN_SUM / binding as f32) as i32,
        }
    }

    #[inline(always)]
    pub(super) fn round(&self, index: usize) -> Step {
        self.rounds[index.min(self.rounds.len() - 1)]
    }

    /// The surplus at which a weight is at rest, in 256ths of a pick. It keeps the total weight about the same.
    #[inline(always)]
    pub(super) fn margin(&self, slack: i32) -> i16 {
        (self.margin.wrapping_mul(slack) >> 12) as i16
    }
}
