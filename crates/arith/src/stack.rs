//! Room for the recursion over deeply nested input.
//!
//! A level may take a few kilobytes of stack, and some threads have only 128 KiB: musl's, for one. So
//! work on deep input moves to a thread of its own, and the caller waits for it.

use std::cell::Cell;

/// Up to this depth, any stack is enough.
const SHALLOW: usize = 6;

const STACK_BYTES: usize = 16 << 20;

thread_local! {
    /// Whether this thread was started here.
    static HAS_ROOM: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` on a stack that holds a recursion `depth` deep.
#[inline]
pub fn with_room<T: Send>(depth: usize, work: impl FnOnce() -> T + Send) -> T {
    // A pool's threads have megabytes, and work must stay in its pool.
    if depth <= SHALLOW || HAS_ROOM.get() || crate::threads::is_in_pool() {
        return work();
    }
    let (mut work, mut result) = (Some(work), None);
    on_large_stack(&mut || result = work.take().map(|work| work()));
    result.expect("the work has been run once")
}

#[cold]
fn on_large_stack(work: &mut (dyn FnMut() + Send)) {
    let ended = std::thread::scope(|scope| {
        let thread =
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || {
                HAS_ROOM.set(true);
                work();
            });
        thread.map(|thread| thread.join())
    });
    match ended {
        Ok(result) => result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        // Where no thread can be started, the caller's stack has to do.
        Err(_) => work(),
    }
}
