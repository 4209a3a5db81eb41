//! Leaving our code before the interpreter exits.
//!
//! Python ends a daemon thread at exit by unwinding its stack, and that aborts the process if Rust is
//! on the stack. So each call that may run Python's code is registered, and `remoteness._exit` has those
//! threads raise `SystemExit` while the interpreter is still whole.

use std::cell::OnceCell;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use pyo3::exceptions::PySystemExit;
use pyo3::prelude::*;

/// The threads that are in such a call, once for each call.
static CALLERS: Mutex<Vec<u64>> = Mutex::new(Vec::new());

/// The thread that ends the interpreter, once that has begun.
static EXITING: OnceLock<u64> = OnceLock::new();

thread_local! {
    static IDENT: OnceCell<u64> = const { OnceCell::new() };
}

/// Python's number for this thread.
pub(crate) fn ident(py: Python) -> PyResult<u64> {
    IDENT.with(|known| match known.get() {
        Some(&ident) => Ok(ident),
        None => {
            let ident = py.import("_thread")?.call_method0("get_ident")?.extract()?;
            Ok(*known.get_or_init(|| ident))
        }
    })
}

fn lock() -> MutexGuard<'static, Vec<u64>> {
    CALLERS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Raises `SystemExit` if another thread is ending the interpreter.
#[inline]
pub(crate) fn check(py: Python) -> PyResult<()> {
    match EXITING.get() {
        Some(&exiting) if exiting != ident(py)? => Err(PySystemExit::new_err(())),
        _ => Ok(()),
    }
}

/// A call in which Python's code may run. It is registered until this is dropped.
pub(crate) struct Call(u64);

impl Call {
    pub(crate) fn begin(py: Python) -> PyResult<Self> {
        let ident = check(py).and_then(|()| ident(py))?;
        lock().push(ident);
        Ok(Self(ident))
    }
}

impl Drop for Call {
    fn drop(&mut self) {
        let mut callers = lock();
        if let Some(index) = callers.iter().rposition(|&ident| ident == self.0) {
            callers.swap_remove(index);
        }
    }
}

/// Refuses new calls from other threads, and gives those that are still in one.
#[pyfunction]
pub(crate) fn begin_exit(py: Python) -> PyResult<Vec<u64>> {
    let exiting = ident(py)?;
    EXITING.get_or_init(|| exiting);
    Ok(lock().iter().copied().filter(|&ident| ident != exiting).collect())
}
