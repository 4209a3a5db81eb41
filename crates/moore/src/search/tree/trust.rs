//! Which subtrees are descended.
//!
//! The steps are made for bits that look random. On others they may get out of hand, or prove too little. So
//! a descent gets only so many nodes, the more the larger the tree is so far. Each that is lost shortens the
//! steps of the next, and after a few the tree does without. No clock has a say.

use std::ops::RangeInclusive;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use arith::vector::shorts::Simd;
use remoteness_core::Budget;

use crate::search::cover::Cover;
use crate::search::descent::{MAX_DEMANDS, MAX_PILES, Plan};
use crate::search::node::Node;
use crate::search::sketch::Sketch;

/// With fewer demands that bind, a tableau is small and its pivots are cheap. More do not fit a kernel.
const BINDING: RangeInclusive<usize> = 16..=MAX_DEMANDS;

/// With fewer ones or fewer zeros, much follows from single demands, which a descent does not look at.
const DENSITIES: RangeInclusive<f32> = 0.2..=0.8;

/// The most picks of a question, and the most demands. Each new kernel goes through all of them.
const MAX_SIDE: usize = 2048;

/// More than a thread's descents hold.
const BYTES: u64 = 1 << 22;

/// Higher nodes are split by the simplex method, so that the threads have subtrees to share.
const MAX_HEIGHT: f32 = 5.0;

/// A descent may take so many nodes, and four times as many for each unit of its height. That is far more than
/// random bits need.
const NODES_AT_NO_HEIGHT: f32 = 256.0;

/// It begins only if that is at most so many for each node of the tree so far.
const GROWTH: usize = 512;

/// What a lost descent adds to the doubt, from which each that is finished takes one.
const SETBACK: u32 = 32;

/// With so much doubt there are no more descents.
const MAX_DOUBT: u32 = 8 * SETBACK;

/// How a tree's descents have fared.
#[derive(Default)]
pub(super) struct Trust {
    doubt: AtomicU32,
}

impl Trust {
    /// That of a question's tree on so many threads. It has none if descents would be slow, or might not fit.
    pub(super) fn new(cover: &Cover, threads: usize, budget: &Budget) -> Self {
        fn shuffles<S: Simd>(_: S) -> bool {
            S::SHUFFLES
        }
        let fits = cover.k.max(cover.demands.len()) <= MAX_SIDE
            && BYTES <= budget.memory_limit() / 4 / threads as u64;
        let pays = fits && arith::with_simd!(|simd| shuffles(simd));
        Self { doubt: AtomicU32::new(if pays { 0 } else { MAX_DOUBT }) }
    }

    /// The sketch of an open node and the terms for it, if it suits a descent in a tree of so many nodes so far.
    pub(super) fn plan(
        &self,
        cover: &Cover,
        node: &mut Node,
        so_far: usize,
    ) -> Option<(Sketch, Plan)> {
        let doubt = self.doubt.load(Relaxed);
        if doubt >= MAX_DOUBT || so_far == 0 {
            return None;
        }
        let height = node.height();
        let nodes = (NODES_AT_NO_HEIGHT * 4f32.powf(height.max(1.0))) as usize;
        if !(height <= MAX_HEIGHT && nodes <= so_far.saturating_mul(GROWTH)) {
            return None;
        }
        let sketch = node.sketch(cover, MAX_PILES)?;
        let suits =
            BINDING.contains(&sketch.binding().count()) && DENSITIES.contains(&sketch.density);
        if !suits {
            // Sketches take time too, and the next is likely to be no better.
            self.doubt.fetch_add(SETBACK / 4, Relaxed);
        }
        let boldness = 0.9f32.powf(doubt as f32 / SETBACK as f32);
        suits.then_some((sketch, Plan { nodes, boldness }))
    }

    pub(super) fn after_finish(&self) {
        let _ = self.doubt.fetch_update(Relaxed, Relaxed, |doubt| doubt.checked_sub(1));
    }

    pub(super) fn after_loss(&self) {
        self.doubt.fetch_add(SETBACK, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use remoteness_core::internal::work::Meter;

    use super::*;
    use crate::search::cover::hidden::hidden_cover;
    use crate::search::node::{Aim, Verdict};

    #[test]
    fn losses_shorten_the_steps_and_then_end_the_descents() {
        let (cover, budget) =
            (hidden_cover(&mut fastrand::Rng::with_seed(1), [100, 90, 20], 3), Budget::default());
        let mut node = Node::root(&cover, None, &budget);
        let meter = &mut Meter::new(&budget);
        while matches!(node.examine(&cover, Aim::Decide, meter).unwrap(), Verdict::Open)
            && node.height() > 5.0
        {
            node.split(&cover, &mut Node::default());
        }
        let mut boldness = |trust: &Trust, so_far| {
            trust.plan(&cover, &mut node, so_far).map(|(_, plan)| plan.boldness)
        };
        let crowded = Trust::new(&cover, 1 << 20, &budget);
        assert_eq!(boldness(&crowded, 1 << 20), None, "so many threads have too little memory");

        let trust = Trust::default();
        assert_eq!(boldness(&trust, 1), None, "the tree is too small yet");
        let mut each = Vec::new();
        while let Some(next) = boldness(&trust, 1 << 20).filter(|_| each.len() < 100) {
            each.push(next);
            trust.after_loss();
        }
        assert!(
            each.len() == 8 && each[0] == 1.0 && each.is_sorted_by(|one, next| one > next),
            "{each:?}"
        );
    }
}
