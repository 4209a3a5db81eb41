//! How many threads the engines may use.

/// The threads of the pool that work from here would run in.
pub(crate) fn count() -> usize {
    if arith::threads::may_share() { rayon::current_num_threads() } else { 1 }
}
