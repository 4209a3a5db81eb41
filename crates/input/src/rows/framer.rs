//! From pieces of a file to its records. A record is a line, or several if a cell in quotes goes on.

use std::collections::VecDeque;

use itertools::Itertools;
use remoteness_core::InvalidInput;
use remoteness_position::limits::MAX_TEXT_BYTES;
use remoteness_text::limits::too_long;

use crate::code_page::legacy;
use crate::csv::{self, BadQuote, SEPARATORS};
use crate::limits::MAX_ROW_LINES;
use crate::lines;

/// The number of a record's first line, and its text unless that is too long.
type Record = (u64, Result<String, InvalidInput>);

#[derive(Debug, Default)]
pub(super) struct Framer {
    /// The whole lines that are not yet taken, and the start of the next.
    lines: VecDeque<Record>,
    partial: Vec<u8>,
    /// How many lines have ended, and whether the last byte was a carriage return.
    ended: u64,
    after_return: bool,
    pub is_finished: bool,
}

impl Framer {
    pub(super) fn feed(&mut self, piece: &[u8]) {
        for part in piece.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
            if self.partial.len() <= MAX_TEXT_BYTES && !(self.after_return && part == b"\n") {
                self.partial.extend_from_slice(part);
            }
            if matches!(part, [.., b'\n' | b'\r']) && !self.partial.is_empty() {
                self.end_line();
            }
            self.after_return = part.ends_with(b"\r");
        }
    }

    pub(super) fn finish(&mut self) {
        self.end_line();
        self.is_finished = true;
    }

    fn end_line(&mut self) {
        let bytes = std::mem::take(&mut self.partial);
        self.ended += 1;
        if bytes.len() > MAX_TEXT_BYTES {
            return self.lines.push_back((self.ended, Err(too_long())));
        }
        let mut text = String::from_utf8(bytes).unwrap_or_else(|error| legacy(error.as_bytes()));
        text.truncate(text.trim_end_matches(['\r', '\n']).len());
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        self.lines.push_back((self.ended, Ok(text)));
    }

    /// The next record, if it has arrived whole. `separator` is the file's, once that is known.
    pub(super) fn next_record(&mut self, separator: Option<u8>) -> Option<Record> {
        let count = match self.lines.front()? {
            (_, Ok(first)) if first.contains('"') && !lines::is_void(first) => {
                self.span(first, separator)?
            }
            _ => 1,
        };
        if count == 1 {
            return self.lines.pop_front();
        }
        let line = self.lines[0].0;
        Some((line, Ok(self.lines.drain(..count).flat_map(|(_, text)| text).join("\n"))))
    }

    /// The lines of the record that begins with `first`, or `None` if more must arrive. A quote that
    /// is never closed well leaves its line a record alone, so that no other row is lost with it.
    fn span(&self, first: &str, separator: Option<u8>) -> Option<usize> {
        let cut = |text: &str, separator| csv::cut(text, separator, &mut Vec::new()).map(drop);
        let is_open = |&separator: &u8| {
            separator != b' ' && cut(first, separator) == Err(BadQuote::NotClosed)
        };
        let open = match separator {
            Some(known) => Some(known).filter(is_open),
            None => {
                SEPARATORS.into_iter().find(is_open).filter(|_| first.matches('"').count() % 2 == 1)
            }
        };
        let Some(separator) = open else { return Some(1) };
        let mut bytes = first.len();
        for (index, (_, text)) in self.lines.iter().enumerate().skip(1).take(MAX_ROW_LINES - 1) {
            let Ok(text) = text else { return Some(1) };
            bytes += text.len();
            // A line inside quotes reads as one that begins with a quote.
            match cut(&format!("\"{text}"), separator) {
                _ if bytes > MAX_TEXT_BYTES => return Some(1),
                Ok(()) => return Some(index + 1),
                Err(BadQuote::TextFollows) => return Some(1),
                Err(BadQuote::NotClosed) => {}
            }
        }
        (self.is_finished || self.lines.len() >= MAX_ROW_LINES).then_some(1)
    }
}
