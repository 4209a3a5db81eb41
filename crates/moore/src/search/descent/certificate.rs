//! The Farkas certificate and the reduced-cost fixing of a [`Node`](crate::search::node::Node), from the weights of
//! a round. It is in integers, sixteen piles at a time.

use arith::vector::shorts::{Simd, Vector};

use super::kernel::Kernel;
use super::point::Point;
use super::round::Sums;
use super::units::{PICK_BITS, ROUND, share};

/// What the best picks give the weighted sum of the demands beyond its need, by the bound from the price. If
/// that is negative, the point is infeasible. It is `None` if the weights are too great for their scores to be exact.
#[inline(always)]
pub(super) fn slack(simd: impl Simd, point: &Point, kernel: &Kernel, sums: &Sums) -> Option<i32> {
    let (mut gain, mut total) = (simd.no_total(), simd.no_total());
    for (&weights, &spare) in sums.weights.iter().zip(&kernel.spare).take(kernel.width) {
        gain = simd.plus_dot(gain, simd.load(weights), simd.load(spare));
        total = simd.plus_dot(total, simd.load(weights), simd.splat(1));
    }
    for (piles, &scores) in point.piles.iter().zip(&sums.scores) {
        let reduced_costs = simd.load(scores) - simd.splat(price(sums));
        let best =
            reduced_costs.if_above(simd.splat(0), simd.load(piles.high)).max(simd.load(piles.low));
        gain = simd.plus_dot(gain, reduced_costs, best >> PICK_BITS);
    }
    let [gain, total] = simd.totals(gain, total);
    (total <= i16::MAX.into()).then(|| gain + i32::from(price(sums)) * kernel.left)
}

/// Any price will do. With none below zero, no reduced cost overflows.
fn price(sums: &Sums) -> i16 {
    sums.price.max(0)
}

/// Fixes each pile whose reduced cost exceeds, in magnitude, the point's slack, and gives the others their mean picks
/// of the round. Returns the fewest picks that the ranges then allow, and the most.
#[inline(always)]
pub(super) fn narrow(simd: impl Simd, point: &mut Point, sums: &Sums) -> [i32; 2] {
    let (zero, slack) = (simd.splat(0), simd.splat(point.totals.slack.min(i16::MAX.into()) as i16));
    let (mut fewest, mut most) = (zero, zero);
    for ((piles, &scores), &picks) in point.piles.iter_mut().zip(&sums.scores).zip(&sums.picks) {
        let reduced_costs = simd.load(scores) - simd.splat(price(sums));
        let span = simd.load(piles.high) - simd.load(piles.low);
        let low = simd.load(piles.low) + reduced_costs.if_above(slack, span);
        let high = simd.load(piles.high) - (zero - reduced_costs).if_above(slack, span);
        (piles.low, piles.high) = (low.store(), high.store());
        piles.picks = simd.load(picks).scaled(simd.splat(share(1.0 / ROUND as f32))).store();
        (fewest, most) = (fewest + (low >> PICK_BITS), most + (high >> PICK_BITS));
    }
    [fewest.sum().first().into(), most.sum().first().into()]
}
