//! The moves of a game, by their shapes. A vector is given by the index that it has as a point of the box.

use std::fmt;

use crate::Stop;
use crate::budget::Meter;

/// The number of a condition in [`Moves::conditions`].
pub type Gate = usize;

/// The gate that is open everywhere.
pub const ALWAYS: Gate = usize::MAX;

/// Fills in a function's values at some positions of one row, from the one with the given index on.
pub type RowFunction<T> =
    Box<dyn FnMut(usize, &mut [T], &mut Meter) -> Result<(), Stop> + Send + Sync>;

/// The moves that subtract `offset` and a positive multiple of each direction. With one direction it is a ray, and
/// with none a fixed vector. At most one direction may lie along the rows, and none may be zero.
#[derive(Clone, Debug)]
pub struct Cone {
    /// The fixed part.
    pub offset: usize,
    /// The directions.
    pub directions: Vec<usize>,
    /// The positions that have these moves.
    pub from: Gate,
    /// The positions that they may reach. Only a cone with a direction and no offset may restrict those.
    pub to: Gate,
}

/// The moves that subtract `offset` and k times `direction`, for each k between two bounds.
pub struct BoundedRay {
    /// The fixed part.
    pub offset: usize,
    /// It is not zero.
    pub direction: usize,
    /// The least and the greatest k. Unless the first is greater, all between lead to earlier positions of the box.
    pub bounds: RowFunction<[usize; 2]>,
}

/// Some options of consecutive positions. Those of one position may go on in the next batch.
#[derive(Debug, Default)]
pub struct Batch {
    /// Their indices, each less than that of its position.
    pub options: Vec<u32>,
    /// The indices of positions in ascending order, each with the end of its `options`.
    pub runs: Vec<(u32, u32)>,
}

/// Replaces a batch by the next of a move that has no shape. It gives false once the box has no more.
pub type Lister = Box<dyn FnMut(&mut Batch, &mut Meter) -> Result<bool, Stop> + Send + Sync>;

/// All the moves within a box.
#[derive(Default)]
pub struct Moves {
    /// The vectors, rays and cones.
    pub cones: Vec<Cone>,
    /// The rays with bounds.
    pub bounded_rays: Vec<BoundedRay>,
    /// The rest.
    pub listed: Vec<Lister>,
    /// What the gates stand for.
    pub conditions: Vec<RowFunction<bool>>,
    /// The word operations that the functions here take for each position, at least.
    pub work: u128,
    /// The memory that they hold.
    pub bytes: u128,
}

impl fmt::Debug for Moves {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Moves").field("cones", &self.cones).finish_non_exhaustive()
    }
}

impl fmt::Debug for BoundedRay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BoundedRay").field("direction", &self.direction).finish_non_exhaustive()
    }
}
