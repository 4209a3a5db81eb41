//! The games, from the library's list.

use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use remoteness::input::Parser;
use remoteness_frontend::GameEntry;
use remoteness_text::json::Tree;

use crate::convert::{fields, identifier, invalid, tree};
use crate::position::Position;

/// A game. Call it to make a position: with its piles or parts, and its rules as keywords.
///
/// Its positions with equal rules share what those have found, such as the values of small heaps.
///
/// >>> remoteness.moore(3, 5, 7, k=2)
/// remoteness.moore(3, 5, 7, k=2)
/// >>> remoteness.disjunctive(remoteness.nim(3), remoteness.kayles(7)).outcome()
/// 'N'
#[pyclass(frozen, dict, module = "remoteness")]
pub(crate) struct Game(&'static GameEntry, Mutex<Parser>);

#[pymethods]
impl Game {
    /// Its name in the position format.
    #[getter]
    fn name(&self) -> &'static str {
        self.0.name
    }

    /// What each keyword of its rules means.
    #[getter]
    fn parameters<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let helps = self.0.parameters.iter().map(|parameter| (parameter.name, parameter.help));
        pyo3::types::IntoPyDict::into_py_dict(helps, py)
    }

    /// The names of its other fields.
    #[getter]
    fn _fields(&self) -> Vec<&'static str> {
        let count = if self.0.has_piles() { 1 + self.0.parameters.len() } else { 1 };
        self.0.fields().skip(count).collect()
    }

    #[pyo3(signature = (*items, **rules))]
    fn __call__(
        &self,
        items: &Bound<PyTuple>,
        rules: Option<&Bound<PyDict>>,
    ) -> PyResult<Position> {
        let mut given = rules.map_or(Ok(Vec::new()), |rules| fields(rules.as_mapping(), 0))?;
        let items: Vec<Tree> = items.iter().map(|item| tree(&item, 2)).collect::<PyResult<_>>()?;
        // A game with one list takes its items, or the list. Any other takes its fields in order.
        let names = self._fields();
        let values = match (&names[..], &items[..]) {
            ([_], [Tree::List(_)] | []) => items,
            ([_], _) => vec![Tree::List(items)],
            _ if items.len() <= names.len() => items,
            _ => {
                return Err(invalid(format_args!("{} takes {}", self.0.name, names.join(" and "))));
            }
        };
        given.push(("game".into(), Tree::Text(self.0.name.into())));
        given.extend(names.into_iter().map(String::from).zip(values));
        let mut parser = self.1.lock().unwrap_or_else(PoisonError::into_inner);
        parser.read((&Tree::Object(given)).into()).map(Position).map_err(invalid)
    }

    fn __repr__(&self) -> String {
        format!("remoteness.{}", identifier(self.0.name))
    }

    fn __reduce__(&self) -> String {
        identifier(self.0.name)
    }
}

/// Every game, with its name in Python.
#[pyfunction]
pub(crate) fn games() -> Vec<(String, Game)> {
    GameEntry::all().map(|entry| (identifier(entry.name), Game(entry, Mutex::default()))).collect()
}
