//! Set multicover: choose at most k piles so that each demand is met often enough.

use crate::bouton::ones;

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

/// Packs the chosen bits of some words side by side, a run of them at a time.
struct Packer(Vec<Vec<Run>>);

struct Run {
    shift: u32,
    mask: u64,
    /// The chosen bits before it.
    place: usize,
}

impl Packer {
    fn new(chosen: &[u64]) -> Self {
        let mut place = 0;
        let runs = |&word: &u64| {
            let run = |shift: usize| {
                let length = (word >> shift).trailing_ones();
                let run = Run { shift: shift as u32, mask: u64::MAX >> (64 - length), place };
                place += length as usize;
                run
            };
            ones([word & !(word << 1)]).map(run).collect()
        };
        Self(chosen.iter().map(runs).collect())
    }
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

    /// Adds a pile that meets the demands whose bits the packer chooses.
    #[inline]
    fn push_packed(&mut self, packer: &Packer, words: impl Iterator<Item = u64>, copies: usize) {
        let start = self.masks.len();
        self.masks.resize(start + self.words, 0);
        for (word, runs) in words.zip(&packer.0) {
            for run in runs {
                let bits = u128::from(word >> run.shift & run.mask) << (run.place % 64);
                let halves = self.masks[start + run.place / 64..]
                    .iter_mut()
                    .zip([bits as u64, (bits >> 64) as u64]);
                halves.for_each(|(own, half)| *own |= half);
            }
        }
        self.copies.push(copies as i32);
    }

    /// Makes room in the masks for so many demands in all.
    pub(super) fn widen(&mut self, demands: usize) {
        let words = demands.div_ceil(64);
        if words > self.words {
            let mut wider = vec![0; self.len() * words];
            for (new, old) in wider.chunks_mut(words).zip(self.masks.chunks(self.words)) {
                new[..old.len()].copy_from_slice(old);
            }
            (self.masks, self.words) = (wider, words);
        }
    }

    /// Adds a demand for which there is room. The piles meet it as they are listed.
    pub(super) fn push_demand(&mut self, demand: usize, meets: impl Iterator<Item = bool>) {
        let (word, bit) = (self.demands.len() / 64, self.demands.len() % 64);
        self.demands.push(demand as i32);
        for (mask, meets) in self.masks.chunks_exact_mut(self.words).zip(meets) {
            mask[word] |= u64::from(meets) << bit;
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
        let mut mask = vec![0; self.words];
        for demand in 0..self.demands.len() {
            mask[demand / 64] |= u64::from(wanted(demand)) << (demand % 64);
        }
        mask
    }

    /// For each pile, the total weight of the demands that it meets.
    #[inline(always)]
    pub(super) fn scores(&self, piles: &[usize], weights: &[i64]) -> Vec<i64> {
        const LANES: usize = 32;
        let mut scores = vec![0; piles.len().next_multiple_of(LANES)];
        for (index, weights) in weights.chunks(64).enumerate() {
            let weighted = weights.iter().rev().fold(0, |all, &own| all << 1 | u64::from(own != 0));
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
    pub(super) fn lacks(&self, picks: &[usize]) -> Vec<i32> {
        let mut lacks = self.demands.clone();
        for &pile in picks {
            self.credit(pile, -1, &mut lacks);
        }
        lacks
    }

    /// The question of some demands, in ascending order, and some piles, with the given copies of each.
    pub(super) fn part(&self, demands: &[usize], piles: &[(usize, i32)]) -> Self {
        let mut chosen = vec![0; self.words];
        demands.iter().for_each(|demand| chosen[demand / 64] |= 1 << (demand % 64));
        let packer = Packer::new(&chosen);
        let mut part =
            Self::new(demands.iter().map(|&demand| self.demands[demand]).collect(), self.k);
        for &(pile, copies) in piles {
            part.push_packed(&packer, self.mask(pile).iter().copied(), copies as usize);
        }
        part
    }
}
