//! Switches and counters for the parts of the search, so that the benchmark can show what each gains.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

/// A part that the search can do without. The manual's page on algorithms describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the manual has them under these names")]
pub enum Part {
    Batches,
    Enumeration,
    WarmStart,
    Sifting,
    FirstLocalSearch,
    Dominance,
    Cliques,
    Components,
    Propagation,
    AffineScaling,
    TreeLocalSearch,
    Compaction,
    Descent,
}

/// The switches and the counters of a search. By default every part is on, and only the nodes are counted.
#[derive(Debug, Default)]
pub struct Experiment {
    without: Option<Part>,
    uses: Option<[AtomicUsize; Part::Descent as usize + 1]>,
    pub(super) nodes: AtomicUsize,
}

impl Experiment {
    /// One that counts the uses of every part, and may do `without` one.
    pub fn new(without: Option<Part>) -> Arc<Self> {
        Arc::new(Self { without, uses: Some(Default::default()), ..Self::default() })
    }

    /// How often a part has run.
    pub fn uses(&self, part: Part) -> usize {
        self.uses.as_ref().map_or(0, |uses| uses[part as usize].load(Relaxed))
    }

    /// The nodes of all trees so far, modulo the word.
    pub fn nodes(&self) -> usize {
        self.nodes.load(Relaxed)
    }

    /// Whether a part that is due may run. If so, that counts as a use.
    pub(super) fn allows(&self, part: Part) -> bool {
        if let Some(uses) = self.uses.as_ref().filter(|_| self.without != Some(part)) {
            uses[part as usize].fetch_add(1, Relaxed);
        }
        self.without != Some(part)
    }
}
