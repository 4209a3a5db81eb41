//! A round of steps toward the relaxation's best weights.
//!
//! In each step the demands that fall short gain weight, and then the piles with a positive reduced cost gain picks.
//! That is Chambolle and Pock's primal-dual method, with momentum for the weights, and with picks that decay toward
//! a half, which damps them. Each half of a step multiplies the bits with the *changes* of the other half. Those are
//! small, so the sums fit in bytes.

use arith::vector::shorts::{Block, Simd, Vector};
use itertools::izip;

use super::kernel::{Kernel, MAX_BLOCKS, MAX_WIDTH, Tiles, WIDTHS};
use super::point::{Demands, Piles, Point, Totals};
use super::steps::Step;
use super::units::{
    COARSE_PICK, COARSE_PICK_BITS, FINE_PRICE_BITS, FINE_WEIGHT_BITS, PICK, ROUND, share,
};

/// The sums over the steps of a round. Those of the scores are exactly the scores by those of the weights,
/// modulo 2^16.
#[derive(Default)]
pub(super) struct Sums {
    pub weights: [Block; MAX_WIDTH],
    pub scores: [Block; MAX_BLOCKS],
    pub picks: [Block; MAX_BLOCKS],
    pub price: i16,
    /// The last step's changes of the coarse picks.
    changes: [Block; MAX_BLOCKS],
}

/// Makes a round of steps.
#[inline(always)]
pub(super) fn round<S: Simd>(
    simd: S,
    point: &mut Point,
    kernel: &Kernel,
    step: &Step,
    sums: &mut Sums,
) {
    // The compiler must know the width, to keep the demands in registers.
    macro_rules! by_width {
        ($($index:literal)*) => {
            match kernel.width {
                $(width if width == WIDTHS[$index] => {
                    round_of_width::<S, { WIDTHS[$index] }>(simd, point, kernel, step, sums)
                })*
                _ => unreachable!("a kernel has one of the widths"),
            }
        };
    }
    by_width!(0 1 2 3 4 5);
}

#[inline(always)]
fn round_of_width<S: Simd, const WIDTH: usize>(
    simd: S,
    point: &mut Point,
    kernel: &Kernel,
    step: &Step,
    sums: &mut Sums,
) {
    let demands: &mut [Demands; WIDTH] = &mut point.demands.as_chunks_mut().0[0];
    let tiles = kernel.tiles.as_chunks::<WIDTH>().0;
    let Totals { excess, weight, price_offset, slack } = point.totals;
    let (mut excess, mut weight, mut price_offset) =
        (simd.splat(excess), simd.splat(weight), simd.splat(price_offset));
    let (density, margin) =
        (simd.splat(kernel.steps.density), simd.splat(kernel.steps.margin(slack)));
    let (mut prices, mut weights) = (simd.splat(0), [simd.splat(0); WIDTH]);
    for index in 0..ROUND {
        // In 256ths of a pick, as the margin is.
        let fine_excess = excess << (8 - COARSE_PICK_BITS);
        let change = move_weights(simd, demands, step, fine_excess.scaled(density) + margin);
        (weight, price_offset) =
            (weight + change.sum, price_offset + fine_excess.scaled(simd.splat(step.price)));
        let price = weight.scaled(density) + (price_offset >> FINE_PRICE_BITS);
        prices = prices + price;
        for (weights, demands) in weights.iter_mut().zip(&*demands) {
            *weights = *weights + simd.load(demands.coarse);
        }

        // One loop for these three would be too long a chain for the processor to overlap its turns.
        update_scores(simd, &mut point.piles, tiles, &change);
        let moved = move_picks(simd, &mut point.piles, step, price, sums, index == 0);
        let supplies = supplies(simd, tiles, &sums.changes);

        // A surplus that strays 8 picks from the others in one step is misread, which only costs time.
        let common = moved.scaled(density);
        excess = excess + moved;
        for ((demands, supplies), change) in demands.iter_mut().zip(supplies).zip(change.blocks) {
            let gain = simd.widen(supplies, common - simd.splat(128));
            let ahead =
                change * simd.splat(step.momentum) - (gain - common) * simd.splat(step.dual);
            demands.surplus = (simd.load(demands.surplus) + gain).store();
            demands.weight = (simd.load(demands.weight) + ahead).store();
        }
    }
    let (excess, weight, price_offset) = (excess.first(), weight.first(), price_offset.first());
    point.totals = Totals { excess, weight, price_offset, slack };
    sums.price = prices.first();
    for (sum, weights) in sums.weights.iter_mut().zip(weights) {
        *sum = weights.store();
    }
}

/// A change of the coarse weights, whose magnitudes add up to less than 256. So whichever demands a pile
/// meets, its score changes by `least` and less than 256 more, and a byte tells how much.
struct Change<V, const WIDTH: usize> {
    blocks: [V; WIDTH],
    /// The sum of all, and that of the negative ones, in every lane.
    sum: V,
    least: V,
}

/// Moves the weights by how far each surplus is from `at_rest`, which is in 256ths of a pick. If that is too
/// great a change, the coarse weights go only part of the way, and catch up in later steps.
#[inline(always)]
fn move_weights<S: Simd, const WIDTH: usize>(
    simd: S,
    demands: &mut [Demands; WIDTH],
    step: &Step,
    at_rest: S::Vector,
) -> Change<S::Vector, WIDTH> {
    let (zero, dual) = (simd.splat(0), simd.splat(step.dual));
    let offset = (at_rest * dual) >> (8 - COARSE_PICK_BITS);
    let mut blocks = [zero; WIDTH];
    for (change, demands) in blocks.iter_mut().zip(&mut *demands) {
        let weight =
            (simd.load(demands.weight) - simd.load(demands.surplus) * dual + offset).max(zero);
        (demands.weight, *change) =
            (weight.store(), (weight >> FINE_WEIGHT_BITS) - simd.load(demands.coarse));
    }
    // Halving leaves each change between zero and itself, and ends at 0 or −1, in at most 128 lanes.
    loop {
        let (mut sum, mut size) = (zero, zero);
        for change in blocks {
            (sum, size) = (sum + change, size + change.abs());
        }
        let (sum, size) = (sum.sum(), size.min(simd.splat(256)).sum());
        if size.first() < 256 {
            for (demands, change) in demands.iter_mut().zip(blocks) {
                demands.coarse = (simd.load(demands.coarse) + change).store();
            }
            return Change { blocks, sum, least: (sum - size) >> 1 };
        }
        for change in &mut blocks {
            *change = *change >> 1;
        }
    }
}

/// Makes the scores follow a change of the coarse weights.
#[inline(always)]
fn update_scores<S: Simd, const WIDTH: usize>(
    simd: S,
    piles: &mut [Piles],
    tiles: &[[Tiles; WIDTH]],
    change: &Change<S::Vector, WIDTH>,
) {
    let mut subsets = [simd.subsets(simd.splat(0)); WIDTH];
    for (subsets, &change) in subsets.iter_mut().zip(&change.blocks) {
        *subsets = simd.subsets(change);
    }
    for (piles, tiles) in piles.iter_mut().zip(tiles) {
        let mut gains = simd.no_bytes();
        for (tiles, &subsets) in tiles.iter().zip(&subsets) {
            gains = simd.plus_tile(gains, &tiles.by_pile, subsets);
        }
        piles.score = (simd.load(piles.score) + simd.widen(gains, change.least)).store();
    }
}

/// Moves the picks by their reduced costs at a price, and adds to the piles' sums, or begins them if the step
/// `is_first`. Returns the change of all coarse picks, in every lane.
#[inline(always)]
fn move_picks<S: Simd>(
    simd: S,
    piles: &mut [Piles],
    step: &Step,
    price: S::Vector,
    sums: &mut Sums,
    is_first: bool,
) -> S::Vector {
    let (primal, kept) = (simd.splat(step.primal), simd.splat(i16::MAX - step.damping));
    let offset = simd.splat(PICK / 2).scaled(simd.splat(step.damping)) - price * primal;
    let (so_far, mut moved) = (simd.splat(if is_first { 0 } else { -1 }), simd.splat(0));
    let blocks = izip!(piles, &mut sums.changes, &mut sums.scores, &mut sums.picks);
    for (piles, change, scores, all_picks) in blocks {
        let score = simd.load(piles.score);
        let picks = simd.load(piles.picks).scaled(kept) + offset + score * primal;
        let picks = picks.max(simd.load(piles.low)).min(simd.load(piles.high));
        let coarse = picks.scaled(simd.splat(share(COARSE_PICK as f32 / PICK as f32)));
        *change = (coarse - simd.load(piles.coarse)).store();
        (piles.picks, piles.coarse, moved) =
            (picks.store(), coarse.store(), moved + simd.load(*change));
        *scores = ((simd.load(*scores) & so_far) + score).store();
        *all_picks = ((simd.load(*all_picks) & so_far) + picks).store();
    }
    moved.sum()
}

/// What some changes of the coarse picks give each demand, modulo 256.
#[inline(always)]
fn supplies<S: Simd, const WIDTH: usize>(
    simd: S,
    tiles: &[[Tiles; WIDTH]],
    changes: &[Block],
) -> [S::Bytes; WIDTH] {
    let mut supplies = [simd.no_bytes(); WIDTH];
    for (tiles, &change) in tiles.iter().zip(changes) {
        let subsets = simd.subsets(simd.load(change));
        for (supplies, tiles) in supplies.iter_mut().zip(tiles) {
            *supplies = simd.plus_tile(*supplies, &tiles.by_demand, subsets);
        }
    }
    supplies
}
