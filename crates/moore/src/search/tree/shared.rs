//! What the threads of a tree have in common.

use std::sync::OnceLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use remoteness_core::{Budget, Stop};

use super::descent_policy::DescentPolicy;
use super::effort::TotalEffort;
use super::local_searches::LocalSearches;
use crate::search::cover::{Cover, Picks};

/// Why the threads ended before they had seen the whole tree.
pub(super) enum End {
    Feasible(Picks),
    GivenUp,
}

pub(crate) type Visitor<'a> = &'a (dyn Fn(&[usize]) + Sync);

/// What a tree does with each set that it enumerates, and the nodes that all of them are worth.
#[derive(Clone, Copy)]
pub(super) struct Enumeration<'a> {
    pub visit: Visitor<'a>,
    pub nodes: usize,
}

pub(super) struct Tree<'a> {
    pub cover: &'a Cover,
    pub budget: &'a Budget,
    /// Without one, the tree ends at the first feasible solution.
    pub enumeration: Option<Enumeration<'a>>,
    pub effort: TotalEffort,
    pub searches: LocalSearches,
    pub policy: DescentPolicy,
    /// The threads that may take part, and those that do.
    threads: AtomicUsize,
    pub workers: AtomicUsize,
    pub end: OnceLock<Result<End, Stop>>,
}

impl<'a> Tree<'a> {
    /// A tree whose one worker is the calling thread.
    pub(super) fn new(
        cover: &'a Cover,
        enumeration: Option<Enumeration<'a>>,
        budget: &'a Budget,
    ) -> Self {
        let threads = crate::threads::count();
        Self {
            cover,
            budget,
            enumeration,
            effort: TotalEffort::default(),
            searches: LocalSearches::default(),
            policy: DescentPolicy::new(cover, threads, budget),
            threads: threads.into(),
            workers: AtomicUsize::new(1),
            end: OnceLock::new(),
        }
    }

    pub(super) fn has_idle_thread(&self) -> bool {
        self.workers.load(Relaxed) < self.threads.load(Relaxed)
    }

    /// From now on only as many threads take part as the memory limit has room for, at `bytes` bytes each.
    pub(super) fn limit_threads(&self, bytes: usize) {
        let most = self.budget.memory_limit() / bytes.max(1) as u64;
        self.threads.fetch_min(most.try_into().unwrap_or(usize::MAX), Relaxed);
    }

    /// Shows a set to the enumeration. If there is none, the set is the answer, and ends the tree.
    pub(super) fn show(&self, picks: Picks) -> Result<Option<End>, Stop> {
        let Some(enumeration) = self.enumeration else { return Ok(Some(End::Feasible(picks))) };
        self.budget.check()?;
        (enumeration.visit)(&picks);
        Ok(None)
    }
}
