//! The positions of a box, numbered in lexicographic order.

use crate::boxes::{box_positions, box_task};
use crate::{Budget, Resource, Stop};

/// Sums of a few indices must not overflow.
const MAX_POSITIONS: usize = usize::MAX / 4;

/// A box with at least one axis. A *row* is its positions that differ only on the last axis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    sides: Vec<usize>,
    strides: Vec<usize>,
}

impl Grid {
    /// The box below a corner. One that is too large to number is refused.
    pub fn new(corner: &[u128], budget: &Budget) -> Result<Self, Stop> {
        let positions = box_positions(corner.iter().copied());
        if positions > MAX_POSITIONS as u128 {
            budget.admit(positions / 8, 0, || box_task(positions))?;
            return Err(Stop::too_large(
                box_task(positions),
                Resource::Positions,
                positions,
                MAX_POSITIONS as u64,
            ));
        }
        let mut sides = Vec::from_iter(corner.iter().map(|&pile| pile as usize + 1));
        sides.resize(sides.len().max(1), 1);
        let mut strides = vec![1; sides.len()];
        (1..sides.len()).rev().for_each(|axis| strides[axis - 1] = strides[axis] * sides[axis]);
        Ok(Self { sides, strides })
    }

    /// The number of values on each axis.
    pub fn sides(&self) -> &[usize] {
        &self.sides
    }

    /// The distance between neighbours along each axis.
    pub fn strides(&self) -> &[usize] {
        &self.strides
    }

    /// The number of positions.
    pub fn positions(&self) -> usize {
        self.sides[0] * self.strides[0]
    }

    /// The length of a row.
    pub fn width(&self) -> usize {
        self.sides[self.sides.len() - 1]
    }

    /// The index of a point, or `None` if it is outside.
    pub fn index(&self, point: impl IntoIterator<Item = u128>) -> Option<usize> {
        let term = |(coordinate, (&side, stride))| {
            (coordinate < side as u128).then(|| coordinate as usize * stride)
        };
        point.into_iter().zip(self.sides.iter().zip(&self.strides)).map(term).sum()
    }

    /// The point at an index.
    pub fn point(&self, index: usize) -> impl Iterator<Item = usize> {
        self.sides.iter().zip(&self.strides).map(move |(side, stride)| index / stride % side)
    }

    /// Moves a point to the start of the next row.
    #[inline]
    pub fn next_row(&self, point: &mut [usize]) {
        let last = point.len() - 1;
        point[last] = 0;
        for (coordinate, &side) in point[..last].iter_mut().zip(&self.sides).rev() {
            *coordinate = if *coordinate + 1 < side { *coordinate + 1 } else { 0 };
            if *coordinate > 0 {
                break;
            }
        }
    }
}
