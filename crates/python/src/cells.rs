//! A table's cells as Python holds them: as bytes of words if all fit, and otherwise as a list.

use std::borrow::Cow;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use remoteness::table::{Spec, Table};
use remoteness::{Budget, Function, Outcome, Stop, Value};

use crate::convert::{self, Int, Object};

/// A cell is its number, the code of its outcome's letter, or one of these.
type Word = [u8; 8];
const TOO_LARGE: i64 = -1;
const ABSENT: i64 = -2;
const UNKNOWN: i64 = -3;

fn word(value: &Value) -> Word {
    i64::to_ne_bytes(match value {
        Value::Number(number) => number.try_into().unwrap_or(TOO_LARGE),
        Value::Outcome(outcome) => outcome.letter().as_bytes()[0].into(),
        Value::Absent => ABSENT,
        _ => UNKNOWN,
    })
}

fn value(word: i64, function: Function) -> Value {
    let has_letter = |outcome: &Outcome| {
        function == Function::Outcome && word == i64::from(outcome.letter().as_bytes()[0])
    };
    match ([Outcome::P, Outcome::N, Outcome::D].into_iter().find(has_letter), u64::try_from(word)) {
        (Some(outcome), _) => Value::Outcome(outcome),
        (_, Ok(number)) => Value::Number(number.into()),
        _ if word == ABSENT => Value::Absent,
        _ => Value::Unknown,
    }
}

pub(crate) enum Cells<'a> {
    Words(Vec<Word>, Function),
    /// Some number is too large for a word.
    Values(Cow<'a, Table>),
}

impl<'a> Cells<'a> {
    fn of_words(words: Vec<Word>, spec: &Spec) -> Option<Self> {
        (!words.contains(&TOO_LARGE.to_ne_bytes())).then(|| Self::Words(words, spec.function()))
    }

    pub(crate) fn of(table: &'a Table) -> Self {
        let words = table.values().iter().map(word).collect();
        Self::of_words(words, table.spec()).unwrap_or(Self::Values(Cow::Borrowed(table)))
    }

    pub(crate) fn compute(spec: &Spec, budget: &Budget) -> Result<Self, Stop> {
        let in_full = || spec.compute(budget).map(|table| Self::Values(Cow::Owned(table)));
        Self::of_words(spec.compute_as(word, budget)?, spec).map_or_else(in_full, Ok)
    }

    /// With the indices of the unknown cells, since a list has `None` for those and for the absent ones.
    pub(crate) fn into_python(self, py: Python<'_>) -> PyResult<(Object<'_>, Vec<usize>)> {
        let (mut list, mut unknown) = (Vec::new(), Vec::new());
        let mut add = |value: &Value| {
            unknown.extend((*value == Value::Unknown).then_some(list.len()));
            convert::value(py, value).map(|object| list.push(object))
        };
        match self {
            Self::Words(words, _) if words.iter().all(|&word| i64::from_ne_bytes(word) >= 0) => {
                return Ok((PyBytes::new(py, words.as_flattened()).into_any(), Vec::new()));
            }
            Self::Words(words, function) => words
                .into_iter()
                .try_for_each(|word| add(&value(i64::from_ne_bytes(word), function)))?,
            Self::Values(table) => table.values().iter().try_for_each(add)?,
        }
        Ok((list.into_bound_py_any(py)?, unknown))
    }
}

/// The inverse of [`Cells::into_python`].
pub(crate) fn from_python(
    cells: &Object,
    unknown: &[usize],
    function: Function,
) -> PyResult<Vec<Value>> {
    if let Ok(bytes) = cells.cast::<PyBytes>() {
        let words = bytes.as_bytes().as_chunks().0.iter();
        return Ok(words.map(|&word| value(i64::from_ne_bytes(word), function)).collect());
    }
    let convert = |(index, cell): (usize, PyResult<Object>)| match cell? {
        cell if cell.is_none() => {
            Ok(if unknown.binary_search(&index).is_ok() { Value::Unknown } else { Value::Absent })
        }
        letter if function == Function::Outcome => {
            Ok(value(u32::from(letter.extract::<char>()?).into(), function))
        }
        number => Ok(Value::Number(number.extract::<Int>()?.0)),
    };
    cells.try_iter()?.enumerate().map(convert).collect()
}
