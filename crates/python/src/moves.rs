//! The iterator over a position's options.

use pyo3::prelude::*;
use remoteness::Game;

use crate::position::Position;

type Borrowing<'a> = Box<dyn Iterator<Item = remoteness::Position> + 'a>;

self_cell::self_cell!(
    struct Options {
        owner: remoteness::Position,
        #[covariant]
        dependent: Borrowing,
    }
);

/// The options of a position. It belongs to the thread that made it.
#[pyclass(unsendable, module = "remoteness._native")]
pub(crate) struct Moves(Options);

impl Moves {
    pub(crate) fn of(position: remoteness::Position) -> Self {
        Self(Options::new(position, |position| Box::new(position.moves())))
    }
}

#[pymethods]
impl Moves {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&mut self, py: Python) -> PyResult<Option<Position>> {
        py.check_signals()?;
        Ok(self.0.with_dependent_mut(|_, options| options.next()).map(Position))
    }
}
