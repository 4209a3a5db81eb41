//! Files with the piles of one position on each line.

mod columns;

use std::collections::VecDeque;
use std::io::Read;
use std::sync::Arc;

use remoteness_core::{BigUint, InvalidInput};
use remoteness_position::Error;
use remoteness_position::internal::text::Decoder;
use remoteness_position::internal::too_long;
use remoteness_position::limits::MAX_TEXT_BYTES;

use self::columns::is_like_number;
use crate::code_page::legacy;
use crate::limits::MAX_TITLE_LINES;
use crate::{Note, cells};

/// So many rows that count up in their first column earn a note.
const COUNTED_ROWS: u64 = 3;

/// One line of piles, not yet parsed.
#[derive(Clone, Debug)]
pub struct Row {
    line: u64,
    text: Result<String, InvalidInput>,
    chosen: Option<Arc<[usize]>>,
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
    /// If a cell is missing or is not a whole number, or the row can be read in two ways.
    pub fn piles(&self) -> Result<Vec<BigUint>, InvalidInput> {
        columns::piles(self.text.as_ref().map_err(Clone::clone)?, self.chosen.as_deref())
    }
}

/// The rows of a file of piles.
///
/// Piles are separated by spaces, tabs, commas or semicolons, and may be quoted or in brackets.
/// Comments and empty rows are skipped, and so are a title and a header, each with a [`Note`]. The
/// file is read as [`Records`](super::Records) are, and may be in a Windows code page too. An
/// error is the last item: one of I/O, or a column that may not be a pile.
///
/// ```
/// let mut rows = remoteness_input::Rows::new("first;second\n41;9\n".as_bytes());
/// assert_eq!(rows.next().unwrap()?.piles()?, [41u8, 9].map(Into::into));
/// assert_eq!(rows.take_notes()[0].to_string(), "skipped the header \"first;second\"");
/// # Ok::<(), remoteness_position::Error>(())
/// ```
#[derive(Debug)]
pub struct Rows<R> {
    decoder: Option<Decoder<R>>,
    lines: Lines,
}

#[derive(Debug, Default)]
struct Lines {
    rows: VecDeque<Row>,
    notes: Vec<Note>,
    wanted: Vec<String>,
    chosen: Option<Arc<[usize]>>,
    /// Whether a first column that counts up is known to be a pile.
    trusts_counter: bool,
    /// The lines that have ended, and the start of the next.
    ended: u64,
    partial: Vec<u8>,
    after_return: bool,
    /// The lines of words before the first row.
    preamble: Vec<(u64, String)>,
    /// The rows so far, and the first cell of the last while they count up.
    count: u64,
    counter: Option<u64>,
}

impl<R: Read> Rows<R> {
    /// The rows of a reader, which need not be buffered.
    pub fn new(reader: R) -> Self {
        Self { decoder: Some(Decoder::new(reader)), lines: Lines::default() }
    }

    /// Takes the piles from these columns: names in the header, or numbers counted from 1.
    #[must_use]
    pub fn with_columns(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.lines.wanted = columns.into_iter().map(Into::into).collect();
        self
    }

    /// For a game with a fixed number of piles, where an index would make an error. Not a public API.
    #[doc(hidden)]
    #[must_use]
    pub fn with_fixed_piles(mut self, is_fixed: bool) -> Self {
        self.lines.trusts_counter = is_fixed;
        self
    }

    /// How many rows can be taken without reading, and so without waiting.
    pub fn ready(&self) -> usize {
        self.lines.rows.len()
    }

    /// The notes since the last call.
    pub fn take_notes(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.lines.notes)
    }
}

impl<R: Read> Iterator for Rows<R> {
    type Item = Result<Row, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready() == 0 {
            let mut decoder = self.decoder.take()?;
            let goes_on = decoder.next_piece().map_err(Error::from).and_then(|piece| match piece {
                Some(piece) => self.lines.feed(piece).map(|()| true),
                None => self.lines.finish().map(|()| false),
            });
            match goes_on {
                Ok(goes_on) => self.decoder = goes_on.then_some(decoder),
                Err(error) => return Some(Err(error)),
            }
        }
        self.lines.rows.pop_front().map(Ok)
    }
}

impl Lines {
    fn feed(&mut self, piece: &[u8]) -> Result<(), Error> {
        for part in piece.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
            if self.partial.len() <= MAX_TEXT_BYTES && !(self.after_return && part == b"\n") {
                self.partial.extend_from_slice(part);
            }
            if matches!(part, [.., b'\n' | b'\r']) && !self.partial.is_empty() {
                self.end_line()?;
            }
            self.after_return = part.ends_with(b"\r");
        }
        Ok(())
    }

    fn finish(&mut self) -> Result<(), Error> {
        self.end_line()?;
        if self.count == 0 && self.preamble.len() > 1 {
            return Err(self.no_piles());
        }
        if self.count == 0 { self.begin(0) } else { Ok(()) }
    }

    fn no_piles(&self) -> Error {
        InvalidInput::new(format!("none of the first {} lines is a row of piles", self.ended))
            .into()
    }

    fn end_line(&mut self) -> Result<(), Error> {
        let bytes = std::mem::take(&mut self.partial);
        self.ended += 1;
        if bytes.len() > MAX_TEXT_BYTES {
            self.rows.push_back(Row { line: self.ended, text: Err(too_long()), chosen: None });
            return Ok(());
        }
        let mut text = String::from_utf8(bytes).unwrap_or_else(|error| legacy(error.as_bytes()));
        text.truncate(text.trim_end_matches(['\r', '\n']).len());
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        let is_header = self.count == 0
            && (text.starts_with("#,") || text.starts_with("#;") || text.starts_with("#\t"));
        let is_repeated = self.preamble.iter().any(|(_, item)| *item == text);
        if (cells::is_void(&text) && !is_header)
            || cells::declared_separator(&text).is_some()
            || is_repeated
        {
            return Ok(());
        }
        if self.count < COUNTED_ROWS && !self.admit(&text)? {
            self.preamble.push((self.ended, text));
            return if self.preamble.len() > MAX_TITLE_LINES {
                Err(self.no_piles())
            } else {
                Ok(())
            };
        }
        self.count += 1;
        self.rows.push_back(Row { line: self.ended, text: Ok(text), chosen: self.chosen.clone() });
        Ok(())
    }

    /// Looks at one of the first lines, and says whether it is a row.
    fn admit(&mut self, text: &str) -> Result<bool, Error> {
        let cells = columns::split(text).unwrap_or_else(|_| vec![text.into()]);
        let first = cells.first().map_or("", |first| first);
        if self.count == 0 {
            let numbers = cells.iter().filter(|cell| is_like_number(cell)).count();
            let is_spaced = cells::separator(text) == b' ';
            let fits_header = self
                .preamble
                .last()
                .and_then(|(_, item)| columns::split(item).ok())
                .is_some_and(|item| item.len() == cells.len());
            // pandas names the columns by numbers, and its index by nothing.
            let is_numbered = first.is_empty()
                && cells.iter().skip(1).zip(0..).all(|(cell, item)| cell.parse() == Ok(item));
            let is_row = is_like_number(first)
                || (numbers > 0 && fits_header)
                || (numbers > 1 && (!is_spaced || numbers + 1 == cells.len()));
            if is_numbered || !is_row {
                return Ok(false);
            }
            self.begin(cells.len())?;
        }
        let expected = if self.count == 0 {
            0..=1
        } else {
            self.counter.map_or(u64::MAX..=u64::MAX, |item| item + 1..=item + 1)
        };
        self.counter = first
            .parse()
            .ok()
            .filter(|item| *item < u64::MAX && expected.contains(item) && cells.len() > 1);
        if self.count + 1 == COUNTED_ROWS
            && self.counter.is_some()
            && self.chosen.is_none()
            && !self.trusts_counter
        {
            let message = "the first column counts up, and is read as a pile; if it is an index, name the piles' columns with --columns";
            self.notes.push(Note::new(self.ended, message));
        }
        Ok(true)
    }

    /// Settles what the preamble is, at a first row of so many cells.
    fn begin(&mut self, width: usize) -> Result<(), Error> {
        let last = self.preamble.last().and_then(|(line, text)| {
            Some((*line, columns::split(text).ok()?, cells::separator(text)))
        });
        let header = last.filter(|(_, names, separator)| {
            names.len() == width || (names.len() > 1 && *separator != b' ')
        });
        let (line, names) =
            header.map_or((self.ended, Vec::new()), |(line, names, _)| (line, names));
        let what = |item| if item == line && !names.is_empty() { "header" } else { "title" };
        self.notes.extend(
            self.preamble.iter().map(|(item, text)| Note::skipped(*item, what(*item), text)),
        );
        let chosen = match &self.wanted[..] {
            [] if names.len() == 1 => Ok(None),
            [] => columns::check(&names).map(|()| None),
            wanted => columns::choose(wanted, &names).map(|item| Some(item.into())),
        };
        self.chosen = chosen.map_err(|error| Error::InvalidLine(line, error))?;
        Ok(())
    }
}
