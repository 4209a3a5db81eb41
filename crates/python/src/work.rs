//! Limits, and long work that releases the interpreter's lock and stops at Ctrl-C.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::ThreadPoolBuilder;
use remoteness::{Budget, Cancel};
use remoteness_frontend::{Options, Section};

use crate::exit::{self, Call};
use crate::options::{self, Dict};

/// Work gets this long on the caller's thread before it starts again on others.
const TRIAL: Duration = Duration::from_millis(2);

/// The time between two looks for a signal.
pub(crate) const WATCH: Duration = Duration::from_millis(20);

const STACK_BYTES: usize = 8 << 20;

pub(crate) struct Limits {
    pub budget: Budget,
    time: Option<Duration>,
    /// 0 for all cores.
    threads: usize,
}

impl Limits {
    /// Those among the keywords of a question, which may have no others.
    pub(crate) fn of(keywords: Option<&Dict>) -> PyResult<Self> {
        options::read(keywords, |option| option.section == Section::Limits)
            .map(|options| Self::new(&options))
    }

    pub(crate) fn new(options: &Options) -> Self {
        let threads = options.threads.unwrap_or(0);
        Self { budget: options.budget(), time: options.time_limit, threads }
    }

    /// Does work that is likely short, and if it is not, does it again by [`run`](Self::run).
    pub(crate) fn try_briefly<T: Send>(
        self,
        py: Python,
        work: impl Fn(&Budget) -> T + Sync,
    ) -> PyResult<T> {
        self.if_brief(&work).map_or_else(|| self.run(py, &work), Ok)
    }

    /// The result of work on the caller's thread, if it is short.
    pub(crate) fn if_brief<T>(&self, work: impl FnOnce(&Budget) -> T) -> Option<T> {
        let brief = self
            .time
            .is_none_or(|time| time > TRIAL)
            .then(|| self.budget.clone().with_time_limit(TRIAL))?;
        Some(work(&brief)).filter(|_| brief.check().is_ok())
    }

    /// Does work on threads of its own, while the caller's watches for signals. None outlives the call,
    /// so a process may fork.
    pub(crate) fn run<T: Send>(
        self,
        py: Python,
        work: impl FnOnce(&Budget) -> T + Send,
    ) -> PyResult<T> {
        self.run_watching(py, work, &mut |_| Ok(()))
    }

    /// The same, but the caller's thread also calls `watch` now and then. An error from that ends the work.
    pub(crate) fn run_watching<T: Send>(
        self,
        py: Python,
        work: impl FnOnce(&Budget) -> T + Send,
        watch: &mut (dyn FnMut(Python) -> PyResult<()> + Send),
    ) -> PyResult<T> {
        let pool =
            ThreadPoolBuilder::new().num_threads(self.threads).stack_size(STACK_BYTES).build();
        let pool = pool
            .map_err(|error| PyRuntimeError::new_err(format!("cannot start threads: {error}")))?;
        let (_call, cancel) = (Call::begin(py)?, Cancel::new());
        let budget = self.budget.with_cancel(&cancel);
        py.detach(|| {
            let (sender, receiver) = channel();
            pool.in_place_scope(|scope| {
                scope.spawn(move |_| drop(sender.send(work(&budget))));
                loop {
                    match receiver.recv_timeout(WATCH) {
                        Ok(result) => return Ok(result),
                        Err(RecvTimeoutError::Timeout) => Python::attach(|py| {
                            watch(py)
                                .and_then(|()| py.check_signals())
                                .and_then(|()| exit::check(py))
                        })
                        .inspect_err(|_| cancel.cancel())?,
                        Err(RecvTimeoutError::Disconnected) => {
                            return Err(PyRuntimeError::new_err("the work failed"));
                        }
                    }
                }
            })
        })
    }
}
