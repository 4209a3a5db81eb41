//! Tables, and periods.

use std::num::NonZeroU64;
use std::path::PathBuf;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use remoteness::table::{self, Format, Table};
use remoteness::{Budget, Function, InvalidInput, Rules};
use remoteness_frontend::{ObservedAnswer, PeriodAnswer, convention};
use remoteness_text::Named;

use crate::cells::{self, Cells};
use crate::convert::{
    self, Ends, Int, LimitError, Object, failed, invalid, ranges, rules, stop_error,
};
use crate::options::Dict;
use crate::work::Limits;

/// The rules, the ranges and the function of a table.
#[pyclass(frozen, module = "remoteness._native")]
pub(crate) struct Spec {
    spec: table::Spec,
    /// The cells, if they were given or come from a user's game. Otherwise Python holds them, in less memory.
    known: Option<Table>,
}

impl From<Table> for Spec {
    fn from(table: Table) -> Self {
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

fn of_any_game(rules: Rules, ends: Ends) -> Result<table::Spec, InvalidInput> {
    match rules {
        Rules::Own(name) => table::Spec::named(name, ranges(ends)),
        _ => table::Spec::new(rules, ranges(ends)),
    }
}

#[pymethods]
impl Spec {
    #[new]
    fn new(data: &Object, ranges: Ends, function: &str, misere: bool) -> PyResult<Self> {
        let spec = of_any_game(rules(data, ranges.len())?, ranges);
        Ok(Self { spec: chosen(spec, function, misere)?, known: None })
    }

    /// A table with its cells, from the table format.
    #[staticmethod]
    fn _read(json: &[u8]) -> PyResult<Self> {
        Table::read_within(json, &Budget::unlimited()).map(Self::from).map_err(failed)
    }

    /// The name of the format that a file's name stands for.
    #[staticmethod]
    fn format_of(path: PathBuf) -> Option<&'static str> {
        let format = Format::of_file(&path)?;
        Format::choices()
            .into_iter()
            .find(|choice| choice.value == format)
            .map(|choice| choice.name)
    }

    /// The ends of the ranges.
    #[getter]
    fn ends(&self) -> Ends {
        self.spec
            .ranges()
            .iter()
            .map(|range| (Int(range.start().clone()), Int(range.end().clone())))
            .collect()
    }

    /// The same function over other ranges.
    fn window(&self, ends: Ends) -> PyResult<Self> {
        let spec = of_any_game(self.spec.rules().clone(), ends).map_err(invalid)?;
        let spec = spec.with_function(self.spec.function()).with_convention(self.spec.convention());
        Ok(Self { spec, known: None })
    }

    /// The cells, and the indices of those that are unknown.
    #[pyo3(signature = (**limits))]
    fn compute<'py>(
        &self,
        py: Python<'py>,
        limits: Option<&Dict>,
    ) -> PyResult<(Object<'py>, Vec<usize>)> {
        let cells = match &self.known {
            Some(table) => Cells::of(table),
            None => Limits::of(limits)?
                .run(py, |budget| Cells::compute(&self.spec, budget))?
                .map_err(stop_error)?,
        };
        cells.into_python(py)
    }

    /// The table with the cells that [`compute`](Self::compute) has given.
    fn with_cells(&self, cells: &Object, unknown: Vec<usize>) -> PyResult<Self> {
        let values = cells::from_python(cells, &unknown, self.spec.function())?;
        Table::new(self.spec.clone(), values).map(Self::from).map_err(invalid)
    }

    /// The table in one of the program's formats, and a sentence if that leaves out some cells.
    #[pyo3(signature = (format, wrap, **limits))]
    fn render<'py>(
        &self,
        py: Python<'py>,
        format: &str,
        wrap: Option<NonZeroU64>,
        limits: Option<&Dict>,
    ) -> PyResult<(Bound<'py, PyBytes>, Option<String>)> {
        let (format, mut bytes) = (Format::named(format).map_err(invalid)?, Vec::new());
        let table = self.known.as_ref().ok_or_else(|| invalid("the table has no cells"))?;
        let written = Limits::of(limits)?.run(py, |budget| match wrap {
            Some(columns) => table.write_wrapped(format, columns, &mut bytes, budget),
            None => table.write(format, &mut bytes, budget),
        })?;
        written.map(|()| (PyBytes::new(py, &bytes), self.spec.omission(format))).map_err(failed)
    }

    /// The fields of an ObservedPeriod, with the saltus as its size and its sign.
    #[pyo3(signature = (**limits))]
    fn observe_period(
        &self,
        py: Python,
        limits: Option<&Dict>,
    ) -> PyResult<(Int, u64, Int, bool, u64)> {
        let seen = Limits::of(limits)?.run(py, |budget| match &self.known {
            Some(table) => table.observed_period(budget),
            None => self.spec.observed_period(budget),
        })?;
        let none_seen = || LimitError::new_err(ObservedAnswer::NONE_SEEN);
        let seen = seen.map_err(failed)?.ok_or_else(none_seen)?;
        let (saltus, falls) = (Int(seen.saltus().magnitude().clone()), *seen.saltus() < 0.into());
        Ok((Int(seen.preperiod().clone()), seen.period(), saltus, falls, seen.repeats()))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        if self.known.is_some() {
            let read = py.get_type::<Self>().getattr("_read")?;
            return (read, (self.render(py, "json", None, None)?.0,)).into_bound_py_any(py);
        }
        let spec = &self.spec;
        let rules = convert::loads(py, serde_json::to_string(spec.rules()))?;
        let arguments =
            (rules, self.ends(), spec.function().name(), spec.convention() == convention(true));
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
        (&answer.found, answer.found.stop().map_or(answer.no_test(), ToString::to_string));
    (found.preperiod(), found.period(), found.heaps(), why).into_bound_py_any(data.py())
}
