//! The class of a position of any game. Its methods are in [`questions`](crate::questions).

use pyo3::prelude::*;

/// A position of any game. It is immutable and hashable.
///
/// Make one by calling a game, from a dict or JSON text in the position format, or from a line as
/// the program takes it. `+` makes a sum. Each question takes the limits time_limit, memory_limit,
/// step_limit and threads as keywords.
///
/// >>> position = remoteness.Position({"game": "euclid", "piles": [17, 12]})
/// >>> position == remoteness.euclid(17, 12)
/// True
/// >>> position.outcome(), position.remoteness(), position.best_move().piles
/// ('P', 6, (5, 12))
#[pyclass(frozen, eq, hash, module = "remoteness")]
#[derive(Clone, PartialEq, Hash)]
pub(crate) struct Position(pub remoteness::Position);

pub(crate) fn listed(positions: &[remoteness::Position]) -> Vec<Position> {
    positions.iter().cloned().map(Position).collect()
}
