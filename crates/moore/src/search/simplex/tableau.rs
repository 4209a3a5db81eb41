//! The dense table of the simplex method: how each basic variable moves with each nonbasic one.
//!
//! The rows are stored in *panels* of eight, in which a column is one vector. So a pivot, the lengths of
//! the rows, and the choice among them all work on eight rows at once.

use super::block::{Block, Floats, LANES, greater};

/// An entry this small is taken for a zero that rounding has spoilt.
const NEGLIGIBLE: f32 = 1e-6;

/// The basic variables of one panel: their values, their ranges, and the sums of the squares of their
/// rows. All is zero in a lane with no row.
type Head = [Block; 4];
const VALUES: usize = 0;
const LOWS: usize = 1;
const HIGHS: usize = 2;
const NORMS: usize = 3;

/// For each lane, the block with a one there alone, and then the block of zeros.
static UNITS: [Block; LANES + 1] = {
    let (mut units, mut lane) = ([Block([0.0; LANES]); LANES + 1], 0);
    while lane < LANES {
        units[lane].0[lane] = 1.0;
        lane += 1;
    }
    units
};

/// Eight columns of a panel. Those past the last column are zero.
type Tile = [Block; LANES];

#[derive(Default)]
pub(super) struct Tableau {
    heads: Vec<Head>,
    /// The panels, `stride` tiles apart. A panel has fewer than that once columns have left.
    tiles: Vec<Tile>,
    stride: usize,
    rows: usize,
    columns: usize,
}

impl Tableau {
    /// A tableau with no row.
    pub(super) fn new(columns: usize) -> Self {
        Self { stride: columns.div_ceil(LANES), columns, ..Self::default() }
    }

    /// Becomes a copy of `other`, in the memory that it already has.
    #[inline(always)]
    pub(super) fn copy_from(&mut self, other: &Self) {
        (self.stride, self.rows, self.columns) =
            (other.columns.div_ceil(LANES), other.rows, other.columns);
        self.heads.clone_from(&other.heads);
        self.tiles.clear();
        (0..other.heads.len()).for_each(|panel| self.tiles.extend_from_slice(other.panel(panel)));
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Tile>() * self.tiles.capacity() + size_of::<Head>() * self.heads.capacity()
    }

    /// How many rows fit in so many entries.
    #[inline(always)]
    pub(super) fn rows_within(&self, entries: usize) -> usize {
        (entries / (self.stride * LANES * LANES)).max(1) * LANES
    }

    #[inline(always)]
    fn panel(&self, panel: usize) -> &[Tile] {
        &self.tiles[panel * self.stride..][..self.columns.div_ceil(LANES)]
    }

    /// Calls `work` with each panel and its head.
    #[inline(always)]
    fn each_panel(&mut self, mut work: impl FnMut(usize, &mut Head, &mut [Tile])) {
        for (index, head) in self.heads.iter_mut().enumerate() {
            work(
                index,
                head,
                &mut self.tiles[index * self.stride..][..self.columns.div_ceil(LANES)],
            );
        }
    }

    #[inline(always)]
    pub(super) fn value(&self, row: usize) -> f32 {
        self.heads[row / LANES][VALUES].0[row % LANES]
    }

    #[inline(always)]
    pub(super) fn norm(&self, row: usize) -> f32 {
        self.heads[row / LANES][NORMS].0[row % LANES]
    }

    #[inline(always)]
    pub(super) fn set_value(&mut self, row: usize, value: f32) {
        self.heads[row / LANES][VALUES].0[row % LANES] = value;
    }

    #[inline(always)]
    pub(super) fn set_range(&mut self, row: usize, (low, high): (i32, i32)) {
        let head = &mut self.heads[row / LANES];
        (head[LOWS].0[row % LANES], head[HIGHS].0[row % LANES]) = (low as f32, high as f32);
    }

    /// Copies a row's entries, times `sign`.
    #[inline(always)]
    pub(super) fn read_row(&self, row: usize, sign: f32, entries: &mut Floats) {
        entries.resize(self.columns);
        for (entries, tile) in entries.0.iter_mut().zip(self.panel(row / LANES)) {
            *entries = Block::of(|column| sign * tile[column].0[row % LANES]);
        }
    }

    /// Adds to `entries` the sum of the rows that are `chosen`.
    #[inline(always)]
    pub(super) fn add_rows_to(&self, entries: &mut Floats, chosen: &Floats) {
        for column in 0..self.columns {
            let mut sum = Block::default();
            for (panel, &chosen) in chosen.0.iter().enumerate() {
                sum = sum.plus_product(
                    chosen,
                    self.tiles[panel * self.stride + column / LANES][column % LANES],
                );
            }
            entries[column] += sum.sum();
        }
    }

    #[inline(always)]
    pub(super) fn push_row(&mut self, entries: &Floats, value: f32, range: (i32, i32)) {
        let (row, panel, lane) = (self.rows, self.rows / LANES, self.rows % LANES);
        self.rows += 1;
        self.heads.resize(panel + 1, Head::default());
        self.tiles.resize((panel + 1) * self.stride, Tile::default());
        for (tile, entries) in self.tiles[panel * self.stride..].iter_mut().zip(&entries.0) {
            tile.iter_mut().zip(entries.0).for_each(|(block, entry)| block.0[lane] = entry);
        }
        let squares =
            entries.0.iter().fold(Block::default(), |sum, &block| sum.plus_product(block, block));
        self.heads[panel][NORMS].0[lane] = squares.sum();
        self.set_value(row, value);
        self.set_range(row, range);
    }

    #[inline(always)]
    pub(super) fn swap_rows(&mut self, one: usize, other: usize) {
        let [panels, lanes] = [[one / LANES, other / LANES], [one % LANES, other % LANES]];
        for tile in 0..self.columns.div_ceil(LANES) {
            let [at, other_at] = [panels[0] * self.stride + tile, panels[1] * self.stride + tile];
            swap_lanes(&mut self.tiles, [at, other_at], lanes);
        }
        swap_lanes(&mut self.heads, panels, lanes);
    }

    /// Removes a row, and puts the last in its place.
    #[inline(always)]
    pub(super) fn swap_remove_row(&mut self, row: usize) {
        self.rows -= 1;
        self.swap_rows(row, self.rows);
        let (panel, lane) = (self.rows / LANES, self.rows % LANES);
        let blocks = self.tiles[panel * self.stride..].as_flattened_mut().iter_mut();
        blocks.chain(&mut self.heads[panel]).for_each(|block| block.0[lane] = 0.0);
        self.heads.truncate(self.rows.div_ceil(LANES));
        self.tiles.truncate(self.heads.len() * self.stride);
    }

    #[inline(always)]
    pub(super) fn swap_columns(&mut self, one: usize, other: usize) {
        self.each_panel(
            #[inline(always)]
            |_, _, panel| panel.as_flattened_mut().swap(one, other),
        );
    }

    /// Removes a column, and puts the last in its place.
    #[inline(always)]
    pub(super) fn swap_remove_column(&mut self, column: usize) {
        let last = self.columns - 1;
        self.each_panel(
            #[inline(always)]
            |_, head, panel| {
                let panel = panel.as_flattened_mut();
                let gone = panel[column];
                head[NORMS] = Block::of(|lane| {
                    greater(head[NORMS].0[lane] - gone.0[lane] * gone.0[lane], 0.0)
                });
                (panel[column], panel[last]) = (panel[last], Block::default());
            },
        );
        self.columns = last;
    }

    /// Follows a change of a nonbasic variable.
    #[inline(always)]
    pub(super) fn shift(&mut self, column: usize, change: f32) {
        self.each_panel(
            #[inline(always)]
            |_, head, panel| {
                head[VALUES] = head[VALUES].plus_multiple(change, panel.as_flattened()[column])
            },
        );
    }

    /// The row whose variable is farthest out of its range for the row's length, if any is out by more
    /// than `tolerance`.
    #[inline(always)]
    pub(super) fn steepest_row(&self, tolerance: f32, steepness: &mut Floats) -> Option<usize> {
        steepness.resize(self.rows);
        for (steepness, head) in steepness.0.iter_mut().zip(&self.heads) {
            *steepness = Block::of(|lane| {
                let value = head[VALUES].0[lane];
                let excess = greater(head[LOWS].0[lane] - value, value - head[HIGHS].0[lane]);
                (if excess > tolerance { excess * excess } else { 0.0 })
                    / (1.0 + head[NORMS].0[lane])
            });
        }
        steepness.position_of_greatest()
    }

    /// Exchanges the variables of a row and a column, in the entries and in the `costs`. It uses up the
    /// copy of the row.
    #[inline(always)]
    pub(super) fn pivot(
        &mut self,
        row: usize,
        column: usize,
        entries: &mut Floats,
        costs: &mut Floats,
    ) {
        // The row is solved for the column's variable, and each other row gains a multiple of that. The
        // −1 and the +1 below let the same step rewrite the pivot's own column and row.
        let (factor, solved) = (-1.0 / entries[column], entries);
        let inverse = 1.0 / self.panel(row / LANES).as_flattened()[column].0[row % LANES];
        for block in &mut solved.0 {
            let scaled = Block::of(|lane| factor * block.0[lane]);
            *block =
                Block::of(
                    |lane| if scaled.0[lane].abs() < NEGLIGIBLE { 0.0 } else { scaled.0[lane] },
                );
        }
        let cost = costs[column];
        for (costs, &solved) in costs.0.iter_mut().zip(&solved.0) {
            *costs = costs.plus_multiple(cost, solved);
        }
        (costs[column], solved[column]) = (cost * inverse, inverse - 1.0);
        self.each_panel(
            #[inline(always)]
            |index, head, panel| {
                let own = UNITS[row.wrapping_sub(index * LANES).min(LANES)];
                let factors = panel.as_flattened()[column].plus_multiple(1.0, own);
                if factors.0.iter().fold(0, |bits, factor| bits | factor.to_bits()) << 1 != 0 {
                    head[NORMS] = add_products(panel, factors, solved);
                }
            },
        );
    }
}

/// Adds to each row of a panel its factor times `other`, and returns the rows' new norms.
#[inline(always)]
fn add_products(panel: &mut [Tile], factors: Block, other: &Floats) -> Block {
    // Several sums, so that no addition waits for the one before.
    let mut norms = [Block::default(); 4];
    for (tile, other) in panel.iter_mut().zip(&other.0) {
        for column in 0..LANES {
            let block = tile[column].plus_multiple(other.0[column], factors);
            (tile[column], norms[column % 4]) =
                (block, norms[column % 4].plus_product(block, block));
        }
    }
    Block::of(|lane| (norms[0].0[lane] + norms[1].0[lane]) + (norms[2].0[lane] + norms[3].0[lane]))
}

/// Exchanges one lane of some blocks with another lane of as many others, or of the same.
#[inline(always)]
fn swap_lanes<const N: usize>(
    groups: &mut [[Block; N]],
    [one, other]: [usize; 2],
    [lane, other_lane]: [usize; 2],
) {
    #[expect(clippy::needless_range_loop, reason = "the two groups may be one")]
    for block in 0..N {
        (groups[one][block].0[lane], groups[other][block].0[other_lane]) =
            (groups[other][block].0[other_lane], groups[one][block].0[lane]);
    }
}
