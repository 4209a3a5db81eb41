//! The *descent*: branch and bound on a small, dense subtree, with a first-order method for the relaxation.
//!
//! It has no tableau. A node makes about ten [steps](round) from its parent's weights, which leaves them
//! near the best, and a [certificate] in integers takes what they give. Its trees have under three times the nodes of
//! the simplex method's, and each takes about a tenth of the time.
//!
//! It works on a [`Kernel`] of the question, in which a node is a [`Point`]. Four bits of a row pick one of sixteen subset
//! sums, and a byte shuffle looks up many of those at once. So there are no descents without one, as on an x86-64 without
//! AVX2.

mod certificate;
mod compact;
mod examine;
mod kernel;
mod point;
mod round;
mod steps;
mod units;

use arith::vector::instructions::{Portable, Widest};
use arith::vector::shorts::{LANES, Simd};
use arith::with_simd;
use remoteness_core::Stop;
use remoteness_core::methods::Meter;

use self::compact::compact;
use self::examine::{Outcome, examine};
use self::kernel::{Kernel, MAX_BLOCKS, MAX_WIDTH, nearest_demands};
use self::point::Point;
use self::round::Sums;
use self::steps::Steps;
use self::units::slack_of;
use super::cover::{Cover, Picks};
use super::experiment::Part;
use super::snapshot::NodeSnapshot;
use crate::search::tuning::COMPACT_SLACK;

/// The most open piles of a subtree, and the most demands that it heeds at once.
pub(super) const MAX_PILES: usize = MAX_BLOCKS * LANES;
pub(super) const MAX_DEMANDS: usize = MAX_WIDTH * LANES;

/// The most points that wait. A descent that needs more is aborted.
const MAX_POINTS: usize = 128;

/// About the word operations of a node.
const NODE_WORK: usize = 4096;

/// Without a byte shuffle descents would be slow, so only the tests have them there.
const fn is_compiled_for<S: Simd>() -> bool {
    S::SHUFFLES || cfg!(test)
}

/// Whether this processor runs descents.
pub(super) fn is_available() -> bool {
    is_compiled_for::<Portable>() || Widest::detect().is_some()
}

/// The terms of one descent.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// The most nodes that it may take.
    pub nodes: usize,
    /// The factor on the length of the weights' steps.
    pub dual_step_scale: f32,
}

/// What a descent comes to next.
pub(super) enum Event {
    Feasible(Picks),
    /// It has seen the whole subtree.
    Finished,
    /// Its steps diverged, or its tree outgrew the allowance. The subtree is as open as before.
    Aborted,
}

/// A node that has yet to be examined.
#[derive(Default)]
struct PendingNode {
    point: Point,
    /// The index of its kernel. Those of the entries above it are no less.
    kernel: usize,
}

/// Its lists are kept from one subtree to the next.
#[derive(Default)]
pub(super) struct Descent {
    /// The first `waiting` entries are a stack.
    entries: Vec<PendingNode>,
    waiting: usize,
    /// Each that is in use has fewer blocks than the one before, and at least one.
    kernels: Vec<Kernel>,
    sums: Sums,
    /// The nodes of this subtree so far, and the most that it may take.
    pub nodes: usize,
    allowance: usize,
}

impl Descent {
    /// Begins a subtree.
    pub(super) fn begin(&mut self, cover: &Cover, snapshot: &NodeSnapshot, plan: Plan) {
        self.entries.resize_with(MAX_POINTS, PendingNode::default);
        self.kernels.resize_with(MAX_BLOCKS, Kernel::default);
        (self.waiting, self.nodes, self.allowance) = (1, 0, plan.nodes);
        let (demands, steps) =
            (nearest_demands(cover, snapshot), Steps::new(snapshot, plan.dual_step_scale));
        let point = with_simd!(|simd| {
            self.kernels[0] = Kernel::new(simd, cover, snapshot, &demands, steps);
            Point::new(simd, &self.kernels[0], snapshot, &demands)
        });
        self.entries[0] = PendingNode { point, kernel: 0 };
    }

    /// Goes on to the next event. After a set it may go on again, and so shows each set once.
    pub(super) fn next(&mut self, cover: &Cover, meter: &mut Meter) -> Result<Event, Stop> {
        with_simd!(|simd| self.explore(simd, cover, meter))
    }

    #[inline(always)]
    fn explore<S: Simd>(
        &mut self,
        simd: S,
        cover: &Cover,
        meter: &mut Meter,
    ) -> Result<Event, Stop> {
        // No tree begins a descent with such instructions. This spares the compiler all below.
        if const { !is_compiled_for::<S>() } {
            return Ok(Event::Aborted);
        }
        while let Some(top) = self.waiting.checked_sub(1) {
            meter.tick(NODE_WORK + cover.k * cover.words)?;
            self.nodes += 1;
            let PendingNode { point, kernel } = &mut self.entries[top];
            let has_room = top + 1 < MAX_POINTS && self.nodes < self.allowance;
            match examine(simd, point, &self.kernels[*kernel], &mut self.sums) {
                Outcome::Infeasible => self.waiting = top,
                Outcome::Open(piles) if has_room => {
                    self.shrink(simd, piles, cover);
                    self.split(simd);
                }
                Outcome::Open(_) | Outcome::Aborted => return Ok(Event::Aborted),
                Outcome::Whole(picks) => {
                    self.waiting = top;
                    if cover.deficits(&picks).iter().all(|&deficit| deficit <= 0) {
                        return Ok(Event::Feasible(picks));
                    }
                }
            }
        }
        Ok(Event::Finished)
    }

    /// Gives the top entry, which has `open` open piles, a smaller kernel if its subtree is large enough to pay.
    #[inline(always)]
    fn shrink(&mut self, simd: impl Simd, open: usize, cover: &Cover) {
        let PendingNode { point, kernel } = &mut self.entries[self.waiting - 1];
        let blocks = open.div_ceil(LANES);
        let pays =
            point.totals.slack > slack_of(COMPACT_SLACK) && 4 * blocks <= 3 * point.piles.len();
        if pays && cover.experiment.allows(Part::Compaction) {
            *kernel += 1;
            let (old, new) = self.kernels.split_at_mut(*kernel);
            compact(simd, point, &old[*kernel - 1], &mut new[0], blocks);
        }
    }

    /// Splits the top entry. The side that takes the pile comes first.
    #[inline(always)]
    fn split(&mut self, simd: impl Simd) {
        let [fewer, more] = &mut self.entries[self.waiting - 1..].as_chunks_mut().0[0];
        let kernel = &self.kernels[fewer.kernel];
        let place = fewer.point.branch(simd, kernel);
        more.point.copy_from(&fewer.point);
        more.kernel = fewer.kernel;
        fewer.point.fix(simd, kernel, place, false);
        more.point.fix(simd, kernel, place, true);
        self.waiting += 1;
    }
}

#[cfg(test)]
mod tests;
