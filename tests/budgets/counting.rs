//! Counts work, and never times it. The measure is the bytes that are allocated, since all work on
//! positions and on huge numbers allocates.

use std::sync::{Mutex, MutexGuard, PoisonError};

use cap::Cap;
use peak_alloc::PeakAlloc;
use remoteness::{Budget, Cancel};

#[global_allocator]
static ALLOCATOR: Cap<PeakAlloc> = Cap::new(PeakAlloc, usize::MAX);

/// The allocator counts for the whole process, so the tests take turns.
pub(crate) fn alone() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(Debug, Default)]
pub(crate) struct Counts {
    /// The most memory held at once.
    pub peak: usize,
    /// The most work between two looks at the limits, and the work after the cancellation.
    pub longest_stretch: usize,
    pub after_cancel: usize,
}

struct Watch {
    cancel: Cancel,
    looks_left: usize,
    /// The allocator's total at the last look, and at the cancellation.
    last: usize,
    cancelled_at: Option<usize>,
    longest_stretch: usize,
}

static WATCH: Mutex<Option<Watch>> = Mutex::new(None);

fn look() {
    let mut watch = WATCH.lock().unwrap();
    let (watch, total) = (watch.as_mut().unwrap(), ALLOCATOR.total_allocated());
    watch.longest_stretch = watch.longest_stretch.max(total - watch.last);
    (watch.last, watch.looks_left) = (total, watch.looks_left.saturating_sub(1));
    if watch.looks_left == 0 && watch.cancelled_at.is_none() {
        watch.cancel.cancel();
        watch.cancelled_at = Some(total);
    }
}

/// Runs `work` under a budget that is cancelled at its so-manyth look at the limits.
pub(crate) fn count(budget: Budget, looks: usize, work: impl FnOnce(&Budget)) -> Counts {
    let (cancel, last) = (Cancel::new(), ALLOCATOR.total_allocated());
    let budget = budget.with_cancel(&cancel).with_check_hook(look);
    *WATCH.lock().unwrap() =
        Some(Watch { cancel, looks_left: looks, last, cancelled_at: None, longest_stretch: 0 });
    let before = PeakAlloc.current_usage();
    PeakAlloc.reset_peak_usage();
    work(&budget);
    look();
    let watch = WATCH.lock().unwrap().take().unwrap();
    Counts {
        peak: PeakAlloc.peak_usage().saturating_sub(before),
        longest_stretch: watch.longest_stretch,
        after_cancel: watch.cancelled_at.map_or(0, |total| watch.last - total),
    }
}
