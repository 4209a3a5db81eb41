//! Which subtrees are descended.
//!
//! A descent pays for its start only on a subtree of some size. But its merits and its demands are those of that
//! start, and get stale on a large one. So the [height](Node::height) at which descents begin follows the sizes
//! that they turn out to have.
//!
//! The steps are made for bits that look random. On others they may get out of hand, or prove too little. So
//! a descent gets only so many nodes. Each that is lost shortens the steps of the next, and after a few the
//! tree does without. No clock has a say.

use std::ops::RangeInclusive;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use arith::vector::shorts::Simd;
use remoteness_core::Budget;

use crate::search::cover::Cover;
use crate::search::descent::{MAX_DEMANDS, MAX_PILES, Plan};
use crate::search::node::Node;
use crate::search::snapshot::Sketch;

/// With fewer demands that bind, a tableau is small and its pivots are cheap. More do not fit a kernel.
const BINDING: RangeInclusive<usize> = 16..=MAX_DEMANDS;

/// With fewer ones or fewer zeros, much follows from single demands, which a descent does not look at.
const DENSITIES: RangeInclusive<f32> = 0.2..=0.8;

/// The most picks of a question, and the most demands. Each descent goes through all of them.
const MAX_SIDE: usize = 2048;

/// More than a thread's descents hold.
const BYTES: u64 = 1 << 22;

/// The size that descents aim at, in the geometric mean.
const BEST_NODES: f32 = 1500.0;

/// The first descents begin below this height. They are mostly far smaller.
const FIRST_HEIGHT: f32 = 3.0;

/// The height moves so far after a descent that was e times too small or too large.
const HEIGHT_STEP: f32 = 0.05;

/// A descent may take so many nodes for each of the tree so far, but no more than the second figure.
const GROWTH: usize = 512;
const MAX_NODES: usize = 1 << 16;

/// What a lost descent adds to the doubt, from which each that is finished takes one.
const SETBACK: u32 = 32;

/// With so much doubt there are no more descents.
const MAX_DOUBT: u32 = 8 * SETBACK;

/// That limit rises by 1 for this many nodes of the tree, so that a large tree tries again.
const NODES_PER_PARDON: usize = 512;

/// How a tree's descents have fared. Every thread reads it at every node, so it has no lock.
pub(super) struct Trust {
    /// The bits of a float. No higher node is descended.
    height: AtomicU32,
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
        Self::fresh(pays)
    }

    /// That of a tree which has had no descent yet, and may have some or none.
    pub(super) fn fresh(may_descend: bool) -> Self {
        let doubt = if may_descend { 0 } else { u32::MAX };
        Self { height: FIRST_HEIGHT.to_bits().into(), doubt: doubt.into() }
    }

    #[cfg(test)]
    pub(super) fn has_descended(&self) -> bool {
        self.height() != FIRST_HEIGHT
    }

    fn height(&self) -> f32 {
        f32::from_bits(self.height.load(Relaxed))
    }

    /// The sketch of an open node and the terms for it, if it suits a descent in a tree of so many nodes so far.
    pub(super) fn plan(
        &self,
        cover: &Cover,
        node: &mut Node,
        so_far: usize,
    ) -> Option<(Sketch, Plan)> {
        let doubt = self.doubt.load(Relaxed);
        let limit = MAX_DOUBT as usize + so_far / NODES_PER_PARDON;
        if !((doubt as usize) < limit && so_far > 0 && node.height() <= self.height()) {
            return None;
        }
        let sketch = node.sketch(cover, MAX_PILES)?;
        let suits =
            BINDING.contains(&sketch.binding().count()) && DENSITIES.contains(&sketch.density);
        if !suits {
            // Sketches take time too, and the next is likely to be no better.
            self.doubt.fetch_add(SETBACK / 4, Relaxed);
        }
        let nodes = so_far.saturating_mul(GROWTH).min(MAX_NODES);
        let boldness = 0.9f32.powf(doubt as f32 / SETBACK as f32);
        suits.then_some((sketch, Plan { nodes, boldness }))
    }

    /// Learns that a descent was finished with so many nodes.
    pub(super) fn after_finish(&self, nodes: usize) {
        let _ = self.doubt.fetch_update(Relaxed, Relaxed, |doubt| doubt.checked_sub(1));
        self.follow(nodes);
    }

    /// Learns that one was lost after so many. Its subtree has more, so that is no reason to go higher.
    pub(super) fn after_loss(&self, nodes: usize) {
        self.doubt.fetch_add(SETBACK, Relaxed);
        self.follow(nodes.max(BEST_NODES as usize));
    }

    /// Moves the height after a descent of so many nodes. If two threads do so at once, one move may be lost.
    fn follow(&self, nodes: usize) {
        let height = self.height() + HEIGHT_STEP * (BEST_NODES / nodes as f32).ln();
        self.height.store(height.to_bits(), Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use remoteness_core::methods::Meter;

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
            && node.height() > FIRST_HEIGHT
        {
            node.split(&cover, &mut Node::default());
        }
        let mut boldness = |trust: &Trust, so_far| {
            trust.plan(&cover, &mut node, so_far).map(|(_, plan)| plan.boldness)
        };
        let crowded = Trust::new(&cover, 1 << 20, &budget);
        assert_eq!(boldness(&crowded, 1 << 20), None, "so many threads have too little memory");

        let trust = Trust::fresh(true);
        assert_eq!(boldness(&trust, 0), None, "the tree is too small yet");
        let mut each = Vec::new();
        while let Some(next) = boldness(&trust, 1).filter(|_| each.len() < 100) {
            each.push(next);
            trust.after_loss(1);
        }
        assert!(
            each.len() == 8 && each[0] == 1.0 && each.is_sorted_by(|one, next| one > next),
            "{each:?}"
        );
    }

    /// Here each unit of height makes a subtree four times as large.
    #[test]
    fn the_height_settles_where_descents_have_the_best_size() {
        for best_height in [1.5, 4.0, 9.0] {
            let trust = Trust::fresh(true);
            for _ in 0..100 {
                let nodes = BEST_NODES * 4f32.powf(trust.height() - best_height);
                trust.after_finish(1 + nodes as usize);
            }
            assert!((trust.height() - best_height).abs() < 0.1, "{best_height}");
        }
    }
}
