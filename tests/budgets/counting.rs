//! Measures the work between two looks at the limits, in two ways. The bytes allocated are exact, and catch work
//! on positions and on huge numbers. The processor's time catches loops that allocate nothing. It does not grow
//! while other programs run, and is given in steps of a plain loop, so that it suits a slow machine too.

use std::hint::black_box;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use cap::Cap;
use cpu_time::ProcessTime;
use peak_alloc::PeakAlloc;
use remoteness::{Budget, Cancel};

#[global_allocator]
static ALLOCATOR: Cap<PeakAlloc> = Cap::new(PeakAlloc, usize::MAX);

/// The allocator and the clock count for the whole process, so the tests take turns.
pub(crate) fn alone() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A loop of `steps` steps that allocates nothing.
pub(crate) fn spin(steps: usize) {
    black_box((0..steps).fold(1u64, |state, _| black_box(state).wrapping_mul(3) ^ state >> 7));
}

/// An amount of work.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Work {
    pub bytes: usize,
    /// The steps of [`spin`] that take as long.
    pub steps: usize,
}

impl Work {
    /// That of the whole process so far.
    fn so_far() -> Self {
        const SAMPLE: usize = 1 << 24;
        static SAMPLE_TIME: LazyLock<Duration> = LazyLock::new(|| {
            let start = ProcessTime::now();
            spin(SAMPLE);
            start.elapsed()
        });
        let sample_time = *SAMPLE_TIME;
        let samples = ProcessTime::now().as_duration().div_duration_f64(sample_time);
        Self { bytes: ALLOCATOR.total_allocated(), steps: (samples * SAMPLE as f64) as usize }
    }

    fn since(self, start: Self) -> Self {
        Self { bytes: self.bytes - start.bytes, steps: self.steps.saturating_sub(start.steps) }
    }

    /// The greater amount of each kind.
    pub(crate) fn max(self, other: Self) -> Self {
        Self { bytes: self.bytes.max(other.bytes), steps: self.steps.max(other.steps) }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Counts {
    /// The most memory held at once.
    pub peak: usize,
    /// The most work between two looks at the limits, and the work after the cancellation.
    pub longest_stretch: Work,
    pub after_cancel: Work,
}

struct Watch {
    cancel: Cancel,
    looks_left: usize,
    /// The total at the last look, and at the cancellation.
    last: Work,
    cancelled_at: Option<Work>,
    longest_stretch: Work,
}

static WATCH: Mutex<Option<Watch>> = Mutex::new(None);

fn look() {
    let mut watch = WATCH.lock().unwrap();
    let (watch, total) = (watch.as_mut().unwrap(), Work::so_far());
    watch.longest_stretch = watch.longest_stretch.max(total.since(watch.last));
    (watch.last, watch.looks_left) = (total, watch.looks_left.saturating_sub(1));
    if watch.looks_left == 0 && watch.cancelled_at.is_none() {
        watch.cancel.cancel();
        watch.cancelled_at = Some(total);
    }
}

/// Runs `work` under a budget that is cancelled after `looks` looks at the limits.
pub(crate) fn count(budget: Budget, looks: usize, work: impl FnOnce(&Budget)) -> Counts {
    let (cancel, last, longest_stretch) = (Cancel::new(), Work::so_far(), Work::default());
    let budget = budget.with_cancel(&cancel).with_check_hook(look);
    *WATCH.lock().unwrap() =
        Some(Watch { cancel, looks_left: looks, last, cancelled_at: None, longest_stretch });
    let before = PeakAlloc.current_usage();
    PeakAlloc.reset_peak_usage();
    work(&budget);
    look();
    let watch = WATCH.lock().unwrap().take().unwrap();
    Counts {
        peak: PeakAlloc.peak_usage().saturating_sub(before),
        longest_stretch: watch.longest_stretch,
        after_cancel: watch.cancelled_at.map(|total| watch.last.since(total)).unwrap_or_default(),
    }
}
