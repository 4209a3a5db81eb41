//! Runs one proof on several threads, in rounds between which the table grows or forgets.
//!
//! Every thread begins at the root. One that finds another at work on an option, other than the
//! first, comes back to it last (Weill's ABDADA). Each has a stack of its own, so a pause loses
//! nothing.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

use foldhash::quality::RandomState;

use super::nimbers::Nimbers;
use super::scores::Scores;
use super::table::Table;
use crate::wording::rounded;
use crate::{Budget, Game, Progress, Stop};

/// Other threads join after so many steps, first_step most proofs are tiny.
const STEPS_ALONE: u64 = 50_000;

const FIRST_SLOTS: usize = 256;
const LEAST_SLOTS: usize = 16;
const BUSY_MARKS: usize = 1 << 12;

/// One thread's depth-first proof.
#[derive(Clone)]
pub(super) enum Prover<G> {
    Nimbers(Nimbers<G>),
    Scores(Scores<G>),
}

/// What a proof found at its root.
#[derive(Clone, Copy)]
pub(super) struct Proof {
    pub fact: u64,
    /// The place among the root's moves of the option that the proof rests on.
    pub witness: Option<usize>,
}

/// What the threads share during a round.
pub(super) struct Round<'a, G> {
    pub table: &'a Table<G>,
    hasher: &'a RandomState,
    budget: &'a Budget,
    /// The hashes of positions that some thread is at work on. It is empty for a single thread.
    busy: &'a [AtomicU64],
    over: AtomicBool,
    steps: AtomicU64,
    /// The round ends after so many steps, entries, or bytes of new positions.
    last_step: u64,
    room: [usize; 2],
    added: [AtomicUsize; 2],
    /// The bytes of all the stacks.
    stacks: AtomicUsize,
}

/// A thread's view of a round, with the counts that it has not yet shared.
pub(super) struct RoundHandle<'a, G> {
    pub round: &'a Round<'a, G>,
    /// The steps of this thread in all rounds.
    pub steps: u64,
    added: [usize; 2],
}

impl<G: Game> RoundHandle<'_, G> {
    #[inline]
    pub(super) fn hash(&self, position: &G) -> u64 {
        let hash = self.round.hasher.hash_one(position);
        self.round.table.prefetch(hash);
        hash
    }

    pub(super) fn record(
        &mut self,
        position: G,
        hash: u64,
        fact: u64,
        first_step: u64,
        merge: fn(u64, u64) -> u64,
    ) {
        self.mark(hash, false);
        let bytes = position.heap_bytes();
        if self.round.table.record(position, hash, fact, self.steps - first_step, merge) {
            self.added = [self.added[0] + 1, self.added[1] + bytes];
        }
    }

    #[inline]
    pub(super) fn mark(&self, hash: u64, busy: bool) {
        if let Some(mark) = self.round.busy.get(hash as usize % BUSY_MARKS) {
            mark.store(if busy { hash } else { 0 }, Relaxed);
        }
    }

    #[inline]
    pub(super) fn is_busy(&self, hash: u64) -> bool {
        self.round
            .busy
            .get(hash as usize % BUSY_MARKS)
            .is_some_and(|mark| mark.load(Relaxed) == hash)
    }
}

pub(super) struct Worker<G> {
    prover: Prover<G>,
    steps: u64,
    end: Option<Result<Proof, Stop>>,
}

/// Ends the round for all when one thread leaves it, also by a panic in the game's own code.
struct EndRoundOnDrop<'a>(&'a AtomicBool);

impl Drop for EndRoundOnDrop<'_> {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}

impl<G: Game> Worker<G> {
    fn work(&mut self, round: &Round<G>) {
        let _guard = EndRoundOnDrop(&round.over);
        let mut handle = RoundHandle { round, steps: self.steps, added: [0; 2] };
        let (batch, mut held) = (round.room.map(|room| room / 16), 0);
        let steps_per_check = round.budget.steps_per_check();
        while self.end.is_none() && !round.over.load(Relaxed) {
            let mut result = Ok(None);
            while matches!(result, Ok(None))
                && handle.steps - self.steps < steps_per_check
                && handle.added[0] <= batch[0]
                && handle.added[1] <= batch[1]
            {
                result = self.prover.step(&mut handle);
            }
            let new = handle.steps - std::mem::replace(&mut self.steps, handle.steps);
            let steps = round.steps.fetch_add(new, Relaxed) + new;
            let mut is_over = steps >= round.last_step;
            for ((added, all), room) in handle.added.iter_mut().zip(&round.added).zip(round.room) {
                is_over |= all.fetch_add(*added, Relaxed) + std::mem::take(added) > room;
            }
            let grown = self.prover.bytes().saturating_sub(held);
            held += grown;
            let bytes = round.stacks.fetch_add(grown, Relaxed) + grown;
            // Stacks that outgrow their share take the table's.
            let table = round.table.slots() * Table::<G>::SLOT_BYTES;
            is_over |= (bytes + table) as u64 > round.budget.memory_left();
            let task = || format!("a search of {} or more moves", rounded(steps.into()));
            let allowed =
                round.budget.admit(bytes as u128, steps.into(), task).and(round.budget.check());
            self.end = result.transpose().or(allowed.err().map(Err));
            if is_over {
                break;
            }
            self.prover.catch_up(&handle);
        }
    }
}

impl<G: Game> Prover<G> {
    #[inline]
    fn step(&mut self, handle: &mut RoundHandle<G>) -> Result<Option<Proof>, Stop> {
        match self {
            Self::Nimbers(prover) => prover.step(handle),
            Self::Scores(prover) => Ok(prover.step(handle)),
        }
    }

    fn bytes(&self) -> usize {
        match self {
            Self::Nimbers(prover) => prover.bytes(),
            Self::Scores(prover) => prover.bytes(),
        }
    }

    /// Leaves any question that another thread has answered meanwhile.
    fn catch_up(&mut self, handle: &RoundHandle<G>) {
        match self {
            _ if handle.round.busy.is_empty() => {}
            Self::Nimbers(prover) => prover.catch_up(handle),
            Self::Scores(prover) => prover.catch_up(handle),
        }
    }
}

/// Runs a round on several threads. Only a game that can be shared has such a function.
pub(super) type ParallelRunner<G> = fn(&mut [Worker<G>], &Round<G>);

pub(super) fn run_in_parallel<G: Game + Send + Sync>(workers: &mut [Worker<G>], round: &Round<G>) {
    let Some((first, others)) = workers.split_first_mut() else { return };
    std::thread::scope(|scope| {
        for worker in others {
            // If a thread cannot start, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, || worker.work(round));
        }
        first.work(round);
    });
}

/// A table, and the threads that fill it.
pub(super) struct Scheduler<G> {
    table: Table<G>,
    hasher: RandomState,
    /// The entries that have been forgotten.
    pub forgotten: u64,
}

impl<G: Game> Scheduler<G> {
    pub(super) fn new() -> Self {
        Self { table: Table::new(LEAST_SLOTS), hasher: RandomState::default(), forgotten: 0 }
    }

    pub(super) fn bytes(&self) -> usize {
        self.table.bytes()
    }

    /// All the entries that it has made.
    pub(super) fn entries(&self) -> u64 {
        self.table.count as u64 + self.forgotten
    }

    /// Returns the entries, and the bytes of their positions, that may still be added.
    fn make_room(&mut self, stacks: usize, budget: &Budget) -> [usize; 2] {
        let (table, hash) = (&mut self.table, |position: &G| self.hasher.hash_one(position));
        // The stacks get a quarter of the memory, or room to grow if they need more.
        let memory = usize::try_from(budget.memory_left()).unwrap_or(usize::MAX);
        let memory = memory.saturating_sub((memory / 4).max(stacks + stacks / 8));
        if table.slots() * Table::<G>::SLOT_BYTES > memory {
            self.forgotten += table.count as u64;
            *table = Table::new(LEAST_SLOTS);
        }
        if 5 * table.count >= 2 * table.slots() || table.slots() < FIRST_SLOTS {
            // Both arrays exist for a moment, so the last growth comes early and takes all.
            let each = Table::<G>::SLOT_BYTES + table.heap_bytes / table.count.max(1) * 3 / 4;
            let most = (memory / each).saturating_sub(table.slots());
            let wanted =
                (table.slots() * if table.slots() < 1 << 18 { 4 } else { 2 }).max(FIRST_SLOTS);
            let slots = if 2 * wanted > most { most } else { wanted };
            if slots > table.slots() {
                table.grow(slots, hash);
                return self.make_room(stacks, budget);
            }
        }
        let heap = memory.saturating_sub(table.slots() * Table::<G>::SLOT_BYTES);
        if 10 * table.count >= 7 * table.slots() || table.heap_bytes > heap / 8 * 7 {
            self.forgotten += table.count.div_ceil(2) as u64;
            table.forget(hash);
        }
        let full = if 5 * table.count < 2 * table.slots() {
            table.slots() / 2
        } else {
            table.slots() / 4 * 3
        };
        [full.saturating_sub(table.count), heap.saturating_sub(table.heap_bytes)]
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
            let [entries, bytes] = round.added.map(AtomicUsize::into_inner);
            *steps = round.steps.into_inner();
            self.table.count += entries;
            self.table.heap_bytes += bytes;
            let ends = workers.iter_mut().filter_map(|worker| worker.end.take());
            let end = ends.min_by_key(Result::is_err);
            let stacks: usize = workers.iter().map(|worker| worker.prover.bytes()).sum();
            // Threads leave before their stacks helpers out the table.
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
