//! A list as text, JSON, CSV, LaTeX, a b-file or the data of the OEIS.

use std::io::Write;
use std::num::NonZeroU64;

use itertools::Itertools;
use remoteness_core::{BigUint, Budget, InvalidInput};
use remoteness_position::Error;
use remoteness_text::wording::counted;

use super::{List, Region};
use crate::Format;
use crate::json::PositionWriter;
use crate::latex::check_columns;
use crate::spec::in_play;
use crate::value::write_digits;

/// How a [`List`] is written: in any [`Format`] but a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ListFormat {
    format: Format,
    wrap: Option<NonZeroU64>,
    offset: u64,
}

impl From<Format> for ListFormat {
    fn from(format: Format) -> Self {
        Self { format, wrap: None, offset: 1 }
    }
}

impl ListFormat {
    /// Puts this many positions in each row of text or of LaTeX.
    #[must_use]
    pub fn with_wrap(self, columns: NonZeroU64) -> Self {
        Self { wrap: Some(columns), ..self }
    }

    /// Gives the first term of a b-file this index, and not 1.
    #[must_use]
    pub fn with_offset(self, offset: u64) -> Self {
        Self { offset, ..self }
    }
}

struct Writer {
    style: ListFormat,
    json: PositionWriter,
    /// The pile that is the term of a sequence, if only one has a range.
    term: Option<usize>,
    written: u64,
}

fn write_joined(text: &mut Vec<u8>, piles: &[BigUint], separator: &str) {
    for (index, pile) in piles.iter().enumerate() {
        text.extend(if index == 0 { "" } else { separator }.bytes());
        write_digits(text, pile);
    }
}

impl Writer {
    fn new(region: &Region, style: ListFormat) -> Result<Self, InvalidInput> {
        let ranging =
            region.ranges.iter().positions(|range| range.start() < range.end()).collect_vec();
        let term = match ranging[..] {
            [] if region.ranges.len() == 1 => Some(0),
            [only] => Some(only),
            _ => None,
        };
        style.wrap.map_or(Ok(()), |_| style.format.check_wrap())?;
        match style.format {
            Format::Png => {
                return Err(InvalidInput::new("a list has no picture; a table of the outcome has"));
            }
            Format::Bfile | Format::Oeis if term.is_none() => {
                let count = counted(ranging.len(), "pile");
                let message = format!(
                    "a sequence needs 1 pile with a range, but this list has {count} with one"
                );
                return Err(InvalidInput::new(message));
            }
            Format::Latex => check_columns(style.wrap.map_or(1, NonZeroU64::get), true)?,
            _ => {}
        }
        Ok(Self { style, json: PositionWriter::new(&region.rules), term, written: 0 })
    }

    fn head(&self, region: &Region, condition: &str) -> String {
        let piles = 0..region.ranges.len();
        let begin = |columns: usize| {
            let title = format!("{}: {condition}{}", region.rules, in_play(region.convention));
            format!("% {title}\n\\begin{{tabular}}{{{}}}\n", "r".repeat(columns))
        };
        match (self.style.format, self.style.wrap) {
            (Format::Csv, _) => piles.map(|pile| format!("x{pile}")).join(",") + "\n",
            (Format::Latex, Some(columns)) => begin(columns.get() as usize),
            (Format::Latex, None) => {
                begin(piles.len())
                    + &piles.map(|pile| format!("$x_{{{pile}}}$")).join(" & ")
                    + " \\\\\n\\hline\n"
            }
            _ => String::new(),
        }
    }

    /// What stands between two cells of a row, and at its end.
    fn separators(&self) -> (&'static str, &'static str) {
        match self.style.format {
            Format::Latex => (" & ", " \\\\\n"),
            Format::Csv | Format::Oeis => (",", "\n"),
            _ => (" ", "\n"),
        }
    }

    /// The positions in a row.
    fn columns(&self) -> u64 {
        if self.style.format == Format::Oeis {
            u64::MAX
        } else {
            self.style.wrap.map_or(1, NonZeroU64::get)
        }
    }

    fn position(&mut self, text: &mut Vec<u8>, piles: &[BigUint]) {
        let ((between, end), columns) = (self.separators(), self.columns());
        if !self.written.is_multiple_of(columns) {
            text.extend(between.bytes());
        }
        match (self.style.format, self.term) {
            (Format::Json, _) => self.json.write(text, piles),
            (Format::Bfile, Some(term)) => write_joined(
                text,
                &[BigUint::from(self.style.offset) + self.written, piles[term].clone()],
                " ",
            ),
            (Format::Oeis, Some(term)) => write_digits(text, &piles[term]),
            _ if self.style.wrap.is_none() || piles.len() == 1 => {
                write_joined(text, piles, between)
            }
            _ => {
                text.push(b'(');
                write_joined(text, piles, ", ");
                text.push(b')');
            }
        }
        self.written += 1;
        if self.written.is_multiple_of(columns) {
            text.extend(end.bytes());
        }
    }

    fn tail(&self) -> String {
        let end_of_row =
            if self.written.is_multiple_of(self.columns()) { "" } else { self.separators().1 };
        let end = if self.style.format == Format::Latex { "\\end{tabular}\n" } else { "" };
        [end_of_row, end].concat()
    }
}

impl List {
    /// Writes its positions as they are found. JSON has one position to a line.
    ///
    /// # Errors
    ///
    /// If the format cannot show this list, writing fails, or the list [fails](List). All that was found before is written.
    pub fn write(
        &mut self,
        format: impl Into<ListFormat>,
        mut out: impl Write,
        budget: &Budget,
    ) -> Result<(), Error> {
        self.write_to(format.into(), &mut out, budget)
    }

    fn write_to(
        &mut self,
        format: ListFormat,
        out: &mut dyn Write,
        budget: &Budget,
    ) -> Result<(), Error> {
        let mut writer = Writer::new(&self.region, format)?;
        let mut text = writer.head(&self.region, self.condition.text()).into_bytes();
        loop {
            let goes_on =
                self.advance(None, Some(&mut |piles| writer.position(&mut text, piles)), budget);
            if goes_on != Ok(true) {
                text.extend(writer.tail().bytes());
            }
            if !text.is_empty() {
                out.write_all(&text).and_then(|()| out.flush())?;
                text.clear();
            }
            if !goes_on? {
                return Ok(());
            }
        }
    }
}
