//! Scores many piles at once, for the local search. Its weights are coarse, so sixteen bits hold a score.

use crate::search::cover::Cover;

/// The piles that are scored side by side.
pub(super) const LANES: usize = 64;

/// The weights, which may be negative, add up to less than two to this power.
pub(super) const SCORE_BITS: u32 = 13;

/// A score that starts from this stays below every other, and does not overflow.
const BARRED: i16 = -3 << SCORE_BITS;

/// The demands that some piles meet. A pile is known by its *place* in their list.
pub(super) struct Table {
    /// For each group of [`LANES`] piles, a line for each demand. A byte is all ones or all zeros.
    lines: Vec<[i8; LANES]>,
    demands: usize,
    /// What each pile's score starts from, and the last scores.
    starts: Vec<[i16; LANES]>,
    scores: Vec<[i16; LANES]>,
}

impl Table {
    pub(super) fn new(cover: &Cover, piles: &[usize]) -> Self {
        let (groups, demands) = (piles.len().div_ceil(LANES), cover.demands.len());
        let (lines, starts) = (vec![[0; LANES]; groups * demands], vec![[BARRED; LANES]; groups]);
        let mut table = Self { lines, demands, starts, scores: Vec::new() };
        for (place, &pile) in piles.iter().enumerate() {
            table.allow(place, true);
            for demand in cover.met_by(pile) {
                table.lines[place / LANES * demands + demand][place % LANES] = -1;
            }
        }
        table
    }

    /// Says whether a pile may be the [`best`](Self::best).
    pub(super) fn allow(&mut self, place: usize, is_allowed: bool) {
        self.starts.as_flattened_mut()[place] = if is_allowed { 0 } else { BARRED };
    }

    /// Puts a pile of another table in a place.
    #[inline(always)]
    pub(super) fn replace(&mut self, place: usize, other: &Self, other_place: usize) {
        let lines = &mut self.lines[place / LANES * self.demands..][..self.demands];
        let others = &other.lines[other_place / LANES * self.demands..][..self.demands];
        for (line, other) in lines.iter_mut().zip(others) {
            line[place % LANES] = other[other_place % LANES];
        }
    }

    /// The place of the allowed pile that meets the most weight, `except` for some.
    #[inline(always)]
    pub(super) fn best(&mut self, weights: &[i16], except: &[usize]) -> Option<usize> {
        self.scores.clone_from(&self.starts);
        except.iter().for_each(|&place| self.scores.as_flattened_mut()[place] = BARRED);
        let (mut best, mut most) = (None, -1 << SCORE_BITS << 16);
        for (group, &(mut scores)) in self.scores.iter().enumerate() {
            for (line, &weight) in self.lines[group * self.demands..].iter().zip(weights) {
                for lane in 0..LANES {
                    scores[lane] = scores[lane].wrapping_add(weight & i16::from(line[lane]));
                }
            }
            // With the lane below the score, one maximum finds both.
            let keys = (0..LANES).map(|lane| i32::from(scores[lane]) << 16 | lane as i32);
            let key = keys.fold(i32::MIN, i32::max);
            if key > most {
                (best, most) = (Some(group * LANES + usize::from(key as u16)), key);
            }
        }
        best
    }
}
