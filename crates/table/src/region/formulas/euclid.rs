//! Euclid: no P-position has one pile more than twice the other, unless that is empty.
//!
//! From such a position one can move to the end of the run of subtractions or to one step before it, and the second has
//! no move but to the first. So one of the two is a P-position, in either convention.

use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Stop};

use super::formula::Formula;

pub(super) struct Euclid {
    /// For each pile, the least and the greatest size of the other.
    pub others: [[BigUint; 2]; 2],
}

impl Formula for Euclid {
    fn is_exact(&self) -> bool {
        false
    }

    fn enter(&mut self, earlier: &[BigUint], _: &mut Meter) -> Result<(), Stop> {
        self.others[1] = [earlier[0].clone(), earlier[0].clone()];
        Ok(())
    }

    fn raise(&mut self, pile: usize, size: &mut BigUint, _: &mut Meter) -> Result<bool, Stop> {
        let [least, greatest] = &self.others[pile];
        if size.bits() == 0 || least.bits() == 0 {
            return Ok(true);
        }
        *size = ((least + 1u8) >> 1u8).max(std::mem::take(size));
        Ok(*size <= greatest << 1u8)
    }
}
