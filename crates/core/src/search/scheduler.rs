//! Runs one proof on several threads, in rounds between which the table grows or forgets.
//!
//! Every thread begins at the root. One that finds another at work on an option, other than the
//! first, comes back to it last (Weill's ABDADA). Each has a stack of its own, so a pause loses
//! nothing.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU64, AtomicUsize};

use foldhash::quality::RandomState;

use super::round::{BUSY_MARKS, Proof, Round};
use super::table::{MAX_ENTRIES, Table};
use super::worker::{ParallelRunner, Prover, Worker};
use crate::{Budget, Game, Progress, Stop};

/// Other threads join only after this many steps, because most proofs are tiny.
const STEPS_ALONE: u64 = 50_000;

const FIRST_ENTRIES: usize = 128;
const LEAST_ENTRIES: usize = 12;
/// A table below this size grows fourfold, and a larger one doubles.
const SMALL_TABLE: usize = 1 << 16;

/// A table, and the threads that fill it.
pub(super) struct Scheduler<G> {
    table: Table<G>,
    hasher: RandomState,
    /// The entries that have been forgotten.
    pub forgotten: u64,
}

impl<G: Game> Scheduler<G> {
    pub(super) fn new() -> Self {
        Self { table: Table::new(LEAST_ENTRIES), hasher: RandomState::default(), forgotten: 0 }
    }

    pub(super) fn positions(&self) -> impl Iterator<Item = &G> {
        self.table.positions()
    }

    pub(super) fn bytes(&self) -> usize {
        self.table.bytes()
    }

    /// All the entries that it has made.
    pub(super) fn entries(&self) -> u64 {
        self.table.count() as u64 + self.forgotten
    }

    /// Grows the table, or makes it forget, before a round. Returns how many entries, and how many
    /// bytes of positions, the round may add.
    fn make_room(&mut self, stacks: usize, budget: &Budget) -> [usize; 2] {
        let (table, hash) = (&mut self.table, |position: &G| self.hasher.hash_one(position));
        // The stacks get a quarter of the memory, or room to grow if they need more.
        let memory = usize::try_from(budget.memory_left()).unwrap_or(usize::MAX);
        let memory = memory.saturating_sub((memory / 4).max(stacks + stacks / 8));
        if table.capacity() * Table::<G>::ENTRY_BYTES > memory {
            self.forgotten += table.count() as u64;
            *table = Table::new(LEAST_ENTRIES);
        }
        let is_full = |table: &Table<G>| table.count() >= table.capacity() - table.capacity() / 8;
        if is_full(table) || table.capacity() < FIRST_ENTRIES {
            // Both arrays may exist for a moment, so the last growth comes early and takes all.
            let each = Table::<G>::ENTRY_BYTES + table.heap_bytes / table.count().max(1);
            let most = (memory / each).saturating_sub(table.capacity()).min(MAX_ENTRIES);
            let wanted = (table.capacity() * if table.capacity() < SMALL_TABLE { 4 } else { 2 })
                .max(FIRST_ENTRIES);
            let capacity = if 2 * wanted > most { most } else { wanted };
            if capacity > table.capacity() {
                table.rebuild(capacity, hash);
            }
        }
        let heap = memory.saturating_sub(table.capacity() * Table::<G>::ENTRY_BYTES);
        if is_full(table) || table.heap_bytes > heap / 8 * 7 {
            self.forgotten += table.count().div_ceil(2) as u64;
            table.forget(hash);
        }
        // The threads notice the end of a round a little late.
        let full = table.capacity() - table.capacity() / 16;
        [full.saturating_sub(table.count()), heap.saturating_sub(table.heap_bytes)]
    }

    /// Runs a proof to its end. `steps` counts on from the earlier proofs of the same question.
    pub(super) fn prove(
        &mut self,
        root: Prover<G>,
        mut threads: Option<(usize, ParallelRunner<G>)>,
        steps: &mut u64,
        budget: &Budget,
    ) -> Result<Proof, Stop> {
        let worker = || Worker { prover: root.clone(), steps: 0, end: None };
        let (mut workers, mut busy, alone_until) =
            (vec![worker()], Vec::new(), *steps + STEPS_ALONE);
        loop {
            let helpers = threads.filter(|_| *steps >= alone_until);
            if let Some((count, _)) = helpers {
                workers.resize_with(count, worker);
                busy.resize_with(BUSY_MARKS, AtomicU64::default);
            }
            let room =
                self.make_room(workers.iter().map(|worker| worker.prover.bytes()).sum(), budget);
            let round = Round {
                table: &self.table,
                hasher: &self.hasher,
                budget,
                busy: &busy,
                over: false.into(),
                steps: (*steps).into(),
                last_step: if *steps < alone_until { alone_until } else { *steps + (1 << 24) },
                room,
                added: Default::default(),
                stacks: 0.into(),
            };
            match helpers {
                Some((_, run_in_parallel)) => run_in_parallel(&mut workers, &round),
                None => workers[0].work(&round),
            }
            let [_, bytes] = round.added.map(AtomicUsize::into_inner);
            *steps = round.steps.into_inner();

            self.table.heap_bytes += bytes;
            let ends = workers.iter_mut().filter_map(|worker| worker.end.take());
            let end = ends.min_by_key(Result::is_err);
            let stacks: usize = workers.iter().map(|worker| worker.prover.bytes()).sum();
            // If the threads' stacks take over half the memory, halve the threads, so that the
            // table keeps its share.
            if let Some((count @ 2.., run_in_parallel)) = helpers
                && stacks as u64 > budget.memory_left() / 2
                && end.as_ref().is_none_or(|end| end.as_ref().is_err_and(Stop::is_refusal))
            {
                threads = Some((count / 2, run_in_parallel));
                workers.truncate(count / 2);
                busy.clear();
            } else if let Some(end) = end {
                return end;
            }

            budget.report(|| Progress::Positions(self.entries()));
        }
    }
}
