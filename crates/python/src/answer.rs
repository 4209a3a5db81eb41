//! The answer that `solve` gives.

use std::collections::BTreeMap;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyList};
use remoteness::hypergraph::Class;
use remoteness::{Convention, Function, Outcome};

use crate::convert::{self, Int, Object, stopped};
use crate::position::{Position, listed};

/// All that `solve` learned. What was not asked for, or does not exist, is None.
///
/// >>> print(remoteness.solve(remoteness.wythoff(5, 8)))
/// Wythoff (5, 8): the player to move wins in 5 moves.
/// Best move: take 5 from the second pile, leaving (5, 3).
#[pyclass(frozen, module = "remoteness")]
pub(crate) struct Answer(State);

enum State {
    Solved(Box<remoteness::Answer>),
    /// An answer that was unpickled: the value of each attribute, and its two texts.
    Restored(Py<PyDict>),
}

impl From<remoteness::Answer> for Answer {
    fn from(answer: remoteness::Answer) -> Self {
        Self(State::Solved(Box::new(answer)))
    }
}

/// The answer, unless a limit has left a question open.
pub(crate) fn whole(py: Python, answer: remoteness::Answer) -> PyResult<remoteness::Answer> {
    match answer.stop().cloned() {
        Some(stop) => Err(stopped(&stop, Some(Py::new(py, Answer::from(answer))?.into_any()))),
        None => Ok(answer),
    }
}

fn number(answer: &remoteness::Answer, function: Function) -> Option<Int> {
    answer.value(function)?.ok()?.clone().into_number().map(Int)
}

fn class(answer: &remoteness::Answer) -> Option<&Class> {
    answer.class()?.ok()
}

impl Answer {
    /// What `read` finds in the answer, or what was saved under this name.
    fn get<'py, T: IntoPyObject<'py>>(
        &self,
        py: Python<'py>,
        name: &str,
        read: impl FnOnce(&remoteness::Answer) -> T,
    ) -> PyResult<Object<'py>> {
        match &self.0 {
            State::Solved(answer) => read(answer).into_bound_py_any(py),
            // An attribute that is newer than the pickle was not asked for.
            State::Restored(saved) => match saved.bind(py).get_item(name)? {
                Some(list)
                    if list.is_instance_of::<PyList>() || list.is_instance_of::<PyDict>() =>
                {
                    list.call_method0("copy")
                }
                value => value.into_bound_py_any(py),
            },
        }
    }
}

/// Makes the methods of an answer, with a getter for each of these attributes.
macro_rules! methods {
    ($answer:ident; $($(#[$doc:meta])* $name:ident => $value:expr,)*) => {
        #[pymethods]
        impl Answer {
            $($(#[$doc])*
            #[getter]
            fn $name<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
                self.get(py, stringify!($name), |$answer| $value)
            })*

            /// The answer format as JSON text.
            fn to_json<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
                self.get(py, "json", |answer| serde_json::to_string(answer).ok())
            }

            fn __repr__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
                self.get(py, "sentences", ToString::to_string)
            }

            #[staticmethod]
            fn _restore(saved: Py<PyDict>) -> Self {
                Self(State::Restored(saved))
            }

            fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, (Object<'py>,))> {
                let saved = [
                    $((stringify!($name), self.$name(py)?),)*
                    ("json", self.to_json(py)?),
                    ("sentences", self.__repr__(py)?),
                ];
                let restore = py.get_type::<Self>().getattr("_restore")?;
                Ok((restore, (saved.into_py_dict(py)?.into_any(),)))
            }
        }
    };
}

methods! {
    answer;
    /// The position that was asked about.
    position => Position(answer.position().clone()),
    /// Whether this is misère play.
    misere => answer.convention() == Convention::Misere,
    /// "N", "P" or "D".
    outcome => answer.solution().outcome().map(Outcome::letter),
    /// The remoteness.
    remoteness => answer.solution().remoteness().exact().cloned().map(Int),
    /// The least that the remoteness can be, and the most if that is known.
    bounds => convert::bounds(answer.solution().remoteness()),
    /// The position after an optimal move or, while the remoteness is open, a winning one.
    best_move => answer.solution().best_move().cloned().map(Position),
    /// The name of the method.
    method => answer.solution().method(),
    /// Whether the remoteness is at most the bound.
    at_most => answer.at_most(),
    /// Whether there is a maximal move.
    maximal => answer.maximal(),
    /// The Sprague-Grundy value.
    grundy => number(answer, Function::Grundy),
    /// The length of the longest play.
    height => number(answer, Function::Height),
    /// The suspense.
    suspense => number(answer, Function::Suspense),
    /// The foreclosed value.
    foreclosed => number(answer, Function::Foreclosed),
    /// The class that the extra "class" asks for.
    class_ => class(answer).map(Class::name),
    /// Why that class is not "mtf": a "transversal_edge" or a "free_subset", as in JSON.
    witness => class(answer).and_then(|class| class.witness()?.field()).map(|field| BTreeMap::from([(field.0, field.1.to_vec())])),
    /// The positions after the winning moves.
    winning_moves => answer.winning_moves().map(|(moves, _)| listed(moves)),
    /// Whether those are all.
    winning_moves_complete => answer.winning_moves().map(|(_, is_complete)| is_complete),
    /// The positions after each move of the optimal play.
    line => answer.line().map(listed),
    /// Whether that reaches the end.
    line_complete => answer.is_line_complete(),
}
