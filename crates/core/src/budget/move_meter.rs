//! The work of finding moves, in a game where that can be long or can fail.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::meter::{Counts, Meter};
use crate::{Budget, Stop};

/// What [`Game::moves_within`](crate::Game::moves_within) counts its work on, and where it leaves its failure.
///
/// The iterator of the moves simply ends when it fails, so that it is as fast as any other. Whoever lists the moves
/// must therefore call [`check`](Self::check) before taking them to be all. Clones share one count.
#[derive(Debug)]
pub struct MoveMeter<'a> {
    budget: &'a Budget,
    /// Most games never use it, and for them nothing is allocated or locked.
    used: OnceLock<Arc<Mutex<State>>>,
}

/// The work since the last check, and the failure if there was one.
type State = (Counts, Option<Stop>);

impl Clone for MoveMeter<'_> {
    fn clone(&self) -> Self {
        Self { budget: self.budget, used: self.state().clone().into() }
    }
}

impl<'a> MoveMeter<'a> {
    /// One that has counted nothing.
    #[inline]
    pub fn new(budget: &'a Budget) -> Self {
        Self { budget, used: OnceLock::new() }
    }

    fn state(&self) -> &Arc<Mutex<State>> {
        self.used.get_or_init(Arc::default)
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state().lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Does some of a game's `work`. It gives `None` if that fails, or if earlier work has.
    #[inline]
    pub fn run<T>(&self, work: impl FnOnce(&mut Meter) -> Result<T, Stop>) -> Option<T> {
        let (counts, stop) = &mut *self.lock();
        let mut meter = Meter { budget: self.budget, counts: *counts };
        let result = stop.is_none().then(|| work(&mut meter))?;
        *counts = meter.counts;
        result.map_err(|failure| *stop = Some(failure)).ok()
    }

    /// Moves the work so far to the caller's `meter`.
    ///
    /// # Errors
    ///
    /// If the moves have ended early, or their work takes `meter` past the budget.
    #[inline]
    pub fn check(&self, meter: &mut Meter) -> Result<(), Stop> {
        if self.used.get().is_none() { Ok(()) } else { self.check_used(meter) }
    }

    fn check_used(&self, meter: &mut Meter) -> Result<(), Stop> {
        let (counts, stop) = &mut *self.lock();
        stop.clone().map_or(Ok(()), Err)?;
        meter.count(std::mem::take(counts).work(), || "finding the moves".into())
    }
}
