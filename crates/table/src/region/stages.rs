//! The values that a condition names, from boxes that grow as the walk goes on.
//!
//! A game with no formula solves all that lies below a corner. If that were the region's own corner, the first line of a
//! list would wait for the last, and a limit would leave nothing known. So each *stage* solves a box that holds only a
//! first part of the region, in the order of a table. It has about 16 times the positions of the stage before, and the
//! last is the whole region, so little work is done twice.

use remoteness_core::methods::Measure;
use remoteness_core::{BigUint, Budget, Function, Stop, Value};
use remoteness_position::Rules;

use super::bounds::Bounds;
use crate::source::Source;

/// The size of a box is measured in bits: those of its sides together. These are the bits that a stage adds.
const GROWTH: u64 = 4;
const LEAST_BITS: u64 = 4;

/// How far a stage goes beyond the position that it is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pace {
    Fast,
    /// After a refusal it only doubles, to get as far as the budget allows.
    Slow,
    Whole,
}

pub(super) struct Stages {
    rules: Rules,
    measures: Vec<Measure>,
    pace: Pace,
    /// That of the present stage. It is empty before the first.
    pub corner: Vec<BigUint>,
    /// One for each measure.
    sources: Vec<Source>,
}

/// The corner of a stage that holds some piles. The last piles have their whole range, one has a part of its range, and
/// the first have only their least size.
fn corner(bounds: &Bounds, piles: &[BigUint], pace: Pace) -> Vec<BigUint> {
    let Bounds { lows, highs } = bounds;
    let widths = Vec::from_iter(lows.iter().zip(highs).map(|(low, high)| (high - low).bits()));
    let needed = (0..piles.len()).find(|&pile| piles[pile] > lows[pile]).map_or(0, |pile| {
        (&piles[pile] - &lows[pile]).bits() + widths[pile + 1..].iter().sum::<u64>()
    });
    let all = widths.iter().sum::<u64>();
    let mut bits = match pace {
        Pace::Fast => all - all.saturating_sub(needed.max(LEAST_BITS)) / GROWTH * GROWTH,
        Pace::Slow => needed,
        Pace::Whole => all,
    };
    let mut corner = highs.clone();
    for (pile, &width) in widths.iter().enumerate().rev() {
        if bits < width {
            corner[pile] = &lows[pile] + (BigUint::ONE << bits) - 1u8;
        }
        bits = bits.saturating_sub(width);
    }
    // Where the ranges lie far from 0, a part of them costs as much as all.
    let saves_little = corner.iter().zip(highs).all(|(top, high)| *high <= top * 2u8);
    if saves_little && pace == Pace::Fast { highs.clone() } else { corner }
}

impl Stages {
    pub(super) fn new(rules: &Rules, measures: Vec<Measure>) -> Self {
        Self {
            rules: rules.clone(),
            measures,
            pace: Pace::Fast,
            corner: Vec::new(),
            sources: Vec::new(),
        }
    }

    /// Makes the next stage the whole region, for a question that needs all of it.
    pub(super) fn skip_to_last(&mut self) {
        self.pace = Pace::Whole;
    }

    /// Whether the present stage holds a position of the region.
    #[inline]
    pub(super) fn hold(&self, piles: &[BigUint]) -> bool {
        piles <= &self.corner[..]
    }

    /// Begins a stage that does.
    pub(super) fn begin(
        &mut self,
        bounds: &Bounds,
        piles: &[BigUint],
        budget: &Budget,
    ) -> Result<(), Stop> {
        (self.corner, self.sources) = Default::default();
        let mut next =
            corner(bounds, piles, if self.measures.is_empty() { Pace::Whole } else { self.pace });
        self.sources = match self.solve(bounds, &next, budget) {
            Err(refusal) if refusal.is_refusal() && self.pace == Pace::Fast => {
                self.pace = Pace::Slow;
                let refused = std::mem::replace(&mut next, corner(bounds, piles, Pace::Slow));
                if next == refused { Err(refusal) } else { self.solve(bounds, &next, budget) }
            }
            sources => sources,
        }?;
        self.corner = next;
        Ok(())
    }

    /// The budget of each source. They share the memory equally.
    pub(super) fn share_of(&self, budget: &Budget) -> Budget {
        let (count, memory) =
            (self.measures.len().max(1) as u64, budget.memory_limit().min(isize::MAX as u64));
        budget.reserving((memory / count * (count - 1)) as usize).without_progress()
    }

    fn solve(
        &self,
        bounds: &Bounds,
        corner: &[BigUint],
        budget: &Budget,
    ) -> Result<Vec<Source>, Stop> {
        let (cells, share) =
            (bounds.positions_up_to(corner).min(u64::MAX.into()) as u64, self.share_of(budget));
        self.measures
            .iter()
            .map(|&measure| Source::new(&self.rules, measure, corner, cells, &share))
            .collect()
    }

    pub(super) fn sources(&self) -> &[Source] {
        &self.sources
    }

    pub(super) fn source(&self, function: Function) -> Option<usize> {
        self.measures.iter().position(|measure| measure.function == function)
    }

    /// Whether a single cell may take long or be refused, so that none should be solved before it is needed.
    pub(super) fn are_slow(&self) -> bool {
        self.sources.iter().any(Source::is_slow)
    }

    /// One value from the source at an index.
    pub(super) fn value(
        &mut self,
        source: usize,
        piles: &[BigUint],
        budget: &Budget,
    ) -> Result<Value, Stop> {
        let share = self.share_of(budget);
        self.sources[source].settle(piles, &share)
    }
}
