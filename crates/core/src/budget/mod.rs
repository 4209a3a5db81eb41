//! Limits on time, memory and work, with cancellation and progress reports.

pub(crate) mod cancel;
mod meter;
mod move_meter;
pub(crate) mod reservation;
pub(crate) mod share;
pub(crate) mod stop;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::time::Duration;
#[cfg(not(all(target_arch = "wasm32", target_os = "unknown")))]
use std::time::Instant;

use num_bigint::BigUint;
#[cfg(all(target_arch = "wasm32", target_os = "unknown"))]
use web_time::Instant;

pub use self::meter::Meter;
pub use self::move_meter::MoveMeter;
use self::share::Share;
use crate::{Cancel, Resource, Stop};

/// What a computation may spend.
///
/// The default has no time limit, 1 GiB of memory and 5·10⁸ steps. Work that is sure to pass a
/// limit is refused before it starts. Work of a few microseconds never looks at the clock.
///
/// ```
/// use std::time::Duration;
/// use remoteness_core::{Budget, Cancel, Stop};
///
/// let cancel = Cancel::new();
/// let budget = Budget::default().with_time_limit(Duration::from_secs(60)).with_cancel(&cancel);
/// assert_eq!(budget.check(), Ok(()));
/// cancel.cancel();
/// assert_eq!(budget.check(), Err(Stop::Cancelled));
/// ```
#[derive(Clone)]
pub struct Budget {
    deadline: Option<Instant>,
    memory: u64,
    /// The part of that memory which the caller holds already.
    held: u64,
    /// The bytes of the caches that it has granted. Clones share the count.
    cached: Arc<AtomicU64>,
    steps: u64,
    /// What each step counts for.
    step_cost: u64,
    /// The word operations between two looks at the clock.
    interval: usize,
    cancel: Option<Cancel>,
    observer: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    on_check: Option<fn()>,
}

impl Default for Budget {
    fn default() -> Self {
        Self { memory: 1 << 30, steps: 500_000_000, ..Self::unlimited() }
    }
}

impl Budget {
    /// No limit of any kind. A large enough position will then use up the machine's memory.
    pub fn unlimited() -> Self {
        Self {
            deadline: None,
            memory: u64::MAX,
            held: 0,
            cached: Arc::default(),
            steps: u64::MAX,
            step_cost: 1,
            interval: 1 << 18,
            cancel: None,
            observer: None,
            on_check: None,
        }
    }

    /// Stops all work under this budget once `limit` has passed, counted from this call.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit), ..self }
    }

    /// The same budget for an attempt that also stops once `limit` has passed.
    #[must_use]
    pub fn with_time_up_to(&self, limit: Duration) -> Self {
        let deadline = self.deadline.into_iter().chain(Instant::now().checked_add(limit)).min();
        Self { deadline, ..self.clone() }
    }

    /// Moves the time limit to `deadline`, so that one budget can serve many questions in turn.
    pub fn set_deadline(&mut self, deadline: Instant) {
        self.deadline = Some(deadline);
    }

    /// Limits the bytes that a method may hold in its tables.
    #[must_use]
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory: bytes, ..self }
    }

    /// Limits the steps of each question. A step is one move listed by the general solver, or
    /// other work that takes as long: about a tenth of a microsecond.
    ///
    /// Moore's scan and search do not count steps: they narrow their bounds until time runs out.
    #[must_use]
    pub fn with_step_limit(self, steps: u64) -> Self {
        Self { steps, ..self }
    }

    /// Stops the work when `cancel` is used.
    #[must_use]
    pub fn with_cancel(self, cancel: &Cancel) -> Self {
        Self { cancel: Some(cancel.clone()), ..self }
    }

    /// Calls `observer`, from any thread, as long work advances.
    #[must_use]
    pub fn with_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// Calls `hook` at each [`check`](Self::check), on the thread that works. An interpreter can handle
    /// its signals there.
    #[must_use]
    pub fn with_check_hook(self, hook: fn()) -> Self {
        Self { on_check: Some(hook), ..self }
    }

    /// Drops the observer, for a subtask whose progress would mislead.
    #[must_use]
    pub fn without_progress(self) -> Self {
        Self { observer: None, ..self }
    }

    /// The same budget for a subtask, while the caller holds `bytes` of memory.
    #[must_use]
    pub fn reserving(&self, bytes: usize) -> Self {
        Self { held: self.held.saturating_add(bytes as u64), ..self.clone() }
    }

    /// The same budget for work whose steps are slow: each counts `cost` times.
    #[must_use]
    pub fn with_step_cost(&self, cost: u64) -> Self {
        Self { step_cost: self.step_cost.saturating_mul(cost), ..self.clone() }
    }

    /// The same budget for an attempt that gets only a share of the steps.
    #[must_use]
    pub fn with_share(&self, share: Share) -> Self {
        self.with_step_cost(share.divisor())
    }

    /// The same budget, with the clock read far more often. It is for a game whose moves may take
    /// any time to list, such as one written in Python.
    #[must_use]
    pub fn with_slow_moves(self) -> Self {
        Self { interval: 1 << 9, ..self }
    }

    /// The steps of a search between two looks at the limits.
    pub(crate) fn steps_per_check(&self) -> u64 {
        (self.interval as u64 / 64).min(self.steps_left() / 8 + 1)
    }

    /// The steps that fit in the limit.
    pub fn steps_left(&self) -> u64 {
        self.steps / self.step_cost
    }

    /// The same budget with at most `steps` steps.
    #[must_use]
    pub fn with_steps_up_to(&self, steps: u64) -> Self {
        Self { steps: self.steps.min(steps.saturating_mul(self.step_cost)), ..self.clone() }
    }

    pub(crate) fn memory_left(&self) -> u64 {
        self.memory.saturating_sub(self.held)
    }

    /// The memory limit in bytes.
    pub fn memory_limit(&self) -> u64 {
        self.memory
    }

    /// The step limit.
    pub fn step_limit(&self) -> u64 {
        self.steps
    }

    /// Fails if the work is cancelled or out of time.
    ///
    /// # Errors
    ///
    /// [`Stop::Cancelled`] or [`Stop::TimeLimit`].
    pub fn check(&self) -> Result<(), Stop> {
        if let Some(hook) = self.on_check {
            hook();
        }
        if self.cancel.as_ref().is_some_and(Cancel::is_cancelled) {
            Err(Stop::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::TimeLimit)
        } else {
            Ok(())
        }
    }

    /// Fails if a task that takes `bytes` of memory and `steps` would pass a limit. `task` names it.
    ///
    /// # Errors
    ///
    /// [`Stop::TooLarge`], with the resource that falls short.
    #[inline]
    pub fn admit(&self, bytes: u128, steps: u128, task: impl Fn() -> String) -> Result<(), Stop> {
        let bytes = bytes.saturating_add(self.held.into());
        let steps = steps.saturating_mul(self.step_cost.into());
        if bytes > self.memory.min(isize::MAX as u64).into() {
            Err(Stop::too_large(task(), Resource::Memory, bytes, self.memory))
        } else if steps > self.steps.into() {
            Err(Stop::too_large(task(), Resource::Steps, steps, self.steps))
        } else {
            Ok(())
        }
    }

    /// Tells the observer, if there is one.
    pub fn report(&self, progress: impl FnOnce() -> Progress) {
        if let Some(observer) = &self.observer {
            observer(progress());
        }
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("deadline", &self.deadline)
            .field("memory", &self.memory)
            .field("steps", &self.steps)
            .finish_non_exhaustive()
    }
}

/// A report from long work.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// The remoteness is proved to lie between these two, inclusive.
    Bounds(BigUint, BigUint),
    /// The units of work that are done, and all of them.
    Fraction(u64, u64),
    /// The number of positions that the general solver has met.
    Positions(u64),
    /// The search for a proof has begun the table in which all piles are below this.
    Guessing(u64),
}
