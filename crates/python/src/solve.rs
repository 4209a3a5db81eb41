//! `solve`.

use pyo3::prelude::*;
use remoteness::Method;
use remoteness_frontend::QueryOptions;
use remoteness_text::Named;

use crate::answer::Answer;
use crate::convert::{Int, Object, invalid};
use crate::position::Position;
use crate::work::Keywords;

/// Answers a position: a Position, a dict, JSON text, or a line such as "nim 3 4 + kayles 7".
///
/// The keywords are the options of the program's `solve`. `extras` is its `--with`, and `line` asks
/// for the optimal play. A limit raises LimitError, whose `known` is the answer so far.
///
/// >>> answer = remoteness.solve({"game": "euclid", "piles": [17, 12]}, extras=["grundy"])
/// >>> answer.outcome, answer.remoteness, answer.grundy
/// ('P', 6, 0)
#[pyfunction]
#[pyo3(signature = (position, *, misere=false, outcome_only=false, extras=None, moves_limit=1000, line=false, line_limit=1000, at_most=None, maximal=false, method="auto", **limits))]
#[expect(clippy::too_many_arguments, reason = "they are keywords")]
pub(crate) fn solve(
    position: &Object,
    misere: bool,
    outcome_only: bool,
    extras: Option<Extras>,
    moves_limit: usize,
    line: bool,
    line_limit: usize,
    at_most: Option<Int>,
    maximal: bool,
    method: &str,
    limits: Option<&Keywords>,
) -> PyResult<Answer> {
    let options = QueryOptions {
        misere,
        method: Method::named(method).map_err(invalid)?,
        outcome_only,
        extras: Extras::names(extras),
        moves_limit: Some(moves_limit),
        line: line.then_some(line_limit),
        at_most: at_most.map(|Int(bound)| bound),
        maximal,
    };
    let query = options.query().map_err(invalid)?;
    Position::new(position)?.answer_with(position.py(), query, misere, limits).map(Answer::from)
}

/// One name, or several.
#[derive(FromPyObject)]
pub(crate) enum Extras {
    One(String),
    Several(Vec<String>),
}

impl Extras {
    pub(crate) fn names(extras: Option<Self>) -> Vec<String> {
        match extras {
            Some(Self::One(name)) => vec![name],
            Some(Self::Several(names)) => names,
            None => Vec::new(),
        }
    }
}
