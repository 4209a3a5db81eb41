//! Tables, and periods.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use remoteness::internal::{Named, PeriodAnswer, convention};
use remoteness::table::{self, Format};
use remoteness::{Error, Function, Rules, Value};

use crate::convert::{self, Int, Object, invalid, stopped, tree};
use crate::work::{Keywords, Limits};

fn rules(data: &Object, piles: usize) -> PyResult<Rules> {
    tree(data, 0)?.rules(piles).map_err(invalid)
}

/// The rules, the ranges and the function of a table.
#[pyclass(frozen, module = "remoteness._native")]
pub(crate) struct Spec(table::Spec);

/// A cell in a word: its number, the code of its outcome's letter, or −1 if it is neither.
fn word(value: &Value) -> i64 {
    match value {
        Value::Number(number) => number.try_into().unwrap_or(-1),
        Value::Outcome(outcome) => outcome.letter().as_bytes()[0].into(),
        _ => -1,
    }
}

#[pymethods]
impl Spec {
    /// `ranges` include both their ends.
    #[new]
    fn new(data: &Object, ranges: Vec<(Int, Int)>, function: &str, misere: bool) -> PyResult<Self> {
        let function = Function::named(function).map_err(invalid)?;
        let spec = table::Spec::new(
            rules(data, ranges.len())?,
            ranges.into_iter().map(|(low, high)| low.0..=high.0),
        );
        Ok(Self(spec.map_err(invalid)?.with_function(function).with_convention(convention(misere))))
    }

    /// The cells: as bytes of words if all fit, and otherwise as a list.
    #[pyo3(signature = (**limits))]
    fn compute<'py>(&self, py: Python<'py>, limits: Option<&Keywords>) -> PyResult<Object<'py>> {
        let cells = Limits::of(limits)?.run(py, |budget| {
            let words = self.0.compute_as(|value| word(value).to_ne_bytes(), budget)?;
            if !words.contains(&(-1i64).to_ne_bytes()) {
                return Ok(Ok(words));
            }
            drop(words);
            self.0.compute(budget).map(Err)
        })?;
        match cells.map_err(|stop| stopped(&stop, None))? {
            Ok(words) => Ok(PyBytes::new(py, words.as_flattened()).into_any()),
            Err(table) => table
                .values()
                .iter()
                .map(|value| convert::value(py, value))
                .collect::<PyResult<Vec<_>>>()?
                .into_bound_py_any(py),
        }
    }

    /// The table in one of the program's formats.
    #[pyo3(signature = (format, **limits))]
    fn render<'py>(
        &self,
        py: Python<'py>,
        format: &str,
        limits: Option<&Keywords>,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let format = Format::named(format).map_err(invalid)?;
        let mut bytes = Vec::new();
        match Limits::of(limits)?.run(py, |budget| self.0.write(format, &mut bytes, budget))? {
            Ok(()) => Ok(PyBytes::new(py, &bytes)),
            Err(Error::Stopped(stop)) => Err(stopped(&stop, None)),
            Err(error) => Err(invalid(error)),
        }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let spec = &self.0;
        let ranges = spec
            .ranges()
            .iter()
            .map(|range| (Int(range.start().clone()), Int(range.end().clone())));
        let rules = convert::loads(py, serde_json::to_string(spec.rules()))?;
        let arguments = (
            rules,
            Vec::from_iter(ranges),
            spec.function().name(),
            spec.convention() == convention(true),
        );
        (py.get_type::<Self>(), arguments).into_bound_py_any(py)
    }

    fn __str__(&self) -> String {
        self.0.rules().to_string()
    }
}

/// The fields of a Period, and why none is proved.
#[pyfunction]
#[pyo3(signature = (data, **limits))]
pub(crate) fn period<'py>(data: &Object<'py>, limits: Option<&Keywords>) -> PyResult<Object<'py>> {
    let rules = rules(data, 1)?;
    let answer = Limits::of(limits)?.run(data.py(), |budget| PeriodAnswer::new(&rules, budget))?;
    let found = answer.map_err(invalid)?.found;
    (found.preperiod(), found.period(), found.heaps(), found.stop().map(ToString::to_string))
        .into_bound_py_any(data.py())
}
