//! What each record of a file is: a comment, a title, the header or a row.

use std::collections::VecDeque;
use std::sync::Arc;

use itertools::Itertools;
use remoteness_core::{BigUint, InvalidInput};
use remoteness_position::Error;

use super::cells::{self, is_like_number, may_be_grouped};
use super::columns;
use super::layout::Layout;
use crate::Note;
use crate::csv::{self, Cell, SEPARATORS};
use crate::limits::MAX_TITLE_LINES;
use crate::lines::{after_comment_mark, is_blank, trimmed};

/// This many rows that count up in their first column earn a note.
const COUNTED_ROWS: u64 = 3;

/// One row of piles, not yet parsed.
#[derive(Clone, Debug)]
pub struct Row {
    line: u64,
    text: Result<String, InvalidInput>,
    layout: Arc<Layout>,
}

impl Row {
    /// Its line, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The piles, or what is wrong with them.
    ///
    /// # Errors
    ///
    /// If a cell is missing or is not a whole number, the row does not fit its file, or it can be
    /// read in two ways.
    pub fn piles(&self) -> Result<Vec<BigUint>, InvalidInput> {
        self.layout.piles(self.text.as_ref().map_err(Clone::clone)?)
    }
}

#[derive(Debug, Default)]
pub(super) struct Table {
    pub rows: VecDeque<Row>,
    pub notes: Vec<Note>,
    /// The columns that the user has named.
    pub wanted: Vec<String>,
    /// What the game calls its piles, if anything.
    pub pile_names: Vec<String>,
    /// Whether a column too many would be an error anyway.
    pub has_fixed_piles: bool,
    layout: Arc<Layout>,
    /// The lines of words before the first row.
    preamble: Vec<(u64, String)>,
    /// The rows so far, and the first cell of the last while they count up.
    count: u64,
    counter: Option<u64>,
    has_noted_comment: bool,
}

/// Whether a line is a rule under a header, as in Markdown.
fn is_rule(line: &str) -> bool {
    line.contains("---") && line.chars().all(|sign| "-+|: ".contains(sign))
}

impl Table {
    pub(super) fn separator(&self) -> Option<u8> {
        self.layout.separator
    }

    pub(super) fn add(
        &mut self,
        line: u64,
        text: Result<String, InvalidInput>,
    ) -> Result<(), Error> {
        if let Ok(text) = &text {
            if self.skips(line, text) {
                return Ok(());
            }
            if self.count == 0 && !self.begins_with(line, text)? {
                self.preamble.push((line, text.clone()));
                return if self.preamble.len() > MAX_TITLE_LINES {
                    Err(self.no_piles())
                } else {
                    Ok(())
                };
            }
            if self.layout.separator.is_none() {
                self.learn_separator(text);
            }
            if self.count < COUNTED_ROWS {
                self.watch_counter(line, text);
            }
            self.count += 1;
        }
        self.rows.push_back(Row { line, text, layout: self.layout.clone() });
        Ok(())
    }

    pub(super) fn finish(&mut self) -> Result<(), Error> {
        match &self.preamble[..] {
            _ if self.count > 0 => Ok(()),
            [] => Ok(()),
            [(line, text)] => {
                let (line, separator) = (*line, self.separator().or(cells::separator(text)));
                self.begin(line, separator, 0)
            }
            _ => Err(self.no_piles()),
        }
    }

    fn no_piles(&self) -> Error {
        let lines = self.preamble.last().map_or(0, |(line, _)| *line);
        InvalidInput::new(format!("none of the first {lines} lines is a row of piles")).into()
    }

    /// Says whether a line is no row: it is empty, a comment, or a repeat of the header.
    fn skips(&mut self, line: u64, text: &str) -> bool {
        if let Some(separator) = csv::declared_separator(text) {
            Arc::make_mut(&mut self.layout).separator.get_or_insert(separator);
            return true;
        }
        let has_no_cell = text.contains('"') && is_blank(&text.replace("\"\"", ""));
        if is_blank(text)
            || has_no_cell
            || self.preamble.iter().any(|(_, earlier)| earlier == text)
            || is_rule(text)
        {
            return true;
        }
        let Some(comment) = after_comment_mark(trimmed(text)) else { return false };
        let is_header =
            self.count == 0 && comment.starts_with([',', ';', '\t']) && text.starts_with('#');
        // `#1,41,9` is a row if its first column is no pile, and otherwise a row commented out.
        let is_glued = comment.starts_with(|first: char| first.is_alphanumeric());
        let has_cells = is_glued
            && cells::separator(text)
                .is_some_and(|found| self.separator().is_none_or(|known| known == found));
        let skips_first = match &self.layout.chosen {
            Some(chosen) => !chosen.contains(&0),
            None => {
                self.count == 0
                    && !self.wanted.is_empty()
                    && (!self.preamble.is_empty() || is_like_number(comment))
            }
        };
        if is_header || (has_cells && skips_first) {
            return false;
        }
        let has_header =
            self.layout.width.is_some() || (self.count == 0 && !self.preamble.is_empty());
        if has_cells && has_header && !std::mem::replace(&mut self.has_noted_comment, true) {
            self.notes.push(Note::skipped(line, "comment", text));
        }
        true
    }

    /// The separator of a first row: the one that cuts the line above into as many cells, or its own.
    fn first_separator(&self, row: &str) -> Option<u8> {
        let width =
            |text: &str, separator| cells::cut(text, separator).map_or(0, |cells| cells.len());
        let shared = self.preamble.last().and_then(|(_, header)| {
            let cuts_both =
                |&separator: &u8| width(header, separator) > 1 && width(row, separator) > 1;
            let misfit = |&separator: &u8| width(header, separator).abs_diff(width(row, separator));
            SEPARATORS.into_iter().filter(cuts_both).min_by_key(misfit)
        });
        let row = cells::uncommented(row, false);
        self.separator()
            .or(shared)
            .or_else(|| cells::separator(row).filter(|_| cells::in_brackets(row).is_none()))
    }

    /// Says whether a line is the first row, and if so settles the layout.
    fn begins_with(&mut self, line: u64, text: &str) -> Result<bool, Error> {
        let separator = self.first_separator(text);
        let trial = Layout { separator, ..Layout::default() };
        let cells =
            trial.cells(text).unwrap_or_else(|_| vec![Cell::bare(text.trim_start_matches('"'))]);
        let first = cells.first().map_or("", |first| first);
        let numbers = cells.iter().filter(|cell| is_like_number(cell)).count();
        let fits_header = self.header(separator).is_some_and(|names| {
            names.len() == cells.len() || (names.len() > 1 && separator != Some(b' '))
        });
        // pandas names the columns by numbers, and its index by nothing.
        let is_numbered = first.is_empty()
            && cells.iter().skip(1).zip(0..).all(|(cell, index)| cell.parse() == Ok(index));
        let is_mostly_numbers =
            numbers > 1 && (separator != Some(b' ') || numbers + 1 == cells.len());
        let is_row = !is_numbered
            && (is_like_number(first) || (numbers > 0 && fits_header) || is_mostly_numbers);
        if is_row {
            self.begin(line, separator, cells.len())?;
        }
        Ok(is_row)
    }

    /// The cells of the last line before the rows.
    fn header(&self, separator: Option<u8>) -> Option<Vec<Cell<'_>>> {
        let (_, text) = self.preamble.last()?;
        cells::cut(text, separator.or_else(|| cells::separator(text)).unwrap_or(b',')).ok()
    }

    /// Settles what the preamble is, above a first row at `line` of `width` cells.
    fn begin(&mut self, line: u64, separator: Option<u8>, width: usize) -> Result<(), Error> {
        let cells = self.header(separator).unwrap_or_default();
        let mut names = cells.iter().map(|cell| &**cell).collect_vec();
        let last = self.preamble.last().filter(|(_, text)| {
            let is_delimited =
                names.len() > 1 && separator.or_else(|| cells::separator(text)) != Some(b' ');
            names.len() == width || is_delimited || columns::is_series(&names)
        });
        let header_line = last.map(|(line, _)| *line);
        names.truncate(if header_line.is_some() { names.len() } else { 0 });
        let what = |line| if Some(line) == header_line { "header" } else { "title" };
        let preamble = self.preamble.iter();
        let mut notes =
            preamble.map(|(line, text)| Note::skipped(*line, what(*line), text)).collect_vec();
        let chosen = match &self.wanted[..] {
            [] if names.len() > 1
                && !self.pile_names.is_empty()
                && let Ok(named) = columns::choose(&self.pile_names, &names) =>
            {
                Ok(Some(named))
            }
            [] if names.len() == 1 => Ok(None),
            [] => columns::check(&names).map(|()| None),
            wanted => columns::choose(wanted, &names).map(Some),
        };
        let piles =
            chosen.clone().map(|chosen| chosen.unwrap_or_else(|| (0..names.len()).collect()));
        if let (Some(line), Ok(piles)) = (header_line, &piles) {
            let columns = columns::listed(&names, piles.iter().copied());
            notes.push(Note::new(line, format!("the piles are in {columns}")));
        }
        let holds_lists =
            |column: usize| names.get(column).is_some_and(|name| columns::holds_lists(name));
        let has_lists =
            names.len() > 1 && matches!(piles.as_deref(), Ok(&[only]) if holds_lists(only));
        // One name may stand above lists of any length.
        let width = Some(names.len()).filter(|&count| count > 1);
        self.notes.append(&mut notes);
        let chosen =
            chosen.map_err(|error| Error::InvalidLine(header_line.unwrap_or(line), error))?;
        self.layout = Arc::new(Layout { separator, width, chosen, has_lists });
        Ok(())
    }

    /// Takes the separator from the first row that shows one. Below single numbers, `1,234` shows none.
    fn learn_separator(&mut self, row: &str) {
        let row = cells::uncommented(row, false);
        let separator = cells::separator(row).filter(|_| cells::in_brackets(row).is_none());
        if separator.is_some_and(|separator| separator != b',' || !may_be_grouped(trimmed(row))) {
            Arc::make_mut(&mut self.layout).separator = separator;
        }
    }

    /// Notes a first column that counts up from 0 or 1, as an index does.
    fn watch_counter(&mut self, line: u64, row: &str) {
        let cells = self.layout.cells(row).unwrap_or_default();
        let number =
            cells.first().filter(|_| cells.len() > 1).and_then(|first| first.parse::<u64>().ok());
        let is_next = |&number: &u64| {
            if self.count == 0 {
                number <= 1
            } else {
                self.counter.is_some_and(|last| last + 1 == number)
            }
        };
        self.counter = number.filter(is_next);
        if self.count + 1 == COUNTED_ROWS
            && self.counter.is_some()
            && self.layout.chosen.is_none()
            && !self.has_fixed_piles
        {
            let message = "the first column counts up, and is read as a pile; if it is an index, name the piles' columns with --columns";
            self.notes.push(Note::new(line, message));
        }
    }
}
