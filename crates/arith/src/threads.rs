//! Work that is shared among rayon's threads if the feature `parallel` is on.

/// Runs `work` inside the thread pool if it is `large`, so that its many small jobs need not each
/// wake a thread.
pub fn pooled<T: Send>(large: bool, work: impl FnOnce() -> T + Send) -> T {
    match large {
        #[cfg(feature = "parallel")]
        true => rayon::scope(|_| work()),
        _ => work(),
    }
}

/// `job` of each number below `count`, side by side if the work is `large`.
pub fn each<T: Send>(count: usize, large: bool, job: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
    match large {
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
    match large {
        #[cfg(feature = "parallel")]
        true => rayon::join(one, other),
        _ => (one(), other()),
    }
}
