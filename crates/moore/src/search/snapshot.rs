//! An open node and its relaxation, in plain numbers: what a [descent](super::descent) starts from.

use super::cover::{Cover, Picks};

/// A pile with one open copy.
#[derive(Clone, Copy)]
pub(super) struct OpenPile {
    pub index: usize,
    /// Its fraction of a pick, from 0 to 1.
    pub picks: f32,
    /// The weight that it meets, less the price of a pick.
    pub reduced_cost: f32,
    /// In any unit.
    pub branching_penalty: f32,
}

impl OpenPile {
    pub(super) fn is_fractional(&self) -> bool {
        self.picks > 0.0 && self.picks < 1.0
    }
}

/// The weights, the reduced costs and the slack are in one unit: the mean weight of a demand that binds.
pub(super) struct NodeSnapshot {
    /// The picks that are certain, and what each demand lacks after them.
    pub taken: Picks,
    pub deficits: Vec<i32>,
    /// The picks that remain to be made: at least one, and no more than there are `piles`.
    pub left: i32,
    pub piles: Vec<OpenPile>,
    /// A weight for each demand. Those that have any are said to bind.
    pub weights: Vec<f32>,
    pub slack: f32,
    /// The share of ones where the fractional piles meet the demands that bind. It is neither 0 nor 1.
    pub density: f32,
}

impl NodeSnapshot {
    /// From numbers in any one unit.
    pub(super) fn new(
        cover: &Cover,
        (taken, left): (Picks, i32),
        piles: Vec<OpenPile>,
        weights: Vec<f32>,
        slack: f32,
    ) -> Self {
        let (deficits, density) = (cover.deficits(&taken), density(cover, &piles, &weights));
        let mut snapshot = Self { taken, deficits, left, piles, weights, slack, density };
        let scale =
            snapshot.binding().count() as f32 / snapshot.weights.iter().sum::<f32>().max(1.0);
        snapshot.weights.iter_mut().for_each(|weight| *weight *= scale);
        snapshot.piles.iter_mut().for_each(|pile| pile.reduced_cost *= scale);
        snapshot.slack *= scale;
        snapshot
    }

    /// The demands that bind.
    pub(super) fn binding(&self) -> impl Iterator<Item = usize> {
        (0..self.weights.len()).filter(|&demand| self.weights[demand] > 0.0)
    }
}

fn density(cover: &Cover, piles: &[OpenPile], weights: &[f32]) -> f32 {
    let binding = cover.select(|demand| weights[demand] > 0.0);
    let met = |mask: &[u64]| {
        mask.iter().zip(&binding).map(|(one, other)| (one & other).count_ones()).sum::<u32>()
    };
    let (mut ones, mut all, each) = (1, 2, met(&binding));
    for pile in piles.iter().filter(|pile| pile.is_fractional()) {
        (ones, all) = (ones + met(cover.mask(pile.index)), all + each);
    }
    ones as f32 / all as f32
}
