//! The colours of a picture, for a page that draws its own.

use remoteness_core::{BigUint, Budget, Outcome, Stop};

use super::extent::Extent;
use super::palette::{SHADES, colour, flat_colour, palette};
use crate::cells::{Cells, Content};
use crate::{Function, Table};

/// Red, green and blue.
type Rgb = [u8; 3];

/// A table's cells as they are painted.
#[derive(Debug)]
#[non_exhaustive]
pub struct HeatMap {
    /// The colour of each cell, and the outcome that it stands for.
    pub cells: Vec<(Rgb, Option<Outcome>)>,
    /// The least and the greatest number.
    pub ends: Option<(BigUint, BigUint)>,
    /// The colours from the one to the other, of N-positions and of P-positions. A flat colour has one.
    pub scales: [Vec<Rgb>; 2],
}

impl Table {
    /// The colours of its picture, for a program that draws its own.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out.
    pub fn heat_map(&self, budget: &Budget) -> Result<HeatMap, Stop> {
        let (spec, palette) = (self.spec(), palette());
        let extent =
            Extent::of(&Cells::new(Content { spec, known: Some(self.values()) }, budget)?)?;
        let rgb = |index: u8| palette.as_chunks().0[usize::from(index)];
        let cell = |value| (rgb(extent.colour(spec, value)), spec.outcome_of(value));
        let cells = self.values().iter().map(cell).collect();
        let scale = |outcome| match (spec.function(), outcome) {
            (Function::Outcome, _) | (Function::Grundy, Outcome::P) => {
                vec![rgb(flat_colour(outcome))]
            }
            _ => (0..SHADES)
                .step_by(usize::from(SHADES / 3))
                .map(|shade| rgb(colour(outcome, shade)))
                .collect(),
        };
        Ok(HeatMap { cells, ends: extent.ends(), scales: [Outcome::N, Outcome::P].map(scale) })
    }
}
