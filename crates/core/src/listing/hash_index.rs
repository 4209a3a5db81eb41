//! An open-addressing index from a position's hash to its id, with 16 tagged slots in each 64-byte
//! bucket.
//!
//! The solver's time goes to cache misses, and that is why this is not hashbrown. There a look-up
//! touches two cache lines, the tags and the slots, and neither can be prefetched from outside.
//! Here it nearly always touches one, which [`HashIndex::prefetch`] asks for ahead of time.

use arith::vector::prefetch;

const SLOTS: usize = 16;

/// The average number of ids in a bucket when the index is full. At this load few buckets overflow.
const LOAD: usize = 11;

/// One cache line. A slot holds an id plus 1 in its low bits, and a *tag* from the hash in the
/// others. A free slot is 0, and the free ones come last.
#[derive(Clone, Debug, Default)]
#[repr(align(64))]
struct Bucket([u32; SLOTS]);

#[derive(Clone, Debug)]
pub(crate) struct HashIndex {
    buckets: Vec<Bucket>,
    /// The bits of a slot that hold the number.
    id_mask: u32,
}

impl HashIndex {
    /// An empty index with room for the numbers below `count`, and perhaps a few more.
    pub(crate) fn new(count: usize) -> Self {
        let buckets = vec![Bucket::default(); count / LOAD + 1];
        let capacity = u32::try_from(LOAD * buckets.len()).unwrap_or(u32::MAX);
        Self { buckets, id_mask: u32::MAX >> capacity.leading_zeros() }
    }

    pub(crate) fn capacity(&self) -> usize {
        LOAD * self.buckets.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.buckets[..])
    }

    #[inline]
    fn home(&self, hash: u64) -> usize {
        ((u128::from(hash) * self.buckets.len() as u128) >> 64) as usize
    }

    /// The bucket of a hash, and then those that it overflows into.
    #[inline]
    fn path(&self, hash: u64) -> impl Iterator<Item = usize> + use<> {
        (self.home(hash)..self.buckets.len()).chain(0..self.home(hash))
    }

    #[inline]
    fn tag(&self, hash: u64) -> u32 {
        hash as u32 & !self.id_mask
    }

    #[inline]
    pub(crate) fn prefetch(&self, hash: u64) {
        prefetch(&self.buckets[self.home(hash)]);
    }

    /// The id that is most likely stored under this hash, found without a branch. It may be wrong
    /// or out of range, so the caller must compare the positions.
    #[inline]
    pub(crate) fn guess(&self, hash: u64) -> u32 {
        let (tag, Bucket(slots)) = (self.tag(hash), &self.buckets[self.home(hash)]);
        let if_tagged = |slot: &u32| slot & u32::from(slot & !self.id_mask == tag).wrapping_neg();
        let tagged = slots.iter().map(if_tagged).fold(0, |all, slot| all | slot);
        (tagged & self.id_mask).wrapping_sub(1)
    }

    /// The first id under this hash for which `wanted` holds.
    #[inline]
    pub(crate) fn find(&self, hash: u64, wanted: impl Fn(u32) -> bool) -> Option<u32> {
        let tag = self.tag(hash);
        for index in self.path(hash) {
            for &slot in &self.buckets[index].0 {
                let id = (slot & self.id_mask).checked_sub(1)?;
                if slot & !self.id_mask == tag && wanted(id) {
                    return Some(id);
                }
            }
        }
        None
    }

    /// Adds a number, which must be below the capacity.
    #[inline]
    pub(crate) fn insert(&mut self, hash: u64, id: u32) {
        let tag = self.tag(hash);
        for index in self.path(hash) {
            let Bucket(slots) = &mut self.buckets[index];
            let used = slots.iter().filter(|&&slot| slot != 0).count();
            if let Some(free) = slots.get_mut(used) {
                return *free = tag | (id + 1);
            }
        }
    }
}
