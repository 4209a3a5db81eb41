//! Which subtrees are descended.
//!
//! A descent pays for its start only on a subtree of some size. But its branching scores and its demands are those of
//! that start, and get stale on a large one. So descents begin below a threshold on a node's
//! [normalised margin](Node::normalised_margin), which follows the sizes that they turn out to have.
//!
//! The steps are made for bits that look random. On others they may diverge, or prove too little, and the descent is
//! aborted. Each abort shortens the steps of the next, and after a few the tree does without for a long while. All of
//! this depends on node counts, never on time.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use remoteness_core::Budget;

use crate::search::cover::Cover;
use crate::search::descent::{self, MAX_DEMANDS, MAX_PILES, Plan};
use crate::search::experiment::Part;
use crate::search::node::Node;
use crate::search::snapshot::NodeSnapshot;
use crate::search::tuning::*;

/// The most picks of a question, and the most demands. Each descent goes through all of them.
const MAX_SIDE: usize = 2048;

/// More than a thread's descents hold.
const BYTES: u64 = 1 << 22;

/// How a tree's descents have fared. Every thread reads it at every node, so it has no lock.
pub(super) struct DescentPolicy {
    /// The bits of a float: the greatest normalised margin of a node that is descended.
    threshold: AtomicU32,
    failure_penalty: AtomicU32,
}

impl DescentPolicy {
    /// That of a question's tree on `threads` threads. It allows no descent if descents would be slow, or might not
    /// fit.
    pub(super) fn new(cover: &Cover, threads: usize, budget: &Budget) -> Self {
        let fits = cover.k.max(cover.demands.len()) <= MAX_SIDE
            && BYTES <= budget.memory_limit() / 4 / threads as u64;
        let failure_penalty = if fits && descent::is_available() { 0 } else { u32::MAX };
        let threshold = FIRST_THRESHOLD.to_bits().into();
        Self { threshold, failure_penalty: failure_penalty.into() }
    }

    fn threshold(&self) -> f32 {
        f32::from_bits(self.threshold.load(Relaxed))
    }

    /// The snapshot of an open node and the terms for it, if it suits a descent in a tree of `so_far` nodes.
    pub(super) fn plan(
        &self,
        cover: &Cover,
        node: &mut Node,
        so_far: usize,
    ) -> Option<(NodeSnapshot, Plan)> {
        let failure_penalty = self.failure_penalty.load(Relaxed);
        let limit = MAX_FAILURE_PENALTY as usize + so_far / NODES_PER_PENALTY;
        let is_due = (failure_penalty as usize) < limit
            && so_far > 0
            && node.normalised_margin() <= self.threshold();
        if !(is_due && cover.experiment.allows(Part::Descent)) {
            return None;
        }
        let snapshot = node.snapshot(cover, MAX_PILES)?;
        let suits = (LEAST_BINDING..=MAX_DEMANDS).contains(&snapshot.binding().count())
            && DENSITIES.contains(&snapshot.density);
        if !suits {
            // Snapshots take time too, and the next is likely to be no better.
            self.failure_penalty.fetch_add(ABORT_PENALTY / 4, Relaxed);
        }
        let nodes = so_far.saturating_mul(ALLOWANCE_PER_NODE).min(MAX_ALLOWANCE);
        let dual_step_scale =
            STEP_SCALE_PER_ABORT.powf(failure_penalty as f32 / ABORT_PENALTY as f32);
        suits.then_some((snapshot, Plan { nodes, dual_step_scale }))
    }

    /// Learns that a descent was finished with `nodes` nodes.
    pub(super) fn after_finish(&self, nodes: usize) {
        let _ = self
            .failure_penalty
            .fetch_update(Relaxed, Relaxed, |failure_penalty| failure_penalty.checked_sub(1));
        self.follow(nodes);
    }

    /// Learns that one was aborted after `nodes` nodes. Its subtree has more, so the threshold must not rise.
    pub(super) fn after_abort(&self, nodes: usize) {
        self.failure_penalty.fetch_add(ABORT_PENALTY, Relaxed);
        self.follow(nodes.max(BEST_NODES as usize));
    }

    /// Moves the threshold after a descent of `nodes` nodes. If two threads do so at once, one move may be lost.
    fn follow(&self, nodes: usize) {
        let threshold = self.threshold() + THRESHOLD_STEP * (BEST_NODES / nodes as f32).ln();
        self.threshold.store(threshold.to_bits(), Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use remoteness_core::methods::Meter;

    use super::*;
    use crate::search::cover::hidden::hidden_cover;
    use crate::search::node::{Aim, Verdict};

    #[test]
    fn aborts_shorten_the_steps_and_then_end_the_descents() {
        let (cover, budget) =
            (hidden_cover(&mut fastrand::Rng::with_seed(1), [100, 90, 20], 3), Budget::default());
        let mut node = Node::root(&cover, None, &budget);
        let meter = &mut Meter::new(&budget);
        while matches!(node.examine(&cover, Aim::Decide, meter).unwrap(), Verdict::Open)
            && node.normalised_margin() > FIRST_THRESHOLD
        {
            node.split(&cover, &mut Node::default());
        }
        let mut dual_step_scale = |policy: &DescentPolicy, so_far| {
            policy.plan(&cover, &mut node, so_far).map(|(_, plan)| plan.dual_step_scale)
        };
        let crowded = DescentPolicy::new(&cover, 1 << 20, &budget);
        assert_eq!(dual_step_scale(&crowded, 1 << 20), None, "too little memory for each thread");

        let policy = DescentPolicy::new(&cover, 1, &budget);
        assert_eq!(dual_step_scale(&policy, 0), None, "the tree is too small yet");
        let mut each = Vec::new();
        while let Some(next) = dual_step_scale(&policy, 1).filter(|_| each.len() < 100) {
            each.push(next);
            policy.after_abort(1);
        }
        assert!(each.is_sorted_by(|one, next| one > next), "{each:?}");
        assert_eq!((each.len(), each[0]), (8, 1.0));
    }

    /// Here each unit of normalised margin makes a subtree four times as large.
    #[test]
    fn the_threshold_settles_where_descents_have_the_best_size() {
        for best in [1.5, 4.0, 9.0] {
            let cover = Cover::new(vec![], 1, Default::default());
            let policy = DescentPolicy::new(&cover, 1, &Budget::default());
            for _ in 0..100 {
                let nodes = BEST_NODES * 4f32.powf(policy.threshold() - best);
                policy.after_finish(1 + nodes as usize);
            }
            assert!((policy.threshold() - best).abs() < 0.1, "{best}");
        }
    }
}
