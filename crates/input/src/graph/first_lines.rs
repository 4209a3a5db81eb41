//! What the first lines of an edge list say of the rest: a title, a header or counts.

use std::borrow::Cow;

use itertools::Itertools;
use remoteness_position::Error;
use remoteness_position::internal::text::quoted;

use super::{Draft, FirstLine, Reader, Syntax};
use crate::limits::MAX_TITLE_LINES;
use crate::note::bad_line;
use crate::{Note, cells};

/// The usual names of the two columns, without spaces and signs.
const HEADERS: &[[&str; 2]] = &[
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["source", "destination"],
    ["tail", "head"],
    ["parent", "child"],
    ["position", "option"],
    ["position", "move"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["fromnodeid", "tonodeid"],
];

/// A line's number and text.
pub(super) type Line<'a> = (u64, &'a str);

pub(super) fn is_integer(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

#[derive(Default)]
pub(super) struct Layout<'a> {
    separator: u8,
    /// The lines before the first edge.
    pub skipped: usize,
    pub header: Option<&'a str>,
    /// Where a header puts the source and the target.
    pub columns: Option<[usize; 2]>,
    /// The line of counts, and the vertices that it promises.
    counted: Option<(u64, u64)>,
}

/// The separator of most of the first lines. Where tabs and spaces are mixed, either separates.
fn common_separator(sample: &[Line]) -> u8 {
    let used = sample
        .iter()
        .filter(|(_, text)| !text.contains(": "))
        .map(|(_, text)| cells::separator(text.trim()))
        .collect_vec();
    let count = |candidate: &u8| used.iter().filter(|used| *used == candidate).count();
    let is_spaced = |(_, text): &Line| !text.contains('\t') && text.trim().contains(' ');
    match cells::SEPARATORS.into_iter().rev().max_by_key(count) {
        Some(b'\t') if sample.iter().skip_while(|line| is_spaced(line)).any(is_spaced) => b' ',
        // Names such as (1,2) have commas of their own.
        Some(b',' | b'|') if sample.iter().all(|(_, text)| text.starts_with(['(', '['])) => b' ',
        Some(candidate)
            if 2 * count(&candidate) >= used.len().max(1) || used.last() == Some(&candidate) =>
        {
            candidate
        }
        _ => b' ',
    }
}

impl<'a> Layout<'a> {
    pub(super) fn of(
        lines: impl Iterator<Item = Line<'a>> + Clone,
        reader: &Reader,
        draft: &mut Draft,
    ) -> Result<Self, Error> {
        let sample = lines.clone().take(2 * MAX_TITLE_LINES).collect_vec();
        let declared = sample.first().and_then(|(_, text)| cells::declared_separator(text));
        let separator = declared.unwrap_or_else(|| common_separator(&sample));
        let mut layout = Self { separator, skipped: declared.iter().count(), ..Self::default() };
        let titles =
            sample[layout.skipped..].iter().position(|&line| !layout.is_title(line, reader));
        let titles = titles.filter(|&count| {
            count <= MAX_TITLE_LINES && reader.first_line != Some(FirstLine::Edge)
        });
        for &(number, text) in &sample[layout.skipped..][..titles.unwrap_or(0)] {
            draft.notes.push(Note::skipped(number, "title", text));
            layout.skipped += 1;
        }
        if let Some(&first) = sample.get(layout.skipped) {
            let rest = lines.skip(layout.skipped + 1);
            layout.settle(first, rest, reader, draft)?;
        }
        Ok(layout)
    }

    /// Cuts a line into cells, without an arrow between the first two.
    #[inline]
    pub(super) fn split(
        &self,
        (number, text): Line<'a>,
        cells: &mut Vec<Cow<'a, str>>,
    ) -> Result<(), Error> {
        cells::split(text, self.separator, cells)
            .map_err(|error| Error::InvalidLine(number, error))?;
        if self.separator == b' ' {
            if let [_, arrow, _, ..] = &cells[..]
                && matches!(&**arrow, "->" | "-->" | "=>" | "→")
            {
                cells.remove(1);
            } else if let [Cow::Borrowed(only)] = cells[..]
                && let Some((from, to)) = only.split_once("->")
            {
                *cells = vec![from.into(), to.into()];
            }
        }
        Ok(())
    }

    /// Refuses a lone vertex that is more likely an edge with another separator.
    pub(super) fn check_alone(&self, (number, text): Line) -> Result<(), Error> {
        let bare = cells::trimmed(text);
        let has_other = cells::separator(bare) != b' ' || bare.contains(' ');
        if has_other
            && !bare.contains(['"', '#', ':', '('])
            && !text.as_bytes().contains(&self.separator)
        {
            let usual = quoted(&char::from(self.separator).to_string());
            return Err(bad_line(
                number,
                format!("{} does not have the separator {usual} of the other lines", quoted(text)),
            ));
        }
        Ok(())
    }

    fn cells(&self, line: Line<'a>) -> Vec<Cow<'a, str>> {
        let mut cells = Vec::new();
        self.split(line, &mut cells).map_or(Vec::new(), |()| cells)
    }

    fn is_title(&self, line: Line<'a>, reader: &Reader) -> bool {
        let mut cells = self.cells(line);
        if reader.syntax == Some(Syntax::Adjacency) || strip_colon(&mut cells) {
            return false;
        }
        let has_words = cells
            .iter()
            .any(|cell| cell.chars().filter(|candidate| candidate.is_alphabetic()).count() > 2);
        match cells.len() {
            1 => self.separator != b' ' && has_words,
            3.. => {
                self.separator == b' '
                    && has_words
                    && reader.syntax.is_none()
                    && named_columns(&cells).is_none()
                    && check_weight(line, &cells).is_err()
            }
            _ => false,
        }
    }

    /// Decides what the first line after any title is.
    fn settle(
        &mut self,
        first: Line<'a>,
        rest: impl Iterator<Item = Line<'a>> + Clone,
        reader: &Reader,
        draft: &mut Draft,
    ) -> Result<(), Error> {
        let ((number, text), names) = (first, self.cells(first));
        let counts: Option<Vec<u64>> = names.iter().map(|name| name.parse().ok()).collect();
        let kind = match (reader.first_line, counts.as_deref()) {
            (Some(kind), _) => kind,
            (None, Some(&[vertices, ref edges @ ..]))
                if edges.len() <= 1 && reader.syntax != Some(Syntax::Adjacency) =>
            {
                let fits = |line| {
                    self.cells(line).iter().take(2).all(|name| {
                        name.parse().ok().is_none_or(|candidate: u64| candidate <= vertices)
                    })
                };
                let has_edges = edges.iter().all(|&edges| rest.clone().count() as u64 == edges);
                if has_edges && (rest.clone().all(fits) || edges.is_empty()) && vertices > 0 {
                    let ways = "say which with --first-line counts or --first-line edge";
                    return Err(bad_line(
                        number,
                        format!(
                            "the first line, {}, may be counts or an edge; {ways}",
                            quoted(text)
                        ),
                    ));
                }
                FirstLine::Edge
            }
            _ if names.len() < 2
                || text.contains(": ")
                || names.iter().any(|name| is_integer(name)) =>
            {
                FirstLine::Edge
            }
            _ => self.judge(first, &names, rest.clone(), draft),
        };
        match (kind, counts.as_deref()) {
            (FirstLine::Edge, _) => return Ok(()),
            (FirstLine::Counts, Some(&[vertices, ref edges @ ..])) => {
                self.count(number, vertices, edges.first(), rest, draft)?
            }
            (FirstLine::Counts, _) => {
                return Err(bad_line(
                    number,
                    format!("expected counts, but found {}", quoted(text)),
                ));
            }
            _ => {
                draft.notes.push(Note::skipped(number, "header", text));
                (self.header, self.columns) = (
                    Some(text),
                    named_columns(&names).filter(|_| reader.syntax != Some(Syntax::Adjacency)),
                );
            }
        }
        self.skipped += 1;
        Ok(())
    }

    /// Words are a header if they are the usual ones or the rest is numbers, unless they come again.
    fn judge(
        &self,
        (number, text): Line,
        names: &[Cow<str>],
        mut rest: impl Iterator<Item = Line<'a>> + Clone,
        draft: &mut Draft,
    ) -> FirstLine {
        let ends = named_columns(names).unwrap_or([0, 1]).map(|column| &names[column]);
        let has = |line: Line<'a>| {
            line.1 != text
                && ends
                    .iter()
                    .any(|&name| line.1.contains(&**name) && self.cells(line).contains(name))
        };
        let sample = rest.clone().take(MAX_TITLE_LINES).map(|line| self.cells(line)).collect_vec();
        if rest.any(has) {
            return FirstLine::Edge;
        }
        if named_columns(names).is_some()
            || (!sample.is_empty()
                && sample
                    .iter()
                    .all(|candidate| candidate.iter().take(2).all(|name| is_integer(name))))
        {
            return FirstLine::Header;
        }
        if !sample.is_empty() {
            draft.notes.push(Note::new(
                number,
                format!(
                    "{} is read as an edge; if it is a header, add --first-line header",
                    quoted(text)
                ),
            ));
        }
        FirstLine::Edge
    }

    /// Holds the rest to the counts, and declares the vertices if they are numbers.
    fn count(
        &mut self,
        number: u64,
        vertices: u64,
        edges: Option<&u64>,
        rest: impl Iterator<Item = Line<'a>>,
        draft: &mut Draft,
    ) -> Result<(), Error> {
        let (mut listed, mut are_numbers, mut has_zero, mut cells) = (0, true, false, Vec::new());
        for line in rest {
            self.split(line, &mut cells)?;
            are_numbers &= cells.iter().take(2).all(|name| is_integer(name));
            has_zero |= cells.iter().take(2).any(|name| name == "0");
            listed += 1;
        }
        if let Some(edges) = edges.filter(|&&edges| edges != listed) {
            return Err(bad_line(
                number,
                format!("this line promises {edges} edges, but the file lists {listed}"),
            ));
        }
        self.counted = edges.map(|_| (number, vertices));
        if are_numbers && edges.is_some() {
            draft.numbered(u64::from(!has_zero), vertices)
        } else {
            Ok(())
        }
    }

    pub(super) fn check_vertices(&self, draft: &Draft) -> Result<(), Error> {
        match self.counted {
            Some((number, vertices)) if draft.names.len() as u64 > vertices => Err(bad_line(
                number,
                format!("this line promises {vertices} vertices, but the file has others too"),
            )),
            _ => Ok(()),
        }
    }
}

fn named_columns(names: &[Cow<str>]) -> Option<[usize; 2]> {
    let names = names
        .iter()
        .map(|name| name.to_lowercase().replace(|candidate: char| !candidate.is_alphanumeric(), ""))
        .collect_vec();
    let find = |wanted: &str| names.iter().position(|name| name == wanted);
    HEADERS.iter().find_map(|[from, to]| Some([find(from)?, find(to)?]))
}

/// Turns `a: b c` into `a b c`, and says whether it has.
#[inline]
pub(super) fn strip_colon(cells: &mut Vec<Cow<str>>) -> bool {
    match &mut cells[..] {
        [_, colon, ..] if colon == ":" => drop(cells.remove(1)),
        [Cow::Borrowed(first), ..] if first.len() > 1 && first.ends_with(':') => {
            *first = &first[..first.len() - 1]
        }
        _ => return false,
    }
    for cell in cells.iter_mut().filter(|cell| cell.ends_with(',')) {
        cell.to_mut().pop();
    }
    true
}

/// Lets a third column pass if it cannot be a vertex. Says whether it is a number.
pub(super) fn check_weight((number, text): Line, cells: &[Cow<str>]) -> Result<bool, Error> {
    let is_number = |cell: &str| {
        cell.starts_with(|first: char| !first.is_alphabetic())
            && cell.replace(',', ".").parse::<f64>().is_ok()
    };
    let differs =
        |vertex: &Cow<str>| !is_number(vertex) || (is_integer(vertex) && !is_integer(&cells[2]));
    if cells[2].starts_with('{') && !cells[1].starts_with('{') {
        Ok(false)
    } else if cells[2..].iter().all(|cell| is_number(cell)) && cells[..2].iter().all(differs) {
        Ok(true)
    } else {
        let ways = "--input edges ignores all after the second, and --input adjacency takes them for more moves";
        Err(bad_line(number, format!("{} has {} columns; {ways}", quoted(text), cells.len())))
    }
}
