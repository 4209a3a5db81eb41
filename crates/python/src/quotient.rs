//! Misère quotients. They go to Python as JSON and as text.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use remoteness::quotient::Quotient;
use remoteness_frontend::{MonoidFields, QuotientAnswer};

use crate::convert::{Object, invalid, rules, stop_error};
use crate::options::Dict;
use crate::user_game::UserPosition;
use crate::work::Limits;

/// The quotient of a heap game as JSON and as text, and the exception that has ended the work, if any. That may be
/// `KeyboardInterrupt`.
#[pyfunction]
#[pyo3(signature = (data, to_heap, **limits))]
pub(crate) fn quotient<'py>(
    data: &Object<'py>,
    to_heap: Option<u64>,
    limits: Option<&Dict>,
) -> PyResult<Object<'py>> {
    let (py, rules, mut ended) = (data.py(), rules(data, 1)?, None);
    let worked = Limits::of(limits)?
        .run(py, |budget| ended = Some(QuotientAnswer::new(&rules, to_heap, budget)));
    let Some(answer) = ended else {
        return Err(worked.expect_err("work that has not failed has an answer"));
    };
    let answer = answer.map_err(invalid)?;
    let error = worked.err().or_else(|| answer.found.stop().cloned().map(stop_error));
    (serde_json::to_string(&answer).map_err(invalid)?, answer.to_string(), error)
        .into_bound_py_any(py)
}

/// The same of a user's game, followed by each part with its value.
pub(crate) fn of_parts<'py>(
    py: Python<'py>,
    quotient: &Quotient<UserPosition>,
) -> PyResult<Object<'py>> {
    let (monoid, error) = (quotient.monoid(), quotient.stop().cloned().map(stop_error));
    let parts = Vec::from_iter(
        quotient.parts().into_iter().map(|(part, value)| (part.object.bind(py), value)),
    );
    let json = serde_json::to_string(&MonoidFields(monoid)).map_err(invalid)?;
    (json, monoid.to_string(), error, parts).into_bound_py_any(py)
}
