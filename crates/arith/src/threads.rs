//! Work that is shared among rayon's threads if the feature `parallel` is on.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

static AVOIDS_GLOBAL_POOL: AtomicBool = AtomicBool::new(false);

/// From now on, work that is not inside a thread pool stays on the caller's thread.
///
/// A process that may fork needs this. The threads of rayon's global pool would live on after the
/// call that started them, and a child would wait for them for ever.
pub fn avoid_global_pool() {
    AVOIDS_GLOBAL_POOL.store(true, Relaxed);
}

/// Whether this is a thread of some pool.
pub fn is_in_pool() -> bool {
    cfg_select! {
        feature = "parallel" => { rayon::current_thread_index().is_some() }
        _ => { false }
    }
}

/// Whether work may be handed to rayon from this thread.
pub fn may_share() -> bool {
    !AVOIDS_GLOBAL_POOL.load(Relaxed) || is_in_pool()
}

/// Runs `work` inside the thread pool if it is `large`, so that its many small jobs need not each
/// wake a thread.
pub fn pooled<T: Send>(large: bool, work: impl FnOnce() -> T + Send) -> T {
    match large && may_share() {
        #[cfg(feature = "parallel")]
        true => rayon::scope(|_| work()),
        _ => work(),
    }
}

/// `job` of each number below `count`, side by side if the work is `large`.
pub fn each<T: Send>(count: usize, large: bool, job: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
    match large && may_share() {
        #[cfg(feature = "parallel")]
        true => {
            use rayon::prelude::*;
            (0..count).into_par_iter().map(job).collect()
        }
        _ => (0..count).map(job).collect(),
    }
}

/// The results of two jobs, side by side if the work is `large`.
pub fn both<A: Send, B: Send>(
    large: bool,
    one: impl FnOnce() -> A + Send,
    other: impl FnOnce() -> B + Send,
) -> (A, B) {
    match large && may_share() {
        #[cfg(feature = "parallel")]
        true => rayon::join(one, other),
        _ => (one(), other()),
    }
}
