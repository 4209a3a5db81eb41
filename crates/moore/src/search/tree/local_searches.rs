//! How much the threads of a tree walk.
//!
//! If the answer is no, all walking is waste. So the walks get a small share of the work that the whole
//! tree is expected to take. They get it early, since a tree with a yes in it is often far too large to finish.
//! No clock has a say, so one thread always picks the same move.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, PoisonError};

use remoteness_core::Stop;
use remoteness_core::methods::Meter;

use super::effort::Effort;
use crate::search::cover::{Cover, Picks};
use crate::search::local_search::Walk;

/// The bytes that walks read for each entry of a node's tableau. That takes about a tenth of the node's time.
const BYTES_PER_ENTRY: f64 = 8.0;

/// Fewer swaps are not worth the start.
const LEAST_SWAPS: u64 = 32;

#[derive(Default)]
pub(super) struct Walks {
    /// The walks that no thread is on.
    paused: Mutex<Vec<Walk>>,
    swaps: AtomicU64,
}

impl Walks {
    /// Makes the swaps that are due after a tree's `effort`. A new walk sets out from `start`.
    pub(super) fn catch_up(
        &self,
        cover: &Cover,
        effort: Effort,
        start: impl FnOnce() -> Picks,
        meter: &mut Meter,
    ) -> Result<Option<Picks>, Stop> {
        let due = (BYTES_PER_ENTRY * effort.expected_entries() / Walk::bytes(cover) as f64) as u64;
        if due < self.swaps.load(Relaxed) + LEAST_SWAPS
            || !Walk::fits(cover, crate::threads::count(), meter.budget())
        {
            return Ok(None);
        }
        let before = self.swaps.fetch_max(due, Relaxed);
        let paused = || self.paused.lock().unwrap_or_else(PoisonError::into_inner);
        let walk = paused().pop();
        let mut walk = walk.unwrap_or_else(|| Walk::new(cover, start(), before));
        let picks = walk.run(cover, due.saturating_sub(before), meter)?;
        paused().push(walk);
        Ok(picks)
    }
}
