//! The scale from a table's values to a heat map's shades.

use arith::to_decimal;
use itertools::Itertools;
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Outcome, Stop};

use super::frame::{BAR_HEIGHT, short};
use super::palette::{PAPER, SHADES, colour, flat_colour};
use crate::cells::Cells;
use crate::shape::Run;
use crate::{Function, Spec, Value};

/// The least and the greatest number in a table.
#[derive(Default)]
pub(super) struct Extent(Option<(BigUint, BigUint)>);

impl Extent {
    fn include(&mut self, number: &BigUint) {
        let (low, high) = self.0.get_or_insert_with(|| (number.clone(), number.clone()));
        if number < low {
            low.clone_from(number);
        } else if number > high {
            high.clone_from(number);
        }
    }

    pub(super) fn of(cells: &Cells) -> Result<Self, Stop> {
        let mut all = Self::default();
        let measure = |extent: &mut Self, _: &Run, values: &[Value]| {
            for value in values {
                if let Value::Number(number) = value {
                    extent.include(number);
                }
            }
        };
        cells.stream(measure, |extent| {
            let ends = extent.0.iter().flat_map(|(low, high)| [low, high]);
            ends.for_each(|number| all.include(number));
            Ok::<(), Stop>(())
        })?;
        Ok(all)
    }

    pub(super) fn ends(self) -> Option<(BigUint, BigUint)> {
        self.0
    }

    pub(super) fn colour(&self, spec: &Spec, value: &Value) -> u8 {
        let Some(outcome) = spec.outcome_of(value).filter(|&outcome| outcome != Outcome::D) else {
            return PAPER;
        };
        let (Value::Number(number), Some((low, high))) = (value, &self.0) else {
            return flat_colour(outcome);
        };
        if spec.function() == Function::Grundy && outcome == Outcome::P {
            return flat_colour(outcome);
        }
        let shade = (number - low) * (SHADES - 1) / (high - low).max(BigUint::ONE);
        colour(outcome, saturate(&shade) as u8)
    }

    /// The legend's labels: the pixels up the bar, and the text.
    pub(super) fn labels(&self) -> Vec<(usize, String)> {
        let Some((low, high)) = &self.0 else { return Vec::new() };
        let span = high - low;
        if to_decimal(high).len() > 15 {
            return vec![(0, short(low)), (BAR_HEIGHT, format!("+ {}", short(&span)))];
        }
        let offsets = (0..=4u8).map(|quarter| &span * quarter / 4u8).dedup();
        let height = |offset: &BigUint| {
            saturate(&(offset * BAR_HEIGHT / (&span).max(&BigUint::ONE))) as usize
        };
        offsets.map(|offset| (height(&offset), short(&(offset + low)))).collect()
    }
}
