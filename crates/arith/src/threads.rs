//! Work that is shared among rayon's threads if the feature `parallel` is on.
//!
//! Jobs reach rayon as trait objects, so that its large generic code is compiled once, and not for each job.

use std::sync::Mutex;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

#[cfg(feature = "parallel")]
use rayon::prelude::*;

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

/// Runs `job` for each number below `count` on rayon's threads, while the caller waits.
fn share(count: usize, job: &(dyn Fn(usize) + Sync)) {
    cfg_select! {
        feature = "parallel" => { (0..count).into_par_iter().for_each(job) }
        _ => { (0..count).for_each(job) }
    }
}

/// Runs `work` inside the thread pool if it is `large`, so that its many small jobs need not each
/// wake a thread.
pub fn pooled<T: Send>(large: bool, work: impl FnOnce() -> T + Send) -> T {
    both(large, work, || ()).0
}

/// `job` of each number below `count`, side by side if the work is `large`.
pub fn each<T: Send>(count: usize, large: bool, job: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
    if !(large && may_share()) {
        return (0..count).map(job).collect();
    }
    let results = Vec::from_iter((0..count).map(|_| Mutex::new(None)));
    share(count, &|index| *results[index].lock().expect("each has its own") = Some(job(index)));
    results.into_iter().filter_map(|result| result.into_inner().ok()?).collect()
}

/// The results of two jobs, side by side if the work is `large`.
pub fn both<A: Send, B: Send>(
    large: bool,
    one: impl FnOnce() -> A + Send,
    other: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !(large && may_share()) {
        return (one(), other());
    }
    let (mut one, mut other, mut first, mut second) = (Some(one), Some(other), None, None);
    let mut one = || first = one.take().map(|job| job());
    let mut other = || second = other.take().map(|job| job());
    let jobs: [Mutex<&mut (dyn FnMut() + Send)>; 2] =
        [Mutex::new(&mut one), Mutex::new(&mut other)];
    share(2, &|index| jobs[index].lock().expect("each has its own")());
    first.zip(second).expect("both jobs have run")
}
