//! The pruned search for a user's game.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};
use remoteness::internal::convention;
use remoteness::{Budget, Convention, Solution};

use crate::convert::{Int, Object, stopped};
use crate::user_game::{Rules, SettledSolution, UserPosition};
use crate::work::Keywords;

type Inner = remoteness::Search<UserPosition>;

/// Answers single questions about a game of your own, and looks at no more than each needs.
///
/// `moves` and `canonical` are as for Solver. `split` may give independent parts whose sum is the
/// position, and `weight` a guess at how hard it is, as an int: light options are tried first. The
/// game may have cycles, and infinitely many positions. A limit raises LimitError, whose `known`
/// holds the proved bounds.
///
/// >>> from math import isqrt
/// >>> search = remoteness.Search(lambda n: (n - isqrt(n) ** 2, n + isqrt(n) ** 2) if n else ())
/// >>> search.remoteness(11), search.outcome(2)
/// (3, 'D')
#[pyclass(module = "remoteness")]
pub(crate) struct Search {
    rules: Arc<Rules>,
    inner: Inner,
}

impl Search {
    fn answer_with<T>(
        &mut self,
        position: Object,
        limits: Option<&Keywords>,
        question: impl FnOnce(&mut Inner, &UserPosition, &Budget) -> T,
    ) -> PyResult<T> {
        self.rules.answer_with((&mut self.inner, Inner::on_one_thread), position, limits, question)
    }

    fn solve(
        &mut self,
        position: Object,
        misere: bool,
        limits: Option<&Keywords>,
        question: impl FnOnce(&mut Inner, &UserPosition, Convention, &Budget) -> Solution<UserPosition>,
    ) -> PyResult<SettledSolution> {
        SettledSolution::of(
            position.py(),
            self.answer_with(position, limits, |search, start, budget| {
                question(search, start, convention(misere), budget)
            })?,
        )
    }
}

#[pymethods]
impl Search {
    #[new]
    #[pyo3(signature = (moves, *, canonical=None, split=None, weight=None))]
    fn new(
        py: Python,
        moves: Py<PyAny>,
        canonical: Option<Py<PyAny>>,
        split: Option<Py<PyAny>>,
        weight: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        Ok(Self {
            rules: Rules::new(py, moves, [canonical, split, weight])?,
            inner: Inner::on_one_thread(),
        })
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.rules.reduce(py.get_type::<Self>())
    }

    fn __traverse__(&self, visit: PyVisit) -> Result<(), PyTraverseError> {
        self.rules.traverse(self.inner.held_positions(), &visit)
    }

    /// "N" if the player to move wins, "P" if that player loses, and "D" for a proved draw.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn outcome(
        &mut self,
        position: Object,
        misere: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<&'static str>> {
        Ok(self.solve(position, misere, limits, Inner::solve_outcome)?.outcome())
    }

    /// The position after one winning move, or None.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn winning_move(
        &mut self,
        position: Object,
        misere: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<Py<PyAny>>> {
        Ok(self.solve(position, misere, limits, Inner::solve_outcome)?.winning_move())
    }

    /// The length of the game when the winner hurries and the loser stalls. None for a draw.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn remoteness(
        &mut self,
        position: Object,
        misere: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<Int>> {
        Ok(self.solve(position, misere, limits, Inner::solve)?.remoteness())
    }

    /// Whether the remoteness is at most `bound`.
    #[pyo3(signature = (position, bound, *, misere=false, **limits))]
    fn at_most(
        &mut self,
        position: Object,
        bound: Int,
        misere: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<bool>> {
        let word = u64::try_from(&bound.0).unwrap_or(u64::MAX);
        let whole = self.solve(position, misere, limits, |search, start, convention, budget| {
            search.solve_at_most(start, word, convention, budget)
        })?;
        Ok(whole.0.remoteness().is_at_most(&bound.0))
    }

    /// The position after an optimal move, or None at the end.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn best_move(
        &mut self,
        position: Object,
        misere: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<Py<PyAny>>> {
        Ok(self.solve(position, misere, limits, Inner::solve)?.best_move())
    }

    /// The Sprague-Grundy value.
    #[pyo3(signature = (position, **limits))]
    fn grundy(&mut self, position: Object, limits: Option<&Keywords>) -> PyResult<u64> {
        self.answer_with(position, limits, Inner::grundy)?.map_err(|stop| stopped(&stop, None))
    }

    /// An option with this Sprague-Grundy value, or None if that is not below the position's own.
    #[pyo3(signature = (position, value, **limits))]
    fn move_to_grundy(
        &mut self,
        position: Object,
        value: Int,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<Py<PyAny>>> {
        let word = u64::try_from(&value.0).unwrap_or(u64::MAX);
        let option = self.answer_with(position, limits, |search, start, budget| {
            search.move_to_grundy(start, word, budget)
        })?;
        Ok(option.map_err(|stop| stopped(&stop, None))?.map(|option| option.object))
    }
}
