//! The games, from the library's list.

use std::sync::{Mutex, PoisonError};

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString, PyTuple};
use remoteness::InvalidInput;
use remoteness::input::Parser;
use remoteness::rule::Rule;
use remoteness_frontend::GameEntry;
use remoteness_text::expression::has_arrow;
use remoteness_text::json::Tree;

use crate::convert::{Object, fields, identifier, invalid, tree};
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
pub(crate) struct Game {
    entry: &'static GameEntry,
    /// The text of a game that `rule` has made.
    rule: Option<String>,
    parser: Mutex<Parser>,
}

#[pymethods]
impl Game {
    /// Its name in the position format.
    #[getter]
    fn name(&self) -> &'static str {
        self.entry.name
    }

    /// Its rule, if it was made from one.
    #[getter]
    fn rule(&self) -> Option<&str> {
        self.rule.as_deref()
    }

    /// What each keyword of its rules means.
    #[getter]
    fn parameters<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let open = self.entry.parameters.iter().filter(|_| self.rule.is_none());
        let helps = open.map(|parameter| (parameter.name, parameter.help));
        pyo3::types::IntoPyDict::into_py_dict(helps, py)
    }

    /// The names of its other fields.
    #[getter]
    fn _fields(&self) -> Vec<&'static str> {
        let count = if self.entry.has_piles() { 1 + self.entry.parameters.len() } else { 1 };
        self.entry.fields().skip(count).collect()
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
                return Err(invalid(format_args!(
                    "{} takes {}",
                    self.entry.name,
                    names.join(" and ")
                )));
            }
        };
        given.push(("game".into(), Tree::Text(self.entry.name.into())));
        given.extend(self.rule.clone().map(|text| ("rule".into(), Tree::Text(text))));
        given.extend(names.into_iter().map(String::from).zip(values));
        let mut parser = self.parser.lock().unwrap_or_else(PoisonError::into_inner);
        parser.read((&Tree::Object(given)).into()).map(Position).map_err(invalid)
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        self.rule.as_deref().map_or_else(
            || Ok(format!("remoteness.{}", identifier(self.entry.name))),
            |text| rule_call(py, text),
        )
    }

    fn __eq__(&self, other: &Self) -> bool {
        (self.entry.name, &self.rule) == (other.entry.name, &other.rule)
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        (self.entry.name, &self.rule).into_pyobject(py)?.hash()
    }

    /// A built-in game is pickled by its name in the package, and a rule by its text.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        match &self.rule {
            Some(text) => {
                (py.import("remoteness")?.getattr("rule")?, (text,)).into_bound_py_any(py)
            }
            None => identifier(self.entry.name).into_bound_py_any(py),
        }
    }
}

/// The call that makes the game of a rule.
pub(crate) fn rule_call(py: Python, text: &str) -> PyResult<String> {
    Ok(format!("remoteness.rule({})", PyString::new(py, text).repr()?))
}

/// The game of a rule, which names the piles and lists what a move leaves.
///
/// Call the game to make a position. It also goes wherever a game's name does, as in `table`.
///
/// >>> squares = remoteness.rule("n -> n-k^2")
/// >>> squares(11).remoteness(), squares(11).best_move()
/// (3, remoteness.rule('n -> n-k^2')(2))
#[pyfunction]
pub(crate) fn rule(text: &str) -> PyResult<Game> {
    let text = Rule::new(text).map_err(invalid)?.text().to_string();
    let entry =
        GameEntry::typed(Some(&text)).map_err(|error| invalid(InvalidInput::from(error)))?;
    Ok(Game { entry, rule: Some(text), parser: Mutex::default() })
}

/// Whether a text is a rule, and not the name of a game.
#[pyfunction]
pub(crate) fn is_rule(text: &str) -> bool {
    has_arrow(text)
}

/// Every game that needs no rule, with its name in Python.
#[pyfunction]
pub(crate) fn games() -> Vec<(String, Game)> {
    let game = |entry: &'static GameEntry| {
        (identifier(entry.name), Game { entry, rule: None, parser: Mutex::default() })
    };
    GameEntry::all().filter(|entry| entry.name != "rule").map(game).collect()
}
