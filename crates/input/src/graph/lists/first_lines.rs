//! What stands in front of the edges: titles, a header, or counts.

use foldhash::HashSet;
use itertools::Itertools;
use remoteness_position::Error;
use remoteness_text::quoted;

use super::columns::has_weights;
use super::dialect::{Joints, Style, is_integer};
use super::rows::{Row, Rows};
use crate::graph::draft::Draft;
use crate::graph::settings::{FirstLine, Reader, Syntax};
use crate::limits::MAX_TITLE_LINES;
use crate::note::bad_line;
use crate::{Note, csv};

/// What the first line has said of the rest.
#[derive(Default)]
pub(super) struct Preamble<'a> {
    /// The text of the header, which may come again where files were joined.
    pub header: Option<&'a str>,
    /// The number of its columns.
    pub width: usize,
    /// Where the header puts the source and the target.
    pub columns: Option<[usize; 2]>,
    /// Gephi's column that says whether an edge is directed.
    pub type_column: Option<usize>,
    /// The line of counts, and the vertices that it promises.
    pub counted: Option<(u64, u64)>,
}

fn is_word(name: &str) -> bool {
    name.chars().filter(|character| character.is_alphabetic()).count() > 2
}

/// Whether a row could be a title by its shape: it has words, and is no edge.
fn is_like_title(row: &Row, style: Style, reader: &Reader) -> bool {
    let is_no_edge = match (style, row.joints, row.cells.len()) {
        (_, Joints::Misfit, _) | (Style::Csv(_), _, 1) => true,
        (Style::Spaces, _, 3..) => {
            reader.syntax.is_none() && reader.columns.is_none() && !has_weights(&row.cells)
        }
        _ => false,
    };
    is_no_edge && row.text.split_whitespace().any(is_word)
}

/// Whether the rows name a vertex that is among the `words`, apart from repeats of the row `first`.
fn mentions<'a>(
    mut rows: impl Iterator<Item = Row<'a>>,
    words: &HashSet<&str>,
    first: &Row,
) -> bool {
    rows.any(|row| row.text != first.text && row.names().any(|name| words.contains(name)))
}

/// Passes the titles, each with a note. A line is no title if its words are vertices below.
pub(super) fn skip_titles(
    rows: &mut Rows,
    reader: &Reader,
    draft: &mut Draft,
) -> Result<(), Error> {
    if rows.ahead().next().is_some_and(|first| csv::declared_separator(first.text).is_some()) {
        rows.pass()?;
    }
    if reader.first_line == Some(FirstLine::Edge) || reader.syntax == Some(Syntax::Adjacency) {
        return Ok(());
    }
    let first = rows.ahead().take(MAX_TITLE_LINES + 1).collect_vec();
    let header = first.iter().position(|row| reader.columns_of(row).is_some());
    let shaped = first.iter().position(|row| !is_like_title(row, rows.dialect.style, reader));
    // Above a header with the usual names, and edges below it, a title may have any shape.
    let count = header.filter(|&count| count + 1 < first.len()).or(shaped.min(header.or(shaped)));
    let titles = &first[..count.unwrap_or(0)];
    // No edge stands above a header, so there a short word such as "2" says nothing.
    let telling = titles.iter().flat_map(|title| {
        title
            .names()
            .enumerate()
            .filter(|&(index, name)| header != count || index == 0 || is_word(name))
    });
    let words: HashSet<&str> = telling.map(|(_, name)| name).collect();
    let below = rows.ahead().skip(titles.len() + usize::from(header == count));
    if titles.is_empty() || mentions(below, &words, &titles[0]) {
        return Ok(());
    }
    for title in titles {
        draft.notes.push(Note::skipped(title.line, "title", title.text));
        rows.pass()?;
    }
    Ok(())
}

/// Decides what the first line after any title is, and passes it unless it is an edge.
pub(super) fn read<'a>(
    rows: &mut Rows<'a>,
    reader: &Reader,
    draft: &mut Draft,
) -> Result<Preamble<'a>, Error> {
    let Some(first) = rows.ahead().next() else { return Ok(Preamble::default()) };
    let counts: Option<Vec<u64>> = first.names().map(|name| name.parse().ok()).collect();
    let columns = chosen_columns(&first, rows, reader)?;
    let kind = match (reader.first_line, counts.as_deref()) {
        _ if columns.is_some() && reader.numbered_columns().is_none() => FirstLine::Header,
        (Some(kind), _) => kind,
        (None, Some(counts)) if reader.syntax != Some(Syntax::Adjacency) => {
            refuse_counts(&first, counts, rows)?;
            header_or_edge(&first, rows, reader, draft)?
        }
        _ => header_or_edge(&first, rows, reader, draft)?,
    };
    if kind == FirstLine::Edge {
        return Ok(Preamble { columns, ..Preamble::default() });
    }
    rows.pass()?;
    match (kind, counts.as_deref()) {
        (FirstLine::Counts, Some(&[vertices, ref edges @ ..])) => {
            let counted =
                edges.first().map(|&edges| declare(first.line, vertices, edges, rows, draft));
            Ok(Preamble { columns, counted: counted.transpose()?, ..Preamble::default() })
        }
        (FirstLine::Counts, _) => {
            Err(bad_line(first.line, format!("expected counts, but found {}", quoted(first.text))))
        }
        _ => {
            draft.notes.push(Note::skipped(first.line, "header", first.text));
            rows.has_header = true;
            if reader.syntax.is_none() && columns.is_none() {
                refuse_index(&first, rows)?;
            }
            let columns = columns.or_else(|| {
                reader.columns_of(&first).filter(|_| reader.syntax != Some(Syntax::Adjacency))
            });
            let type_column =
                columns.and(first.names().position(|name| name.eq_ignore_ascii_case("type")));
            let (header, width) = (Some(first.text), first.cells.len());
            Ok(Preamble { header, width, columns, type_column, counted: None })
        }
    }
}

/// The places of the columns that the user has chosen, if any.
fn chosen_columns(first: &Row, rows: &Rows, reader: &Reader) -> Result<Option<[usize; 2]>, Error> {
    let Some(chosen) = &reader.columns else { return Ok(None) };
    let exist = |places: &[usize; 2]| {
        places[0] != places[1]
            && places.iter().all(|&place| rows.ahead().any(|row| place < row.cells.len()))
    };
    let places = reader.numbered_columns().or_else(|| reader.columns_of(first)).filter(exist);
    let missing = || {
        let [source, target] = chosen.each_ref().map(|column| quoted(column));
        bad_line(
            first.line,
            format!("{source} and {target} are not two of the columns of {}", quoted(first.text)),
        )
    };
    places.ok_or_else(missing).map(Some)
}

/// Refuses a first line of numbers that fits the rest as its counts.
fn refuse_counts(first: &Row, counts: &[u64], rows: &Rows) -> Result<(), Error> {
    let rest = || rows.ahead().skip(1);
    let has_rows =
        |count: u64| rest().take(count.saturating_add(1) as usize).count() as u64 == count;
    let is_within = |row: Row, vertices: u64| {
        row.names()
            .take(2)
            .all(|name| name.parse().ok().is_none_or(|vertex: u64| vertex <= vertices))
    };
    let ways = match *counts {
        [0, ..] => return Ok(()),
        [_] => "say which with --first-line counts or --first-line edge",
        [vertices, edges] if rest().all(|row| is_within(row, vertices)) => {
            let ends = || rest().map(|row| row.cells.len() as u64);
            if has_rows(edges) {
                "say which with --first-line counts or --first-line edge"
            } else if has_rows(vertices) && ends().sum::<u64>() / 2 == edges {
                "as counts they fit METIS's format, which is not read; as an edge, add --first-line edge"
            } else {
                return Ok(());
            }
        }
        // Puzzles and contests give further counts, such as that of some queries after the edges.
        [vertices, edges, _, ..]
            if !has_rows(0)
                && rest().all(|row| row.cells.len() == 2 && is_within(row, vertices)) =>
        {
            if has_rows(edges) {
                "say which with --first-line counts or --input adjacency"
            } else {
                "as counts they do not fit the rest, so leave only the edges; if it is a vertex with its options, add --input adjacency"
            }
        }
        _ => return Ok(()),
    };
    let message =
        format!("the first line, {}, may be counts or an edge; {ways}", quoted(first.text));
    Err(bad_line(first.line, message))
}

fn ends<'a>(row: &'a Row, places: [usize; 2]) -> impl Iterator<Item = &'a str> {
    places.into_iter().filter_map(|place| row.cells.get(place)).map(|cell| &**cell)
}

/// Words are a header if they are the usual ones or the rest is numbers, unless they come again.
fn header_or_edge(
    first: &Row,
    rows: &Rows,
    reader: &Reader,
    draft: &mut Draft,
) -> Result<FirstLine, Error> {
    if first.cells.len() < 2 || first.joints == Joints::Listing || first.joints == Joints::Chain {
        return Ok(FirstLine::Edge);
    }
    let named = reader.columns_of(first);
    let places = reader.numbered_columns().or(named).unwrap_or([0, 1]);
    let sample = rows.ahead().skip(1).take(MAX_TITLE_LINES).collect_vec();
    let has_number = |row: &Row| ends(row, places).any(is_integer);
    if has_number(first) && sample.iter().any(has_number) {
        return Ok(FirstLine::Edge);
    }
    // An arrow shows an edge, unless the names are those of a header.
    let has_arrow = rows.dialect.style == Style::Arrows && first.joints == Joints::Columns;
    let may_be = |what: &str| format!("{} {what}", quoted(first.text));
    if mentions(rows.ahead().skip(1), &ends(first, places).collect(), first) {
        let doubt = "may be a header, but it names a vertex; say which with --first-line header or --first-line edge";
        return if named.is_none() || has_arrow {
            Ok(FirstLine::Edge)
        } else {
            Err(bad_line(first.line, may_be(doubt)))
        };
    }
    let may_be_header = !sample.is_empty() && !has_arrow;
    let are_numbers = sample.iter().all(|row| ends(row, places).all(is_integer));
    if !first.names().any(is_integer) && (named.is_some() || (may_be_header && are_numbers)) {
        return Ok(FirstLine::Header);
    }
    let note = may_be("is read as an edge; if it is a header, add --first-line header");
    draft.notes.extend(may_be_header.then(|| Note::new(first.line, note)));
    Ok(FirstLine::Edge)
}

/// R and pandas may number the rows in a first column that the header does not name.
fn refuse_index(header: &Row, rows: &Rows) -> Result<(), Error> {
    let sample = rows.ahead().take(MAX_TITLE_LINES).collect_vec();
    let is_numbered_from = |first: u64| {
        sample.iter().zip(first..).all(|(row, number)| {
            row.cells.len() > header.cells.len() && row.cells[0].parse() == Ok(number)
        })
    };
    if sample.is_empty() || !(is_numbered_from(0) || is_numbered_from(1)) {
        return Ok(());
    }
    let message = "the rows have more columns than the header, and the first counts up; save the table without its row numbers, or choose the columns, as in --columns 2,3";
    Err(bad_line(header.line, message))
}

/// Holds the rest to the number of edges, and declares the vertices if they are numbers.
fn declare(
    line: u64,
    vertices: u64,
    edges: u64,
    rows: &Rows,
    draft: &mut Draft,
) -> Result<(u64, u64), Error> {
    let (mut rest, mut row) = (rows.clone(), Row::default());
    let (mut listed, mut are_numbers, mut has_zero) = (0, true, false);
    while rest.advance(&mut row)? {
        are_numbers &= row.names().take(2).all(is_integer);
        has_zero |= row.names().take(2).any(|name| name == "0");
        listed += 1;
    }
    if listed != edges {
        let message = format!("this line promises {edges} edges, but the file lists {listed}");
        return Err(bad_line(line, message));
    }
    if are_numbers {
        draft.numbered(u64::from(!has_zero), vertices)?;
    }
    Ok((line, vertices))
}
