//! Whole weights for the demands. Any weights prove what they seem to prove, so floats may propose them.

use super::{Cover, Line};
use crate::search::tuning::LEAST_FIRST_WEIGHT;

/// The most that weights add up to. So a pile's score fits in 32 bits, and as there are fewer than 2^24
/// copies, every sum of scores in 64.
pub(crate) const MAX_TOTAL: i32 = 1 << 30;

/// The piles that are scored side by side.
const LANES: usize = size_of::<Line>() / size_of::<u32>();

/// A demand, and a proposal for its weight.
pub(crate) type Share = (u32, f32);

/// Weights for some demands, of which one may come twice. None is negative, and they add up to at most
/// [`MAX_TOTAL`].
#[derive(Default)]
pub(crate) struct Weights {
    terms: Vec<(u32, i32)>,
    /// It is kept so that no node allocates.
    lines: Vec<Line>,
}

impl Weights {
    /// From a share for each demand.
    pub(crate) fn in_proportion_to(shares: &[f32]) -> Self {
        let mut weights = Self::default();
        weights
            .set(&Vec::from_iter((0..).zip(shares.iter().copied()).filter(|share| share.1 > 0.0)));
        weights
    }

    /// Makes the weights proportional to the shares, and returns the factor.
    #[inline(always)]
    pub(crate) fn set(&mut self, shares: &[Share]) -> f32 {
        // The weights add up to about 2^23. Below that, adding 2^23 to a float leaves the nearest integer in
        // its lowest bits, which vectorises where a cast does not.
        const WHOLE: f32 = (1 << 23) as f32;
        let total: f32 = shares.iter().map(|share| share.1.abs()).sum();
        let factor = (WHOLE - 1024.0) / total.max(1e-20);
        let whole = |share: f32| {
            ((if share > 0.0 { share } else { 0.0 } * factor + WHOLE).to_bits() & 0x7f_ffff) as i32
        };
        self.terms.clear();
        self.terms.extend(shares.iter().map(|&(demand, share)| (demand, whole(share))));
        // No proof rests on how floats behave, so the total is checked.
        if self.terms.iter().map(|term| i64::from(term.1)).sum::<i64>() > MAX_TOTAL.into() {
            self.terms.clear();
        }
        factor
    }

    /// The demands and their weights.
    #[inline(always)]
    pub(crate) fn iter(&self) -> impl Iterator<Item = (usize, i32)> {
        self.terms.iter().map(|&(demand, weight)| (demand as usize, weight))
    }

    /// The weighted sum of an amount for each demand.
    #[inline(always)]
    pub(crate) fn total_of(&self, amounts: &[i32]) -> i64 {
        self.iter().map(|(demand, weight)| i64::from(weight) * i64::from(amounts[demand])).sum()
    }

    /// Sets `scores` to the total weight of the demands that each pile meets.
    #[inline(always)]
    pub(crate) fn score(&mut self, cover: &Cover, piles: &[usize], scores: &mut Vec<i32>) {
        self.lines.resize(cover.lines(), Line::default());
        scores.clear();
        for piles in piles.chunks(LANES) {
            cover.gather(piles, &mut self.lines);
            let mut sums = [0; LANES];
            for (demand, weight) in self.iter() {
                let (line, bit) = (&self.lines[demand / 32], 1 << (demand % 32));
                for (sum, half) in sums.iter_mut().zip(line) {
                    *sum += if half & bit != 0 { weight } else { 0 };
                }
            }
            scores.extend_from_slice(&sums);
        }
        scores.truncate(piles.len());
    }
}

/// A first weight for a demand: the log odds ratio of `demand` among the `picks` to `supply` among the `piles`.
/// It is 0 if every pick must meet the demand, since propagation deals with that.
pub(crate) fn log_odds_ratio(demand: f64, picks: f64, supply: f64, piles: f64) -> f32 {
    let odds = |part: f64, whole: f64| part / (whole - part);
    let log = (odds(demand, picks) / odds(supply + 0.5, piles + 1.0)).ln();
    if demand < picks { log.max(LEAST_FIRST_WEIGHT) as f32 } else { 0.0 }
}
