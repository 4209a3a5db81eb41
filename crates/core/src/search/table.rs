//! What the threads of a search have proved, in one table that they read without locks.
//!
//! The entries lie in the order in which they were made, so those that a proof needs are close together.
//! An index of four bytes a slot leads to them. It is small enough to stay in the cache, and by itself it
//! settles most look-ups of a position that has no entry.
//!
//! Entries are only added while the threads run. They pause for the table to grow or to forget.

use std::sync::OnceLock;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU8, AtomicU32, AtomicU64, AtomicUsize};

use arith::vector::prefetch;

use crate::Game;

/// The index has this many slots for each entry that fits, so it is never more than half full.
const SLOTS_PER_ENTRY: usize = 2;

/// The most entries. Their numbers leave a slot two bits for its tag.
pub(super) const MAX_ENTRIES: usize = (1 << 30) - 1;

struct TableEntry<G> {
    /// What is proved, packed by the prover that uses the table. 0 means that nothing is.
    fact: AtomicU64,
    /// The logarithm of the work behind it.
    cost: AtomicU8,
    position: OnceLock<G>,
}

impl<G> Default for TableEntry<G> {
    fn default() -> Self {
        Self { fact: 0.into(), cost: 0.into(), position: OnceLock::new() }
    }
}

/// The first entry whose tag is that of a hash, counted from 1, or 0 if there is none.
#[derive(Clone, Copy, Default)]
pub(super) struct Guess(u32);

/// A counter that threads write to, in a line of the cache of its own.
#[repr(align(128))]
struct Apart(AtomicUsize);

pub(super) struct Table<G> {
    /// Open addressing. A slot is 0, or has an entry's number from 1 in the bits of `number_mask`, and a tag
    /// from its hash in the others.
    index: Vec<AtomicU32>,
    number_mask: u32,
    entries: Vec<TableEntry<G>>,
    /// How many entries have been handed out. It may pass their number.
    used: Box<Apart>,
    /// The heap memory of the positions.
    pub heap_bytes: usize,
}

impl<G: Game> Table<G> {
    pub(super) const ENTRY_BYTES: usize =
        size_of::<TableEntry<G>>() + SLOTS_PER_ENTRY * size_of::<u32>();

    pub(super) fn new(capacity: usize) -> Self {
        let used = Box::new(Apart(0.into()));
        let mut table =
            Self { index: Vec::new(), number_mask: 0, entries: Vec::new(), used, heap_bytes: 0 };
        table.rebuild(capacity, |_| 0);
        table
    }

    pub(super) fn capacity(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn count(&self) -> usize {
        self.used.0.load(Relaxed).min(self.capacity())
    }

    pub(super) fn positions(&self) -> impl Iterator<Item = &G> {
        self.entries.iter().filter_map(|entry| entry.position.get())
    }

    pub(super) fn bytes(&self) -> usize {
        self.capacity() * Self::ENTRY_BYTES + self.heap_bytes
    }

    /// The slot where the search for a hash begins. The high bits choose it, and the low ones are the tag.
    #[inline(always)]
    fn home(&self, hash: u64) -> usize {
        (((hash >> 32) * self.index.len() as u64) >> 32) as usize
    }

    #[inline(always)]
    fn next(&self, slot: usize) -> usize {
        if slot + 1 == self.index.len() { 0 } else { slot + 1 }
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, hash: u64) {
        prefetch(&self.index[self.home(hash)]);
    }

    /// From `slot` on, the first slot that is empty or has the tag of `hash`, and the number in it.
    #[inline(always)]
    fn probe(&self, mut slot: usize, hash: u64) -> (usize, u32) {
        loop {
            let stored = self.index[slot].load(Acquire);
            if stored == 0 || (stored ^ hash as u32) <= self.number_mask {
                return (slot, stored & self.number_mask);
            }
            slot = self.next(slot);
        }
    }

    /// The position's entry, or else the empty slot for it.
    #[inline]
    fn find(&self, position: &G, hash: u64) -> Result<&TableEntry<G>, usize> {
        let mut from = self.home(hash);
        loop {
            let (slot, number) = self.probe(from, hash);
            let entry = self.entry(number).ok_or(slot)?;
            if entry.position.get() == Some(position) {
                return Ok(entry);
            }
            from = self.next(slot);
        }
    }

    #[inline(always)]
    fn entry(&self, number: u32) -> Option<&TableEntry<G>> {
        self.entries.get((number as usize).wrapping_sub(1))
    }

    #[inline(never)]
    pub(super) fn fact(&self, position: &G, hash: u64) -> u64 {
        self.find(position, hash).map_or(0, |entry| entry.fact.load(Relaxed))
    }

    /// The first half of [`fact`](Self::fact). Many guesses in a row wait for their entries together.
    #[inline(always)]
    pub(super) fn guess(&self, hash: u64) -> Guess {
        let (_, number) = self.probe(self.home(hash), hash);
        if let Some(entry) = self.entry(number) {
            prefetch(&entry.position);
            prefetch(&entry.cost);
        }
        Guess(number)
    }

    /// The second half.
    #[inline(always)]
    pub(super) fn confirm(&self, guess: Guess, position: &G, hash: u64) -> u64 {
        match self.entry(guess.0) {
            None => 0,
            Some(entry) if entry.position.get() == Some(position) => entry.fact.load(Relaxed),
            Some(_) => self.fact(position, hash),
        }
    }

    /// Merges a fact into the position's. Says whether that took a new entry.
    pub(super) fn record(
        &self,
        position: G,
        hash: u64,
        fact: u64,
        work: u64,
        merge: fn(u64, u64) -> u64,
    ) -> bool {
        let cost = (work | 1).ilog2() as u8;
        let add_to = |entry: &TableEntry<G>| {
            entry.fact.update(Relaxed, Relaxed, |old| merge(old, fact));
            entry.cost.fetch_max(cost, Relaxed);
        };
        let Err(mut slot) = self.find(&position, hash).map(add_to) else { return false };
        let place = self.used.0.fetch_add(1, Relaxed);
        let Some(entry) = self.entries.get(place) else { return false };
        entry.fact.store(fact, Relaxed);
        entry.cost.store(cost, Relaxed);
        let position = entry.position.get_or_init(|| position);
        while self.index[slot]
            .compare_exchange(0, self.tagged(place, hash), Release, Relaxed)
            .is_err()
        {
            match self.find(position, hash).map(add_to) {
                Err(empty) => slot = empty,
                // Another thread was first with the same position. The next rebuild drops this copy.
                Ok(()) => {
                    entry.fact.store(0, Relaxed);
                    break;
                }
            }
        }
        true
    }

    fn tagged(&self, place: usize, hash: u64) -> u32 {
        hash as u32 & !self.number_mask | (place as u32 + 1)
    }

    /// Makes room for `capacity` entries, which must not be fewer than there are, and makes the index anew.
    pub(super) fn rebuild(&mut self, capacity: usize, hash: impl Fn(&G) -> u64) {
        // The old index goes first, so that the two are never held at once.
        self.index = Vec::new();
        self.entries.retain_mut(|entry| *entry.fact.get_mut() != 0);
        *self.used.0.get_mut() = self.entries.len();
        self.index.resize_with(SLOTS_PER_ENTRY * capacity, AtomicU32::default);
        self.number_mask = u32::MAX >> (capacity as u32).leading_zeros();
        self.heap_bytes = self.positions().map(Game::heap_bytes).sum();
        for place in 0..self.entries.len() {
            let hash = self.entries[place].position.get().map_or(0, &hash);
            let mut slot = self.home(hash);
            while *self.index[slot].get_mut() != 0 {
                slot = self.next(slot);
            }
            *self.index[slot].get_mut() = self.tagged(place, hash);
        }
        self.entries.reserve_exact(capacity - self.entries.len());
        self.entries.resize_with(capacity, TableEntry::default);
    }

    /// Drops the half of the entries that took the least work.
    pub(super) fn forget(&mut self, hash: impl Fn(&G) -> u64) {
        let (used, mut counts) = (self.count(), [0usize; u64::BITS as usize]);
        self.entries[..used]
            .iter_mut()
            .for_each(|entry| counts[usize::from(*entry.cost.get_mut())] += 1);
        let (mut owed, mut median) = (used.div_ceil(2), 0);
        while counts[median] < owed {
            (owed, median) = (owed - counts[median], median + 1);
        }
        // Entries that cost less than the median all go. Of those with the median cost, the oldest go.
        for entry in &mut self.entries[..used] {
            let cost = usize::from(*entry.cost.get_mut());
            if cost < median || (cost == median && owed > 0) {
                owed -= usize::from(cost == median);
                *entry.fact.get_mut() = 0;
            }
        }
        self.rebuild(self.capacity(), hash);
    }
}
