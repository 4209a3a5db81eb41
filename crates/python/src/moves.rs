//! The iterator over a position's options.

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use pyo3::types::PyType;
use remoteness::methods::{Meter, MoveMeter};
use remoteness::{Budget, Game, Stop};

use crate::convert::stop_error;
use crate::position::Position;
use crate::user_game::{caught, or_unwind};

/// Finding one move gets the default limits, and stops at Ctrl-C.
static BUDGET: LazyLock<Budget> =
    LazyLock::new(|| Budget::default().with_check_hook(|| or_unwind(|py| py.check_signals())));

type Borrowing<'a> = Box<dyn Iterator<Item = remoteness::Position> + Send + 'a>;

self_cell::self_cell!(
    struct Options {
        owner: remoteness::Position,
        #[covariant]
        dependent: Borrowing,
    }
);

/// The options of a position.
#[pyclass(frozen, module = "remoteness._native")]
pub(crate) struct Moves(Mutex<Progress>);

struct Progress {
    options: Options,
    meter: MoveMeter<'static>,
    /// How many have been taken, which is all that a copy needs to know.
    taken: u64,
}

impl Moves {
    pub(crate) fn of(position: remoteness::Position) -> Self {
        let meter = MoveMeter::new(&BUDGET);
        let options = Options::new(position, |position| Box::new(position.moves_within(&meter)));
        Self(Mutex::new(Progress { options, meter, taken: 0 }))
    }

    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[pymethods]
impl Moves {
    #[new]
    fn new(py: Python, position: &Position, taken: u64) -> PyResult<Self> {
        let moves = Self::of(position.0.clone());
        (0..taken).try_for_each(|_| moves.__next__(py).map(drop)).map(|()| moves)
    }

    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&self, py: Python) -> PyResult<Option<Position>> {
        py.check_signals()?;
        let mut progress = self.progress();
        let Progress { options, meter, .. } = &mut *progress;
        // After an interrupt a move may be missing, so the rest must fail too.
        let next = caught(|| options.with_dependent_mut(|_, options| options.next()))
            .inspect_err(|_| _ = meter.run(|_| Err::<(), _>(Stop::Cancelled)))?;
        meter.check(&mut Meter::new(&BUDGET)).map_err(stop_error)?;
        progress.taken += u64::from(next.is_some());
        Ok(next.map(Position))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (Position, u64)) {
        let progress = self.progress();
        (py.get_type::<Self>(), (Position(progress.options.borrow_owner().clone()), progress.taken))
    }
}
