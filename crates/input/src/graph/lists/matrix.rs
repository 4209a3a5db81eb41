//! Adjacency matrices. An entry that is not 0 is a move from its row to its column.

use foldhash::HashSet;
use itertools::Itertools;
use remoteness_core::InvalidInput;
use remoteness_position::Error;
use remoteness_text::quoted;
use remoteness_text::wording::counted;

use super::columns::weight;
use super::dialect::named_columns;
use super::rows::{Row, Rows};
use crate::Note;
use crate::csv::Cell;
use crate::graph::draft::Draft;
use crate::note::bad_line;

/// From this size on, a square of zeros and ones is surely a matrix: as lists it would repeat moves.
const SURE_SIZE: usize = 4;

/// Whether an entry is a move. A negative or infinite one means different things to different tools.
pub(in crate::graph) fn is_move(entry: &str) -> Result<bool, InvalidInput> {
    match entry {
        "0" | "" => Ok(false),
        "1" => Ok(true),
        _ if entry.eq_ignore_ascii_case("true") => Ok(true),
        _ if entry.eq_ignore_ascii_case("false") => Ok(false),
        _ if weight(entry).is_some_and(|value| value.is_finite() && value >= 0.0) => {
            // By its digits, so that a tiny weight cannot round to 0.
            let mut mantissa = entry.bytes().take_while(|byte| !b"eE".contains(byte));
            Ok(mantissa.any(|byte| matches!(byte, b'1'..=b'9')))
        }
        _ => Err(InvalidInput::new(format!(
            "{} is no entry of an adjacency matrix; write 0 for no move, and a positive number for a move",
            quoted(entry)
        ))),
    }
}

/// The shape of a file that is a square table.
pub(super) struct Matrix<'a> {
    size: usize,
    /// The first row, if it names the columns, and the cells in front of the first name.
    header: Option<(Row<'a>, usize)>,
    /// Whether each row begins with its name.
    has_row_names: bool,
    /// Whether the columns have other names than the rows, as R's V1, V2, ... Then only their places pair them.
    is_paired_by_place: bool,
}

impl<'a> Matrix<'a> {
    /// The shape of these rows, if they are as many as a matrix of their width has.
    pub(super) fn of(rows: &Rows<'a>) -> Option<Self> {
        let first = rows.ahead().next()?;
        let width = first.cells.len();
        let height = rows.ahead().skip(1).take(width + 1).count();
        let has_corner = weight(first.cells.first()?).is_none();
        let skipped =
            width.checked_sub(height).filter(|&skipped| skipped <= usize::from(has_corner));
        if let Some(skipped) = skipped.filter(|_| height > 0) {
            let mut names: HashSet<&str> = first.names().skip(skipped).collect();
            let is_unknown =
                |row: Row| row.cells.len() == height + 1 && !names.contains(&*row.cells[0]);
            let is_paired_by_place = skipped == 1 && rows.ahead().skip(1).all(is_unknown);
            let is_named = |row: Row| {
                (skipped == 1 || row.cells.len() == width + 1)
                    && row.cells.first().is_some_and(|name| names.remove(&**name))
            };
            if is_paired_by_place || rows.ahead().skip(1).all(is_named) {
                let header = Some((first, skipped));
                return Some(Self {
                    size: height,
                    header,
                    has_row_names: true,
                    is_paired_by_place,
                });
            }
        }
        let (size, header, has_row_names) = match width.checked_sub(height)? {
            0 => (width, Some((first, 0)), false),
            1 if is_move(&first.cells[0]).is_ok() => (width, None, false),
            2 if has_corner => (width - 1, None, true),
            _ => return None,
        };
        Some(Self { size, header, has_row_names, is_paired_by_place: false })
    }

    /// The rows of entries.
    fn body(&self, rows: &Rows<'a>) -> impl Iterator<Item = Row<'a>> + use<'a> {
        rows.ahead().skip(usize::from(self.header.is_some()))
    }

    /// Says whether the content shows a matrix, or refuses it if it may as well be lists.
    pub(super) fn is_recognised(&self, rows: &Rows<'a>) -> Result<bool, Error> {
        let skipped = usize::from(self.has_row_names);
        if let (Some((header, _)), true) = (&self.header, self.has_row_names) {
            let has_entries = |row: Row| {
                row.names().skip(1).all(|entry| {
                    entry.is_empty() || weight(entry).is_some() || is_move(entry).is_ok()
                })
            };
            if self.is_paired_by_place {
                let is_likely = header.cells[0].is_empty()
                    && self.size > 1
                    && named_columns(header.names()).is_none()
                    && self.body(rows).all(has_entries);
                let message = "the columns of this square have other names than its rows; --input matrix pairs them by their places, and --columns chooses two for a list of edges";
                return if is_likely { Err(bad_line(header.line, message)) } else { Ok(false) };
            }
            return Ok(
                header.cells[0].is_empty() || (self.size > 1 && self.body(rows).all(has_entries))
            );
        }
        let is_bit = |entry: &str| {
            weight(entry).map_or(is_move(entry).is_ok(), |value| value == 0.0 || value == 1.0)
        };
        let has_bits = |row: Row| {
            row.cells.len() == skipped + self.size && row.names().skip(skipped).all(is_bit)
        };
        // Above a square, numbers name the columns only if they count up, as those of pandas do.
        let may_be_names = |(header, _): &(Row, usize)| {
            let counts_up = self.size > 2
                && header.names().zip(0..).all(|(name, index)| name.parse() == Ok(index));
            counts_up
                || (named_columns(header.names()).is_none()
                    && header.names().all(|name| weight(name).is_none()))
        };
        if self.size < 2
            || !self.header.as_ref().is_none_or(may_be_names)
            || !self.body(rows).all(has_bits)
        {
            return Ok(false);
        }
        // These two lines are the same graph either way.
        let entries =
            || self.body(rows).flat_map(|row| row.names().map(String::from).collect_vec());
        if self.size == 2 && self.header.is_none() && entries().eq(["0", "1", "1", "0"]) {
            return Ok(false);
        }
        if self.size >= SURE_SIZE {
            return Ok(true);
        }
        let message = "this square of zeros and ones may be an adjacency matrix, or edges; say which with --input matrix or --input edges";
        Err(bad_line(self.body(rows).next().map_or(1, |row| row.line), message))
    }

    pub(super) fn read(&self, mut rows: Rows<'a>, draft: &mut Draft) -> Result<(), Error> {
        draft.form = Some("an adjacency matrix".into());
        let repeated =
            |line, name: &str| bad_line(line, format!("the name {} is repeated", quoted(name)));
        if let Some((header, skipped)) = self.header.as_ref().filter(|_| !self.is_paired_by_place) {
            for (name, index) in header.names().skip(*skipped).zip(0..) {
                if draft.vertex(name)? != index {
                    return Err(repeated(header.line, name));
                }
            }
        } else if self.has_row_names {
            for (row, index) in self.body(&rows).zip(0..) {
                let name = row.names().next().unwrap_or_default();
                if draft.vertex(name)? != index {
                    return Err(repeated(row.line, name));
                }
            }
        } else {
            draft.numbered(0, self.size as u64)?;
            let line = rows.ahead().next().map_or(1, |row| row.line);
            let note = "the adjacency matrix has no names, so its vertices are numbered from 0";
            draft.notes.push(Note::new(line, note));
        }
        if self.header.is_some() {
            rows.pass()?;
        }
        // In CSV with names on both sides, the empty cells at the end of a row are zeros too.
        let may_be_short = self.header.is_some() && self.has_row_names && rows.dialect.is_csv();
        let (mut row, mut index) = (Row::default(), 0);
        while rows.advance(&mut row)? {
            let (names, entries) =
                row.cells.split_at(usize::from(self.has_row_names).min(row.cells.len()));
            if entries.len() > self.size || (entries.len() < self.size && !may_be_short) {
                let (found, size) = (counted(entries.len(), "column"), self.size);
                let message = format!("this row has {found}, but the matrix has {size}");
                return Err(bad_line(row.line, message));
            }
            let source = names.first().map_or(Ok(index), |name| draft.vertex(name))?;
            // pandas writes NaN as an empty cell. Only beside no zeros is that surely no move.
            let is_zero = |entry: &Cell| !entry.is_empty() && is_move(entry) == Ok(false);
            let is_gap = |column: usize| {
                column != source as usize
                    && entries.get(column).is_none_or(|entry| entry.is_empty())
            };
            if (0..self.size).any(is_gap) && entries.iter().any(is_zero) {
                return Err(bad_line(
                    row.line,
                    "this row has both zeros and empty cells; write 0 for no move, and a positive number for a move",
                ));
            }
            draft.admit(self.size)?;
            for (entry, target) in entries.iter().zip(0..) {
                if is_move(entry).map_err(|error| Error::InvalidLine(row.line, error))? {
                    draft.pairs.push([source, target]);
                }
            }
            index += 1;
        }
        Ok(())
    }
}
