//! Proofs and claims for all piles. They go to Python as JSON and as text.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::IntoPyDict;
use remoteness::Function;
use remoteness_frontend::{Stated, convention, implied_piles};
use remoteness_text::Named;

use crate::convert::{self, Object, invalid, rules};
use crate::options::Dict;
use crate::position::Position;
use crate::work::Limits;

fn stated(data: &Object, piles: Option<usize>, misere: bool) -> PyResult<Stated> {
    let implied = implied_piles(|piles| rules(data, piles).ok()).map_err(invalid)?;
    let Some(piles) = piles.or(implied) else {
        // Rules that are wrong whatever the piles are the first thing to mend.
        rules(data, 1000)?;
        return Err(invalid("give the number of piles, as in piles=4"));
    };
    Stated::new(rules(data, piles)?, piles, convention(misere)).map_err(invalid)
}

/// The answer as JSON and as text, and then for a proof its text for Graphviz and for Walnut.
#[pyfunction]
#[pyo3(signature = (data, piles, function, misere, **limits))]
pub(crate) fn prove<'py>(
    data: &Object<'py>,
    piles: Option<usize>,
    function: &str,
    misere: bool,
    limits: Option<&Dict>,
) -> PyResult<Object<'py>> {
    let (py, game) = (data.py(), stated(data, piles, misere)?);
    let function = Function::named(function).map_err(invalid)?;
    let answer =
        Limits::of(limits)?.run(py, |budget| game.prove(function, budget))?.map_err(invalid)?;
    let files = answer.proof().ok().map(|proof| (proof.to_dot(), proof.to_walnut()));
    (serde_json::to_string(&answer).map_err(invalid)?, answer.to_string(), files)
        .into_bound_py_any(py)
}

/// Whether a claim holds, its counter-example with the values there, the limit that was reached, the text and the JSON.
#[pyfunction]
#[pyo3(signature = (data, piles, claim, misere, **limits))]
pub(crate) fn check_all<'py>(
    data: &Object<'py>,
    piles: Option<usize>,
    claim: &str,
    misere: bool,
    limits: Option<&Dict>,
) -> PyResult<Object<'py>> {
    let (py, game) = (data.py(), stated(data, piles, misere)?);
    let answer =
        Limits::of(limits)?.run(py, |budget| game.check(claim, budget))?.map_err(invalid)?;
    let named = answer
        .values()
        .iter()
        .map(|(function, value)| Ok((function.name(), convert::value(py, value)?)));
    (
        answer.holds().ok(),
        answer.first().map(Position),
        named.collect::<PyResult<Vec<_>>>()?.into_py_dict(py)?,
        answer.holds().err().map(ToString::to_string),
        answer.to_string(),
        serde_json::to_string(&answer).map_err(invalid)?,
    )
        .into_bound_py_any(py)
}
