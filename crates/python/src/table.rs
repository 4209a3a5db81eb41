//! Tables, and periods.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use remoteness::table::{self, Format};
use remoteness::{BigUint, Budget, Function, InvalidInput, Rules, Value};
use remoteness_frontend::{PeriodAnswer, convention};
use remoteness_text::Named;

use crate::convert::{self, Int, Object, failed, invalid, stop_error, tree};
use crate::options::Dict;
use crate::work::Limits;

fn rules(data: &Object, piles: usize) -> PyResult<Rules> {
    Rules::read((&tree(data, 0)?).into(), piles).map_err(invalid)
}

/// The rules, the ranges and the function of a table.
#[pyclass(frozen, module = "remoteness._native")]
pub(crate) struct Spec {
    spec: table::Spec,
    /// The cells of a user's game. Those of a built-in game are computed again when they are written.
    known: Option<table::Table>,
}

impl From<table::Table> for Spec {
    fn from(table: table::Table) -> Self {
        Self { spec: table.spec().clone(), known: Some(table) }
    }
}

/// Gives a table its function and its convention.
pub(crate) fn chosen(
    spec: Result<table::Spec, InvalidInput>,
    function: &str,
    misere: bool,
) -> PyResult<table::Spec> {
    let function = Function::named(function).map_err(invalid)?;
    Ok(spec.map_err(invalid)?.with_function(function).with_convention(convention(misere)))
}

/// The cells as bytes of words, if all fit.
fn packed(words: Vec<[u8; 8]>) -> Option<Vec<[u8; 8]>> {
    (!words.contains(&(-1i64).to_ne_bytes())).then_some(words)
}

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
        let rules = rules(data, ranges.len())?;
        let spec = table::Spec::new(rules, ranges.into_iter().map(|(low, high)| low.0..=high.0));
        Ok(Self { spec: chosen(spec, function, misere)?, known: None })
    }

    /// A table with its cells, from the table format.
    #[staticmethod]
    fn _read(json: &[u8]) -> PyResult<Self> {
        table::Table::read_within(json, &Budget::unlimited()).map(Self::from).map_err(failed)
    }

    /// The cells: as bytes of words if all fit, and otherwise as a list.
    #[pyo3(signature = (**limits))]
    fn compute<'py>(&self, py: Python<'py>, limits: Option<&Dict>) -> PyResult<Object<'py>> {
        let as_word = |value: &Value| word(value).to_ne_bytes();
        let cells = match &self.known {
            Some(table) => {
                Ok(packed(table.values().iter().map(as_word).collect()).ok_or(Cow::Borrowed(table)))
            }
            None => Limits::of(limits)?.run(py, |budget| {
                match packed(self.spec.compute_as(as_word, budget)?) {
                    Some(words) => Ok(Ok(words)),
                    None => self.spec.compute(budget).map(|table| Err(Cow::Owned(table))),
                }
            })?,
        };
        match cells.map_err(stop_error)? {
            Ok(words) => Ok(PyBytes::new(py, words.as_flattened()).into_any()),
            Err(table) => {
                let values = table.values().iter().map(|value| convert::value(py, value));
                values.collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
            }
        }
    }

    /// The table in one of the program's formats.
    #[pyo3(signature = (format, **limits))]
    fn render<'py>(
        &self,
        py: Python<'py>,
        format: &str,
        limits: Option<&Dict>,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let format = Format::named(format).map_err(invalid)?;
        let mut bytes = Vec::new();
        let written = Limits::of(limits)?.run(py, |budget| match &self.known {
            Some(table) => table.write(format, &mut bytes, budget),
            None => self.spec.write(format, &mut bytes, budget),
        })?;
        written.map(|()| PyBytes::new(py, &bytes)).map_err(failed)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        if self.known.is_some() {
            let read = py.get_type::<Self>().getattr("_read")?;
            return (read, (self.render(py, "json", None)?,)).into_bound_py_any(py);
        }
        let spec = &self.spec;
        let ends = |range: &RangeInclusive<BigUint>| {
            (Int(range.start().clone()), Int(range.end().clone()))
        };
        let rules = convert::loads(py, serde_json::to_string(spec.rules()))?;
        let (ranges, misere) =
            (Vec::from_iter(spec.ranges().iter().map(ends)), spec.convention() == convention(true));
        let arguments = (rules, ranges, spec.function().name(), misere);
        (py.get_type::<Self>(), arguments).into_bound_py_any(py)
    }

    fn __str__(&self) -> String {
        self.spec.rules().to_string()
    }
}

/// The fields of a Period, and why none is proved.
#[pyfunction]
#[pyo3(signature = (data, misere, **limits))]
pub(crate) fn period<'py>(
    data: &Object<'py>,
    misere: bool,
    limits: Option<&Dict>,
) -> PyResult<Object<'py>> {
    let rules = rules(data, 1)?;
    let answer = Limits::of(limits)?
        .run(data.py(), |budget| PeriodAnswer::new(&rules, convention(misere), budget))?;
    let answer = answer.map_err(invalid)?;
    let (found, why) =
        (&answer.found, answer.found.stop().map_or(answer.no_test().into(), ToString::to_string));
    (found.preperiod(), found.period(), found.heaps(), why).into_bound_py_any(data.py())
}
