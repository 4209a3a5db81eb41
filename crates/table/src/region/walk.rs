//! The positions of a region, in the order of a table.

use remoteness_core::methods::Meter;
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Stop};

use super::bounds::{Bounds, task};
use super::formulas::Formula;

/// The work of one step on a pile of one word.
const WORK_PER_STEP: usize = 16;

pub(super) enum Step {
    /// The walk stands at a position, until it [passes](Walk::pass) that.
    Found,
    Searching,
    Ended,
}

/// Chooses the piles from the first to the last, and backtracks.
pub(super) struct Walk {
    pub bounds: Bounds,
    is_sorted: bool,
    pub formula: Option<Box<dyn Formula>>,
    /// The pile that changes from one position to the next. Later ones have one size.
    pub along: usize,
    /// The piles before `choosing` are chosen, and that one has the least size that is yet to be tried.
    pub piles: Vec<BigUint>,
    choosing: usize,
    has_ended: bool,
}

impl Walk {
    /// With a `formula`, it visits only the positions that this allows.
    pub(super) fn new(bounds: Bounds, is_sorted: bool, formula: Option<Box<dyn Formula>>) -> Self {
        let changes = |(low, high)| formula.is_some() || low < high;
        let along = bounds.lows.iter().zip(&bounds.highs).rposition(changes).unwrap_or(0);
        let (piles, has_ended) = (bounds.lows.clone(), bounds.is_empty());
        Self { bounds, is_sorted, formula, along, piles, choosing: 0, has_ended }
    }

    /// Does a little work toward the next position.
    #[inline]
    pub(super) fn step(&mut self, meter: &mut Meter) -> Result<Step, Stop> {
        if self.has_ended {
            return Ok(Step::Ended);
        }
        let pile = self.choosing;
        let (size, high) = (&mut self.piles[pile], &self.bounds.highs[pile]);
        meter.count(WORK_PER_STEP + size.iter_u64_digits().len(), task)?;
        let fits = *size <= *high
            && match &mut self.formula {
                Some(formula) => formula.raise(pile, size, meter)? && *size <= *high,
                None => true,
            };
        if fits && pile == self.along {
            return Ok(Step::Found);
        } else if fits {
            let low = &self.bounds.lows[pile + 1];
            self.piles[pile + 1] = if self.is_sorted { low.max(&*size) } else { low }.clone();
            self.choosing += 1;
            if let Some(formula) = &mut self.formula {
                formula.enter(&self.piles[..=pile], meter)?;
            }
        } else if pile > 0 {
            self.choosing -= 1;
            self.piles[pile - 1] += 1u8;
        } else {
            self.has_ended = true;
        }
        Ok(Step::Searching)
    }

    /// How many positions follow one another from here, as the pile `along` grows up to `top`.
    #[inline]
    pub(super) fn run_up_to(&self, top: &BigUint) -> u128 {
        if self.formula.is_some() {
            1
        } else {
            saturate(&(top - &self.piles[self.along])).saturating_add(1)
        }
    }

    /// Goes on after `count` of those.
    #[inline]
    pub(super) fn pass(&mut self, count: usize) {
        self.piles[self.along] += count;
    }
}
