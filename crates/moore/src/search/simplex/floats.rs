//! Lists of floats in whole vectors, and the search for the greatest in one.

use arith::vector::floats::{Block, LANES, Simd, Vector};

/// The blocks that one turn of a loop works on.
pub(super) const BLOCKS: usize = 4;

pub(super) type Group = [Block; BLOCKS];

/// The floats in a [`Group`].
pub(super) const GROUP: usize = BLOCKS * LANES;

/// A list of floats, filled up to whole groups with zeros.
#[derive(Default)]
pub(super) struct Floats(pub Vec<Group>);

impl Floats {
    /// Makes it the groups that `len` floats take.
    #[inline(always)]
    pub(super) fn resize(&mut self, len: usize) {
        if self.0.len() != len.div_ceil(GROUP) {
            self.0.resize(len.div_ceil(GROUP), Group::default());
        }
    }

    /// Makes it `len` zeros.
    #[inline(always)]
    pub(super) fn zero(&mut self, len: usize) {
        self.0.clear();
        self.resize(len);
    }

    pub(super) fn blocks(&self) -> &[Block] {
        self.0.as_flattened()
    }

    pub(super) fn swap(&mut self, one: usize, other: usize) {
        (self[one], self[other]) = (self[other], self[one]);
    }

    /// Puts the last float, which is at `last`, in the place of another.
    pub(super) fn swap_remove(&mut self, index: usize, last: usize) {
        self[index] = self[last];
        self[last] = 0.0;
        self.0.truncate(last.div_ceil(GROUP));
    }

    /// The index of the greatest, if that is positive.
    #[inline(always)]
    pub(super) fn position_of_greatest(&self, simd: impl Simd) -> Option<usize> {
        let mut greatest = Greatest::new(simd);
        for &block in self.blocks() {
            greatest.offer(simd.load(block));
        }
        greatest.position()
    }
}

impl std::ops::Index<usize> for Floats {
    type Output = f32;

    fn index(&self, index: usize) -> &f32 {
        &self.blocks()[index / LANES].0[index % LANES]
    }
}

impl std::ops::IndexMut<usize> for Floats {
    fn index_mut(&mut self, index: usize) -> &mut f32 {
        &mut self.0.as_flattened_mut()[index / LANES].0[index % LANES]
    }
}

/// Finds the greatest of some floats, which come a vector at a time.
pub(super) struct Greatest<S: Simd> {
    simd: S,
    /// For each lane, its greatest so far, and the count of vectors when that came.
    values: S::Vector,
    counts: S::Vector,
    count: S::Vector,
}

impl<S: Simd> Greatest<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        let zero = simd.splat(0.0);
        Self { simd, values: zero, counts: zero, count: zero }
    }

    #[inline(always)]
    pub(super) fn offer(&mut self, values: S::Vector) {
        self.counts = self.counts.max(values.if_above(self.values, self.count));
        self.values = values.max(self.values);
        self.count = self.count + self.simd.splat(1.0);
    }

    /// The index of the greatest, if that is positive.
    #[inline(always)]
    pub(super) fn position(&self) -> Option<usize> {
        let lane = self.values.greatest().lanes_above(self.values).trailing_ones() as usize % LANES;
        let is_positive = self.values.lanes_above(self.simd.splat(0.0)) != 0;
        is_positive.then_some(self.counts.store().0[lane] as u32 as usize * LANES + lane)
    }
}
