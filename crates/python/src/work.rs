//! Limits, and long work that releases the interpreter's lock and stops at Ctrl-C.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat, PyString};
use rayon::ThreadPoolBuilder;
use remoteness::{Budget, Cancel, InvalidInput};
use remoteness_frontend::{LimitOptions, checked_seconds, checked_threads, parse_size};
use remoteness_text::parse_word;

use crate::convert::{Int, Object, invalid};
use crate::exit::{self, Call};

/// Work gets so long on the caller's thread before it starts again on others.
const TRIAL: Duration = Duration::from_millis(2);

/// The time between two looks for a signal.
const WATCH: Duration = Duration::from_millis(20);

const STACK_BYTES: usize = 8 << 20;

/// The keywords that every question takes.
pub(crate) type Keywords<'py> = Bound<'py, PyDict>;

pub(crate) struct Limits {
    pub budget: Budget,
    time: Option<Duration>,
    /// 0 for all cores.
    threads: usize,
}

/// A limit as an integer, a whole float such as `5e8`, or the text that the program's option takes.
fn count(
    name: &Object,
    value: &Object,
    parse: fn(&str) -> Result<u64, InvalidInput>,
) -> PyResult<u64> {
    if let Ok(text) = value.cast::<PyString>() {
        return parse(text.to_str()?).map_err(|error| invalid(error.at(name)));
    }
    match value.cast::<PyFloat>().map(|float| float.value()) {
        Ok(float) if float >= 0.0 && float.floor() == float => Ok(float as u64),
        Ok(float) => Err(invalid(format_args!("{name}: give a whole number, not {float}"))),
        Err(_) => value.extract().map(|Int(number)| u64::try_from(number).unwrap_or(u64::MAX)),
    }
}

impl Limits {
    pub(crate) fn of(keywords: Option<&Keywords>) -> PyResult<Self> {
        let (mut options, mut threads) = (LimitOptions::default(), 0);
        for (name, value) in keywords.into_iter().flatten() {
            let refuse = |error: InvalidInput| invalid(error.at(&name));
            match name.extract()? {
                "time_limit" | "memory_limit" | "step_limit" | "threads" if value.is_none() => {}
                "time_limit" => {
                    // Infinity stands for no limit, and thirty years do as well.
                    let seconds = value.extract::<f64>()?.clamp(f64::MIN, 1e9);
                    options.time = Some(checked_seconds(seconds).map_err(refuse)?);
                }
                "memory_limit" => options.memory = Some(count(&name, &value, parse_size)?),
                "step_limit" => options.steps = Some(count(&name, &value, parse_word)?),
                "threads" => {
                    threads = checked_threads(count(&name, &value, parse_word)?).map_err(refuse)?
                }
                other => {
                    return Err(PyTypeError::new_err(format!(
                        "unexpected keyword argument '{other}'"
                    )));
                }
            }
        }
        Ok(Self { budget: options.budget(), time: options.time, threads })
    }

    /// Does work that is likely short, and if it is not, does it again by [`run`](Self::run).
    pub(crate) fn try_briefly<T: Send>(
        self,
        py: Python,
        work: impl Fn(&Budget) -> T + Sync,
    ) -> PyResult<T> {
        if self.time.is_none_or(|time| time > TRIAL) {
            let brief = self.budget.clone().with_time_limit(TRIAL);
            let result = work(&brief);
            if brief.check().is_ok() {
                return Ok(result);
            }
        }
        self.run(py, &work)
    }

    /// Does work on threads of its own, while the caller's watches for signals. None outlives the call,
    /// so a process may fork.
    pub(crate) fn run<T: Send>(
        self,
        py: Python,
        work: impl FnOnce(&Budget) -> T + Send,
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
                        Err(RecvTimeoutError::Timeout) => {
                            Python::attach(|py| py.check_signals().and_then(|()| exit::check(py)))
                                .inspect_err(|_| cancel.cancel())?
                        }
                        Err(RecvTimeoutError::Disconnected) => {
                            return Err(PyRuntimeError::new_err("the work failed"));
                        }
                    }
                }
            })
        })
    }
}
