//! The pivots that the tableau has yet to make.
//!
//! A pivot adds to the tableau the outer product of a column and a row. To choose the next one takes only
//! one row and one column of the result, which are quick to work out from the backlog. Half of all nodes
//! turn out to be empty, and never need more. The others make all their pivots in one pass over the tableau.

use arith::vector::floats::{Block, LANES, Simd, Vector};

use crate::search::floats::{BLOCKS, Floats, GROUP, Group, at, at_mut};

/// The most pivots that wait. Each makes a row or a column slower to read.
const MAX_PIVOTS: usize = 16;

/// Eight columns of eight rows, a block for each column.
pub(super) type Tile = [Block; LANES];

/// A list of floats for each pivot. The groups with the same index are side by side.
#[derive(Default)]
struct Lines(Vec<[Group; MAX_PIVOTS]>);

impl Lines {
    #[inline(always)]
    fn set(&mut self, pivot: usize, line: &Floats) {
        if self.0.len() < line.0.len() {
            self.0.resize(line.0.len(), Default::default());
        }
        for (groups, group) in self.0.iter_mut().zip(&line.0) {
            groups[pivot % MAX_PIVOTS] = *group;
        }
    }

    /// Adds to `sums` the first `count` lines, each times its entry of `factors` at `index`.
    #[inline(always)]
    fn add_to(
        &self,
        simd: impl Simd,
        sums: &mut Floats,
        count: usize,
        factors: &Self,
        index: usize,
    ) {
        if count == 0 {
            return;
        }
        let factors = &factors.0[index / GROUP][..count];
        for (group, lines) in sums.0.iter_mut().zip(&self.0) {
            let mut sums = [simd.splat(0.0); BLOCKS];
            for block in 0..BLOCKS {
                sums[block] = simd.load(group[block]);
            }
            for (factors, line) in factors.iter().zip(lines) {
                let factor = simd.splat(*at(factors, index));
                for block in 0..BLOCKS {
                    sums[block] = sums[block].plus_product(factor, simd.load(line[block]));
                }
            }
            for block in 0..BLOCKS {
                group[block] = sums[block].store();
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Backlog {
    count: usize,
    columns: Lines,
    rows: Lines,
}

impl Backlog {
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.count == 0
    }

    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        self.count == MAX_PIVOTS
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<[Group; MAX_PIVOTS]>() * (self.columns.0.capacity() + self.rows.0.capacity())
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.count = 0;
    }

    /// Adds an outer product to a backlog that is not full.
    #[inline(always)]
    pub(super) fn push(&mut self, column: &Floats, row: &Floats) {
        self.columns.set(self.count, column);
        self.rows.set(self.count, row);
        self.count += 1;
    }

    /// Brings a copy of a row up to date.
    #[inline(always)]
    pub(super) fn update_row(&self, simd: impl Simd, row: usize, entries: &mut Floats) {
        self.rows.add_to(simd, entries, self.count, &self.columns, row);
    }

    /// Brings a copy of a column up to date.
    #[inline(always)]
    pub(super) fn update_column(&self, simd: impl Simd, column: usize, entries: &mut Floats) {
        self.columns.add_to(simd, entries, self.count, &self.rows, column);
    }

    /// Brings the tiles of a panel of rows up to date, and returns the sum of the squares of each row.
    #[inline(always)]
    pub(super) fn update_panel(&self, simd: impl Simd, panel: usize, tiles: &mut [Tile]) -> Block {
        let columns = &self.columns.0[panel / BLOCKS][..self.count];
        let mut squares = [simd.splat(0.0); 2];
        for (index, tile) in tiles.iter_mut().enumerate() {
            let mut sums = [simd.splat(0.0); LANES];
            for lane in 0..LANES {
                sums[lane] = simd.load(tile[lane]);
            }
            for (column, row) in columns.iter().zip(&self.rows.0[index / BLOCKS]) {
                let factors = simd.load(column[panel % BLOCKS]);
                for (sum, &entry) in sums.iter_mut().zip(&row[index % BLOCKS].0) {
                    *sum = sum.plus_product(factors, simd.splat(entry));
                }
            }
            for (lane, sum) in sums.into_iter().enumerate() {
                (tile[lane], squares[lane % 2]) =
                    (sum.store(), squares[lane % 2].plus_product(sum, sum));
            }
        }
        (squares[0] + squares[1]).store()
    }

    /// Follows two columns that change places. If the `other` is `gone` then, it is cleared.
    #[inline(always)]
    pub(super) fn swap_columns(&mut self, one: usize, other: usize, is_gone: bool) {
        for pivot in 0..self.count.min(MAX_PIVOTS) {
            let rows = &mut self.rows.0[..];
            let entry = if is_gone { 0.0 } else { *at(&rows[one / GROUP][pivot], one) };
            *at_mut(&mut rows[one / GROUP][pivot], one) = *at(&rows[other / GROUP][pivot], other);
            *at_mut(&mut rows[other / GROUP][pivot], other) = entry;
        }
    }
}
