//! What a walk asks of a formula.

use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Stop};

/// It allows every P-position of a region. The walk asks for the sizes of each pile in ascending order.
pub(in crate::region) trait Formula: Send + Sync {
    /// Whether it allows nothing else.
    fn is_exact(&self) -> bool;

    /// The walk has chosen the `earlier` piles, and goes on to the next.
    fn enter(&mut self, earlier: &[BigUint], meter: &mut Meter) -> Result<(), Stop>;

    /// Raises the size of a pile to the least that it allows after the earlier piles. It is false if there is none.
    fn raise(&mut self, pile: usize, size: &mut BigUint, meter: &mut Meter) -> Result<bool, Stop>;
}
