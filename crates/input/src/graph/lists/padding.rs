//! The spaces around a cell of CSV, which are layout unless the cells are boards such as `X O` and ` X `.

use foldhash::HashMap;
use itertools::Itertools;
use remoteness_position::Error;
use remoteness_text::quoted;

use super::dialect::Style;
use super::rows::{Row, Rows};
use crate::graph::settings::NameRule;
use crate::graph::twins::ONE_OR_TWO;
use crate::note::bad_line;

/// The rows that are looked at.
const SAMPLE: usize = 1000;

/// The cells with their spaces, in a row of CSV that has no quotes.
pub(super) fn padded_cells<'a>(row: &Row<'a>, style: Style) -> Vec<&'a str> {
    match style {
        Style::Csv(separator) if !row.text.contains('"') => {
            row.text.split_terminator(char::from(separator)).collect()
        }
        _ => Vec::new(),
    }
}

/// Whether the spaces belong to the names. They may if all names are of one width with them, some column is
/// aligned neither left nor right, and two names differ in nothing else.
pub(super) fn is_significant(
    rows: &Rows,
    places: [usize; 2],
    rule: Option<NameRule>,
) -> Result<bool, Error> {
    let sample = rows
        .ahead()
        .take(SAMPLE)
        .map(|row| (row.line, padded_cells(&row, rows.dialect.style)))
        .collect_vec();
    let column = |place: usize| {
        sample.iter().filter_map(move |(line, cells)| Some((*line, *cells.get(place)?)))
    };
    let cells = || places.into_iter().flat_map(column);
    let is_aligned = |place| {
        column(place).map(|(_, cell)| cell.len() - cell.trim_start().len()).all_equal()
            || column(place).map(|(_, cell)| cell.len() - cell.trim_end().len()).all_equal()
    };
    if !cells().map(|(_, cell)| cell.chars().count()).all_equal()
        || places.into_iter().all(is_aligned)
    {
        return Ok(false);
    }
    let mut seen = HashMap::default();
    let twins = cells().find_map(|(line, cell)| {
        Some((line, seen.insert(cell.trim(), cell).filter(|other| *other != cell)?, cell))
    });
    match (twins, rule) {
        (Some((line, first, second)), None) => Err(bad_line(
            line,
            format!(
                "{} and {} differ only in their spaces; {ONE_OR_TWO}",
                quoted(first),
                quoted(second)
            ),
        )),
        (twins, rule) => Ok(twins.is_some() && rule == Some(NameRule::Exact)),
    }
}
