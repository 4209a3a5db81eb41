//! Arrays of residues. Long ones are recycled, since fresh pages cost as much as a transform.

use std::sync::Mutex;

use super::primes::MAX_ORDER;
use crate::vector::doubles::Quad;

/// The fewest quads in an array that is recycled, and the most in all that wait for that.
const LEAST_RECYCLED: usize = 1 << 9;
const MOST_SPARE: usize = 1 << 20;

/// The arrays that are not in use, by the logarithm of their length.
static SPARE: Mutex<[Vec<Vec<Quad>>; MAX_ORDER as usize]> = Mutex::new([const { Vec::new() }; _]);

/// The residues of one polynomial modulo one prime. The default is empty, and stands for zero.
#[derive(Debug, Default)]
pub(crate) struct Residues(pub(super) Vec<Quad>);

impl Residues {
    /// An array of 2^`order` residues, with whatever its last user left in it.
    pub(super) fn for_overwriting(order: u32) -> Self {
        let quads = 1 << (order - 2);
        let spare = || SPARE.lock().ok()?[order as usize - 2].pop();
        let recycled = if quads >= LEAST_RECYCLED { spare() } else { None };
        Self(recycled.unwrap_or_else(|| vec![Quad::default(); quads]))
    }
}

impl Drop for Residues {
    fn drop(&mut self) {
        if self.0.len() >= LEAST_RECYCLED
            && let Ok(mut spare) = SPARE.lock()
        {
            let held = spare.iter().enumerate().map(|(order, arrays)| arrays.len() << order);
            if held.sum::<usize>() > MOST_SPARE {
                spare.iter_mut().for_each(Vec::clear);
            }
            spare[self.0.len().ilog2() as usize].push(std::mem::take(&mut self.0));
        }
    }
}
