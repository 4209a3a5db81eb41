//! Graphs that are written a row to a line: edge lists, CSV, adjacency lists and matrices.
//!
//! The dialect is decided once, and then the first lines. Every other row must fit them.

mod columns;
mod dialect;
mod doubts;
mod first_lines;
mod matrix;
mod padding;
mod rows;

use std::borrow::Cow;

use foldhash::HashSet;
use itertools::Itertools;
use remoteness_core::Budget;
use remoteness_graph::names::BATCH;
use remoteness_position::Error;
use remoteness_text::quoted;
use remoteness_text::wording::counted;

use self::dialect::{Joints, Style};
use self::first_lines::Preamble;
use self::matrix::Matrix;
use self::rows::{Row, Rows};
use super::draft::Draft;
use super::foreign;
use super::settings::{FirstLine, Reader, Syntax};
use crate::Note;
use crate::csv::Cell;
use crate::note::bad_line;

pub(super) use self::dialect::is_integer;
pub(super) use self::dialect::named_columns;
pub(super) use self::matrix::is_move;

/// This many different weights are remembered, to see whether one of them is a vertex.
const REMEMBERED_WEIGHTS: usize = 1000;

const AS_WEIGHTS: &str = "--input edges ignores all after the second";
const AS_OPTIONS: &str = "--input adjacency takes all after the first for its options";

pub(super) fn read(
    text: &str,
    reader: &Reader,
    draft: &mut Draft,
    budget: &Budget,
) -> Result<(), Error> {
    // Cytoscape's format has no header, and a kind of edge between each vertex and its options.
    let is_sif = reader.extension == "sif" && reader.columns.is_none();
    let as_sif = reader.clone().with_syntax(Syntax::Adjacency).with_first_line(FirstLine::Edge);
    let reader = if is_sif { &as_sif } else { reader };
    let is_automatic = reader.syntax.is_none() && reader.columns.is_none();
    if is_automatic {
        foreign::refuse(text)?;
    }
    let mut rows = Rows::new(text, reader, budget);
    first_lines::skip_titles(&mut rows, reader, draft)?;
    if reader.syntax == Some(Syntax::Matrix) {
        return read_matrix(rows, reader, draft);
    }
    if is_automatic
        && reader.first_line.is_none()
        && matches!(rows.dialect.style, Style::Csv(_) | Style::Spaces)
        && let Some(matrix) = Matrix::of(&rows)
        && matrix.is_recognised(&rows)?
    {
        return matrix.read(rows, draft);
    }
    let preamble = first_lines::read(&mut rows, reader, draft)?;
    let start = rows.clone();
    if is_automatic && rows.dialect.style == Style::Colon {
        doubts::check_nesting(&start)?;
    }
    let keeps_spaces =
        padding::is_significant(&start, preamble.columns.unwrap_or([0, 1]), reader.names)?;
    draft.declared = 0;
    draft.form =
        Some(match (rows.dialect.style, preamble.columns.filter(|&places| places != [0, 1])) {
            _ if is_sif => "SIF".into(),
            (_, Some([source, target])) => {
                format!("moves from column {} to column {}", source + 1, target + 1)
            }
            (style, _) if style == Style::Colon || reader.syntax == Some(Syntax::Adjacency) => {
                "vertices with their options".into()
            }
            (Style::Spaces, _) => "an edge list".into(),
            _ => format!("an edge list with {}", quoted(&rows.dialect.separator())),
        });
    let (ends, weights, first_weight) = Default::default();
    let mut edges = Edges { reader, preamble, start: &start, draft, ends, weights, first_weight };
    let mut row = Row::default();
    while rows.advance(&mut row)? {
        if keeps_spaces && !row.text.contains('"') {
            let cells = padding::padded_cells(&row, rows.dialect.style).into_iter();
            row.cells = cells.map(|cell| Cell { text: cell.into(), is_quoted: true }).collect();
        }
        match row.cells.len() {
            2 if is_sif => {
                return Err(bad_line(
                    row.line,
                    "a row of SIF has a vertex, a kind of edge, and then options",
                ));
            }
            3.. if is_sif => drop(row.cells.remove(1)),
            _ => {}
        }
        edges.add(&mut row)?;
    }
    edges.finish(&rows)?;
    // A look ahead that the budget cut short has proved nothing.
    Ok(budget.check()?)
}

fn read_matrix(mut rows: Rows, reader: &Reader, draft: &mut Draft) -> Result<(), Error> {
    if reader.first_line == Some(FirstLine::Counts) {
        rows.pass()?;
    }
    let Some(matrix) = Matrix::of(&rows) else {
        let first = rows.ahead().next().unwrap_or_default();
        let (width, height) = (first.cells.len(), rows.ahead().count());
        let message = format!("an adjacency matrix is square, but this is {height} by {width}");
        return Err(bad_line(first.line.max(1), message));
    };
    matrix.read(rows, draft)
}

/// Turns rows into moves.
struct Edges<'a, 'b, 'c> {
    reader: &'b Reader,
    preamble: Preamble<'a>,
    /// The place of the first edge.
    start: &'b Rows<'a>,
    draft: &'b mut Draft<'c>,
    /// Sources and targets in turn, which are looked up a batch at a time.
    ends: Vec<Cow<'a, str>>,
    /// Some of the weights, and the line of the first.
    weights: HashSet<Cow<'a, str>>,
    first_weight: Option<u64>,
}

impl<'a> Edges<'a, '_, '_> {
    #[inline]
    fn add(&mut self, row: &mut Row<'a>) -> Result<(), Error> {
        if self.preamble.header == Some(row.text) {
            return Ok(());
        }
        if row.joints == Joints::Misfit
            || (self.reader.syntax.is_none()
                && (row.cells.len() == 1 || row.joints == Joints::Listing))
        {
            doubts::check_row(row, self.start.dialect)?;
        }
        if let Some(columns) = self.preamble.columns {
            self.take_columns(row, columns)?;
        } else if row.cells.len() > 2
            && row.joints == Joints::Columns
            && self.reader.syntax != Some(Syntax::Adjacency)
        {
            self.drop_weights(row)?;
        }
        for cell in &row.cells {
            if cell.is_empty() {
                return Err(bad_line(row.line, "a vertex's name is missing"));
            } else if cell.is_quoted && cell.contains(['\n', '\r']) {
                let message = "a quote is not closed on its line, and a name cannot span lines";
                return Err(bad_line(row.line, message));
            }
        }
        match &row.cells[..] {
            [] => {}
            [alone] => {
                self.draft.add_moves(&mut self.ends)?;
                self.draft.vertex(alone)?;
            }
            [first, options @ ..] => {
                let mut source = first;
                for option in options {
                    self.ends.extend([source.text.clone(), option.text.clone()]);
                    source = if row.joints == Joints::Chain { option } else { first };
                    if self.ends.len() >= BATCH {
                        self.draft.add_moves(&mut self.ends)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Keeps the cells of the source and the target.
    fn take_columns(&mut self, row: &mut Row<'a>, columns: [usize; 2]) -> Result<(), Error> {
        let (width, count) = (self.preamble.width, row.cells.len());
        if count > width
            && self.preamble.header.is_some()
            && self.reader.syntax.is_none()
            && self.reader.numbered_columns().is_none()
            && !(width == 2 && columns::has_weights(&row.cells))
        {
            let message = format!(
                "{} has {count} columns, but the header has {width}; put a name that holds the separator in quotes, or give --columns with the numbers of the source and the target",
                quoted(row.text)
            );
            return Err(bad_line(row.line, message));
        }
        if let Some(kind) = self.preamble.type_column.and_then(|column| row.cells.get(column)) {
            self.draft.note_direction(!kind.eq_ignore_ascii_case("undirected"));
        }
        let [source, target] =
            columns.map(|column| row.cells.get_mut(column).map(std::mem::take).unwrap_or_default());
        row.cells.clear();
        row.cells.push(source);
        row.cells.extend((!target.is_empty()).then_some(target));
        Ok(())
    }

    /// Drops the columns after the second, if the user said so or they are plainly weights.
    fn drop_weights(&mut self, row: &mut Row<'a>) -> Result<(), Error> {
        if self.reader.syntax.is_none() {
            if !columns::has_weights(&row.cells) {
                return Err(self.too_many_columns(row));
            }
            self.first_weight.get_or_insert(row.line);
            if self.weights.len() < REMEMBERED_WEIGHTS {
                self.weights.insert(row.cells[2].text.clone());
            }
        }
        row.cells.truncate(2);
        Ok(())
    }

    /// The refusal of a row with more than two names. It advises an option only if one can be right.
    fn too_many_columns(&self, row: &Row) -> Error {
        let bare = row.cells.iter().filter(|cell| !cell.is_quoted);
        if let Some(error) = bare.clone().find_map(|cell| {
            Some(doubts::doubt(cell, &self.draft.names, self.start)?.error(row.line, cell))
        }) {
            return error;
        }
        let sample = self.start.ahead().take(100).filter(|row| row.cells.len() > 2).collect_vec();
        let is_keyword = |column: usize| {
            let cell = &row.cells[column];
            let is_sign =
                !cell.is_quoted && !cell.is_empty() && !cell.contains(char::is_alphanumeric);
            let is_constant = sample.len() > 1
                && sample.iter().all(|other| other.cells[column].text == cell.text);
            is_sign || (is_constant && columns::weight(cell).is_none())
        };
        let is_numeric = |row: &Row| row.names().skip(1).all(|entry| is_move(entry).is_ok());
        let is_ragged =
            self.start.ahead().take(100).any(|other| other.cells.len() != row.cells.len());
        let is_first = self.start.ahead().next().is_some_and(|first| first.line == row.line);
        let mend = if Matrix::of(self.start).is_some() && sample.iter().all(is_numeric) {
            format!(
                "--input matrix takes the rows for an adjacency matrix, {AS_WEIGHTS}, and {AS_OPTIONS}"
            )
        } else if let Some(column) = (0..2).find(|&column| is_keyword(column)) {
            let (cell, others) = (quoted(&row.cells[column]), 2 - column);
            format!(
                "{cell} seems to be no vertex; if the other columns are, choose them with --columns {others},3"
            )
        } else if is_ragged && is_first && sample.len() == 1 {
            format!("{AS_OPTIONS}, and --first-line header skips it as a title")
        } else if is_ragged {
            AS_OPTIONS.into()
        } else if sample.iter().all(|row| columns::weight(&row.cells[2]).is_some()) {
            format!("{AS_WEIGHTS}, and {AS_OPTIONS}")
        } else {
            format!(
                "choose those of the source and the target, as in --columns 1,3, or {AS_OPTIONS}"
            )
        };
        bad_line(row.line, format!("{} has {} columns; {mend}", quoted(row.text), row.cells.len()))
    }

    /// The checks that need the whole file. `end` is after its last row.
    fn finish(mut self, end: &Rows) -> Result<(), Error> {
        let draft = self.draft;
        draft.add_moves(&mut self.ends)?;
        if self.reader.syntax.is_none() {
            doubts::check_names(self.start, end, self.reader.names, draft)?;
            doubts::check_lone_names(self.start, draft)?;
            if self.preamble.columns.is_none() {
                doubts::check_columns(self.start)?;
            }
        }
        if let Some(line) = self.first_weight {
            if let Some(weight) =
                self.weights.iter().filter(|weight| draft.names.find(weight).is_some()).min()
            {
                let doubt =
                    format!("{} is a vertex too; {AS_WEIGHTS}, and {AS_OPTIONS}", quoted(weight));
                return Err(bad_line(
                    line,
                    format!("the third column may be weights, but {doubt}"),
                ));
            }
            draft.notes.push(Note::new(line, "the third column is taken for weights, and ignored"));
        }
        if let Some((line, text, count)) =
            end.doubtful_comments.filter(|_| self.reader.comments.is_none())
        {
            doubts::check_comments(self.start, &draft.names)?;
            let more =
                if count > 1 { format!(", and {} more like it", count - 1) } else { String::new() };
            draft
                .notes
                .push(Note::new(line, format!("skipped the comment {}{more}", quoted(text))));
        }
        if self.reader.has_summary && end.comments > 0 {
            draft
                .notes
                .push(Note::new(1, format!("skipped {} in all", counted(end.comments, "comment"))));
        }
        match self.preamble.counted {
            Some((line, vertices)) if draft.names.len() as u64 > vertices => Err(bad_line(
                line,
                format!("this line promises {vertices} vertices, but the file has others too"),
            )),
            _ => Ok(()),
        }
    }
}
