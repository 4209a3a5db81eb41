//! The lengths of a descent's steps, in its fixed-point units. No answer depends on them.

use super::units::{
    COARSE_PICK, FINE_PRICE_BITS, FINE_WEIGHT_BITS, MEAN_SUM, MEAN_WEIGHT, PICK, share,
};
use crate::search::snapshot::NodeSnapshot;
use crate::search::tuning::*;

/// One step, in the fine units of what it moves and the coarse units of what moves it.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    /// What a weight loses for its surplus, and then again for the change of that.
    pub dual: i16,
    /// What it gains for its own last change.
    pub momentum: i16,
    /// What a pile's picks gain for its reduced cost.
    pub primal: i16,
    /// The share of their distance from a half that they lose.
    pub damping: i16,
    /// What the price gains for each 256th of a pick too many, as a share.
    pub price: i16,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Steps {
    /// Those of the first rounds. The last repeats.
    rounds: [Step; 3],
    /// About the share of ones where the piles and the demands that move meet. That much of any change is
    /// common to all of them, and is taken out.
    pub density: i16,
    /// The dual step that follows a split at once.
    pub after_split: i16,
    /// The [margin](Self::margin) for a slack of 2^12.
    margin: i32,
}

impl Steps {
    /// Those for a subtree. A `dual_step_scale` below 1 shortens the weights' steps.
    pub(super) fn new(snapshot: &NodeSnapshot, dual_step_scale: f32) -> Self {
        let (binding, density) = (snapshot.binding().count(), snapshot.density);
        // The method converges while the product of its two steps is small against the squared norm of the
        // matrix, which for random bits is in proportion to this.
        let norm = binding as f32 * density * (1.0 - density);
        let pull = dual_step_scale / norm * MEAN_WEIGHT / f32::from(COARSE_PICK);
        let fine = |coarse: f32| (coarse * (1 << FINE_WEIGHT_BITS) as f32 + 0.5) as i16;
        let fine_price = (COARSE_PICK << FINE_PRICE_BITS) as f32 / 256.0;
        let step = |dual_step: f32| Step {
            dual: fine(dual_step * pull),
            momentum: fine(MOMENTUM),
            primal: (STEP_PRODUCT / dual_step * f32::from(PICK) / MEAN_WEIGHT + 0.5) as i16,
            damping: share(DAMPING),
            price: share(PRICE_STEP * dual_step * pull * fine_price),
        };
        Self {
            rounds: [0, 1, 2].map(|round| step(DUAL_STEP * DUAL_STEP_DECAY.powi(round))),
            density: share(density - DENSITY_OFFSET),
            after_split: fine(STEP_AFTER_SPLIT * pull),
            margin: (MARGIN_SHARE * (256 << 12) as f32 / MEAN_SUM / binding as f32) as i32,
        }
    }

    pub(super) fn round(&self, index: usize) -> Step {
        self.rounds[index.min(self.rounds.len() - 1)]
    }

    /// The surplus at which a weight is at rest, in 256ths of a pick. It keeps the total weight about the same.
    pub(super) fn margin(&self, slack: i32) -> i16 {
        (self.margin.wrapping_mul(slack) >> 12) as i16
    }
}
