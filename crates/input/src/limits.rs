//! Fixed limits on input. Input past them is refused at once.

/// The most lines of titles in front of the data of a file.
pub const MAX_TITLE_LINES: usize = 20;

/// The most lines in one row of piles. A row has several if a cell in quotes has.
pub const MAX_ROW_LINES: usize = 100;

/// The most tokens in one statement of the DOT language.
pub const MAX_DOT_STATEMENT: usize = 200_000;

/// The most moves in a graph's file.
pub const MAX_MOVES: usize = 100_000_000;
