//! Labelling a graph whose vertices Python has numbered.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use remoteness::Function;
use remoteness::graph::{Graph, Label};
use remoteness_frontend::{OptionSpec, Section};

use crate::convert::{self, Object, invalid, stop_error};
use crate::options::{self, Dict};
use crate::work::Limits;

const FURTHER: [Function; 4] =
    [Function::Grundy, Function::Height, Function::Suspense, Function::Foreclosed];

/// The fields of a Label for each vertex, with numbers for the vertices.
#[pyfunction]
#[pyo3(signature = (moves, **options))]
pub(crate) fn label<'py>(
    py: Python<'py>,
    moves: Vec<Vec<u32>>,
    options: Option<&Dict>,
) -> PyResult<Vec<Object<'py>>> {
    let is_offered = |option: &OptionSpec| {
        matches!(option.section, Section::Rules | Section::Limits) || option.name == "with"
    };
    let options = options::read(options, is_offered)?;
    let query = options.query();
    let number = |name: &str| name.parse::<u32>().expect("the names are numbers");
    let fields = |label: Label| {
        let wins =
            query.lists_winning_moves().then(|| Vec::from_iter(label.winning_moves().map(number)));
        let row =
            (label.outcome().letter(), label.remoteness(), label.best_move().map(number), wins);
        (row, FURTHER.map(|function| label.value(function)))
    };
    let labels = Limits::new(&options).run(py, |budget| {
        let lists = moves
            .iter()
            .enumerate()
            .map(|(vertex, options)| (vertex.to_string(), options.iter().map(u32::to_string)));
        let graph = Graph::new(lists).map_err(invalid)?;
        let labelling = graph.label(&query, budget).map_err(stop_error)?;
        PyResult::Ok(Vec::from_iter(labelling.vertices().map(fields)))
    })??;
    let mut rows = Vec::new();
    for ((outcome, remoteness, best_move, wins), values) in labels {
        let values = values.map(|value| value.map(|value| convert::value(py, &value)).transpose());
        let values = values.into_iter().collect::<PyResult<Vec<_>>>()?;
        rows.push((outcome, remoteness, best_move, wins, values).into_bound_py_any(py)?);
    }
    Ok(rows)
}
