//! One record of CSV at a time.
//!
//! The `csv` crate does not fit here: it accepts a misplaced quote, which we refuse, and it copies every cell.

use std::borrow::Cow;
use std::ops::Deref;

use memchr::memchr3;
use remoteness_core::InvalidInput;

use crate::lines::{first_line, trimmed};

/// The separators, from the one that is least likely to stand inside a cell.
pub(crate) const SEPARATORS: [u8; 4] = [b';', b'\t', b'|', b','];

/// The text of a cell, without its quotes and the spaces around it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cell<'a> {
    pub text: Cow<'a, str>,
    pub is_quoted: bool,
}

impl<'a> Cell<'a> {
    #[inline]
    pub(crate) fn bare(text: &'a str) -> Self {
        Self { text: trimmed(text).into(), is_quoted: false }
    }
}

impl Deref for Cell<'_> {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        &self.text
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BadQuote {
    NotClosed,
    TextFollows,
}

impl From<BadQuote> for InvalidInput {
    fn from(fault: BadQuote) -> Self {
        Self::new(match fault {
            BadQuote::NotClosed => "a quote is not closed",
            BadQuote::TextFollows => {
                "text follows a closing quote; inside quotes, write a quote twice"
            }
        })
    }
}

/// The separator that a spreadsheet's first line `sep=;` declares.
pub(crate) fn declared_separator(line: &str) -> Option<u8> {
    let declared = line.trim_matches(['"', '\u{feff}']).strip_prefix("sep=")?.bytes().next();
    declared.filter(|&byte| byte == b'\t' || (byte.is_ascii_punctuation() && byte != b'"'))
}

/// Cuts the record at the start of `text` into `cells`, without the empty ones at its end. Returns
/// the record, which has several lines if a cell in quotes has.
#[inline]
pub(crate) fn cut<'a>(
    text: &'a str,
    separator: u8,
    cells: &mut Vec<Cell<'a>>,
) -> Result<&'a str, BadQuote> {
    cells.clear();
    let mut record = first_line(text);
    if record.as_bytes().contains(&b'"') {
        record = cut_quoted(text, separator, cells)?;
    } else {
        let mut start = 0;
        for (at, _) in record.bytes().enumerate().filter(|&(_, byte)| byte == separator) {
            cells.push(Cell::bare(&record[start..at]));
            start = at + 1;
        }
        cells.push(Cell::bare(&record[start..]));
    }
    while cells.pop_if(|last| last.is_empty()).is_some() {}
    Ok(record)
}

fn cut_quoted<'a>(
    text: &'a str,
    separator: u8,
    cells: &mut Vec<Cell<'a>>,
) -> Result<&'a str, BadQuote> {
    let is_padding = |character| {
        matches!(character, ' ' | '\t' | '\u{feff}') && character != char::from(separator)
    };
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(is_padding);
        let (length, is_last) = field_length(rest, separator);
        cells.push(cell(&rest[..length])?);
        if is_last {
            return Ok(&text[..text.len() - rest.len() + length]);
        }
        rest = &rest[length + 1..];
    }
}

/// The length of the field at the start of the text, and whether it is the last of its record.
fn field_length(text: &str, separator: u8) -> (usize, bool) {
    let after_quotes = match text.strip_prefix('"') {
        Some(inside) => closing_quote(inside).map_or(text.len(), |end| end + 2),
        None => 0,
    };
    match memchr3(separator, b'\n', b'\r', &text.as_bytes()[after_quotes..]) {
        Some(more) => (after_quotes + more, text.as_bytes()[after_quotes + more] != separator),
        None => (text.len(), true),
    }
}

/// The cell that a whole field spells.
pub(crate) fn cell(field: &str) -> Result<Cell<'_>, BadQuote> {
    let Some(after_quote) = trimmed(field).strip_prefix('"') else { return Ok(Cell::bare(field)) };
    let end = closing_quote(after_quote).ok_or(BadQuote::NotClosed)?;
    if end + 1 < after_quote.len() {
        return Err(BadQuote::TextFollows);
    }
    let inside = &after_quote[..end];
    let text =
        if inside.contains('"') { inside.replace("\"\"", "\"").into() } else { inside.into() };
    Ok(Cell { text, is_quoted: true })
}

/// The place of the first quote that is not doubled.
pub(crate) fn closing_quote(text: &str) -> Option<usize> {
    let mut at = text.find('"')?;
    while text[at + 1..].starts_with('"') {
        at += 2 + text[at + 2..].find('"')?;
    }
    Some(at)
}
