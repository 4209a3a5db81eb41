//! The answer that `solve` gives.

use pyo3::prelude::*;
use remoteness::{Convention, Function, Outcome};

use crate::convert::{self, Int, Object, invalid, stopped};
use crate::position::{Position, listed};

/// All that `solve` learned. What was not asked for, or does not exist, is None.
///
/// >>> print(remoteness.solve(remoteness.wythoff(5, 8)))
/// Wythoff (5, 8): the player to move wins in 5 moves.
/// Best move: take 5 from the second pile, leaving (5, 3).
#[pyclass(frozen, module = "remoteness")]
pub(crate) struct Answer(pub remoteness::Answer);

impl Answer {
    /// The answer, unless a limit has left a question open.
    pub(crate) fn whole(self, py: Python) -> PyResult<Self> {
        match self.0.stop().cloned() {
            Some(stop) => Err(stopped(&stop, Some(Py::new(py, self)?.into_any()))),
            None => Ok(self),
        }
    }

    fn value<'py>(&self, py: Python<'py>, function: Function) -> PyResult<Option<Object<'py>>> {
        self.0
            .value(function)
            .and_then(Result::ok)
            .map(|value| convert::value(py, value))
            .transpose()
    }
}

#[pymethods]
impl Answer {
    /// The position that was asked about.
    #[getter]
    fn position(&self) -> Position {
        Position(self.0.position().clone())
    }

    /// Whether this is misère play.
    #[getter]
    fn misere(&self) -> bool {
        self.0.convention() == Convention::Misere
    }

    /// "N", "P" or "D".
    #[getter]
    pub(crate) fn outcome(&self) -> Option<&'static str> {
        self.0.solution().outcome().map(Outcome::letter)
    }

    /// The remoteness.
    #[getter]
    pub(crate) fn remoteness(&self) -> Option<Int> {
        self.0.solution().remoteness().exact().cloned().map(Int)
    }

    /// The least that the remoteness can be, and the most if that is known.
    #[getter]
    fn bounds(&self) -> Option<(Int, Option<Int>)> {
        convert::bounds(self.0.solution().remoteness())
    }

    /// The position after an optimal move or, while the remoteness is open, a winning one.
    #[getter]
    pub(crate) fn best_move(&self) -> Option<Position> {
        self.0.solution().best_move().cloned().map(Position)
    }

    /// The name of the method.
    #[getter]
    fn method(&self) -> &'static str {
        self.0.solution().method()
    }

    /// Whether the remoteness is at most the bound.
    #[getter]
    fn at_most(&self) -> Option<bool> {
        self.0.at_most()
    }

    /// Whether there is a maximal move.
    #[getter]
    fn maximal(&self) -> Option<bool> {
        self.0.maximal()
    }

    /// The Sprague-Grundy value.
    #[getter]
    fn grundy<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        self.value(py, Function::Grundy)
    }

    /// The length of the longest play.
    #[getter]
    fn height<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        self.value(py, Function::Height)
    }

    /// The suspense.
    #[getter]
    fn suspense<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        self.value(py, Function::Suspense)
    }

    /// The foreclosed value.
    #[getter]
    fn foreclosed<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        self.value(py, Function::Foreclosed)
    }

    /// The class that the extra "class" asks for.
    #[getter]
    fn class_(&self) -> Option<&'static str> {
        self.0.class_name()
    }

    /// The positions after the winning moves.
    #[getter]
    fn winning_moves(&self) -> Option<Vec<Position>> {
        self.0.winning_moves().map(|(moves, _)| listed(moves))
    }

    /// Whether those are all.
    #[getter]
    fn winning_moves_complete(&self) -> Option<bool> {
        self.0.winning_moves().map(|(_, is_complete)| is_complete)
    }

    /// The positions after each move of the optimal play.
    #[getter]
    fn line(&self) -> Option<Vec<Position>> {
        self.0.line().map(listed)
    }

    /// Whether that reaches the end.
    #[getter]
    fn line_complete(&self) -> Option<bool> {
        self.0.is_line_complete()
    }

    /// The answer format as JSON text.
    fn to_json(&self) -> PyResult<String> {
        serde_json::to_string(&self.0).map_err(invalid)
    }

    fn __repr__(&self) -> String {
        self.0.to_string()
    }
}
