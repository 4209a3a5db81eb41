//! One node of a descent: the range of each pile of a kernel, and the picks and weights that the steps have
//! reached. The ranges, the coarse weights and the scores are exact. The rest only guides.

use arith::vector::shorts::{Block, LANES, Simd, Vector};

use super::kernel::{Kernel, MAX_BLOCKS};
use super::units::{
    COARSE_PICK, COARSE_PICK_BITS, FINE_PRICE_BITS, FINE_WEIGHT_BITS, MEAN_WEIGHT, PICK, slack_of,
};
use crate::bits::ones;
use crate::search::cover::Picks;
use crate::search::snapshot::NodeSnapshot;

/// A block of piles. A lane with no pile is like one that is fixed at no pick.
#[derive(Clone, Copy, Default)]
pub(super) struct Piles {
    /// Each end of a range is 0 or [`PICK`].
    pub low: Block,
    pub high: Block,
    pub picks: Block,
    pub coarse: Block,
    /// The coarse weight that each meets, modulo 2^16.
    pub score: Block,
}

/// A block of demands.
#[derive(Clone, Copy, Default)]
pub(super) struct Demands {
    pub weight: Block,
    /// It is never negative.
    pub coarse: Block,
    /// What the coarse picks give each beyond its need.
    pub surplus: Block,
}

/// The numbers that a point has one of.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    /// The coarse picks beyond those that are left, and the sum of the coarse weights.
    pub excess: i16,
    pub weight: i16,
    /// What the price is above the score of an average pile, in fine units.
    pub price_offset: i16,
    /// The slack of the last proof, which is in the sum of a round's weights.
    pub slack: i32,
}

#[derive(Default)]
pub(super) struct Point {
    pub piles: Vec<Piles>,
    pub demands: Vec<Demands>,
    pub totals: Totals,
}

/// Some places of a kernel, as bits.
type Places = [u64; MAX_BLOCKS * LANES / 64];

impl Point {
    /// The point of a snapshot in its own kernel, which has the demands that are `chosen`.
    #[inline(always)]
    pub(super) fn new(
        simd: impl Simd,
        kernel: &Kernel,
        snapshot: &NodeSnapshot,
        chosen: &[usize],
    ) -> Self {
        let mut demands = vec![Demands::default(); kernel.width];
        for (place, &demand) in chosen.iter().enumerate() {
            let weight = snapshot.weights[demand] * MEAN_WEIGHT + 0.5;
            demands[place / LANES].weight.0[place % LANES] =
                (weight * (1 << FINE_WEIGHT_BITS) as f32) as i16;
        }
        let mut weight = simd.splat(0);
        for (demands, &spare) in demands.iter_mut().zip(&kernel.spare) {
            let coarse = simd.load(demands.weight).max(simd.splat(0)) >> FINE_WEIGHT_BITS;
            (demands.coarse, weight) = (coarse.store(), weight + coarse);
            demands.surplus = (simd.load(spare) << COARSE_PICK_BITS).store();
        }
        let totals = Totals {
            excess: -COARSE_PICK * kernel.left as i16,
            weight: weight.sum().first(),
            price_offset: 0,
            slack: slack_of(snapshot.slack),
        };
        let mut point =
            Self { piles: vec![Piles::default(); kernel.members.len()], demands, totals };
        point.find_scores(simd, kernel);
        let mut prices = 0.0;
        for (place, pile) in snapshot.piles.iter().enumerate() {
            let (piles, lane) = (&mut point.piles[place / LANES], place % LANES);
            (piles.high.0[lane], piles.picks.0[lane]) =
                (PICK, (pile.picks * f32::from(PICK)) as i16);
            prices += f32::from(piles.score.0[lane]) - pile.reduced_cost * MEAN_WEIGHT;
            if pile.picks > 0.0 {
                let coarse = (pile.picks * f32::from(COARSE_PICK) + 0.5) as i16;
                point.count(simd, kernel, place, coarse, 0);
            }
        }
        let mean_score = f32::from(totals.weight) * f32::from(kernel.steps.density) / 32768.0;
        let price_offset = prices / snapshot.piles.len() as f32 - mean_score;
        point.totals.price_offset = (price_offset * (1 << FINE_PRICE_BITS) as f32) as i16;
        point
    }

    #[inline(always)]
    fn find_scores(&mut self, simd: impl Simd, kernel: &Kernel) {
        for (piles, tiles) in self.piles.iter_mut().zip(kernel.tiles.chunks(kernel.width)) {
            let mut score = simd.splat(0);
            for (tiles, demands) in tiles.iter().zip(&self.demands) {
                // Each demand's bit is the sign in its turn.
                let mut rows = simd.load(tiles.rows);
                for &weight in demands.coarse.0.iter().rev() {
                    (score, rows) =
                        (score + simd.splat(0).if_above(rows, simd.splat(weight)), rows << 1);
                }
            }
            piles.score = score.store();
        }
    }

    /// Becomes a copy of `other`, in the memory that it already has.
    #[inline(always)]
    pub(super) fn copy_from(&mut self, other: &Self) {
        self.piles.clone_from(&other.piles);
        self.demands.clone_from(&other.demands);
        self.totals = other.totals;
    }

    /// The places of the piles whose first number of two exceeds the second.
    #[inline(always)]
    pub(super) fn places(&self, simd: impl Simd, pair: impl Fn(&Piles) -> [Block; 2]) -> Places {
        let mut places = Places::default();
        for (block, piles) in self.piles.iter().enumerate().take(MAX_BLOCKS) {
            let [one, other] = pair(piles);
            let lanes = simd.load(one).lanes_above(simd.load(other));
            places[block * LANES / 64] |= u64::from(lanes) << (block * LANES % 64);
        }
        places
    }

    #[inline(always)]
    pub(super) fn open(&self, simd: impl Simd) -> Places {
        self.places(simd, |piles| [piles.high, piles.low])
    }

    /// The picks if each pile is at one `end` of its range.
    #[inline(always)]
    pub(super) fn picks_at(
        &self,
        simd: impl Simd,
        kernel: &Kernel,
        end: fn(&Piles) -> Block,
    ) -> Picks {
        let places = ones(self.places(simd, |piles| [end(piles), Block::default()]));
        kernel.taken.iter().copied().chain(places.map(|place| kernel.pile(place))).collect()
    }

    /// The place of the open pile with the greatest f(1 − f) times its branching score, where f is its fraction of a
    /// pick.
    #[inline(always)]
    pub(super) fn branch(&self, simd: impl Simd, kernel: &Kernel) -> usize {
        let (mut best, mut blocks) = (simd.splat(0), simd.splat(0));
        for (block, (piles, members)) in self.piles.iter().zip(&kernel.members).enumerate() {
            let picks = simd.load(piles.picks);
            let spread = (picks << 2).scaled((simd.splat(PICK) - picks) << 2) << 3;
            let worth = spread.scaled(simd.load(members.branching_scores)).max(simd.splat(1));
            let worth = simd.load(piles.high).if_above(simd.load(piles.low), worth);
            blocks = blocks.max(worth.if_above(best, simd.splat(block as i16)));
            best = best.max(worth);
        }
        let lane = best.position_of_greatest() % LANES;
        blocks.store().0[lane] as usize * LANES + lane
    }

    /// Fixes the open pile at a place, and gives the weights a first dual step.
    #[inline(always)]
    pub(super) fn fix(&mut self, simd: impl Simd, kernel: &Kernel, place: usize, is_taken: bool) {
        let (piles, lane) = (&mut self.piles[place / LANES], place % LANES);
        for picks in [&mut piles.low, &mut piles.high, &mut piles.picks] {
            picks.0[lane] = PICK * i16::from(is_taken);
        }
        let picks = COARSE_PICK * i16::from(is_taken);
        self.count(simd, kernel, place, picks, kernel.steps.after_split);
    }

    /// Sets the coarse picks at a place. Each weight loses `step` times the change of its demand's surplus.
    #[inline(always)]
    pub(super) fn count(
        &mut self,
        simd: impl Simd,
        kernel: &Kernel,
        place: usize,
        picks: i16,
        step: i16,
    ) {
        let coarse = &mut self.piles[place / LANES].coarse.0[place % LANES];
        let change = picks - std::mem::replace(coarse, picks);
        let common = simd.splat(change).scaled(simd.splat(kernel.steps.density));
        for (demands, row) in self.demands.iter_mut().zip(kernel.rows(place)) {
            let gain = simd.if_bits(row, simd.splat(change));
            demands.surplus = (simd.load(demands.surplus) + gain).store();
            demands.weight =
                (simd.load(demands.weight) - (gain - common) * simd.splat(step)).store();
        }
        self.totals.excess = self.totals.excess.wrapping_add(change);
    }
}
