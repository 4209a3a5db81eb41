//! The rows of a file, all cut in one dialect.

use remoteness_core::Budget;
use remoteness_position::Error;

use super::dialect::{Dialect, Joints, Style};
use crate::csv::{Cell, SEPARATORS};
use crate::graph::settings::{Comments, Reader, Syntax};
use crate::lines::{self, after_comment_mark, after_end, count_ends, first_line, trimmed};

/// The budget is checked once in this many lines.
const LINES_PER_CHECK: u64 = 1 << 12;

#[derive(Clone, Default)]
pub(super) struct Row<'a> {
    pub line: u64,
    pub text: &'a str,
    pub cells: Vec<Cell<'a>>,
    pub joints: Joints,
}

impl Row<'_> {
    pub(super) fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &**cell)
    }
}

/// Whether a line begins with the marks of a comment, and goes on with no space.
pub(super) fn is_glued(line: &str) -> bool {
    let text =
        after_comment_mark(trimmed(line)).map(|rest| rest.trim_start_matches(['#', '%', '/']));
    text.is_some_and(|text| text.starts_with(|first: char| !first.is_whitespace()))
}

/// Whether the file begins with the header of a matrix in CSV, in which some name begins like a comment.
fn names_columns_like_comments(text: &str) -> bool {
    let line = first_line(text);
    let mut separators = SEPARATORS.into_iter().map(char::from);
    separators.any(|separator| {
        line.starts_with(separator)
            && line.split(separator).any(|name| after_comment_mark(name).is_some())
    })
}

/// A place in a file. A clone reads on from there by itself, which is how we look ahead.
#[derive(Clone)]
pub(super) struct Rows<'a> {
    rest: &'a str,
    line: u64,
    pub dialect: Dialect,
    /// Under a header of CSV, a row may begin with the mark of a comment.
    pub has_header: bool,
    /// Whether a dict after the first two names is networkx's attributes, and left out.
    drops_attributes: bool,
    /// The first comment that could be a row, and how many there were.
    pub doubtful_comments: Option<(u64, &'a str, u64)>,
    /// How many lines of comment were passed.
    pub comments: usize,
    budget: &'a Budget,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, reader: &Reader, budget: &'a Budget) -> Self {
        let has_comments = reader
            .comments
            .map_or_else(|| !names_columns_like_comments(text), |way| way == Comments::Skip);
        let (dialect, drops_attributes) =
            (Dialect::of(text, has_comments), reader.syntax != Some(Syntax::Adjacency));
        let (line, has_header, doubtful_comments) = (0, false, None);
        Self {
            rest: text,
            line,
            dialect,
            has_header,
            drops_attributes,
            doubtful_comments,
            comments: 0,
            budget,
        }
    }

    /// Reads the next row into `row`, whose memory is used again. Says whether there was one. After
    /// an error, `row` has the line at fault, and the rows go on from the next.
    #[inline]
    pub(super) fn advance(&mut self, row: &mut Row<'a>) -> Result<bool, Error> {
        while !self.rest.is_empty() {
            self.line += 1;
            if self.line.is_multiple_of(LINES_PER_CHECK) {
                self.budget.check()?;
            }
            let (text, line) = (self.rest, first_line(self.rest));
            self.rest = after_end(&text[line.len()..]);
            if lines::is_blank(line) || self.skips_comment(line) {
                continue;
            }
            (row.line, row.text) = (self.line, line);
            let cut =
                self.dialect.cut(self.without_attributes(line).unwrap_or(text), &mut row.cells);
            let (record, joints) =
                cut.map_err(|fault| Error::InvalidLine(self.line, fault.into()))?;
            if record.len() > line.len() {
                (row.text, self.rest) = (record, after_end(&text[record.len()..]));
                self.line += count_ends(record);
            }
            row.joints = joints;
            if !row.cells.is_empty() || joints == Joints::Misfit {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Says whether a line is a comment. One that could as well be a row is counted.
    #[inline]
    fn skips_comment(&mut self, line: &'a str) -> bool {
        if !self.dialect.has_comments || after_comment_mark(trimmed(line)).is_none() {
            return false;
        }
        let (is_glued, mut cells) = (is_glued(line), Vec::new());
        let has_cells =
            Dialect { has_comments: false, ..self.dialect }.cut(line, &mut cells).is_ok()
                && cells.len() > 1;
        let is_in_table = self.has_header && self.dialect.is_csv();
        if is_in_table && is_glued && has_cells {
            return false;
        }
        if is_in_table && (is_glued || has_cells) || is_glued && has_cells {
            self.doubtful_comments.get_or_insert((self.line, line, 0)).2 += 1;
        }
        self.comments += 1;
        true
    }

    /// The line before a dict such as `{'weight': 1}` that ends it, if two names come first.
    #[inline]
    fn without_attributes(&self, line: &'a str) -> Option<&'a str> {
        if !self.drops_attributes || !trimmed(line).ends_with('}') {
            return None;
        }
        let (names, dict) = line.split_once('{')?;
        let is_apart = match self.dialect.style {
            Style::Csv(separator) => names.trim_end_matches(' ').as_bytes().ends_with(&[separator]),
            _ => names.ends_with([' ', '\t']),
        };
        let mut cells = Vec::new();
        let has_names =
            self.dialect.cut(names, &mut cells).is_ok_and(|(_, joints)| joints == Joints::Columns)
                && cells.len() == 2;
        (is_apart && has_names && dict.starts_with(['}', '\'', '"'])).then_some(names)
    }

    /// The rows from here on, for a look ahead. A line that cannot be cut is a row with no cells: its
    /// error comes when it is read in earnest.
    pub(super) fn ahead(&self) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        let mut rows = self.clone();
        std::iter::from_fn(move || {
            let mut row = Row::default();
            match rows.advance(&mut row) {
                Ok(is_row) => is_row.then_some(row),
                Err(Error::InvalidLine(..)) => {
                    Some(Row { cells: Vec::new(), joints: Joints::Misfit, ..row })
                }
                Err(_) => None,
            }
        })
    }

    /// Passes one row, even one that cannot be cut.
    pub(super) fn pass(&mut self) -> Result<(), Error> {
        match self.advance(&mut Row::default()) {
            Ok(_) | Err(Error::InvalidLine(..)) => Ok(()),
            Err(error) => Err(error),
        }
    }
}
