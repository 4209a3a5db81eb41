//! The moves as offsets into a box, for the questions that have no formula.

use remoteness_core::internal::boxes::{Dense, DenseBox};
use remoteness_core::{BigUint, Budget, Game, Stop};

use crate::Position;

impl Dense for Position {
    fn corner(&self) -> &[BigUint] {
        self.piles()
    }

    fn solve_box(&self, budget: &Budget) -> Result<DenseBox, Stop> {
        let word = |parameter: u64| usize::try_from(parameter).unwrap_or(usize::MAX / 2);
        let (a, b) = (word(self.rules().a()), word(self.rules().b()));
        DenseBox::new(self.piles(), self.size().moves(), budget, |cell, options| {
            let (x, y) = (cell.piles[0], cell.piles[1]);
            for epsilon in 0..=x {
                let row = cell.index - epsilon * cell.strides[0];
                let small =
                    usize::from(epsilon == 0)..if epsilon < b { y + 1 } else { b.min(y + 1) };
                let diagonal =
                    (epsilon + 1).saturating_sub(a).max(small.end)..(epsilon + a).min(y + 1);
                options.extend(small.chain(diagonal).map(|delta| row - delta));
            }
        })
    }
}
