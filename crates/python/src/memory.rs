//! The memory of a user's position, which counts against the budget.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyInt, PyTuple};

use crate::convert::Object;

/// What CPython takes for an int of one word, and for a tuple without its items.
const INT_BYTES: usize = 32;
const TUPLE_BYTES: usize = 48;

/// Looking inside a position is slow. After this many positions, it is done for only one in as many.
const SAMPLING: usize = 32;

/// Measures the positions of one game. The object itself is measured every time. What it refers to is
/// taken to be as large as in the last position that was looked into.
#[derive(Default)]
pub(crate) struct Scale {
    measured: AtomicUsize,
    contents: AtomicUsize,
}

impl Scale {
    pub(crate) fn bytes(&self, position: &Object) -> PyResult<usize> {
        static GETSIZEOF: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        static CONTENTS: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let py = position.py();
        if position.is_exact_instance_of::<PyInt>() && position.extract::<i64>().is_ok() {
            return Ok(INT_BYTES);
        }
        let count = self.measured.fetch_add(1, Relaxed);
        if count < SAMPLING || count.is_multiple_of(SAMPLING) {
            let contents = CONTENTS.import(py, "remoteness._memory", "contents")?;
            self.contents.store(contents.call1((position,))?.extract()?, Relaxed);
        }
        let itself: usize = match position.cast_exact::<PyTuple>() {
            Ok(tuple) => TUPLE_BYTES + 8 * tuple.len(),
            Err(_) => GETSIZEOF.import(py, "sys", "getsizeof")?.call1((position,))?.extract()?,
        };
        // A class may report any size, and sums of these must not overflow.
        Ok(itself.saturating_add(self.contents.load(Relaxed)).min(u32::MAX as usize))
    }
}
