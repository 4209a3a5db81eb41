//! Numbers for positions, in the order in which they are met.

use std::hash::BuildHasher;
use std::ops::{Index, IndexMut};

use arith::vector::prefetch;
use foldhash::fast::RandomState;

use crate::budget::Meter;
use crate::labelling::Digraph;
use crate::values::check_positions;
use crate::wording::rounded;
use crate::{Budget, Game, Progress, Stop};

/// Options are looked up so many at a time, so that their misses of the cache overlap.
const BATCH: usize = 64;

/// Positions, each with a number and a note of type `N`.
#[derive(Clone, Debug)]
pub struct Numbering<G, N = ()> {
    entries: Vec<(G, N)>,
    /// An open-addressed index: half a hash above a number plus 1, or 0 for an empty slot.
    slots: Vec<u64>,
    hasher: RandomState,
    heap_bytes: usize,
    /// Whether an option stands for all that are the same by symmetry.
    canonical: bool,
    batch: Vec<(G, u32)>,
}

fn task(positions: u128) -> String {
    format!("solving {} or more positions from the definition", rounded(positions))
}

impl<G: Game, N: Default> Numbering<G, N> {
    /// A numbering of nothing yet.
    pub fn new(canonical: bool) -> Self {
        let (entries, hasher) = (Vec::new(), RandomState::default());
        Self { entries, slots: vec![0; 16], hasher, heap_bytes: 0, canonical, batch: Vec::new() }
    }

    /// How many positions have a number.
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + size_of_val(&self.slots[..]) + self.heap_bytes
    }

    /// The position with this number.
    pub fn position(&self, id: u32) -> &G {
        &self.entries[id as usize].0
    }

    /// Refuses a game whose own bound on its size passes the budget.
    pub fn admit(&self, position: &G, budget: &Budget) -> Result<(), Stop> {
        let (size, each) = (position.size(), size_of::<(G, N)>() + 12 + position.heap_bytes() / 2);
        let bytes = size.positions().saturating_mul(each as u128);
        budget.admit(bytes, size.moves(), || task(size.positions()))
    }

    #[inline]
    fn tag(&self, position: &G) -> u32 {
        (self.hasher.hash_one(position).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
    }

    #[inline]
    fn home(&self, tag: u32) -> usize {
        ((u128::from(tag) * self.slots.len() as u128) >> 32) as usize
    }

    /// The first number under this tag that is `wanted`, or else the free slot.
    #[inline]
    fn probe(&self, tag: u32, wanted: impl Fn(u32) -> bool) -> Result<u32, usize> {
        let mut index = self.home(tag);
        loop {
            match self.slots[index] {
                0 => return Err(index),
                slot if (slot >> 32) as u32 == tag && wanted(slot as u32 - 1) => {
                    return Ok(slot as u32 - 1);
                }
                _ => index = if index + 1 == self.slots.len() { 0 } else { index + 1 },
            }
        }
    }

    /// The number of a position that has one.
    pub fn find(&self, position: &G) -> Option<u32> {
        self.probe(self.tag(position), |id| self.position(id) == position).ok()
    }

    /// The number of a position, which gets the next one if it is new.
    pub fn number(&mut self, position: G) -> u32 {
        self.number_tagged(self.tag(&position), position)
    }

    #[inline]
    fn number_tagged(&mut self, tag: u32, position: G) -> u32 {
        match self.probe(tag, |id| *self.position(id) == position) {
            Ok(id) => id,
            Err(free) => self.insert(free, tag, position),
        }
    }

    #[inline(never)]
    fn insert(&mut self, free: usize, tag: u32, position: G) -> u32 {
        let count = self.entries.len();
        if count == self.entries.capacity() {
            self.entries.reserve_exact(count / 8 + 16);
        }
        self.heap_bytes += position.heap_bytes();
        self.entries.push((position, N::default()));
        self.slots[free] = u64::from(tag) << 32 | (count as u64 + 1);
        if 2 * count > self.slots.len() {
            let larger = vec![0; 3 * count];
            for slot in
                std::mem::replace(&mut self.slots, larger).into_iter().filter(|&own| own > 0)
            {
                if let Err(free) = self.probe((slot >> 32) as u32, |_| false) {
                    self.slots[free] = slot;
                }
            }
        }
        count as u32
    }

    /// Appends the numbers of a position's options. The caller holds `held` bytes besides these.
    pub fn expand(
        &mut self,
        id: u32,
        options: &mut Vec<u32>,
        held: usize,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let position = self.position(id).clone();
        let work = 32 + position.heap_bytes() / 8;
        let (mut moves, mut batch) = (position.moves(), std::mem::take(&mut self.batch));
        let most = if work > 512 { 1 } else { BATCH };
        loop {
            moves.by_ref().take(most).for_each(|option| {
                let option = if self.canonical { option.canonical() } else { option };
                let tag = self.tag(&option);
                prefetch(&self.slots[self.home(tag)]);
                batch.push((option, tag));
            });
            let (listed, first) = (batch.len(), options.len());
            options.extend(batch.iter().map(|&(_, tag)| {
                let likely = self.probe(tag, |_| true).unwrap_or(id);
                // An entry may end in the line of the cache where the next begins.
                self.entries[likely as usize..].iter().take(2).for_each(prefetch);
                likely
            }));
            for (number, (option, tag)) in options[first..].iter_mut().zip(batch.drain(..)) {
                if *self.position(*number) != option {
                    *number = self.number_tagged(tag, option);
                }
            }
            let (count, bytes) =
                (self.count() as u128, self.bytes() + 4 * options.capacity() + held);
            // Large positions count for more, as they take longer to copy and to hash.
            meter.spend(listed * (1 + work / 128), bytes, || task(count))?;
            check_positions(count + BATCH as u128, || task(count))?;
            if meter.tick(work * (listed + 1))? {
                meter.budget().report(|| Progress::Positions(count as u64));
            }
            if listed < most {
                self.batch = batch;
                return Ok(());
            }
        }
    }
}

impl<G: Game> Numbering<G> {
    /// Numbers all that play can reach from `position`, which gets 0, and lists the moves.
    pub fn list(position: &G, canonical: bool, budget: &Budget) -> Result<(Self, Digraph), Stop> {
        let (mut listed, mut meter) = (Self::new(canonical), Meter::new(budget));
        listed.admit(position, budget)?;
        listed.number(position.clone());
        let (mut ends, mut options) = (Vec::new(), Vec::new());
        while ends.len() < listed.count() {
            listed.expand(ends.len() as u32, &mut options, 8 * ends.capacity(), &mut meter)?;
            ends.push(options.len());
        }
        Ok((listed, Digraph::new(ends, options)))
    }
}

impl<G, N> Index<u32> for Numbering<G, N> {
    type Output = N;

    #[inline]
    fn index(&self, id: u32) -> &N {
        &self.entries[id as usize].1
    }
}

impl<G, N> IndexMut<u32> for Numbering<G, N> {
    #[inline]
    fn index_mut(&mut self, id: u32) -> &mut N {
        &mut self.entries[id as usize].1
    }
}
