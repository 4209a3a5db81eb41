//! Integers, data and errors between Python and Rust. No integer passes through text.

use std::ops::RangeInclusive;
use std::sync::Arc;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{
    PyBool, PyBytes, PyDict, PyFloat, PyInt, PyList, PyMapping, PyRange, PyString, PyTuple,
};
use pyo3::{IntoPyObjectExt, intern};
use remoteness::limits::MAX_ITEMS;
use remoteness::{BigUint, Error, Remoteness, Rules, Stop, Value};
use remoteness_text::json::{Made, Tree};

use crate::exit::Call;
use crate::position::Position;

pyo3::import_exception!(remoteness._errors, LimitError);
pyo3::import_exception!(remoteness._errors, WrongTypeError);

pub(crate) type Object<'py> = Bound<'py, PyAny>;

/// An object that outlives the call.
pub(crate) type Owned = Py<PyAny>;

pub(crate) fn invalid(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

pub(crate) fn wrong_type(object: &Object, wanted: &str) -> PyErr {
    let found = object.get_type().name().map(|name| name.to_string()).unwrap_or_default();
    WrongTypeError::new_err(format!("expected {wanted}, but found a {found}"))
}

/// As [`stopped`], with nothing known.
pub(crate) fn stop_error(stop: Stop) -> PyErr {
    stopped(&stop, None)
}

/// The exception of work that ended early, with what is `known`.
pub(crate) fn stopped(stop: &Stop, known: Option<Py<PyAny>>) -> PyErr {
    if matches!(stop, Stop::Cycle | Stop::Undefined(_)) {
        invalid(stop)
    } else {
        LimitError::new_err((stop.to_string(), known))
    }
}

pub(crate) fn failed(error: Error) -> PyErr {
    match error {
        Error::Stopped(stop) => stopped(&stop, None),
        other => invalid(other),
    }
}

/// A number that goes to Python as an `int`, and comes from anything with `__index__`.
#[derive(Clone)]
pub(crate) struct Int(pub BigUint);

impl<'py> IntoPyObject<'py> for Int {
    type Target = PyAny;
    type Output = Object<'py>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Object<'py>> {
        if let Ok(word) = u64::try_from(&self.0) {
            return word.into_bound_py_any(py);
        }
        let bytes = PyBytes::new(py, &self.0.to_bytes_le());
        py.get_type::<PyInt>()
            .call_method1(intern!(py, "from_bytes"), (bytes, intern!(py, "little")))
    }
}

impl<'py> FromPyObject<'_, 'py> for Int {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if let Ok(word) = object.extract::<u64>() {
            return Ok(Self(word.into()));
        }
        let py = object.py();
        let _call = Call::begin(py)?;
        let number = object
            .call_method0(intern!(py, "__index__"))
            .map_err(|_| wrong_type(&object, "an integer"))?;
        if number.lt(0)? {
            return Err(invalid("a number is negative, but must be 0 or more"));
        }
        let bits: u64 = number.call_method0(intern!(py, "bit_length"))?.extract()?;
        let bytes = number
            .call_method1(intern!(py, "to_bytes"), (bits.div_ceil(8), intern!(py, "little")))?;
        Ok(Self(BigUint::from_bytes_le(bytes.cast::<PyBytes>()?.as_bytes())))
    }
}

/// The two ends of each pile's range, which both belong to it.
pub(crate) type Ends = Vec<(Int, Int)>;

pub(crate) fn ranges(ends: Ends) -> impl Iterator<Item = RangeInclusive<BigUint>> {
    ends.into_iter().map(|(low, high)| low.0..=high.0)
}

pub(crate) fn rules(data: &Object, piles: usize) -> PyResult<Rules> {
    Rules::read((&tree(data, 0)?).into(), piles).map_err(invalid)
}

pub(crate) fn tuple<'py>(py: Python<'py>, numbers: &[BigUint]) -> PyResult<Bound<'py, PyTuple>> {
    PyTuple::new(py, numbers.iter().cloned().map(Int))
}

/// A number, a letter for an outcome, or `None`.
pub(crate) fn value<'py>(py: Python<'py>, value: &Value) -> PyResult<Object<'py>> {
    match value {
        Value::Number(number) => Int(number.clone()).into_pyobject(py),
        Value::Outcome(outcome) => outcome.letter().into_bound_py_any(py),
        _ => Ok(py.None().into_bound(py)),
    }
}

/// What is proved of a remoteness: its least value, and its greatest if there is one.
pub(crate) fn bounds(remoteness: &Remoteness) -> Option<(Int, Option<Int>)> {
    let high = remoteness.bounds().map(|(_, high)| Int(high.clone()));
    Some((Int(remoteness.at_least()?.clone()), high))
}

/// Python's data in the shape of the position format.
pub(crate) fn tree(object: &Object, depth: usize) -> PyResult<Tree> {
    if depth > Tree::MAX_DEPTH {
        return Err(invalid("the data is nested past the limit"));
    }
    if let Ok(flag) = object.cast::<PyBool>() {
        Ok(Tree::Json(flag.is_true().to_string()))
    } else if object.is_instance_of::<PyInt>() {
        // The library's own message names the place of a negative number.
        let negative = |error| {
            object.extract::<i64>().map(|number| Tree::Json(number.to_string())).map_err(|_| error)
        };
        object.extract().map(|Int(number)| Tree::Number(number)).or_else(negative)
    } else if let Ok(text) = object.cast::<PyString>() {
        Ok(Tree::Text(text.to_str()?.into()))
    } else if let Ok(position) = object.cast::<Position>() {
        Ok(Tree::Made(Made(Arc::new(position.get().0.clone()))))
    } else if object.is_instance_of::<PyFloat>() || object.is_instance_of::<PyBytes>() {
        Err(wrong_type(object, "an integer or text"))
    } else {
        let _call = Call::begin(object.py())?;
        container(object, depth)
    }
}

/// The same for an object whose methods may be written in Python.
fn container(object: &Object, depth: usize) -> PyResult<Tree> {
    if let Ok(mapping) = object
        .cast::<PyDict>()
        .map(|dict| dict.as_mapping())
        .or_else(|_| object.cast::<PyMapping>())
    {
        Ok(Tree::Object(fields(mapping, depth)?))
    } else if object.hasattr(intern!(object.py(), "columns"))? {
        // Iterating over a data frame gives the names of its columns, and not its data.
        let message = "a data frame is not a list; give one row, as in frame.iloc[0], or frame.to_numpy() for a list of lists";
        Err(WrongTypeError::new_err(message))
    } else if object.len().is_err() && object.hasattr(intern!(object.py(), "__index__"))? {
        object.extract().map(|Int(number)| Tree::Number(number))
    } else {
        let items = object
            .try_iter()
            .map_err(|_| wrong_type(object, "an integer, text, a list or a dict"))?;
        let items: Vec<Tree> = items
            .take(MAX_ITEMS + 1)
            .map(|item| object.py().check_signals().and_then(|()| tree(&item?, depth + 1)))
            .collect::<PyResult<_>>()?;
        if items.len() > MAX_ITEMS {
            return Err(invalid(format_args!(
                "a list has more than {MAX_ITEMS} items, which is the limit"
            )));
        }
        Ok(Tree::List(items))
    }
}

/// A `range` on its own is a plain list up to this length, and is written back as one.
const SHORT_RANGE: u64 = 1000;

/// Amounts to take. A long `range`, or any among a list's items, becomes its two ends.
fn amounts(object: &Object, depth: usize) -> PyResult<Tree> {
    let ends = |range: &Object| {
        if !range.getattr("step")?.eq(1)? {
            return Err(invalid(
                "a range among the amounts must have the step 1; unpack it with *",
            ));
        }
        Ok(Tree::List(vec![
            tree(&range.getattr("start")?, depth)?,
            tree(&range.getattr("stop")?.sub(1)?, depth)?,
        ]))
    };
    if object.is_instance_of::<PyRange>() {
        let is_long = object.getattr("step")?.eq(1)?
            && object.getattr("stop")?.sub(object.getattr("start")?)?.gt(SHORT_RANGE)?;
        return if is_long { Ok(Tree::List(vec![ends(object)?])) } else { tree(object, depth) };
    }
    if !object.is_exact_instance_of::<PyList>() && !object.is_exact_instance_of::<PyTuple>() {
        return tree(object, depth);
    }
    let item = |item: PyResult<Object>| match item? {
        range if range.is_instance_of::<PyRange>() => ends(&range),
        other => tree(&other, depth + 1),
    };
    object.try_iter()?.map(item).collect::<PyResult<_>>().map(Tree::List)
}

pub(crate) fn fields(mapping: &Bound<PyMapping>, depth: usize) -> PyResult<Vec<(String, Tree)>> {
    let field = |item: Object| {
        let (name, value): (Object, Object) = item.extract()?;
        let name = match tree(&name, depth + 1)? {
            Tree::Text(name) => name,
            Tree::Number(number) => number.to_string(),
            _ => return Err(wrong_type(&name, "text or an integer as a key")),
        };
        // A graph's vertex may have that name too, but then its mapping names no game.
        let is_rules = || {
            depth == 0
                || mapping.get_item("game").is_ok_and(|game| game.is_instance_of::<PyString>())
        };
        let value = if name == "take" && is_rules() {
            amounts(&value, depth + 1)?
        } else {
            tree(&value, depth + 1)?
        };
        Ok((name, value))
    };
    mapping.items()?.iter().map(field).collect()
}

/// JSON text as Python's data.
pub(crate) fn loads(py: Python<'_>, json: serde_json::Result<String>) -> PyResult<Object<'_>> {
    let _call = Call::begin(py)?;
    py.import("json")?.call_method1("loads", (json.map_err(invalid)?,))
}

/// A game's name in Python.
pub(crate) fn identifier(name: &str) -> String {
    name.replace('-', "_")
}
