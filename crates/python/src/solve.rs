//! `solve`.

use pyo3::prelude::*;
use remoteness_frontend::Section;

use crate::answer::Answer;
use crate::convert::{Object, Owned, invalid};
use crate::options::{self, Dict};
use crate::position::Position;
use crate::work::Limits;

/// Answers a position: a Position, a dict, JSON text, or a line such as "nim 3 4 + kayles 7".
///
/// The keywords are the options of the program's `solve`: misere, outcome_only, extras (its `--with`),
/// moves_limit, line (the optimal play), line_limit, at_most, maximal, method and the limits. A limit
/// raises LimitError, whose `known` is the answer so far. KeyboardInterrupt has that too. During the work,
/// `report` is called with each part of the answer as it is proved, first the winner.
///
/// >>> answer = remoteness.solve({"game": "euclid", "piles": [17, 12]}, extras=["grundy"])
/// >>> answer.outcome, answer.remoteness, answer.grundy
/// ('P', 6, 0)
#[pyfunction]
#[pyo3(signature = (position, *, report=None, **options))]
pub(crate) fn solve(
    position: &Object,
    report: Option<Owned>,
    options: Option<&Dict>,
) -> PyResult<Answer> {
    let options = options::read(options, |option| option.section != Section::Output)?;
    let (py, position, query) = (position.py(), Position::new(position)?, options.query());
    options.check(&position.0, |option| option.keyword.into()).map_err(invalid)?;
    position.answer(py, &query, Limits::new(&options), report.as_ref()).map(Answer::from)
}
