//! Lists and checks.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyTuple};
use remoteness::{BigUint, Rules, Stop, table};
use remoteness_frontend::convention;

use crate::convert::{self, Ends, Int, Object, invalid, ranges, rules, stop_error, tuple};
use crate::exit::Call;
use crate::options::Dict;
use crate::position::Position;
use crate::user_game::{attend, caught, or_unwind};
use crate::work::Limits;

/// A game with a range for each pile.
#[pyclass(frozen, module = "remoteness._native")]
pub(crate) struct Region(pub table::Region);

/// The position with these piles. For a user's game it is their tuple.
fn position<'py>(py: Python<'py>, rules: &Rules, piles: &[BigUint]) -> PyResult<Object<'py>> {
    match rules {
        Rules::Own(_) => tuple(py, piles).map(Bound::into_any),
        _ => Position(rules.position(piles).map_err(invalid)?).into_bound_py_any(py),
    }
}

impl Region {
    /// The fields of a Verdict. A claim that is undefined somewhere is bad input.
    pub(crate) fn fields<'py>(
        &self,
        py: Python<'py>,
        verdict: &table::Verdict,
    ) -> PyResult<Bound<'py, PyTuple>> {
        if let Some(undefined @ Stop::Undefined(_)) = verdict.stop() {
            return Err(invalid(undefined));
        }
        let at =
            |piles: Option<_>| piles.map(|piles| position(py, self.0.rules(), piles)).transpose();
        let named = verdict
            .values()
            .iter()
            .map(|(function, value)| Ok((function.name(), convert::value(py, value)?)));
        let values = named.collect::<PyResult<Vec<_>>>()?.into_py_dict(py)?;
        (
            verdict.holds(),
            Int(verdict.positions().clone()),
            verdict.failures(),
            at(verdict.first())?,
            values,
            verdict.is_complete(),
            at(verdict.last())?,
            verdict.stop().map(Stop::to_string),
            verdict.to_string(),
            verdict.to_json(),
        )
            .into_pyobject(py)
    }
}

#[pymethods]
impl Region {
    #[new]
    fn new(
        data: &Object,
        ends: Ends,
        misere: bool,
        sorted: bool,
        limit: Option<Int>,
    ) -> PyResult<Self> {
        let region = match rules(data, ends.len())? {
            Rules::Own(name) => table::Region::named(name, ranges(ends)),
            rules => table::Region::new(rules, ranges(ends)),
        };
        let limit = limit.and_then(|limit| limit.0.try_into().ok()).unwrap_or(u64::MAX);
        let region = region.map_err(invalid)?.with_convention(convention(misere)).with_limit(limit);
        Ok(Self(if sorted { region.with_sorted() } else { region }))
    }

    /// The positions where a condition holds. The limits are only checked, since no work is done yet.
    #[pyo3(signature = (condition, **limits))]
    fn select(&self, condition: &str, limits: Option<&Dict>) -> PyResult<List> {
        Limits::of(limits)?;
        Ok(List { list: self.0.list(condition).map_err(invalid)?, rules: self.0.rules().clone() })
    }

    #[pyo3(signature = (claim, **limits))]
    fn check<'py>(
        &self,
        py: Python<'py>,
        claim: &str,
        limits: Option<&Dict>,
    ) -> PyResult<Bound<'py, PyTuple>> {
        let verdict = Limits::of(limits)?.run(py, |budget| self.0.check(claim, budget))?;
        self.fields(py, &verdict.map_err(invalid)?)
    }

    /// The same for a function of a position.
    #[pyo3(signature = (claim, **limits))]
    fn check_by<'py>(
        &self,
        claim: &Object<'py>,
        limits: Option<&Dict>,
    ) -> PyResult<Bound<'py, PyTuple>> {
        let (_call, budget) =
            (Call::begin(claim.py())?, Limits::of(limits)?.budget.with_check_hook(attend));
        let holds = |piles: &[BigUint]| {
            or_unwind(|py| claim.call1((position(py, self.0.rules(), piles)?,))?.is_truthy())
        };
        self.fields(claim.py(), &caught(|| self.0.check_by(holds, &budget))?)
    }
}

/// The positions of a region at which a condition holds.
#[pyclass(module = "remoteness._native")]
pub(crate) struct List {
    pub list: table::List,
    rules: Rules,
}

impl List {
    pub(crate) fn positions<'py>(
        &self,
        py: Python<'py>,
        batch: Result<Vec<Vec<BigUint>>, Stop>,
    ) -> PyResult<Vec<Object<'py>>> {
        batch.map_err(stop_error)?.iter().map(|piles| position(py, &self.rules, piles)).collect()
    }
}

#[pymethods]
impl List {
    /// The next positions: at least one, or none at the end.
    #[pyo3(signature = (**limits))]
    fn next_batch<'py>(
        &mut self,
        py: Python<'py>,
        limits: Option<&Dict>,
    ) -> PyResult<Vec<Object<'py>>> {
        let batch = Limits::of(limits)?.run(py, |budget| self.list.next_batch(budget))?;
        self.positions(py, batch)
    }
}
