//! The dense table of the simplex method: how each basic variable moves with each nonbasic one.
//!
//! The rows are stored in *panels* of eight, in which a column is one vector. So a pivot, the lengths of
//! the rows, and the choice among them all work on eight rows at once.

use arith::vector::floats::{Block, LANES, Simd, Vector};
use itertools::izip;

use super::floats::{BLOCKS, Floats, Greatest};
use crate::search::tuning::LEAST_NORM;

/// An entry this small is taken for a zero that rounding has spoilt.
const NEGLIGIBLE: f32 = 1e-6;

/// Eight columns of eight rows, a block for each column.
type Tile = [Block; LANES];

/// The basic variables of one panel: their values, their ranges, and their *norms*, the sums of the squares
/// of their rows. All is zero in a lane with no row.
type Head = [Block; 4];
const VALUES: usize = 0;
const LOWS: usize = 1;
const HIGHS: usize = 2;
const NORMS: usize = 3;

#[derive(Default)]
pub(super) struct Tableau {
    heads: Vec<Head>,
    /// The panels, `stride` tiles apart. A panel has fewer than that once columns have left, and those past
    /// the last column are zero.
    tiles: Vec<Tile>,
    stride: usize,
    columns: usize,
    /// The *slot* where each row is stored, and the row in each slot. So rows change places for free.
    slots: Vec<u32>,
    rows: Vec<u32>,
    /// The column that was last shifted, by slots.
    column: Floats,
}

impl Tableau {
    /// A tableau with no row.
    pub(super) fn new(columns: usize) -> Self {
        Self { stride: columns.div_ceil(LANES), columns, ..Self::default() }
    }

    /// Becomes a copy of `other`, in the memory that it already has.
    pub(super) fn copy_from(&mut self, other: &Self) {
        (self.stride, self.columns) = (other.columns.div_ceil(LANES), other.columns);
        self.slots.clone_from(&other.slots);
        self.rows.clone_from(&other.rows);
        self.heads.clone_from(&other.heads);
        self.tiles.clear();
        (0..other.heads.len()).for_each(|panel| self.tiles.extend_from_slice(other.panel(panel)));
    }

    pub(super) fn bytes(&self) -> usize {
        let heads = (size_of::<Head>() + 12 * LANES) * self.heads.capacity();
        size_of::<Tile>() * self.tiles.capacity() + heads
    }

    /// How many rows fit in `entries` entries.
    pub(super) fn rows_within(&self, entries: usize) -> usize {
        (entries / (self.stride * LANES * LANES)).max(1) * LANES
    }

    fn panel(&self, panel: usize) -> &[Tile] {
        &self.tiles[panel * self.stride..][..self.columns.div_ceil(LANES)]
    }

    /// The panel and the lane of a row.
    fn locate(&self, row: usize) -> (usize, usize) {
        let slot = self.slots[row] as usize;
        (slot / LANES, slot % LANES)
    }

    pub(super) fn value(&self, row: usize) -> f32 {
        let (panel, lane) = self.locate(row);
        self.heads[panel][VALUES].0[lane]
    }

    pub(super) fn norm(&self, row: usize) -> f32 {
        let (panel, lane) = self.locate(row);
        self.heads[panel][NORMS].0[lane]
    }

    pub(super) fn set_value(&mut self, row: usize, value: f32) {
        let (panel, lane) = self.locate(row);
        self.heads[panel][VALUES].0[lane] = value;
    }

    pub(super) fn set_range(&mut self, row: usize, (low, high): (i32, i32)) {
        let (panel, lane) = self.locate(row);
        let head = &mut self.heads[panel];
        (head[LOWS].0[lane], head[HIGHS].0[lane]) = (low as f32, high as f32);
    }

    /// Copies a row's entries.
    #[inline(always)]
    pub(super) fn read_row(&self, simd: impl Simd, row: usize, entries: &mut Floats) {
        let (panel, lane) = self.locate(row);
        entries.resize(self.columns);
        if let Some(last) = entries.0.last_mut() {
            *last = Default::default();
        }
        for (block, tile) in entries.0.as_flattened_mut().iter_mut().zip(self.panel(panel)) {
            let mut entries = Block::default();
            for (entry, column) in entries.0.iter_mut().zip(tile) {
                *entry = column.0[lane];
            }
            *block = simd.load(entries).store();
        }
    }

    /// Adds to `entries` the sum of the first rows, as far as they are `chosen`.
    #[inline(always)]
    pub(super) fn add_rows_to(
        &mut self,
        simd: impl Simd,
        entries: &mut Floats,
        chosen: impl Iterator<Item = bool>,
    ) {
        let factors = &mut self.column;
        factors.zero(self.rows.len());
        for (&slot, is_chosen) in self.slots.iter().zip(chosen) {
            factors[slot as usize] = f32::from(is_chosen);
        }
        let blocks = &mut entries.0.as_flattened_mut()[..self.columns.div_ceil(LANES)];
        for (index, block) in blocks.iter_mut().enumerate() {
            let mut sums = [simd.splat(0.0); LANES];
            for (panel, &factors) in factors.blocks()[..self.heads.len()].iter().enumerate() {
                for (sum, &column) in sums.iter_mut().zip(&self.tiles[panel * self.stride + index])
                {
                    *sum = sum.plus_product(simd.load(factors), simd.load(column));
                }
            }
            for (entry, sum) in block.0.iter_mut().zip(sums) {
                *entry += sum.sum();
            }
        }
    }

    #[inline(always)]
    pub(super) fn push_row(
        &mut self,
        simd: impl Simd,
        entries: &Floats,
        value: f32,
        range: (i32, i32),
    ) {
        let row = self.rows.len();
        self.rows.push(row as u32);
        self.slots.push(row as u32);
        let (panel, lane) = self.locate(row);
        self.heads.resize(panel + 1, Head::default());
        self.tiles.resize((panel + 1) * self.stride, Tile::default());
        let mut squares = simd.splat(0.0);
        for (tile, &entries) in self.tiles[panel * self.stride..].iter_mut().zip(entries.blocks()) {
            tile.iter_mut().zip(entries.0).for_each(|(block, entry)| block.0[lane] = entry);
            squares = squares.plus_product(simd.load(entries), simd.load(entries));
        }
        self.heads[panel][NORMS].0[lane] = squares.sum();
        self.set_value(row, value);
        self.set_range(row, range);
    }

    pub(super) fn swap_rows(&mut self, one: usize, other: usize) {
        self.slots.swap(one, other);
        self.rows.swap(self.slots[one] as usize, self.slots[other] as usize);
    }

    /// Removes a row, and puts the last in its place. The last slot's row moves to the slot that is freed.
    pub(super) fn swap_remove_row(&mut self, row: usize) {
        let last = self.rows.len() - 1;
        self.swap_rows(row, last);
        let (panel, lane) = self.locate(last);
        let (panels, lanes) = ([last / LANES, panel], [last % LANES, lane]);
        for tile in 0..self.columns.div_ceil(LANES) {
            move_lane(&mut self.tiles, panels.map(|panel| panel * self.stride + tile), lanes);
        }
        move_lane(&mut self.heads, panels, lanes);
        let (slot, moved) = (self.slots[last], self.rows[last]);
        (self.slots[moved as usize], self.rows[slot as usize]) = (slot, moved);
        self.slots.pop();
        self.rows.pop();
        self.heads.truncate(last.div_ceil(LANES));
        self.tiles.truncate(self.heads.len() * self.stride);
    }

    #[inline(always)]
    pub(super) fn swap_columns(&mut self, one: usize, other: usize) {
        let blocks = self.tiles.as_flattened_mut();
        for start in (0..self.heads.len()).map(|panel| panel * self.stride * LANES) {
            blocks.swap(start + one, start + other);
        }
    }

    /// Removes a column, and puts the last in its place. The norms still count it until the next pivot.
    #[inline(always)]
    pub(super) fn swap_remove_column(&mut self, column: usize) {
        self.columns -= 1;
        let (blocks, last) = (self.tiles.as_flattened_mut(), self.columns);
        for start in (0..self.heads.len()).map(|panel| panel * self.stride * LANES) {
            blocks[start + column] = blocks[start + last];
            blocks[start + last] = Block::default();
        }
    }

    /// Follows a change of a nonbasic variable.
    #[inline(always)]
    pub(super) fn shift(&mut self, simd: impl Simd, column: usize, change: f32) {
        let (entries, blocks) = (&mut self.column, self.tiles.as_flattened());
        entries.resize(self.rows.len());
        for (index, group) in entries.0.iter_mut().enumerate() {
            for (panel, entries) in (BLOCKS * index..).zip(group) {
                *entries =
                    blocks.get(panel * self.stride * LANES + column).copied().unwrap_or_default();
            }
        }
        for (head, &entries) in self.heads.iter_mut().zip(entries.blocks()) {
            let values = simd.load(head[VALUES]);
            head[VALUES] = values.plus_product(simd.splat(change), simd.load(entries)).store();
        }
    }

    /// Dual steepest edge pricing: the row whose variable is farthest out of its range for the row's length, if any
    /// is out by more than `tolerance`.
    #[inline(always)]
    pub(super) fn steepest_row(&self, simd: impl Simd, tolerance: f32) -> Option<usize> {
        let mut steepest = Greatest::new(simd);
        for head in &self.heads {
            let values = simd.load(head[VALUES]);
            let excess = (simd.load(head[LOWS]) - values).max(values - simd.load(head[HIGHS]));
            let squares = excess.if_above(simd.splat(tolerance), excess * excess);
            steepest.offer(squares / (simd.load(head[NORMS]) + simd.splat(LEAST_NORM)));
        }
        Some(*self.rows.get(steepest.position()?)? as usize)
    }

    /// Exchanges the variables of a row and of the column that was last shifted, here and in the `costs`. It
    /// uses up the copy of the row's `entries`.
    #[inline(always)]
    pub(super) fn pivot(
        &mut self,
        simd: impl Simd,
        (row, column): (usize, usize),
        entries: &mut Floats,
        costs: &mut Floats,
    ) {
        // The row is solved for the column's variable, and each other row gains a multiple of that. The
        // −1 and the +1 below let the same product rewrite the pivot's own column and row.
        let (pivot, cost) = (entries[column], costs[column]);
        let inverse = 1.0 / pivot;
        for (entries, costs) in entries.0.iter_mut().zip(&mut costs.0) {
            for (entries, costs) in entries.iter_mut().zip(costs) {
                let solved = simd.load(*entries) * simd.splat(-inverse);
                let solved = solved.abs().if_above(simd.splat(NEGLIGIBLE), solved);
                *costs = simd.load(*costs).plus_product(simd.splat(cost), solved).store();
                *entries = solved.store();
            }
        }
        (costs[column], entries[column]) = (cost * inverse, inverse - 1.0);
        self.column[self.slots[row] as usize] = pivot + 1.0;
        self.add_product(simd, entries);
    }

    /// Adds to each row its entry of the last `column` times these `entries`, and finds its new norm.
    #[inline(always)]
    fn add_product(&mut self, simd: impl Simd, entries: &Floats) {
        let (panels, entries) =
            (self.tiles.chunks_mut(self.stride), &entries.blocks()[..self.columns.div_ceil(LANES)]);
        for (tiles, head, &factors) in izip!(panels, &mut self.heads, self.column.blocks()) {
            // Several sums, so that no addition waits for the last.
            let (factors, mut squares) = (simd.load(factors), [simd.splat(0.0); 4]);
            for (tile, entries) in tiles.iter_mut().zip(entries) {
                for lane in 0..LANES {
                    let sum =
                        simd.load(tile[lane]).plus_product(factors, simd.splat(entries.0[lane]));
                    (tile[lane], squares[lane % 4]) =
                        (sum.store(), squares[lane % 4].plus_product(sum, sum));
                }
            }
            head[NORMS] = ((squares[0] + squares[1]) + (squares[2] + squares[3])).store();
        }
    }
}

/// Moves one lane of some blocks to a lane of as many others, or of the same, and leaves zeros behind.
#[inline(always)]
fn move_lane<const N: usize>(
    groups: &mut [[Block; N]],
    [from, to]: [usize; 2],
    [from_lane, to_lane]: [usize; 2],
) {
    #[expect(clippy::needless_range_loop, reason = "the two groups may be one")]
    for block in 0..N {
        groups[to][block].0[to_lane] = groups[from][block].0[from_lane];
        groups[from][block].0[from_lane] = 0.0;
    }
}
