//! A user's game: Python functions as a [`Game`].
//!
//! That trait has no place for an error. So an exception unwinds through the solver, which stores a
//! value only when all of a position's moves are listed. What it had finished stays true.

use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyIterator, PyType};
use pyo3::{IntoPyObjectExt, PyTraverseError, PyVisit};
use remoteness::{Budget, Game, Stop};

use crate::convert::{Object, stop_error, wrong_type};
use crate::exit;
use crate::memory::Scale;

/// A list of moves or parts answers to the limits by itself once it is this long, and then after each
/// this many more. Until then the solver's own checks come first, after which it keeps what it knows.
const LONG_LIST: usize = 1 << 12;

type Function = Option<Py<PyAny>>;

pub(crate) struct Rules {
    moves: Py<PyAny>,
    canonical: Function,
    split: Function,
    weight: Function,
    scale: Scale,
    /// The budget of the question in hand.
    budget: Mutex<Budget>,
}

impl Rules {
    pub(crate) fn new(
        py: Python,
        moves: Py<PyAny>,
        [canonical, split, weight]: [Function; 3],
    ) -> PyResult<Arc<Self>> {
        let given = [&canonical, &split, &weight].into_iter().flatten().chain([&moves]);
        for function in given.map(|function| function.bind(py)) {
            if !function.is_callable() {
                return Err(wrong_type(function, "a function"));
            }
        }
        let (scale, budget) = Default::default();
        Ok(Arc::new(Self { moves, canonical, split, weight, scale, budget }))
    }

    /// Shows the garbage collector the functions, and the positions that a solver holds. Either may refer
    /// back to that solver.
    pub(crate) fn traverse<'a>(
        &self,
        mut positions: impl Iterator<Item = &'a UserPosition>,
        visit: &PyVisit,
    ) -> Result<(), PyTraverseError> {
        visit.call(&self.moves)?;
        [&self.canonical, &self.split, &self.weight]
            .into_iter()
            .try_for_each(|function| visit.call(function))?;
        positions.try_for_each(|position| visit.call(&position.object))
    }

    /// How a solver of this class is pickled: by its functions, without what it has solved.
    pub(crate) fn reduce<'py>(&self, class: Bound<'py, PyType>) -> PyResult<Object<'py>> {
        let py = class.py();
        let keywords =
            [("canonical", &self.canonical), ("split", &self.split), ("weight", &self.weight)];
        let given =
            keywords.into_iter().filter_map(|(name, function)| Some((name, function.as_ref()?)));
        let make = py.import("copyreg")?.getattr("__newobj_ex__")?;
        (make, (class, (&self.moves,), given.into_py_dict(py)?)).into_bound_py_any(py)
    }

    fn budget(&self) -> MutexGuard<'_, Budget> {
        self.budget.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Holds a list that has `items` items and `bytes` bytes to the limits, and lets other threads run.
    fn check_list(&self, py: Python, items: usize, bytes: usize) -> PyResult<()> {
        py.detach(|| ());
        let budget = self.budget().clone();
        let fits =
            budget.admit(bytes as u128, items as u128, || "one list of moves or parts".into());
        fits.map_err(Stop::reached).and_then(|()| budget.check()).map_err(stop_error)
    }

    pub(crate) fn position(self: &Arc<Self>, object: Object) -> PyResult<UserPosition> {
        Ok(UserPosition { hash: object.hash()?, object: object.unbind(), rules: self.clone() })
    }

    /// Does work within the budget. The error is an exception from one of the user's functions.
    pub(crate) fn run<T>(&self, budget: &Budget, work: impl FnOnce(&Budget) -> T) -> PyResult<T> {
        let budget = budget.clone().with_slow_moves().with_check_hook(attend);
        *self.budget() = budget.clone();
        caught(|| work(&budget))
    }
}

#[derive(Clone)]
pub(crate) struct UserPosition {
    pub object: Py<PyAny>,
    hash: isize,
    rules: Arc<Rules>,
}

pub(crate) fn or_unwind<T>(call: impl FnOnce(Python) -> PyResult<T>) -> T {
    Python::attach(call).unwrap_or_else(|error| resume_unwind(Box::new(error)))
}

/// The result of `work`, or the exception that [`or_unwind`] has sent through it.
pub(crate) fn caught<T>(work: impl FnOnce() -> T) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        *payload.downcast::<PyErr>().unwrap_or_else(|other| resume_unwind(other))
    })
}

/// Lets Ctrl-C and other threads through, also while the solver works on moves that it has listed and so
/// runs no Python.
pub(crate) fn attend() {
    // Winning the interpreter's lock back from a busy thread takes milliseconds.
    const CHECKS_PER_TURN: usize = 1 << 12;
    static CHECKS: AtomicUsize = AtomicUsize::new(1);
    or_unwind(|py| {
        if CHECKS.fetch_add(1, Ordering::Relaxed).is_multiple_of(CHECKS_PER_TURN) {
            py.detach(|| ());
        }
        py.check_signals().and_then(|()| exit::check(py))
    });
}

impl UserPosition {
    /// As text: its own `str`, or that of what `function` makes of it.
    pub(crate) fn name(&self, function: Option<&Py<PyAny>>) -> String {
        or_unwind(|py| {
            let named = function.map(|function| function.call1(py, (&self.object,))).transpose()?;
            let named = named.as_ref().unwrap_or(&self.object);
            Ok(named.bind(py).str()?.to_string())
        })
    }

    /// The positions that a function of this one gives, lazily.
    fn each(&self, function: &Py<PyAny>) -> impl Iterator<Item = Self> {
        let items: Py<PyIterator> =
            or_unwind(|py| Ok(function.bind(py).call1((&self.object,))?.try_iter()?.unbind()));
        (1usize..).map_while(move |count| {
            or_unwind(|py| {
                py.check_signals()?;
                exit::check(py)?;
                if count.is_multiple_of(LONG_LIST) {
                    self.rules.check_list(py, count, 0)?;
                }
                items.bind(py).clone().next().map(|item| self.rules.position(item?)).transpose()
            })
        })
    }
}

impl PartialEq for UserPosition {
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash
            && (self.object.is(&other.object)
                || or_unwind(|py| self.object.bind(py).eq(&other.object)))
    }
}

impl Eq for UserPosition {}

impl Hash for UserPosition {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.hash.hash(state);
    }
}

impl Game for UserPosition {
    fn moves(&self) -> impl Iterator<Item = Self> {
        self.each(&self.rules.moves).fuse()
    }

    fn heap_bytes(&self) -> usize {
        or_unwind(|py| self.rules.scale.bytes(self.object.bind(py)))
    }

    fn canonical(self) -> Self {
        let Some(function) = &self.rules.canonical else { return self };
        or_unwind(|py| self.rules.position(function.bind(py).call1((&self.object,))?))
    }

    fn split(self, parts: &mut Vec<Self>) {
        let Some(function) = &self.rules.split else { return parts.push(self) };
        // The solver sees the parts only when they are all there, so their memory is checked here.
        let (mut bytes, mut next_check) = (0, 1 << 16);
        for part in self.each(function) {
            bytes += 2 * size_of::<Self>() + part.heap_bytes();
            if bytes > next_check {
                or_unwind(|py| self.rules.check_list(py, 0, bytes));
                next_check = bytes + bytes / 8;
            }
            parts.push(part);
        }
    }

    fn weight(&self) -> u64 {
        let weigh = |function: &Py<PyAny>| {
            or_unwind(|py| function.bind(py).call1((&self.object,))?.extract())
        };
        self.rules.weight.as_ref().map_or(0, weigh)
    }
}
