//! Whole weights for the demands. Any weights prove what they seem to prove, so floats may propose them.

use std::ops::Deref;

/// The most that weights add up to. So a pile's score fits in 32 bits, and as there are fewer than 2^24
/// copies, every sum of scores in 64.
pub(super) const MAX_TOTAL: i32 = 1 << 30;

/// A weight for each demand. None is negative, and they add up to at most [`MAX_TOTAL`].
#[derive(Default)]
pub(super) struct Weights(Vec<i32>);

impl Weights {
    #[inline(always)]
    pub(super) fn in_proportion_to(shares: &[f32]) -> Self {
        let mut weights = Self::default();
        weights.set(shares);
        weights
    }

    /// Makes the weights proportional to the shares, and returns the factor.
    #[inline(always)]
    pub(super) fn set(&mut self, shares: &[f32]) -> f32 {
        let (chunks, rest) = shares.as_chunks::<8>();
        let mut sums = [0.0; 8];
        for chunk in chunks {
            sums.iter_mut().zip(chunk).for_each(|(sum, share)| *sum += share.abs());
        }
        let total: f32 = sums.iter().chain(rest).map(|share| share.abs()).sum();
        // The weights add up to about 2^23. Below that, adding 2^23 to a float leaves the nearest integer in
        // its lowest bits, which vectorises where a cast does not.
        const WHOLE: f32 = (1 << 23) as f32;
        let factor = (WHOLE - 1024.0) / total.max(1e-20);
        let whole = |&share: &f32| {
            ((if share > 0.0 { share } else { 0.0 } * factor + WHOLE).to_bits() & 0x7f_ffff) as i32
        };
        self.0.resize(shares.len(), 0);
        self.0.iter_mut().zip(shares).for_each(|(weight, share)| *weight = whole(share));
        // No proof rests on how floats behave, so the total is checked.
        if self.0.iter().map(|&weight| i64::from(weight)).sum::<i64>() > MAX_TOTAL.into() {
            self.0.fill(0);
        }
        factor
    }

    /// The weighted sum of an amount for each demand.
    #[inline(always)]
    pub(super) fn total_of(&self, amounts: &[i32]) -> i64 {
        self.0
            .iter()
            .zip(amounts)
            .map(|(&weight, &amount)| i64::from(weight) * i64::from(amount))
            .sum()
    }
}

impl Deref for Weights {
    type Target = [i32];

    fn deref(&self) -> &[i32] {
        &self.0
    }
}
