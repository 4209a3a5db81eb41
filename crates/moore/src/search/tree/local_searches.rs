//! How much of a tree's time goes to local search.
//!
//! If the question is infeasible, all of it is waste. So it gets a small share of the work that the whole tree is
//! expected to take. It gets that early, since a feasible question's tree is often far too large to finish. It depends
//! on node counts, never on time, so one thread always picks the same move.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, PoisonError};

use remoteness_core::Stop;
use remoteness_core::methods::Meter;

use super::effort::Effort;
use crate::search::cover::{Cover, Picks};
use crate::search::experiment::Part;
use crate::search::local_search::LocalSearch;
use crate::search::tuning::{BYTES_PER_ENTRY, LEAST_SWAPS};

#[derive(Default)]
pub(super) struct LocalSearches {
    /// The local searches that no thread is on.
    paused: Mutex<Vec<LocalSearch>>,
    swaps: AtomicU64,
}

impl LocalSearches {
    /// Makes the swaps that are due after a tree's `effort`. A new local search sets out from `start`.
    pub(super) fn catch_up(
        &self,
        cover: &Cover,
        effort: Effort,
        start: impl FnOnce() -> Picks,
        meter: &mut Meter,
    ) -> Result<Option<Picks>, Stop> {
        let due =
            (BYTES_PER_ENTRY * effort.expected_entries() / LocalSearch::bytes(cover) as f64) as u64;
        if due < self.swaps.load(Relaxed) + LEAST_SWAPS
            || !LocalSearch::fits(cover, crate::threads::count(), meter.budget())
            || !cover.experiment.allows(Part::TreeLocalSearch)
        {
            return Ok(None);
        }
        let before = self.swaps.fetch_max(due, Relaxed);
        let paused = || self.paused.lock().unwrap_or_else(PoisonError::into_inner);
        let search = paused().pop();
        let mut search = search.unwrap_or_else(|| LocalSearch::new(cover, start(), before));
        let picks = search.run(cover, due.saturating_sub(before), meter)?;
        paused().push(search);
        Ok(picks)
    }
}
