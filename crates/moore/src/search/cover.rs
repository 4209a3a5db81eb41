//! Set multicover: choose at most k piles so that each demand is met often enough.

use crate::bits::{Run, ones, pack, runs};

/// The tableau weighs at most 2^12 demands, and the blend as many. There are fewer than 2^24 copies,
/// so with weights up to this no sum reaches 2^63.
pub(super) const MAX_WEIGHT: i64 = 1 << 25;
pub(super) const MAX_BLENDED: usize = 1 << 12;

/// Chosen piles. A pile appears once for each of its copies that is chosen.
pub(super) type Picks = Vec<usize>;

/// One question. A *pile* here stands for all the piles that meet the same demands.
#[derive(Clone)]
pub(super) struct Cover {
    /// How many chosen piles must meet each demand.
    pub demands: Vec<i32>,
    pub k: usize,
    pub words: usize,
    masks: Vec<u64>,
    /// How often each pile may be chosen.
    pub copies: Vec<i32>,
}

impl Cover {
    /// A question with no piles yet.
    pub(super) fn new(demands: Vec<i32>, k: usize) -> Self {
        let words = demands.len().div_ceil(64).max(1);
        Self { demands, k, words, masks: Vec::new(), copies: Vec::new() }
    }

    /// Adds a pile that meets the given demands.
    pub(super) fn push(&mut self, met: impl Iterator<Item = usize>, copies: usize) {
        let start = self.masks.len();
        self.masks.resize(start + self.words, 0);
        met.for_each(|demand| self.masks[start + demand / 64] |= 1 << (demand % 64));
        self.copies.push(copies as i32);
    }

    /// Adds demands that no pile meets until they are [filled in](Self::fill).
    pub(super) fn extend(&mut self, demands: impl Iterator<Item = usize>) {
        self.demands.extend(demands.map(|demand| demand as i32));
        let words = self.demands.len().div_ceil(64);
        if words > self.words {
            let mut wider = vec![0; self.len() * words];
            for (new, old) in wider.chunks_mut(words).zip(self.masks.chunks(self.words)) {
                new[..old.len()].copy_from_slice(old);
            }
            (self.masks, self.words) = (wider, words);
        }
    }

    /// Fills in a run of demands, from one word for each pile.
    #[inline(always)]
    pub(super) fn fill(&mut self, run: &Run, words: impl Iterator<Item = u64>) {
        let add = |(mask, word): (&mut u64, u64)| *mask |= run.bits(word);
        // Without a stride the loop is vectorised.
        if self.words == 1 {
            self.masks.iter_mut().zip(words).for_each(add);
        } else {
            self.masks.iter_mut().skip(run.target()).step_by(self.words).zip(words).for_each(add);
        }
    }

    /// Keeps only the first `count` demands.
    pub(super) fn truncate(&mut self, count: usize) {
        for word in count / 64..self.demands.len().div_ceil(64) {
            let stay = (1 << count.saturating_sub(64 * word)) - 1;
            self.masks.chunks_exact_mut(self.words).for_each(|mask| mask[word] &= stay);
        }
        self.demands.truncate(count);
    }

    pub(super) fn len(&self) -> usize {
        self.copies.len()
    }

    /// The demands that a pile meets, as bits.
    #[inline(always)]
    pub(super) fn mask(&self, pile: usize) -> &[u64] {
        &self.masks[pile * self.words..][..self.words]
    }

    #[inline(always)]
    pub(super) fn meets(&self, pile: usize, demand: usize) -> bool {
        self.masks[pile * self.words + demand / 64] >> (demand % 64) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn met_by(&self, pile: usize) -> impl Iterator<Item = usize> {
        ones(self.mask(pile).iter().copied())
    }

    /// The bits of the demands that are as `wanted`.
    #[inline(always)]
    pub(super) fn select(&self, wanted: impl Fn(usize) -> bool) -> Vec<u64> {
        pack(self.words, self.demands.len(), wanted)
    }

    /// The piles that meet each demand of k among the first `count` demands.
    pub(super) fn eligible(&self, count: usize) -> Vec<usize> {
        let full = self.select(|demand| demand < count && self.demands[demand] == self.k as i32);
        let mut piles = Vec::from_iter(0..self.len());
        for (index, &full) in full.iter().enumerate().filter(|word| *word.1 > 0) {
            piles.retain(|pile| full & !self.masks[pile * self.words + index] == 0);
        }
        piles
    }

    /// For each pile, the total weight of the demands that it meets.
    #[inline(always)]
    pub(super) fn scores(&self, piles: &[usize], weights: &[i64]) -> Vec<i64> {
        const LANES: usize = 32;
        let mut scores = vec![0; piles.len().next_multiple_of(LANES)];
        for (index, weights) in weights.chunks(64).enumerate() {
            let weighted =
                weights.iter().rev().fold(0, |all, &weight| all << 1 | u64::from(weight != 0));
            if weighted == 0 {
                continue;
            }
            for (piles, scores) in piles.chunks(LANES).zip(scores.as_chunks_mut::<LANES>().0) {
                let (mut words, mut sums) = ([0; LANES], *scores);
                for (word, pile) in words.iter_mut().zip(piles) {
                    *word = self.masks[pile * self.words + index];
                }
                for bit in ones([weighted]) {
                    let weight = weights[bit];
                    for lane in 0..LANES {
                        sums[lane] += if words[lane] & 1 << bit != 0 { weight } else { 0 };
                    }
                }
                *scores = sums;
            }
        }
        scores.truncate(piles.len());
        scores
    }

    /// Adds `amount` to the total of each demand that a pile meets.
    #[inline(always)]
    pub(super) fn credit(&self, pile: usize, amount: i32, totals: &mut [i32]) {
        for (index, totals) in totals.chunks_mut(32).enumerate() {
            let half = (self.mask(pile)[index / 2] >> (index % 2 * 32)) as u32;
            for (bit, total) in totals.iter_mut().enumerate() {
                *total += amount & -((half >> bit & 1) as i32);
            }
        }
    }

    /// What each demand still lacks after the picks. A surplus is negative.
    #[inline(always)]
    pub(super) fn deficits(&self, picks: &[usize]) -> Vec<i32> {
        let mut deficits = self.demands.clone();
        for &pile in picks {
            self.credit(pile, -1, &mut deficits);
        }
        deficits
    }

    /// The question of some demands, in ascending order, and some piles, with the given copies of each.
    pub(super) fn part(&self, demands: &[usize], piles: &[(usize, i32)]) -> Self {
        let mut part =
            Self::new(demands.iter().map(|&demand| self.demands[demand]).collect(), self.k);
        part.copies = piles.iter().map(|&(_, copies)| copies).collect();
        part.masks = vec![0; piles.len() * part.words];
        for run in runs(demands.iter().copied().zip(0..)) {
            part.fill(&run, piles.iter().map(|&(pile, _)| self.mask(pile)[run.source()]));
        }
        part
    }
}
