//! The exhaustive solver for a user's game.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};
use remoteness::internal::convention;
use remoteness::{Budget, Outcome, Stop};

use crate::convert::{Int, Object, invalid, stopped};
use crate::user_game::{Rules, SettledSolution, UserPosition};
use crate::work::Keywords;

type Inner = remoteness::Solver<UserPosition>;

/// Solves a game of your own by listing all of it, and remembers every position.
///
/// `moves` takes a hashable position and gives its options. `canonical` may give one position for
/// all that are the same by symmetry. There is no limit on the length of a play. A game with cycles
/// has an outcome and a remoteness, but its other values raise ValueError. Each question takes the
/// limits time_limit, memory_limit and step_limit as keywords.
///
/// >>> solver = remoteness.Solver(lambda n: (n - s for s in (1, 3, 4) if s <= n))
/// >>> solver.remoteness(7), solver.grundy(7), solver.winning_moves(10)
/// (4, 0, [9, 7])
#[pyclass(module = "remoteness")]
pub(crate) struct Solver {
    rules: Arc<Rules>,
    inner: Inner,
}

fn objects(positions: Vec<UserPosition>) -> Vec<Py<PyAny>> {
    positions.into_iter().map(|position| position.object).collect()
}

impl Solver {
    fn answer_with<T>(
        &mut self,
        position: Object,
        limits: Option<&Keywords>,
        question: impl FnOnce(&mut Inner, &UserPosition, &Budget) -> Result<T, Stop>,
    ) -> PyResult<T> {
        self.rules
            .answer_with((&mut self.inner, Inner::new), position, limits, question)?
            .map_err(|stop| stopped(&stop, None))
    }

    fn solve(
        &mut self,
        position: Object,
        misere: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<SettledSolution> {
        SettledSolution::of(
            position.py(),
            self.answer_with(position, limits, |solver, start, budget| {
                Ok(solver.solve_or_label(start, convention(misere), budget))
            })?,
        )
    }
}

#[pymethods]
impl Solver {
    #[new]
    #[pyo3(signature = (moves, *, canonical=None))]
    fn new(py: Python, moves: Py<PyAny>, canonical: Option<Py<PyAny>>) -> PyResult<Self> {
        Ok(Self { rules: Rules::new(py, moves, [canonical, None, None])?, inner: Inner::new() })
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.rules.reduce(py.get_type::<Self>())
    }

    fn __traverse__(&self, visit: PyVisit) -> Result<(), PyTraverseError> {
        self.rules.traverse(self.inner.held_positions(), &visit)
    }

    /// "N" if the player to move wins, "P" if that player loses, and "D" for a draw.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn outcome(
        &mut self,
        position: Object,
        misere: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<&'static str>> {
        match self.remoteness(position, misere, limits)? {
            Some(Int(length)) => Ok(Some(convention(misere).outcome(&length).letter())),
            None => Ok(Some(Outcome::D.letter())),
        }
    }

    /// The length of the game when the winner hurries and the loser stalls. None for a draw.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn remoteness(
        &mut self,
        position: Object,
        misere: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<Int>> {
        match self.rules.answer_with(
            (&mut self.inner, Inner::new),
            position.clone(),
            limits,
            Inner::values,
        )? {
            Ok(values) => {
                Ok(Some(Int(
                    if misere { values.misere_remoteness() } else { values.remoteness() }.into()
                )))
            }
            Err(Stop::Cycle) => Ok(self.solve(position, misere, limits)?.remoteness()),
            Err(stop) => Err(stopped(&stop, None)),
        }
    }

    /// The position after an optimal move, or None at the end.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn best_move(
        &mut self,
        position: Object,
        misere: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<Py<PyAny>>> {
        Ok(self.solve(position, misere, limits)?.best_move())
    }

    /// The positions after all the winning moves.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn winning_moves(
        &mut self,
        position: Object,
        misere: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Vec<Py<PyAny>>> {
        self.answer_with(position, limits, |solver, start, budget| {
            Ok(objects(solver.winning_moves_with_cycles(start, convention(misere), budget)?))
        })
    }

    /// The positions after each move of an optimal play, or the first `limit` of them.
    #[pyo3(signature = (position, *, misere=false, limit=None, **limits))]
    fn optimal_play(
        &mut self,
        position: Object,
        misere: bool,
        limit: Option<usize>,
        limits: Option<&Keywords>,
    ) -> PyResult<Vec<Py<PyAny>>> {
        if limit.is_none() && self.remoteness(position.clone(), misere, limits)?.is_none() {
            return Err(invalid("a draw has no end; give a limit"));
        }
        self.answer_with(position, limits, |solver, start, budget| {
            let most = limit.unwrap_or(usize::MAX);
            Ok(objects(solver.play_with_cycles(start, convention(misere), most, budget)?))
        })
    }

    /// The Sprague-Grundy value. In misère play, the same recursion with 1 at the end.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn grundy(
        &mut self,
        position: Object,
        misere: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<u64> {
        self.answer_with(position, limits, Inner::values)
            .map(|values| if misere { values.misere_grundy() } else { values.grundy() })
    }

    /// An option with this Sprague-Grundy value, or None if that is not below the position's own.
    #[pyo3(signature = (position, value, **limits))]
    fn move_to_grundy(
        &mut self,
        position: Object,
        value: Int,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<Py<PyAny>>> {
        Ok(self
            .answer_with(position, limits, |solver, start, budget| {
                solver.move_to_grundy(start, &value.0, budget)
            })?
            .map(|option| option.object))
    }

    /// The length of the longest play.
    #[pyo3(signature = (position, **limits))]
    fn height(&mut self, position: Object, limits: Option<&Keywords>) -> PyResult<u64> {
        Ok(self.answer_with(position, limits, Inner::values)?.height())
    }

    /// The length of the game when the winner stalls and the loser hurries.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn suspense(
        &mut self,
        position: Object,
        misere: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<u64> {
        self.answer_with(position, limits, |solver, start, budget| {
            solver.suspense(start, convention(misere), budget)
        })
    }

    /// The foreclosed value, or None where there is none.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn foreclosed(
        &mut self,
        position: Object,
        misere: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<u64>> {
        self.answer_with(position, limits, |solver, start, budget| {
            solver.foreclosed(start, convention(misere), budget)
        })
    }
}
