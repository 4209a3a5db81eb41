//! One thread's cache of the values of options, as `moves` gave them.
//!
//! Where every option is solved, neighbouring positions share most of their options. A hit saves the
//! split, the canonical form and the wait for the shared table.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;

use crate::Game;

/// The most bytes of the cache, which should fit in a core's second level.
const MAX_BYTES: usize = 1 << 19;
/// It has a slot for this many steps of the proof, so that a short proof does not pay to clear it.
const STEPS_PER_SLOT: u64 = 16;
/// Larger positions take too long to copy, and too few would fit.
const MAX_POSITION_BYTES: usize = 32;

/// Direct-mapped: a new option takes the place of any other with its slot.
#[derive(Clone)]
pub(super) struct Recent<G> {
    slots: Vec<Option<(G, u32)>>,
    hasher: RandomState,
}

impl<G: Game> Recent<G> {
    pub(super) fn new() -> Self {
        Self { slots: Vec::new(), hasher: RandomState::default() }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }

    /// Grows with the work, up to a small share of the memory. Says whether there is a cache.
    #[inline]
    pub(super) fn prepare(&mut self, steps: u64, memory: u64) -> bool {
        if std::mem::needs_drop::<G>() || size_of::<G>() > MAX_POSITION_BYTES {
            return false;
        }
        let most = (memory / 64).min(MAX_BYTES as u64) / size_of::<Option<(G, u32)>>() as u64;
        let wanted = most.min(steps / STEPS_PER_SLOT) as usize;
        if wanted >= 2 * self.slots.len().max(1) {
            self.slots = vec![None; 1 << wanted.ilog2()];
        }
        !self.slots.is_empty()
    }

    #[inline(always)]
    fn slot(&self, option: &G) -> usize {
        self.hasher.hash_one(option) as usize & (self.slots.len() - 1)
    }

    #[inline(always)]
    pub(super) fn get(&self, option: &G) -> Option<u32> {
        let (held, value) = self.slots[self.slot(option)].as_ref()?;
        (held == option).then_some(*value)
    }

    #[inline(always)]
    pub(super) fn put(&mut self, option: G, value: u32) {
        let slot = self.slot(&option);
        self.slots[slot] = Some((option, value));
    }
}
