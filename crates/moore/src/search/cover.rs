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
pub(super) struct Packer(Vec<Vec<Run>>);

struct Run {
    shift: u32,
    mask: u64,
    /// The chosen bits before it.
    place: usize,
}

impl Packer {
    pub(super) fn new(chosen: &[u64]) -> Self {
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
    pub(super) fn push_packed(
        &mut self,
        packer: &Packer,
        words: impl Iterator<Item = u64>,
        copies: usize,
    ) {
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

    /// The total weight of the demands in `among` that a pile meets.
    #[inline(always)]
    pub(super) fn score(&self, pile: usize, among: &[u64], weights: &[i64]) -> i64 {
        let mut score = 0;
        for (index, (mask, among)) in self.mask(pile).iter().zip(among).enumerate() {
            let mut word = mask & among;
            while word != 0 {
                score += weights[64 * index + word.trailing_zeros() as usize];
                word &= word - 1;
            }
        }
        score
    }

    /// What each demand still lacks after the picks. A surplus is negative.
    pub(super) fn lacks(&self, picks: &[usize]) -> Vec<i32> {
        let mut lacks = self.demands.clone();
        picks.iter().for_each(|&pile| self.met_by(pile).for_each(|demand| lacks[demand] -= 1));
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
