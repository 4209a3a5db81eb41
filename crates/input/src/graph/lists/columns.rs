//! What the columns after the second may be.

use crate::csv::Cell;

pub(in crate::graph) fn is_integer(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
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
