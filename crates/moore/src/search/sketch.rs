//! An open node and its relaxation, in plain numbers: what a [descent](super::descent) starts from.

use super::cover::{Cover, Picks};

/// A pile with one open copy.
#[derive(Clone, Copy)]
pub(super) struct OpenPile {
    pub index: usize,
    /// Its fraction of a pick, from 0 to 1.
    pub picks: f32,
    /// The weight that it meets, less the price of a pick.
    pub profit: f32,
}

/// The weights, the profits and the slack are in one unit: the mean weight of a demand that binds.
pub(super) struct Sketch {
    pub taken: Picks,
    /// The picks that remain to be made: at least one, and no more than there are `piles`.
    pub left: i32,
    pub piles: Vec<OpenPile>,
    /// A weight for each demand. Those that have any are said to bind.
    pub weights: Vec<f32>,
    pub slack: f32,
}

impl Sketch {
    /// From numbers in any one unit.
    pub(super) fn new(
        taken: Picks,
        left: i32,
        piles: Vec<OpenPile>,
        weights: Vec<f32>,
        slack: f32,
    ) -> Self {
        let mut sketch = Self { taken, left, piles, weights, slack };
        let scale = sketch.binding().count() as f32 / sketch.weights.iter().sum::<f32>().max(1.0);
        sketch.weights.iter_mut().for_each(|weight| *weight *= scale);
        sketch.piles.iter_mut().for_each(|pile| pile.profit *= scale);
        sketch.slack *= scale;
        sketch
    }

    /// The demands that bind, with their weights.
    pub(super) fn binding(&self) -> impl Iterator<Item = (usize, f32)> {
        self.weights.iter().copied().enumerate().filter(|&(_, weight)| weight > 0.0)
    }

    /// The share of ones where the piles with a fraction of a pick meet the demands that bind. It is neither 0 nor 1.
    pub(super) fn density(&self, cover: &Cover) -> f32 {
        let binding = cover.select(|demand| self.weights[demand] > 0.0);
        let met = |mask: &[u64]| {
            mask.iter().zip(&binding).map(|(one, other)| (one & other).count_ones()).sum::<u32>()
        };
        let (mut ones, mut all, each) = (1, 2, met(&binding));
        for pile in self.piles.iter().filter(|pile| pile.picks > 0.0 && pile.picks < 1.0) {
            (ones, all) = (ones + met(cover.mask(pile.index)), all + each);
        }
        ones as f32 / all as f32
    }
}
