//! The tuned numbers of the search. They change its speed, and never its answer.
//!
//! Each stands with its reason. `cargo xtask bench parts` shows what each part of the search gains, and
//! `cargo xtask bench frontier ridge` what a change here does.

use std::ops::RangeInclusive;

// Batches of columns.

/// Random columns are feasible until their entropy nears ln(n/k). A batch stays below this share of that, less
/// the offset, since one that fails is wasted.
pub(super) const BATCH_SHARE: f64 = 0.8;
pub(super) const BATCH_OFFSET: f64 = 0.2;
/// The most columns in one batch.
pub(super) const MAX_BATCH: usize = 64;

// Enumeration.

/// No enumeration is tried before this many infeasible questions in a row, or with fewer nodes than the second.
pub(super) const LEAST_INFEASIBLE: usize = 3;
pub(super) const LEAST_ENUMERATED: usize = 16;
/// A question that needs no tree takes about half a node. With no more columns to go, they beat any enumeration.
pub(super) const MANY_COLUMNS: usize = 128;
/// A few columns say little of the rest, so their cost is spread over this many more.
pub(super) const PRIOR_COLUMNS: usize = 8;

// Questions.

/// The most piles in a relaxation that lasts from question to question. More outgrow the cache, or are mostly never
/// picked, and sifting is faster.
pub(super) fn max_warm_piles(k: usize) -> usize {
    (4 * k + 300).min(3000)
}
/// The piles that each round of sifting takes into the relaxation.
pub(super) fn sifted_piles(k: usize) -> usize {
    2 * k + 100
}
/// The most rounds of sifting. With more demands than the second, scoring every pile costs more than it saves.
pub(super) const SIFTING_ROUNDS: usize = 12;
pub(super) const MAX_SIFTED_DEMANDS: usize = 1 << 12;
/// The most pairs of piles that are compared for dominance.
pub(super) const DOMINANCE_PAIRS: usize = 1 << 22;
/// The least first weight of a demand. Even one that random picks would meet may come to bind.
pub(super) const LEAST_FIRST_WEIGHT: f64 = 0.05;

// Local search.

/// The swaps of a first try. From the rounded relaxation, most feasible questions take fewer.
pub(super) const QUICK_SWAPS: u64 = 150;
/// A demand's weight is its penalty times 2^deficit, with the deficit held between these.
pub(super) const LEAST_DEFICIT: i32 = -8;
pub(super) const MOST_DEFICIT: i32 = 2;
/// The penalty at first, and what each swap adds to that of an unmet demand.
pub(super) const FIRST_PENALTY: u32 = 1024;
pub(super) const ADDED_PENALTY: u32 = 32;
/// After this many swaps a sixteenth of the added penalty is forgotten. So no penalty reaches 2^18.
pub(super) const SMOOTHING_SWAPS: u64 = 256;
/// The bytes that local search reads for each entry of a node's tableau: about a tenth of the node's time.
pub(super) const BYTES_PER_ENTRY: f64 = 8.0;
/// Fewer swaps are not worth the start.
pub(super) const LEAST_SWAPS: u64 = 32;

// The simplex method.

/// How far a tree's relaxation may leave a variable out of its range. The last pivots cost more than they prune.
pub(super) const TREE_TOLERANCE: f32 = 0.1;
/// A demand joins the tableau when the picks miss it by more than the first, and leaves when they exceed it by
/// more than the second.
pub(super) const VIOLATION: f32 = 1e-2;
pub(super) const SPARE: f32 = 1.0;
/// Most ratio tests flip few bounds, and this many scans for the best variable beat sorting.
pub(super) const FLIPS_BEFORE_SORTING: usize = 8;
/// A short row is no better a pivot than one of about this norm.
pub(super) const LEAST_NORM: f32 = 3.0;
/// Affine scaling takes time quadratic in the demands that bind. With more, the tableau's rows give the penalties.
pub(super) const MAX_SCALED_DEMANDS: usize = 128;
/// A pile with less scale is left out, and keeps its last branching penalty.
pub(super) const LEAST_SCALE: f32 = 0.3;
/// A surplus has no upper bound, and so this many times the scale of a pile at the same cost.
pub(super) const SURPLUS_SCALE: f32 = 3.0;

// The tree.

/// A worker adds its effort to the total after this many nodes.
pub(super) const NODES_PER_REPORT: usize = 16;
/// It shares its nodes only once the tree has this many, since most trees are tiny.
pub(super) const NODES_BEFORE_SHARING: usize = 48;
/// This many nodes of a descent take about the time of one of the simplex method's.
pub(super) const DESCENT_NODES: usize = 8;
/// The least finished share of a tree, and the least number of nodes, before its size estimate is trusted.
pub(super) const LEAST_DONE: f64 = 1.0 / 32.0;
pub(super) const FEW_NODES: usize = 256;

// When to descend.

/// With fewer demands that bind, a tableau is small and its pivots are cheap.
pub(super) const LEAST_BINDING: usize = 16;
/// With fewer ones or fewer zeros, much follows from single demands, which a descent does not look at.
pub(super) const DENSITIES: RangeInclusive<f32> = 0.2..=0.8;
/// The size that descents aim at, in the geometric mean.
pub(super) const BEST_NODES: f32 = 1500.0;
/// The first threshold on the normalised margin, and its step after a descent that was e times too small or large.
pub(super) const FIRST_THRESHOLD: f32 = 3.0;
pub(super) const THRESHOLD_STEP: f32 = 0.05;
/// A descent may take this many nodes for each of the tree so far, but no more than the second figure.
pub(super) const ALLOWANCE_PER_NODE: usize = 512;
pub(super) const MAX_ALLOWANCE: usize = 1 << 16;
/// Penalty for each aborted descent. Each success subtracts 1.
pub(super) const ABORT_PENALTY: u32 = 32;
/// Descents pause at this penalty, plus 1 for each `NODES_PER_PENALTY` nodes of the tree.
pub(super) const MAX_FAILURE_PENALTY: u32 = 8 * ABORT_PENALTY;
pub(super) const NODES_PER_PENALTY: usize = 512;
/// The factor on the dual steps for each abort that is not yet paid off.
pub(super) const STEP_SCALE_PER_ABORT: f32 = 0.9;

// The descent's steps, in whole picks and mean weights. Dual steps are divided by the matrix's squared norm.

/// The first round's dual step is long, to recover from a split. Each later one is shorter, to close in.
pub(super) const DUAL_STEP: f32 = 0.9;
pub(super) const DUAL_STEP_DECAY: f32 = 0.55;
/// The product of the primal and the dual step, and the momentum. With a quarter more of either, steps diverge.
pub(super) const STEP_PRODUCT: f32 = 0.3;
pub(super) const MOMENTUM: f32 = 0.45;
/// The share of their distance from a half that picks lose in a step. It keeps them from oscillating.
pub(super) const DAMPING: f32 = 0.14;
/// A split moves one pile alone, so the dual step that follows can be longer.
pub(super) const STEP_AFTER_SPLIT: f32 = 2.6;
/// The price's step, as a share of a weight's.
pub(super) const PRICE_STEP: f32 = 0.3;
/// The steps are steadier if they take out a little less than is common to all.
pub(super) const DENSITY_OFFSET: f32 = 0.035;
/// The share of the last slack that the next margin is expected to have.
pub(super) const MARGIN_SHARE: f32 = 0.8;
/// A demand with less surplus than this may soon bind, and joins the kernel.
pub(super) const NEAR_SURPLUS: f32 = 1.4;
/// After each round, the slack up to which one more is made, since it may well prove infeasibility.
pub(super) const WORTH_A_ROUND: [f32; 6] = [f32::INFINITY, 0.58, 0.24, 0.15, 0.15, -1.0];
/// If the slack rises more than this above its parent's, the steps have diverged.
pub(super) const MAX_RISE: f32 = 4.0;
/// A node with more slack drops its fixed piles, if that saves a quarter of the blocks.
pub(super) const COMPACT_SLACK: f32 = 1.0;
