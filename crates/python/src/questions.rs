//! The methods of a position: its data, and the questions that it answers.

use std::sync::mpsc::channel;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyString, PyTuple, PyType};
use remoteness::graph::Format;
use remoteness::input::Parser;
use remoteness::methods::Meter;
use remoteness::{Answer, Budget, Disjunctive, Function, Game, Outcome, Query, Solve, Stop};
use remoteness_frontend::convention;

use crate::answer::{self, whole};
use crate::convert::{self, Int, Object, Owned, identifier, invalid, loads, stop_error, tree};
use crate::game::rule_call;
use crate::moves::Moves;
use crate::options::Dict;
use crate::position::{Position, listed};
use crate::work::Limits;

/// With more bytes than this, even one step of the work may be long.
const LARGE_BYTES: usize = 1 << 14;

impl Position {
    pub(crate) fn work<T: Send>(
        &self,
        py: Python,
        limits: Option<&Dict>,
        work: impl Fn(&Budget) -> T + Sync,
    ) -> PyResult<T> {
        let limits = Limits::of(limits)?;
        if self.is_large() { limits.run(py, &work) } else { limits.try_briefly(py, work) }
    }

    fn is_large(&self) -> bool {
        self.0.heap_bytes() > LARGE_BYTES
    }

    /// The whole answer. `report` is called with each part that is proved on the way. All that is proved becomes the
    /// `known` of an exception that ends the work, such as `KeyboardInterrupt`.
    pub(crate) fn answer(
        &self,
        py: Python,
        query: &Query,
        limits: Limits,
        report: Option<&Owned>,
    ) -> PyResult<Answer> {
        if !self.is_large()
            && report.is_none()
            && let Some(answer) = limits.if_brief(|budget| query.answer(&self.0, budget))
        {
            return whole(py, answer);
        }
        let ((sender, parts), mut ended) = (channel(), None);
        let mut watch = move |py: Python| {
            parts.try_iter().try_for_each(|part: Answer| {
                report.map_or(Ok(()), |report| {
                    report.call1(py, (answer::Answer::from(part),)).map(drop)
                })
            })
        };
        let work = |budget: &Budget| {
            ended = Some(
                query.answer_reporting(&self.0, budget, |part| drop(sender.send(part.clone()))),
            );
        };
        let worked = limits.run_watching(py, work, &mut watch).and_then(|()| watch(py));
        match (worked, ended) {
            (Ok(()), Some(answer)) => whole(py, answer),
            (worked, known) => {
                let error = worked.expect_err("work that has not failed has an answer");
                // An exception of the user's own may take no attribute.
                drop(
                    known
                        .map(|known| error.value(py).setattr("known", answer::Answer::from(known))),
                );
                Err(error)
            }
        }
    }

    fn ask(
        &self,
        py: Python,
        query: Query,
        misere: bool,
        limits: Option<&Dict>,
    ) -> PyResult<Answer> {
        let query = query.with_convention(convention(misere));
        self.answer(py, &query, Limits::of(limits)?, None)
    }

    fn value(
        &self,
        py: Python,
        function: Function,
        misere: bool,
        limits: Option<&Dict>,
    ) -> PyResult<Owned> {
        let value =
            self.work(py, limits, |budget| self.0.value(function, convention(misere), budget))?;
        Ok(convert::value(py, &value.map_err(stop_error)?)?.unbind())
    }
}

#[pymethods]
impl Position {
    #[new]
    pub(crate) fn new(data: &Object) -> PyResult<Self> {
        match data.cast::<PyString>() {
            Ok(line) => remoteness::Position::from_line(line.to_str()?),
            Err(_) => Parser::new().read((&tree(data, 0)?).into()),
        }
        .map(Self)
        .map_err(invalid)
    }

    /// The name of its game in the position format.
    #[getter]
    fn game(&self) -> &'static str {
        self.0.game_name()
    }

    /// The piles, or None in a game without piles.
    #[getter]
    fn piles<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        self.0.piles().map(|piles| PyTuple::new(py, piles.iter().cloned().map(Int))).transpose()
    }

    /// The parts of a compound. Other games have none.
    #[getter]
    fn parts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.0.parts().iter().cloned().map(Self))
    }

    /// The name of the vertex, or None if the game is not a graph.
    #[getter]
    fn at(&self) -> Option<&str> {
        if let remoteness::Position::Graph(token) = &self.0 { Some(token.at()) } else { None }
    }

    /// All that play can reach, as a graph position.
    ///
    /// >>> remoteness.nim(1).to_graph()
    /// remoteness.graph(moves={'(1)': ['(0)'], '(0)': []}, at='(1)')
    #[pyo3(signature = (**limits))]
    fn to_graph(&self, py: Python, limits: Option<&Dict>) -> PyResult<Self> {
        let token = self.work(py, limits, |budget| self.0.to_graph(budget))?;
        Ok(Self(token.map_err(convert::failed)?.into()))
    }

    /// That graph with the label of each vertex, as text that Graphviz draws.
    #[pyo3(signature = (*, misere=false, **limits))]
    fn to_dot(&self, py: Python, misere: bool, limits: Option<&Dict>) -> PyResult<String> {
        let draw = |budget: &Budget| {
            let (token, mut text) = (self.0.to_graph(budget)?, Vec::new());
            let query = Query::new().with_convention(convention(misere));
            token.graph().label(&query, budget)?.write(Format::Dot, &mut text, budget)?;
            Ok(String::from_utf8_lossy(&text).into_owned())
        };
        self.work(py, limits, draw)?.map_err(convert::failed)
    }

    /// The position format as a dict, with every pile an int.
    fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        if let Some((rules, piles)) = self.0.rules().zip(self.piles(py)?) {
            let dict = loads(py, serde_json::to_string(&rules))?;
            return dict.set_item("piles", piles.to_list()).map(|()| dict);
        }
        if self.0.parts().is_empty() {
            return loads(py, serde_json::to_string(&self.0));
        }
        let (dict, parts) =
            (PyDict::new(py), self.0.parts().iter().map(|part| Self(part.clone()).to_dict(py)));
        dict.set_item("game", self.game())?;
        dict.set_item("parts", parts.collect::<PyResult<Vec<_>>>()?)?;
        Ok(dict.into_any())
    }

    /// The position format as JSON text.
    fn to_json(&self) -> PyResult<String> {
        serde_json::to_string(&self.0).map_err(invalid)
    }

    /// The positions that one move reaches, lazily.
    ///
    /// >>> [option.piles for option in remoteness.euclid(7, 2).moves()]
    /// [(1, 2), (3, 2), (5, 2)]
    fn moves(&self) -> Moves {
        Moves::of(self.0.clone())
    }

    /// Whether the game has ended.
    fn is_terminal(&self, py: Python) -> PyResult<bool> {
        self.work(py, None, |budget| self.0.is_terminal_within(&mut Meter::new(budget)))?
            .map_err(stop_error)
    }

    /// Whether one move reaches `to`.
    fn is_move(&self, to: &Self) -> bool {
        self.0.is_move(&to.0)
    }

    /// The move to `to` in words. An illegal one raises ValueError, which says why.
    fn describe_move(&self, to: &Self) -> PyResult<String> {
        self.0.check_move(&to.0).map(|()| self.0.describe_move(&to.0)).map_err(invalid)
    }

    /// "N" if the player to move wins, "P" if that player loses, and "D" for a draw.
    #[pyo3(signature = (*, misere=false, **limits))]
    fn outcome(
        &self,
        py: Python,
        misere: bool,
        limits: Option<&Dict>,
    ) -> PyResult<Option<&'static str>> {
        let answer = self.ask(py, Query::new().with_outcome_only(), misere, limits)?;
        Ok(answer.solution().outcome().map(Outcome::letter))
    }

    /// The length of the game when the winner hurries and the loser stalls. None for a draw.
    #[pyo3(signature = (*, misere=false, **limits))]
    fn remoteness(&self, py: Python, misere: bool, limits: Option<&Dict>) -> PyResult<Option<Int>> {
        let answer = self.ask(py, Query::new(), misere, limits)?;
        Ok(answer.solution().remoteness().exact().cloned().map(Int))
    }

    /// Whether the remoteness is at most `bound`, which may take far less work than its value.
    #[pyo3(signature = (bound, *, misere=false, **limits))]
    fn at_most(
        &self,
        py: Python,
        bound: Int,
        misere: bool,
        limits: Option<&Dict>,
    ) -> PyResult<Option<bool>> {
        Ok(self.ask(py, Query::new().with_at_most(bound.0), misere, limits)?.at_most())
    }

    /// The position after an optimal move, or None at the end.
    #[pyo3(signature = (*, misere=false, **limits))]
    fn best_move(&self, py: Python, misere: bool, limits: Option<&Dict>) -> PyResult<Option<Self>> {
        Ok(self.ask(py, Query::new(), misere, limits)?.solution().best_move().cloned().map(Self))
    }

    /// The position after one winning move, or None. It needs no remoteness.
    #[pyo3(signature = (*, misere=false, **limits))]
    fn winning_move(
        &self,
        py: Python,
        misere: bool,
        limits: Option<&Dict>,
    ) -> PyResult<Option<Self>> {
        let answer = self.ask(py, Query::new().with_outcome_only(), misere, limits)?;
        let is_won = answer.solution().outcome() == Some(Outcome::N);
        Ok(answer.solution().best_move().filter(|_| is_won).cloned().map(Self))
    }

    /// The positions after all the winning moves, or the first `limit` of them.
    ///
    /// >>> len(remoteness.nim(7, 11, 13).winning_moves())
    /// 3
    #[pyo3(signature = (*, misere=false, limit=None, **limits))]
    fn winning_moves(
        &self,
        py: Python,
        misere: bool,
        limit: Option<usize>,
        limits: Option<&Dict>,
    ) -> PyResult<Vec<Self>> {
        let query =
            Query::new().with_outcome_only().with_winning_moves(limit.unwrap_or(usize::MAX));
        let answer = self.ask(py, query, misere, limits)?;
        let (moves, is_complete) = answer.winning_moves().unwrap_or_default();
        unless_cut(py, listed(moves), is_complete, limit)
    }

    /// The positions after each move of an optimal play, or the first `limit` of them.
    #[pyo3(signature = (*, misere=false, limit=None, **limits))]
    fn optimal_play(
        &self,
        py: Python,
        misere: bool,
        limit: Option<usize>,
        limits: Option<&Dict>,
    ) -> PyResult<Vec<Self>> {
        let query = Query::new().with_line(limit.unwrap_or(usize::MAX));
        let answer = self.ask(py, query, misere, limits)?;
        let line = answer.line().unwrap_or_default();
        unless_cut(py, listed(line), answer.is_line_complete() == Some(true), limit)
    }

    /// The Sprague-Grundy value. In misère play, the same recursion with 1 at the end.
    #[pyo3(signature = (*, misere=false, **limits))]
    fn grundy(&self, py: Python, misere: bool, limits: Option<&Dict>) -> PyResult<Owned> {
        self.value(py, Function::Grundy, misere, limits)
    }

    /// An option with this Sprague-Grundy value, or None if that is not below the position's own.
    #[pyo3(signature = (value, **limits))]
    fn move_to_grundy(
        &self,
        py: Python,
        value: Int,
        limits: Option<&Dict>,
    ) -> PyResult<Option<Self>> {
        let option: Result<_, Stop> =
            self.work(py, limits, |budget| self.0.move_to_grundy(&value.0, budget))?;
        Ok(option.map_err(stop_error)?.map(Self))
    }

    /// The length of the longest play.
    #[pyo3(signature = (**limits))]
    fn height(&self, py: Python, limits: Option<&Dict>) -> PyResult<Owned> {
        self.value(py, Function::Height, false, limits)
    }

    /// The length of the game when the winner stalls and the loser hurries.
    #[pyo3(signature = (*, misere=false, **limits))]
    fn suspense(&self, py: Python, misere: bool, limits: Option<&Dict>) -> PyResult<Owned> {
        self.value(py, Function::Suspense, misere, limits)
    }

    /// The foreclosed value, or None where there is none.
    #[pyo3(signature = (*, misere=false, **limits))]
    fn foreclosed(&self, py: Python, misere: bool, limits: Option<&Dict>) -> PyResult<Owned> {
        self.value(py, Function::Foreclosed, misere, limits)
    }

    /// The parts of a sum become parts of this one.
    fn __add__(&self, other: &Self) -> PyResult<Self> {
        let summands = [&self.0, &other.0].into_iter().flat_map(|side| match side {
            remoteness::Position::Disjunctive(sum) => sum.parts(),
            _ => std::slice::from_ref(side),
        });
        Disjunctive::new(summands.cloned()).map(|sum| Self(sum.into())).map_err(invalid)
    }

    /// `sum` begins with 0.
    fn __radd__(&self, other: &Object) -> PyResult<Owned> {
        let py = other.py();
        if other.is_exact_instance_of::<PyInt>() && other.eq(0)? {
            self.clone().into_py_any(py)
        } else {
            Ok(py.NotImplemented())
        }
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    /// The call that makes it. Past Python's limit on digits, numbers are abridged.
    fn __repr__(&self, py: Python) -> PyResult<String> {
        let call = || {
            let (mut items, mut keywords) = (Vec::new(), Vec::new());
            let mut game = format!("remoteness.{}", identifier(self.game()));
            for (name, value) in self.to_dict(py)?.cast::<PyDict>()? {
                match name.extract()? {
                    "game" => {}
                    "rule" => game = rule_call(py, value.extract()?)?,
                    "piles" | "parts" => {
                        let arguments = self.piles(py)?.map_or_else(|| self.parts(py), Ok)?;
                        let reprs = arguments.iter().map(|item| Ok(item.repr()?.to_string()));
                        items = reprs.collect::<PyResult<_>>()?;
                    }
                    name => keywords.push(format!("{name}={}", value.repr()?)),
                }
            }
            let arguments = [items, keywords].concat().join(", ");
            PyResult::Ok(format!("{game}({arguments})"))
        };
        Ok(call().unwrap_or_else(|_| format!("<{}>", self.0)))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyType>, (Object<'py>,))> {
        Ok((py.get_type::<Self>(), (self.to_dict(py)?,)))
    }
}

/// A list may end early only where the caller said so.
fn unless_cut(
    py: Python,
    list: Vec<Position>,
    is_complete: bool,
    limit: Option<usize>,
) -> PyResult<Vec<Position>> {
    if is_complete || limit == Some(list.len()) {
        return Ok(list);
    }
    let count = list.len();
    let message =
        format!("the list passes a quarter of the memory limit after {count} moves; give a limit");
    Err(convert::LimitError::new_err((message, list.into_pyobject(py)?.unbind())))
}
