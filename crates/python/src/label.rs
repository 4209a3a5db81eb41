//! Labelling a graph whose vertices Python has numbered.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use remoteness::Function;
use remoteness::graph::{Graph, Label};
use remoteness_frontend::{OptionSpec, Section};

use crate::convert::{self, Object, invalid, stopped};
use crate::options::{self, Keywords};
use crate::work::Limits;

const FURTHER: [Function; 4] =
    [Function::Grundy, Function::Height, Function::Suspense, Function::Foreclosed];

/// The fields of a Label for each vertex, with numbers for the vertices.
#[pyfunction]
#[pyo3(signature = (moves, **options))]
pub(crate) fn label<'py>(
    py: Python<'py>,
    moves: Vec<Vec<u32>>,
    options: Option<&Keywords>,
) -> PyResult<Vec<Object<'py>>> {
    let is_offered = |option: &OptionSpec| {
        matches!(option.section, Section::Rules | Section::Limits) || option.name == "with"
    };
    let options = options::read(options, is_offered)?;
    let query = options.query();
    let number = |name: &str| name.parse::<u32>().expect("the names are numbers");
    let fields = |label: Label| {
        let wins = query
            .lists_winning_moves()
            .then(|| label.winning_moves().map(number).collect::<Vec<_>>());
        (
            label.outcome().letter(),
            label.remoteness(),
            label.best_move().map(number),
            wins,
            FURTHER.map(|function| label.value(function)),
        )
    };
    let labels = Limits::new(&options).run(py, |budget| {
        let lists = moves
            .iter()
            .enumerate()
            .map(|(vertex, options)| (vertex.to_string(), options.iter().map(u32::to_string)));
        let graph = Graph::new(lists).map_err(invalid)?;
        let labelling = graph.label(&query, budget).map_err(|stop| stopped(&stop, None))?;
        PyResult::Ok(Vec::from_iter(labelling.vertices().map(fields)))
    })??;
    let row = |(outcome, remoteness, best_move, wins, values): (
        _,
        _,
        _,
        _,
        [Option<remoteness::Value>; 4],
    )| {
        let values = values
            .iter()
            .map(|value| value.as_ref().map(|value| convert::value(py, value)).transpose());
        (outcome, remoteness, best_move, wins, values.collect::<PyResult<Vec<_>>>()?)
            .into_bound_py_any(py)
    };
    labels.into_iter().map(row).collect()
}
