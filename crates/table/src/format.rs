//! The formats that a table is written in.

use std::io::Write;
use std::num::NonZeroU64;
use std::path::Path;

use remoteness_core::{Budget, InvalidInput};
use remoteness_position::Error;
use remoteness_text::{Choice, Named};

use crate::bfile::Form;
use crate::cells::Content;
use crate::{Spec, Table, bfile, csv, json, latex, picture, text};

/// How a table is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Aligned columns, for reading.
    #[default]
    Text,
    /// The table format, which [`Table::read`](crate::Table::read) reads back.
    Json,
    /// A header, and then a line for each cell: its piles and its value.
    Csv,
    /// A heat map of two ranging piles, or a plot of one.
    Png,
    /// A b-file of the OEIS: one ranging pile, or two by antidiagonals.
    Bfile,
    /// A LaTeX `tabular` of one or two ranging piles.
    Latex,
    /// The terms of a b-file on one line, with commas, as the OEIS is searched.
    Oeis,
}

impl Spec {
    /// Computes the table on rayon's threads, and writes it as it goes.
    ///
    /// Where a formula gives the cells, memory does not grow with the table, but for a picture's
    /// byte to a pixel. A rule of vectors, rays and cones holds only what later rows need. Otherwise the budget
    /// must hold all the positions below the table's corner.
    ///
    /// # Errors
    ///
    /// If the format cannot show a table of this shape, writing fails, or the budget runs out. What
    /// was written is then incomplete. CSV, a b-file and small text then have the cells that were finished.
    pub fn write(&self, format: Format, mut out: impl Write, budget: &Budget) -> Result<(), Error> {
        format.write(Content { spec: self, known: None }, None, &mut out, budget)
    }

    /// The same for one ranging pile, whose values are folded into rows of `columns` each.
    ///
    /// # Errors
    ///
    /// As [`write`](Self::write), and unless the format is text or LaTeX.
    pub fn write_wrapped(
        &self,
        format: Format,
        columns: NonZeroU64,
        mut out: impl Write,
        budget: &Budget,
    ) -> Result<(), Error> {
        format.write(Content { spec: self, known: None }, Some(columns), &mut out, budget)
    }

    /// A sentence for the user if a format leaves out some of the cells, as a sequence by antidiagonals does.
    pub fn omission(&self, format: Format) -> Option<String> {
        let (terms, cells) = (bfile::terms(self), self.shape.cells());
        (matches!(format, Format::Bfile | Format::Oeis) && terms < cells).then(|| {
            format!("the sequence has {terms} of the {cells} cells, since it takes only whole antidiagonals")
        })
    }
}

impl Table {
    /// Writes a table that is in memory, in any format.
    ///
    /// # Errors
    ///
    /// As [`Spec::write`].
    pub fn write(&self, format: Format, mut out: impl Write, budget: &Budget) -> Result<(), Error> {
        format.write(self.content(), None, &mut out, budget)
    }

    /// The same as [`Spec::write_wrapped`] does.
    ///
    /// # Errors
    ///
    /// As that.
    pub fn write_wrapped(
        &self,
        format: Format,
        columns: NonZeroU64,
        mut out: impl Write,
        budget: &Budget,
    ) -> Result<(), Error> {
        format.write(self.content(), Some(columns), &mut out, budget)
    }

    fn content(&self) -> Content<'_> {
        Content { spec: self.spec(), known: Some(self.values()) }
    }
}

impl Format {
    /// The format that a file's name stands for: a b-file if it is named as the OEIS names them, such as `b002186.txt`,
    /// and otherwise the one that the name ends with.
    pub fn of_file(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let number = name.strip_prefix('b').and_then(|rest| rest.strip_suffix(".txt"));
        if number.is_some_and(|number| {
            number.len() == 6 && number.bytes().all(|byte| byte.is_ascii_digit())
        }) {
            return Some(Self::Bfile);
        }
        Self::named(Path::new(&name).extension()?.to_str()?).ok()
    }

    pub(crate) fn check_wrap(self) -> Result<(), InvalidInput> {
        match self {
            Self::Text | Self::Latex => Ok(()),
            _ => Err(InvalidInput::new("only text and LaTeX can be wrapped into rows")),
        }
    }

    fn write(
        self,
        content: Content,
        wrap: Option<NonZeroU64>,
        out: &mut dyn Write,
        budget: &Budget,
    ) -> Result<(), Error> {
        wrap.map_or(Ok(()), |_| self.check_wrap())?;
        match self {
            Self::Text => text::write(content, wrap, out, budget),
            Self::Json => json::write(content, out, budget),
            Self::Csv => csv::write(content, out, budget),
            Self::Png => picture::write(content, out, budget),
            Self::Bfile => bfile::write(content, Form::Lines, out, budget),
            Self::Oeis => bfile::write(content, Form::Commas, out, budget),
            Self::Latex => latex::write(content, wrap, out, budget),
        }?;
        Ok(out.flush()?)
    }
}

impl Named for Format {
    const NOUN: &'static str = "format";

    fn choices() -> Vec<Choice<Self>> {
        vec![
            Choice::new(Self::Text, "text").or("txt"),
            Choice::new(Self::Json, "json"),
            Choice::new(Self::Csv, "csv"),
            Choice::new(Self::Png, "png"),
            Choice::new(Self::Bfile, "bfile"),
            Choice::new(Self::Latex, "latex").or("tex"),
            Choice::new(Self::Oeis, "oeis"),
        ]
    }
}
