//! One heap of a heap game.

use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Stop};
use remoteness_position::heap::PPositions;

use super::formula::Formula;

impl Formula for PPositions {
    fn is_exact(&self) -> bool {
        true
    }

    fn enter(&mut self, _: &[BigUint], _: &mut Meter) -> Result<(), Stop> {
        Ok(())
    }

    fn raise(&mut self, _: usize, size: &mut BigUint, meter: &mut Meter) -> Result<bool, Stop> {
        Ok(self.first_from(size, meter)?.map(|lost| *size = lost).is_some())
    }
}
