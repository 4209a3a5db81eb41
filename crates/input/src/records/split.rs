//! Finds where each record of a file begins and ends, without parsing it.
//!
//! A record ends with the line on which its brackets close, or where JSON cannot go on. One that
//! was cut short may have swallowed the next ones by then. So a record that is not valid JSON
//! gives back all from its first line that may begin another, and that is read again.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::{Arc, Mutex};

use memchr::{memchr, memchr2};
use remoteness_core::InvalidInput;
use remoteness_position::Parser;
use remoteness_position::limits::MAX_TEXT_BYTES;
use remoteness_text::json::Tree;
use remoteness_text::limits::too_long;
use serde::de::IgnoredAny;

use super::record::Record;

#[derive(Debug, Default, PartialEq)]
enum State {
    #[default]
    Between,
    /// After a `[` that may open an array of records, or begin a bad one.
    Bracket,
    Record,
    Text,
    Escape,
    /// In the rest of a line that is too long.
    Skipping,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Open {
    Object,
    List,
    /// The only list of a position that holds objects.
    Parts,
}

/// A place in the file, counted from 0.
#[derive(Clone, Copy, Debug, Default)]
struct Place {
    line: u64,
    column: usize,
}

#[derive(Debug, Default)]
pub(super) struct Splitter {
    pub records: VecDeque<Record>,
    parser: Arc<Mutex<Parser>>,
    state: State,
    here: Place,
    after_return: bool,
    in_array: bool,
    /// What was given back, the next byte last.
    again: Vec<u8>,
    /// Where the record in hand begins, its text, and its open brackets.
    start: Place,
    text: Vec<u8>,
    open: Vec<Open>,
    /// The last byte outside text that is not a space.
    last: u8,
    /// Where a later line of the record begins in `text`, while it has only spaces and commas.
    fresh_line: Option<usize>,
    /// The first line that may begin another record, and where it is in `text`.
    other: Option<(u64, usize)>,
}

impl Splitter {
    pub(super) fn feed(&mut self, piece: &[u8]) {
        let (shared, mut at) = (Arc::<[u8]>::from(piece), 0);
        while let rest @ [byte, ..] = &piece[at..] {
            let plain = match self.state {
                State::Between if *byte == b'{' && !self.in_array => flat_line(rest),
                State::Text => rest
                    .iter()
                    .take_while(|byte| !matches!(byte, b'"' | b'\\' | b'\n' | b'\r'))
                    .count(),
                _ => 0,
            };
            if plain == 0 {
                self.step(*byte);
            } else if self.state == State::Text {
                self.append(&rest[..plain]);
            } else {
                let text = Ok((shared.clone(), at..at + plain));
                self.push_record(self.here.line, text);
            }
            self.after_return &= plain == 0;
            at += plain.max(1);
            self.read_again();
        }
    }

    pub(super) fn finish(&mut self) {
        while matches!(self.state, State::Record | State::Text | State::Escape) {
            self.emit();
            self.read_again();
        }
        if self.in_array || self.state == State::Bracket {
            let error = InvalidInput::new("the file ends before the array's closing ]");
            self.push_record(self.here.line, Err(error));
        }
    }

    #[inline]
    fn read_again(&mut self) {
        while let Some(byte) = self.again.pop() {
            self.step(byte);
        }
    }

    fn step(&mut self, byte: u8) {
        match (std::mem::replace(&mut self.after_return, byte == b'\r'), byte) {
            (true, b'\n') => {}
            (_, b'\n' | b'\r') => self.end_line(),
            _ => {
                self.here.column += 1;
                self.take(byte);
            }
        }
    }

    #[inline]
    fn append(&mut self, bytes: &[u8]) {
        self.text.extend_from_slice(bytes);
        if self.text.len() > MAX_TEXT_BYTES {
            self.state = State::Skipping;
            self.give_back();
            self.text = Vec::new();
            self.push_record(self.start.line, Err(too_long()));
        }
    }

    fn give_back(&mut self) {
        if let Some((line, offset)) = self.other.take() {
            // A return that ends the text was stored as a line feed, and may have its own to come.
            let ended_by_return =
                std::mem::take(&mut self.after_return) && self.text.pop().is_some();
            self.again.extend(ended_by_return.then_some(b'\r'));
            self.again.extend(self.text.drain(offset..).rev());
            (self.state, self.here) = (State::Between, Place { line, column: 0 });
        }
    }

    fn begin(&mut self, start: Place) {
        (self.state, self.start, self.last, self.fresh_line, self.other) =
            (State::Record, start, 0, None, None);
        self.open.clear();
    }

    /// Adds the record that begins on a line, which is counted from 0.
    fn push_record(&mut self, line: u64, text: Result<(Arc<[u8]>, Range<usize>), InvalidInput>) {
        self.records.push_back(Record { line: line + 1, text, parser: self.parser.clone() });
    }

    fn emit(&mut self) {
        self.state = State::Between;
        if self.other.is_some() && serde_json::from_slice::<IgnoredAny>(&self.text).is_err() {
            self.give_back();
        }
        let text = Arc::<[u8]>::from(self.text.trim_ascii_end());
        let range = 0..text.len();
        self.push_record(self.start.line, Ok((text, range)));
        self.text.clear();
        self.text.shrink_to(1 << 16);
    }

    fn end_line(&mut self) {
        let is_alone = self.here.line == self.start.line && !self.in_array;
        self.here = Place { line: self.here.line + 1, column: 0 };
        match self.state {
            State::Between | State::Bracket => {}
            State::Skipping => self.state = State::Between,
            _ => {
                self.text.push(b'\n');
                if self.open.is_empty() || (is_alone && self.state != State::Record) {
                    return self.emit();
                }
                (self.state, self.fresh_line) = (State::Record, Some(self.text.len()));
                self.append(&[]);
            }
        }
    }

    fn take(&mut self, byte: u8) {
        match (&self.state, byte) {
            (State::Record, _) => self.take_in_record(byte),
            (State::Text | State::Escape, _) => {
                self.state = match (&self.state, byte) {
                    (State::Text, b'"') => State::Record,
                    (State::Text, b'\\') => State::Escape,
                    _ => State::Text,
                };
                self.append(&[byte]);
            }
            // The bytes of a byte-order mark, and an old end-of-file mark.
            (_, 0xef | 0xbb | 0xbf | 0x1a) => self.here.column -= 1,
            (State::Skipping, _) | (_, b' ' | b'\t') => {}
            (State::Bracket, b'{' | b']') => {
                (self.state, self.in_array) = (State::Between, true);
                self.take(byte);
            }
            (State::Bracket, _) => {
                self.begin(self.start);
                self.take_in_record(b'[');
                self.take_in_record(byte);
            }
            (State::Between, b',' | b']') if self.in_array => self.in_array = byte == b',',
            (State::Between, b'[') if !self.in_array => {
                (self.state, self.start) = (State::Bracket, self.here)
            }
            (State::Between, _) => {
                self.begin(self.here);
                self.take_in_record(byte);
            }
        }
    }

    /// Notes a line that may begin another record. Says whether it must.
    fn begins_another(&mut self, byte: u8, offset: usize) -> bool {
        let (inside, is_indented) =
            (self.open.last().copied(), self.here.column > self.start.column);
        let awaits_value = matches!(
            (self.last, inside),
            (b':', _) | (b'[' | b',', Some(Open::List | Open::Parts))
        );
        let must = match byte {
            b'{' if awaits_value && inside == Some(Open::Parts) && is_indented => return false,
            b'{' => !awaits_value || (inside == Some(Open::List) && !is_indented),
            b':' | b'}' | b']' => return false,
            // A record that has begun well on several lines is one error, whatever follows.
            _ if b"{[,:".contains(&self.last)
                || self.in_array
                || self.text[..offset - 1].contains(&b'\n') =>
            {
                return false;
            }
            _ => true,
        };
        self.other.get_or_insert((self.here.line, offset));
        must
    }

    fn take_in_record(&mut self, byte: u8) {
        let fresh_line = self.fresh_line.take_if(|_| !matches!(byte, b' ' | b'\t' | b','));
        let is_broken = fresh_line.is_some_and(|offset| self.begins_another(byte, offset));
        match byte {
            b' ' | b'\t' => return self.append(&[byte]),
            b',' | b']' if self.in_array && self.open.is_empty() => {
                self.again.push(byte);
                return self.emit();
            }
            b'{' => self.open.push(Open::Object),
            b'[' => {
                let before = self.text.trim_ascii_end();
                let name = before.strip_suffix(b":").unwrap_or_default().trim_ascii_end();
                self.open.push(if name.ends_with(b"\"parts\"") { Open::Parts } else { Open::List });
            }
            // A brace that closes a list shows a record on one line to be broken.
            b'}' if self.here.line == self.start.line
                && self.open.last() != Some(&Open::Object) =>
            {
                self.open.clear()
            }
            b'}' | b']' => drop(self.open.pop()),
            b'"' => self.state = State::Text,
            _ => {}
        }
        self.last = byte;
        self.append(&[byte]);
        // Each line that is cut short nests the next. The limit bounds how often one is read again.
        let is_runaway = self.other.is_some() && self.open.len() > Tree::MAX_DEPTH;
        let is_whole = self.in_array && self.open.is_empty() && byte == b'}';
        if (is_broken || is_runaway || is_whole) && !self.text.is_empty() {
            self.emit();
        }
    }
}

/// The length of a first line that is one object with no other inside, or else 0.
fn flat_line(text: &[u8]) -> usize {
    let line = memchr2(b'\n', b'\r', text).map_or(&[][..], |end| &text[..end]);
    if line.ends_with(b"}") && memchr(b'{', &line[1..]).is_none() { line.len() } else { 0 }
}
