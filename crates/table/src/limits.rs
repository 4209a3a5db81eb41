//! Fixed limits on input. Input past them is refused at once.

/// The most cells in one table.
pub const MAX_TABLE_CELLS: u64 = 1_000_000_000_000;

/// The most piles in one table or region.
pub const MAX_TABLE_PILES: usize = 1000;

/// The most columns of values in a LaTeX table.
pub const MAX_LATEX_COLUMNS: u64 = 1000;

/// The most cells along each side of a heat map.
pub const MAX_PICTURE_SIDE: u64 = 10_000;
