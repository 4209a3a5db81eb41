//! Edge lists, adjacency lists and CSV.

use std::borrow::Cow;

use remoteness_position::Error;
use remoteness_position::internal::BATCH;
use remoteness_position::internal::text::quoted;

use super::first_lines::{Layout, Line, is_integer};
use super::{Draft, Reader, Syntax, bad_line};
use crate::{Note, cells};

pub(super) fn read(text: &str, reader: &Reader, draft: &mut Draft) -> Result<(), Error> {
    let lines = cells::lines(text).filter(|(_, line)| !cells::is_void(line));
    let layout = Layout::of(lines.clone(), reader, draft)?;
    let (mut cells, mut names, mut has_weights) = (Vec::new(), Vec::new(), false);
    for line @ (number, text) in lines.skip(layout.skipped) {
        layout.split(line, &mut cells)?;
        let is_listing = reader.syntax == Some(Syntax::Adjacency) || strip_colon(&mut cells);
        match (&cells[..], layout.columns) {
            _ if layout.header == Some(text) => continue,
            (_, Some(columns)) => {
                let [from, to] =
                    columns.map(|column| cells.get(column).cloned().unwrap_or_default());
                cells.clear();
                cells.extend([from].into_iter().chain(Some(to).filter(|to| !to.is_empty())));
            }
            ([_, _, _, ..], _) if !is_listing => {
                if reader.syntax.is_none()
                    && check_weight(line, &cells)?
                    && !std::mem::replace(&mut has_weights, true)
                {
                    draft.notes.push(Note::new(
                        number,
                        "the third column is taken for weights, and ignored",
                    ));
                }
                cells.truncate(2);
            }
            _ => {}
        }
        if cells.iter().any(|cell| cell.is_empty()) {
            return Err(bad_line(number, "a vertex's name is missing"));
        }
        match &cells[..] {
            [] => {}
            [alone] => {
                layout.check_alone(line)?;
                draft.add_moves(&mut names)?;
                draft.vertex(alone)?;
            }
            [from, options @ ..] => {
                options.iter().for_each(|to| names.extend([from.clone(), to.clone()]))
            }
        }
        if names.len() >= BATCH {
            draft.add_moves(&mut names)?;
        }
    }
    draft.add_moves(&mut names)?;
    layout.check_vertices(draft)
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
