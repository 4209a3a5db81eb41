//! What the threads of a search have proved, in one table that they read without locks.
//!
//! Entries are only added while the threads run. They pause for the table to grow or to forget.

use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicU64};

use arith::vector::prefetch;

use crate::Game;

/// A look-up gives up after so many slots, so that even a full table ends it.
const MAX_PROBES: usize = 256;

/// The mask of the low bits of [`Slot::head`], which hold the logarithm of the work behind the
/// entry.
const COST: u32 = 63;

struct Slot<G> {
    /// What is proved, packed by the prover that uses the table. 0 means that nothing is.
    fact: AtomicU64,
    /// A tag from the hash, and the cost of the entry in the bits of [`COST`]. It is 0 in an empty
    /// slot.
    head: AtomicU32,
    position: OnceLock<G>,
}

impl<G> Default for Slot<G> {
    fn default() -> Self {
        Self { fact: 0.into(), head: 0.into(), position: OnceLock::new() }
    }
}

pub(super) struct Table<G> {
    slots: Vec<Slot<G>>,
    /// The entries, and the heap memory of their positions.
    pub count: usize,
    pub heap_bytes: usize,
}

fn tag(hash: u64) -> u32 {
    (hash as u32 | (COST + 1)) & !COST
}

impl<G: Game> Table<G> {
    pub(super) const SLOT_BYTES: usize = size_of::<Slot<G>>();

    pub(super) fn new(slots: usize) -> Self {
        let slots = std::iter::repeat_with(Slot::default).take(slots).collect();
        Self { slots, count: 0, heap_bytes: 0 }
    }

    pub(super) fn slots(&self) -> usize {
        self.slots.len()
    }

    pub(super) fn positions(&self) -> impl Iterator<Item = &G> {
        self.slots.iter().filter_map(|slot| slot.position.get())
    }

    pub(super) fn bytes(&self) -> usize {
        self.slots() * Self::SLOT_BYTES + self.heap_bytes
    }

    #[inline]
    fn home(&self, hash: u64) -> usize {
        ((u128::from(hash) * self.slots() as u128) >> 64) as usize
    }

    #[inline]
    fn next(&self, index: usize) -> usize {
        if index + 1 == self.slots() { 0 } else { index + 1 }
    }

    #[inline]
    pub(super) fn prefetch(&self, hash: u64) {
        let home = self.home(hash);
        prefetch(&self.slots[home]);
        prefetch(&self.slots[self.next(self.next(home))]);
    }

    /// `Ok` with the position's slot, or `Err` with a free slot for it, or `None` if there is
    /// neither nearby.
    #[inline]
    fn probe(&self, position: &G, hash: u64) -> Option<Result<&Slot<G>, &Slot<G>>> {
        let mut index = self.home(hash);
        for _ in 0..MAX_PROBES {
            let slot = &self.slots[index];
            match slot.head.load(Relaxed) & !COST {
                0 => return Some(Err(slot)),
                stored if stored == tag(hash) && slot.position.get() == Some(position) => {
                    return Some(Ok(slot));
                }
                _ => index = self.next(index),
            }
        }
        None
    }

    #[inline]
    pub(super) fn fact(&self, position: &G, hash: u64) -> u64 {
        self.probe(position, hash).and_then(Result::ok).map_or(0, |slot| slot.fact.load(Relaxed))
    }

    /// Merges a fact into the position's. Says whether that made a new entry.
    pub(super) fn record(
        &self,
        position: G,
        hash: u64,
        fact: u64,
        work: u64,
        merge: fn(u64, u64) -> u64,
    ) -> bool {
        let head = tag(hash) | (work | 1).ilog2();
        loop {
            match self.probe(&position, hash) {
                None => return false,
                Some(Ok(slot)) => {
                    slot.fact.update(Relaxed, Relaxed, |old| merge(old, fact));
                    slot.head.fetch_max(head, Relaxed);
                    return false;
                }
                Some(Err(slot))
                    if slot.head.compare_exchange(0, head, Relaxed, Relaxed).is_ok() =>
                {
                    slot.fact.store(fact, Relaxed);
                    return slot.position.set(position).is_ok();
                }
                Some(Err(_)) => {}
            }
        }
    }

    fn place(&mut self, slot: Slot<G>, hash: impl Fn(&G) -> u64) {
        let Some(position) = slot.position.get() else { return };
        let mut index = self.home(hash(position));
        while *self.slots[index].head.get_mut() != 0 {
            index = self.next(index);
        }
        (self.count, self.heap_bytes) = (self.count + 1, self.heap_bytes + position.heap_bytes());
        self.slots[index] = slot;
    }

    pub(super) fn grow(&mut self, slots: usize, hash: impl Fn(&G) -> u64) {
        let old = std::mem::replace(self, Self::new(slots));
        old.slots.into_iter().for_each(|slot| self.place(slot, &hash));
    }

    /// Drops the half of the entries that took the least work, in place.
    pub(super) fn forget(&mut self, hash: impl Fn(&G) -> u64) {
        let mut counts = [0usize; COST as usize + 1];
        let heads = self.slots.iter_mut().map(|slot| *slot.head.get_mut());
        heads.filter(|&head| head != 0).for_each(|head| counts[(head & COST) as usize] += 1);
        let (mut owed, mut median) = (counts.iter().sum::<usize>().div_ceil(2), 0);
        while counts[median] < owed {
            (owed, median) = (owed - counts[median], median + 1);
        }
        // Take out each entry and put back those that stay. Starting at a free slot ensures that
        // the probe sequence of each is rebuilt before it.
        let start = self.slots.iter_mut().position(|slot| *slot.head.get_mut() == 0).unwrap_or(0);
        (self.count, self.heap_bytes) = (0, 0);
        let mut debt = 0;
        for index in (start..self.slots()).chain(0..start) {
            let mut slot = std::mem::take(&mut self.slots[index]);
            let cost = (*slot.head.get_mut() & COST) as usize;
            // Entries that cost less than the median all go. Of those with the median cost, `owed`
            // go, evenly spread.
            debt += if cost == median && *slot.head.get_mut() != 0 { owed } else { 0 };
            if debt >= counts[median].max(1) {
                debt -= counts[median];
            } else if cost >= median {
                self.place(slot, &hash);
            }
        }
    }
}
