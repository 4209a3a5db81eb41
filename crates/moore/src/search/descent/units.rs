//! The fixed points of a descent's numbers, which all have 16 bits.
//!
//! Picks and weights move in fine units. Their products with the bits take only the whole coarse units, the
//! *coarse* ones.

/// A whole pick is two to this power in fine units.
pub(super) const PICK_BITS: i32 = 12;
pub(super) const PICK: i16 = 1 << PICK_BITS;

/// The same in coarse units, which are those of the surpluses too.
pub(super) const COARSE_PICK_BITS: i32 = 4;
pub(super) const COARSE_PICK: i16 = 1 << COARSE_PICK_BITS;

/// A coarse unit of weight is two to this power in fine ones. So no coarse weight reaches 2^10.
pub(super) const FINE_WEIGHT_BITS: i32 = 5;

/// The same for the price of a pick.
pub(super) const FINE_PRICE_BITS: i32 = 4;

/// The mean coarse weight of a demand that binds. With less, rounding weakens the proofs. With more, the
/// changes of a step often outgrow a byte.
pub(super) const MEAN_WEIGHT: f32 = 52.0;

/// The steps of a round. A proof takes the sum of their weights.
pub(super) const ROUND: usize = 4;

/// The mean weight in such a sum.
pub(super) const MEAN_SUM: f32 = MEAN_WEIGHT * ROUND as f32;

/// A share from 0 to 1, as [`Vector::scaled`](arith::vector::shorts::Vector::scaled) takes it.
pub(super) const fn share(share: f32) -> i16 {
    (share * 32768.0) as i16
}

/// A slack of `weights` mean weights, in the units of a proof.
pub(super) const fn slack_of(weights: f32) -> i32 {
    (weights * MEAN_SUM) as i32
}
