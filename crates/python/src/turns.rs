//! A value that threads use one after another, in the order in which they ask for it.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use remoteness::Budget;

use crate::convert::stop_error;
use crate::exit;
use crate::work::WATCH;

/// A plain lock would not do: a thread that waits for one is deaf to Ctrl-C and to its time limit, and one that asks
/// in a loop wins it back before the others wake.
pub(crate) struct Turns<T> {
    value: Mutex<T>,
    /// The thread whose turn it is, and then those that wait.
    queue: Mutex<VecDeque<u64>>,
    has_moved: Condvar,
}

/// A thread's place in the queue, which it leaves when this is dropped.
struct Place<'a, T>(&'a Turns<T>, u64);

impl<T> Drop for Place<'_, T> {
    fn drop(&mut self) {
        let Self(turns, thread) = self;
        let mut queue = lock(&turns.queue);
        queue.retain(|other| other != thread);
        if !queue.is_empty() {
            turns.has_moved.notify_all();
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<T: Send> Turns<T> {
    pub(crate) fn new(value: T) -> Self {
        Self { value: Mutex::new(value), queue: Mutex::default(), has_moved: Condvar::new() }
    }

    /// Waits for this thread's turn, as long as the budget allows, and then does the work.
    pub(crate) fn take<R>(
        &self,
        py: Python,
        budget: &Budget,
        work: impl FnOnce(&mut T) -> PyResult<R>,
    ) -> PyResult<R> {
        let thread = exit::ident(py)?;
        let _place = self.join(thread)?;
        let must_wait = |queue: &mut VecDeque<u64>| queue.front() != Some(&thread);
        while must_wait(&mut lock(&self.queue)) {
            budget.check().map_err(stop_error)?;
            py.detach(|| {
                drop(self.has_moved.wait_timeout_while(lock(&self.queue), WATCH, must_wait))
            });
            py.check_signals().and_then(|()| exit::check(py))?;
        }
        work(&mut lock(&self.value))
    }

    fn join(&self, thread: u64) -> PyResult<Place<'_, T>> {
        let mut queue = lock(&self.queue);
        if queue.contains(&thread) {
            return Err(PyRuntimeError::new_err(
                "a solver cannot be asked from within one of its own functions; make a second solver for that",
            ));
        }
        queue.push_back(thread);
        Ok(Place(self, thread))
    }

    /// The value, unless a thread is using it.
    pub(crate) fn if_idle(&self) -> Option<MutexGuard<'_, T>> {
        self.value.try_lock().ok()
    }
}
