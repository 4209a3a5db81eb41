//! The definition applied to each position of a box in turn, on one flat array.

use super::{Codes, Ranking, box_task};
use crate::answer::measure::Measure;
use crate::budget::Meter;
use crate::{Budget, Progress, Stop};

/// One function's [codes](Measure) at every position of a box.
#[derive(Debug)]
pub struct BoxValues {
    ranking: Ranking,
    codes: Codes,
}

/// The position that a sweep has reached.
#[derive(Debug)]
#[non_exhaustive]
pub struct Cursor<'a> {
    /// The box.
    pub ranking: &'a Ranking,
    /// The piles, with each group sorted from the tallest down.
    pub piles: Vec<usize>,
    /// Their rank.
    pub rank: usize,
    /// The ranks of the options, which the game appends.
    pub options: Vec<usize>,
    /// For work beyond some operations for each pile and each option, which the sweep counts itself.
    pub meter: Meter<'a>,
}

impl Cursor<'_> {
    /// Appends the moves that lower one pile. `sizes` is given a pile's index and its stones, and says what
    /// a move may leave of it.
    #[inline]
    pub fn lower_one_pile<I: Iterator<Item = usize>>(&mut self, sizes: impl Fn(usize, usize) -> I) {
        for (index, &pile) in self.piles.iter().enumerate() {
            let position = (&self.piles[..], self.rank);
            self.ranking.lower(position, index, sizes(index, pile), &mut self.options);
        }
    }
}

impl BoxValues {
    /// Solves every position in the order of the ranks, or refuses at once if the budget is too small.
    ///
    /// No play has more than `height` moves, and the whole sweep takes `steps` of the budget.
    ///
    /// # Panics
    ///
    /// If `list_options` appends a rank that is not below the cursor's.
    pub fn sweep(
        ranking: Ranking,
        measure: Measure,
        height: u128,
        steps: u128,
        budget: &Budget,
        mut list_options: impl FnMut(&mut Cursor) -> Result<(), Stop>,
    ) -> Result<Self, Stop> {
        let count = ranking.count();
        Codes::check_height(height, || box_task(count as u128))?;
        budget.admit(count as u128 * Codes::width(height), steps, || box_task(count as u128))?;
        let (mut codes, mut seen) = (Codes::with_capacity(count, height), Vec::new());
        let (piles, meter) = (vec![0; ranking.piles()], Meter::new(budget));
        let mut cursor = Cursor { ranking: &ranking, piles, rank: 0, options: Vec::new(), meter };
        for rank in 0..count {
            cursor.rank = rank;
            list_options(&mut cursor)?;
            if cursor.meter.tick(16 * cursor.piles.len() + 8 * cursor.options.len())? {
                budget.report(|| Progress::Fraction(rank as u64, count as u64));
            }
            codes.extend(&[codes.of(measure, &cursor.options, &mut seen)]);
            cursor.options.clear();
            ranking.advance(&mut cursor.piles);
        }
        Ok(Self { ranking, codes })
    }

    /// The code of a position, or `None` if it is outside the box. Each group of `piles` is left sorted.
    #[inline]
    pub fn code(&self, piles: &mut [usize]) -> Option<u32> {
        self.ranking.rank(piles).map(|rank| self.codes.get(rank))
    }
}
