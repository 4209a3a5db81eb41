//! The memory that rules keep between questions.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use crate::Budget;

const ALWAYS_ALLOWED_BYTES: u64 = 1 << 20;

/// The memory of one cache, such as the values that a game's rules have found.
///
/// Until this is dropped, it counts against the budget that granted it, and all clones of that. Each part of a
/// compound may have rules of its own, and without one count each could fill the budget.
#[derive(Debug)]
pub struct CacheReservation {
    bytes: u64,
    total: Arc<AtomicU64>,
}

impl CacheReservation {
    /// Reserves memory for a cache, or gives `None` if the budget's caches would then pass half its memory.
    /// The first mebibyte is always granted.
    pub fn reserve(bytes: usize, budget: &Budget) -> Option<Self> {
        let reservation = Self { bytes: bytes as u64, total: budget.cached.clone() };
        let total = reservation.total.fetch_add(reservation.bytes, Relaxed) + reservation.bytes;
        (total <= ALWAYS_ALLOWED_BYTES.max(budget.memory_limit() / 2)).then_some(reservation)
    }

    /// The memory that is reserved.
    pub fn bytes(&self) -> usize {
        self.bytes as usize
    }
}

impl Drop for CacheReservation {
    fn drop(&mut self) {
        self.total.fetch_sub(self.bytes, Relaxed);
    }
}
