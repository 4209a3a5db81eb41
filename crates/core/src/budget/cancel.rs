//! Stopping work from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A switch that stops work from another thread. Its clones are the same switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel {
    used: Arc<AtomicBool>,
    /// The switch of the enclosing work. Using that one stops this work too.
    outer: Option<Arc<Cancel>>,
}

impl Cancel {
    /// A switch that has not been used.
    pub fn new() -> Self {
        Self::default()
    }

    /// A new switch that also counts as used once `parent` is.
    pub(super) fn child_of(parent: Option<&Self>) -> Self {
        Self { used: Arc::default(), outer: parent.cloned().map(Arc::new) }
    }

    /// Asks the work to stop.
    pub fn cancel(&self) {
        self.used.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.used.load(Ordering::Relaxed) || self.outer.as_deref().is_some_and(Self::is_cancelled)
    }
}
