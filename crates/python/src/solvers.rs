//! The two classes that solve a user's game. Their methods are those of [`GameSolver`].

use pyo3::prelude::*;

use crate::game_solver::{GameSolver, SolverKind};
use crate::user_game::Rules;

/// Solves a game of your own by listing all of it, and remembers every position.
///
/// `moves` takes a hashable position and gives its options. `canonical` may give one position for
/// all that are the same by symmetry, and `split` independent parts whose sum is the position.
/// There is no limit on the length of a play. A game with cycles has an outcome and a remoteness,
/// but its other values raise ValueError. Each question takes the limits time_limit, memory_limit
/// and step_limit as keywords.
///
/// >>> solver = remoteness.Solver(lambda n: (n - s for s in (1, 3, 4) if s <= n))
/// >>> solver.remoteness(7), solver.grundy(7), solver.winning_moves(10)
/// (4, 0, [9, 7])
#[pyclass(extends = GameSolver, module = "remoteness")]
pub(crate) struct Solver;

#[pymethods]
impl Solver {
    #[new]
    #[pyo3(signature = (moves, *, canonical=None, split=None))]
    fn new(
        py: Python,
        moves: Py<PyAny>,
        canonical: Option<Py<PyAny>>,
        split: Option<Py<PyAny>>,
    ) -> PyResult<PyClassInitializer<Self>> {
        let solver = GameSolver::new(
            Rules::new(py, moves, [canonical, split, None])?,
            SolverKind::listing(),
        );
        Ok(PyClassInitializer::from(solver).add_subclass(Self))
    }
}

/// Answers single questions about a game of your own, and looks at no more than each needs.
///
/// `moves`, `canonical` and `split` are as for Solver. `weight` may give a guess at how hard a
/// position is, as an int: light options are tried first. The game may have cycles, and infinitely
/// many positions. A limit raises LimitError, whose `known` holds the proved bounds.
///
/// >>> from math import isqrt
/// >>> search = remoteness.Search(lambda n: (n - isqrt(n) ** 2, n + isqrt(n) ** 2) if n else ())
/// >>> search.remoteness(11), search.outcome(2)
/// (3, 'D')
#[pyclass(extends = GameSolver, module = "remoteness")]
pub(crate) struct Search;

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
    ) -> PyResult<PyClassInitializer<Self>> {
        let rules = Rules::new(py, moves, [canonical, split, weight])?;
        let solver = GameSolver::new(rules, SolverKind::pruning());
        Ok(PyClassInitializer::from(solver).add_subclass(Self))
    }
}
