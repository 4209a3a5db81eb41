//! The formats that a table is written in.

use std::io::Write;

use remoteness_core::Budget;
use remoteness_position::Error;
use remoteness_text::{Choice, Named};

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
    /// was written is then incomplete.
    pub fn write(&self, format: Format, mut out: impl Write, budget: &Budget) -> Result<(), Error> {
        format.write(Content { spec: self, known: None }, &mut out, budget)
    }
}

impl Table {
    /// Writes a table that is in memory, in any format.
    ///
    /// # Errors
    ///
    /// As [`Spec::write`].
    pub fn write(&self, format: Format, mut out: impl Write, budget: &Budget) -> Result<(), Error> {
        format.write(Content { spec: self.spec(), known: Some(self.values()) }, &mut out, budget)
    }
}

impl Format {
    fn write(self, content: Content, out: &mut dyn Write, budget: &Budget) -> Result<(), Error> {
        match self {
            Self::Text => text::write(content, out, budget),
            Self::Json => json::write(content, out, budget),
            Self::Csv => csv::write(content, out, budget),
            Self::Png => picture::write(content, out, budget),
            Self::Bfile => bfile::write(content, out, budget),
            Self::Latex => latex::write(content, out, budget),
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
        ]
    }
}
