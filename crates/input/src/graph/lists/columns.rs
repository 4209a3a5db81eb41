//! Which columns hold the ends of a move, and what the others may be.

use super::dialect::{is_integer, named_columns};
use super::rows::Row;
use crate::csv::Cell;
use crate::graph::settings::Reader;

impl Reader {
    /// The places of the source and the target, if the user has given both as numbers.
    pub(super) fn numbered_columns(&self) -> Option<[usize; 2]> {
        let [source, target] = self.columns.as_ref()?.each_ref().map(|column| place(column));
        Some([source?, target?])
    }

    /// Their places, if this row is a header with the names that the user has given, or else with the usual ones.
    pub(super) fn columns_of(&self, header: &Row) -> Option<[usize; 2]> {
        let Some(chosen) = self.columns.as_ref().filter(|_| self.numbered_columns().is_none())
        else {
            return named_columns(header.names());
        };
        let find = |column: &String| {
            header.names().position(|name| name.eq_ignore_ascii_case(column)).or(place(column))
        };
        Some([find(&chosen[0])?, find(&chosen[1])?])
    }
}

fn place(number: &str) -> Option<usize> {
    number.parse::<usize>().ok()?.checked_sub(1)
}

/// The value of a weight, with a point or a comma. `NaN` and `Infinity` are weights too.
pub(super) fn weight(text: &str) -> Option<f64> {
    text.parse().ok().or_else(|| text.replace(',', ".").parse().ok())
}

/// Whether the cells after the first two are numbers, of a kind that those two are not.
pub(super) fn has_weights(cells: &[Cell]) -> bool {
    let differs = |vertex: &Cell| match is_integer(vertex) {
        true => !is_integer(&cells[2]),
        false => vertex.starts_with(char::is_alphabetic) || weight(vertex).is_none(),
    };
    cells[2..].iter().all(|cell| weight(cell).is_some()) && cells[..2].iter().all(differs)
}
