//! The memory that rules keep between questions, counted over the whole process.
//!
//! Each of a compound's parts may have rules of its own. Without one count, each could fill the
//! budget with its tables.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use crate::Budget;

const ALWAYS_ALLOWED_BYTES: u64 = 1 << 20;

static TOTAL: AtomicU64 = AtomicU64::new(0);

/// The memory of one cache. It counts towards the total of the process until this is dropped.
#[derive(Debug, Default)]
pub struct CacheReservation(u64);

impl CacheReservation {
    /// All the bytes that are kept.
    pub fn total() -> u64 {
        TOTAL.load(Relaxed)
    }

    /// Reserves memory for a cache, or gives `None` if all caches together would then pass half the
    /// budget's memory. The first mebibyte is always granted.
    pub fn reserve(bytes: usize, budget: &Budget) -> Option<Self> {
        let reservation = Self(bytes as u64);
        (TOTAL.fetch_add(reservation.0, Relaxed) + reservation.0
            <= ALWAYS_ALLOWED_BYTES.max(budget.memory_limit() / 2))
        .then_some(reservation)
    }
}

impl Drop for CacheReservation {
    fn drop(&mut self) {
        TOTAL.fetch_sub(self.0, Relaxed);
    }
}
