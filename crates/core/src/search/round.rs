//! What the threads of a search share during one *round*: a stretch of work in which the table of
//! proved facts only gains entries. Between rounds the scheduler grows that table, or thins it out.

use std::hash::BuildHasher;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};

use foldhash::quality::RandomState;

use super::table::Table;
use crate::budget::{Meter, MoveMeter};
use crate::{Budget, Game, Stop};

/// A position's moves are listed in batches, since the first few often settle it. The first batch
/// has this size, and each later one doubles the total.
const FIRST_MOVES: usize = 1024;

/// What a prover keeps for an option besides the position, about.
const CANDIDATE_BYTES: usize = 64;

/// A thread checks this many positions at the top of its path for an answer that another thread has
/// found.
pub(super) const WATCHED_FRAMES: usize = 64;

/// The slots that say which positions some thread is at work on.
pub(super) const BUSY_MARKS: usize = 1 << 12;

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
    pub hasher: &'a RandomState,
    pub budget: &'a Budget,
    /// The hashes of positions that some thread is at work on. It is empty for a single thread.
    pub busy: &'a [AtomicU64],
    pub over: AtomicBool,
    pub steps: AtomicU64,
    /// The round ends at this step, or once the table has gained `room`: that many entries or
    /// bytes of their positions. `added` counts those two.
    pub last_step: u64,
    pub room: [usize; 2],
    pub added: [AtomicUsize; 2],
    /// The bytes of all the stacks.
    pub stacks: AtomicUsize,
}

/// A thread's view of a round, with the counts that it has not yet shared.
pub(super) struct RoundHandle<'a, G> {
    pub round: &'a Round<'a, G>,
    /// The steps of this thread in all rounds.
    pub steps: u64,
    pub added: [usize; 2],
}

impl<G: Game> RoundHandle<'_, G> {
    #[inline]
    pub(super) fn hash(&self, position: &G) -> u64 {
        let hash = self.round.hasher.hash_one(position);
        self.round.table.prefetch(hash);
        hash
    }

    /// Appends the next batch of a position's moves, of which `listed` are listed already. Says whether they
    /// are now all listed.
    #[inline(always)]
    pub(super) fn list_moves(
        &mut self,
        position: &G,
        listed: usize,
        options: &mut Vec<G>,
    ) -> Result<bool, Stop> {
        let (bytes, budget) = (position.heap_bytes(), self.round.budget);
        let mut most = listed.max(FIRST_MOVES);
        // A batch takes at most an eighth of the memory, as that is checked only between batches.
        let each = size_of::<G>() + bytes + CANDIDATE_BYTES;
        if (most as u64).saturating_mul(each as u64) > budget.memory_left() / 8 {
            most = (budget.memory_left() / 8 / each as u64) as usize + 1;
        }
        let (mut meter, mut count) = (Meter::new(budget), 0);
        let moves_meter = MoveMeter::new(budget);
        position.moves_within(&moves_meter).take(listed + most).try_for_each(
            #[inline(always)]
            |option| {
                count += 1;
                if count > listed {
                    options.push(option);
                }
                meter.tick(32 + bytes).map(drop)
            },
        )?;
        moves_meter.check(&mut meter)?;
        self.steps += (count.saturating_sub(listed) * (1 + bytes / 1024)) as u64;
        self.steps += meter.steps();
        Ok(count < listed + most)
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
        let mark = self.round.busy.get(hash as usize % BUSY_MARKS);
        mark.is_some_and(|mark| mark.load(Relaxed) == hash)
    }
}
