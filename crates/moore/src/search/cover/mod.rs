//! Set multicover: choose at most k piles so that each demand is met often enough.

pub(super) mod counts;
#[cfg(test)]
pub(super) mod hidden;
pub(super) mod weights;

use std::sync::Arc;

use super::experiment::Experiment;
use crate::bits::{Run, ones, pack, runs};

/// The bits of each byte, spread out to numbers that are all ones or all zeros.
static SPREAD: [[i32; 8]; 256] = {
    let (mut table, mut index) = ([[0; 8]; 256], 0);
    while index < 256 * 8 {
        table[index / 8][index % 8] = -((index as i32 / 8) >> (index % 8) & 1);
        index += 1;
    }
    table
};

/// Chosen piles. A pile appears once for each of its copies that is chosen.
pub(super) type Picks = Vec<usize>;

/// The bits of 32 piles for the same 32 demands.
pub(super) type Line = [u32; 32];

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
    /// That of the whole search.
    pub experiment: Arc<Experiment>,
}

impl Cover {
    /// A question with no piles yet.
    pub(super) fn new(demands: Vec<i32>, k: usize, experiment: Arc<Experiment>) -> Self {
        let words = demands.len().div_ceil(64).max(1);
        Self { demands, k, words, masks: Vec::new(), copies: Vec::new(), experiment }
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

    /// The [`unit()`] of a demand.
    pub(super) fn unit(&self, demand: usize) -> f32 {
        unit(self.demands[demand], self.k as i32)
    }

    /// The demands that a pile meets, as bits.
    pub(super) fn mask(&self, pile: usize) -> &[u64] {
        &self.masks[pile * self.words..][..self.words]
    }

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

    /// The [`Line`]s that hold all demands.
    pub(super) fn lines(&self) -> usize {
        2 * self.words
    }

    /// Puts the masks of up to 32 piles side by side. The other lanes stay as they are.
    #[inline(always)]
    pub(super) fn gather(&self, piles: &[usize], lines: &mut [Line]) {
        for (index, [lows, highs]) in lines.as_chunks_mut().0.iter_mut().enumerate() {
            let masks = &self.masks[index..];
            for ((low, high), &pile) in lows.iter_mut().zip(highs).zip(piles) {
                let word = masks[pile * self.words];
                (*low, *high) = (word as u32, (word >> 32) as u32);
            }
        }
    }

    /// The bits of a pile for the 32 demands from `32 * index` on.
    pub(super) fn half(&self, pile: usize, index: usize) -> u32 {
        (self.masks[pile * self.words + index / 2] >> (index % 2 * 32)) as u32
    }

    /// Adds `amount` to the total of each demand that a pile meets.
    #[inline(always)]
    pub(super) fn credit(&self, pile: usize, amount: i32, totals: &mut [i32]) {
        let (mask, (chunks, rest)) = (self.mask(pile), totals.as_chunks_mut::<8>());
        let last = mask.get(chunks.len() / 8).map_or(0, |word| word >> (chunks.len() % 8 * 8));
        for (chunks, mut word) in chunks.chunks_mut(8).zip(mask.iter().copied()) {
            for chunk in chunks {
                let masks = SPREAD[usize::from(word as u8)];
                (0..8).for_each(|bit| chunk[bit] += amount & masks[bit]);
                word >>= 8;
            }
        }
        for (total, mask) in rest.iter_mut().zip(&SPREAD[usize::from(last as u8)]) {
            *total += amount & mask;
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
        let needs = demands.iter().map(|&demand| self.demands[demand]).collect();
        let mut part = Self::new(needs, self.k, self.experiment.clone());
        part.copies = piles.iter().map(|&(_, copies)| copies).collect();
        part.masks = vec![0; piles.len() * part.words];
        for run in runs(demands.iter().copied().zip(0..)) {
            part.fill(&run, piles.iter().map(|&(pile, _)| self.mask(pile)[run.source()]));
        }
        part
    }
}

/// What one unit of the relaxation's margin asks of a demand: the root of its share of the picks that may
/// miss it. With equal units, a demand of k − 1 would cap the margin at 1 and hide all the others.
pub(super) fn unit(need: i32, picks: i32) -> f32 {
    ((picks - need).max(1) as f32 * (1.0 / picks.max(1) as f32)).sqrt()
}
