//! How every row of one file is read.

use itertools::Itertools;
use remoteness_core::{BigUint, InvalidInput};
use remoteness_text::wording::{counted, ordinal};
use remoteness_text::{Numbers, abridged, items, unbracketed};

use super::cells::{self, ambiguous, is_like_number, may_be_grouped};
use crate::csv::Cell;
use crate::lines::trimmed;

#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    /// `None` for as long as no row has shown one: each was a single cell, or a list in brackets.
    pub separator: Option<u8>,
    /// The number of columns that a header names.
    pub width: Option<usize>,
    /// The columns of the piles, unless they all are.
    pub chosen: Option<Vec<usize>>,
    /// Whether the header says that one column holds whole positions, as our own CSV does.
    pub has_lists: bool,
}

impl Layout {
    /// The cells of a row. Brackets around all of it make it a list with a separator of its own.
    pub(super) fn cells<'a>(&self, row: &'a str) -> Result<Vec<Cell<'a>>, InvalidInput> {
        let row = cells::uncommented(row, self.width.is_some() && self.separator != Some(b' '));
        let (row, separator) = match cells::in_brackets(row) {
            Some(list) => (list, cells::separator(list)),
            None => (row, self.separator),
        };
        if let Some(grouped) =
            row.split([' ', '\t', ';', ',']).find(|word| !word.is_ascii() && may_be_grouped(word))
        {
            return Err(ambiguous(grouped));
        }
        let all = match separator {
            Some(separator) => cells::cut(row, separator)?,
            None => vec![crate::csv::cell(row)?],
        };
        match separator {
            // As on the command line, this refuses a comma that may be grouping digits.
            Some(b',') if !row.contains('"') && all.iter().all(|cell| is_like_number(cell)) => {
                drop(items(trimmed(row))?)
            }
            Some(b' ') if !row.contains('"') => check_spaced(row, &all)?,
            _ => {}
        }
        Ok(all)
    }

    pub(super) fn piles(&self, row: &str) -> Result<Vec<BigUint>, InvalidInput> {
        let all = self.cells(row)?;
        if let Some(width) = self.width.filter(|&width| {
            all.len() > width && (self.chosen.is_none() || self.separator != Some(b' '))
        }) {
            return Err(InvalidInput::new(format!(
                "the row has {}, but the header has {width}; name every column, and put a cell that holds the separator in quotes",
                counted(all.len(), "column")
            )));
        }
        let cell = |&column: &usize| {
            let missing = || {
                format!("the row has {}, so no {}", counted(all.len(), "column"), ordinal(column))
            };
            all.get(column).ok_or_else(|| InvalidInput::new(missing()))
        };
        let chosen = match &self.chosen {
            Some(columns) => columns.iter().map(cell).collect::<Result<_, _>>()?,
            None => all.iter().collect_vec(),
        };
        let texts = match chosen[..] {
            [list] if self.has_lists || (list.contains([' ', ',']) && !may_be_grouped(list)) => {
                self.list(list, row)?
            }
            _ => chosen.into_iter().map(|cell| &**cell).collect(),
        };
        let mut numbers = Numbers::default();
        let pile = |(index, text)| {
            cells::pile(text, &mut numbers)
                .map_err(|error| error.at(format_args!("the {} pile", ordinal(index))))
        };
        texts.into_iter().enumerate().map(pile).collect()
    }

    /// The piles in one cell that holds a whole list.
    fn list<'a>(&self, cell: &'a Cell, row: &str) -> Result<Vec<&'a str>, InvalidInput> {
        let list = unbracketed(cell);
        let piles = if list.is_empty() { vec![list] } else { items(list)? };
        // Where commas do not separate the cells, a bare one may be a decimal comma.
        let has_stray_comma = list.len() == cell.len() && !cell.is_quoted && list.contains(',');
        let is_short_row = self.chosen.is_none() && self.width.is_some_and(|width| width > 1);
        if piles.len() > 1 && (has_stray_comma || is_short_row) {
            return Err(misfit(row, self.separator));
        }
        Ok(piles)
    }
}

fn misfit(row: &str, separator: Option<u8>) -> InvalidInput {
    let Some(separator) = separator else { return ambiguous(trimmed(row)) };
    InvalidInput::new(format!(
        "{} is ambiguous, since the file separates its piles by {:?}; separate all rows in the same way",
        abridged(trimmed(row)),
        char::from(separator).to_string()
    ))
}

/// Refuses a comma after a number, and `1 000`, in a row that spaces separate.
fn check_spaced(row: &str, cells: &[Cell]) -> Result<(), InvalidInput> {
    let bytes = trimmed(row).trim_end_matches(',').as_bytes();
    if bytes.windows(2).any(|pair| pair[0].is_ascii_digit() && pair[1] == b',') {
        return Err(misfit(row, Some(b' ')));
    }
    let is_group = |(high, low): &(&Cell, &Cell)| {
        high.len() < 3
            && !high.starts_with('0')
            && low.starts_with('0')
            && may_be_grouped(&format!("{} {}", high.text, low.text))
    };
    match cells.iter().tuple_windows().find(is_group) {
        Some((high, low)) => Err(ambiguous(&format!("{} {}", high.text, low.text))),
        None => Ok(()),
    }
}
