//! Eight floats at a time, in plain code that the compiler turns into vector instructions.

pub(super) const LANES: usize = 8;

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Block(pub [f32; LANES]);

impl Block {
    /// The block of `entry(lane)`.
    #[inline(always)]
    pub(super) fn of(entry: impl Fn(usize) -> f32) -> Self {
        let mut block = Self::default();
        for lane in 0..LANES {
            block.0[lane] = entry(lane);
        }
        block
    }

    /// `self + factor · other`.
    #[inline(always)]
    pub(super) fn plus_multiple(self, factor: f32, other: Self) -> Self {
        Self::of(|lane| self.0[lane] + factor * other.0[lane])
    }

    /// `self + one · other`, lane by lane.
    #[inline(always)]
    pub(super) fn plus_product(self, one: Self, other: Self) -> Self {
        Self::of(|lane| self.0[lane] + one.0[lane] * other.0[lane])
    }

    /// The sum of the lanes.
    #[inline(always)]
    pub(super) fn sum(self) -> f32 {
        // If the compiler saw the pairs, it would compute the whole block two lanes at a time.
        let [a, b, c, d, e, f, g, h] = std::hint::black_box(self).0;
        ((a + e) + (c + g)) + ((b + f) + (d + h))
    }
}

/// The greater of two floats, in one instruction. `f32::max` takes three, to deal with NaN.
#[inline(always)]
pub(super) fn greater(one: f32, other: f32) -> f32 {
    if one > other { one } else { other }
}

/// A list of floats, filled up to whole blocks with zeros.
#[derive(Default)]
pub(super) struct Floats(pub Vec<Block>);

impl Floats {
    /// Makes it the blocks that so many floats take.
    #[inline(always)]
    pub(super) fn resize(&mut self, len: usize) {
        self.0.resize(len.div_ceil(LANES), Block::default());
    }

    #[inline(always)]
    pub(super) fn swap(&mut self, one: usize, other: usize) {
        (self[one], self[other]) = (self[other], self[one]);
    }

    /// Puts the last float, which is at `last`, in the place of another.
    #[inline(always)]
    pub(super) fn swap_remove(&mut self, index: usize, last: usize) {
        self[index] = self[last];
        self[last] = 0.0;
        self.0.truncate(last.div_ceil(LANES));
    }

    /// The index of one that is within 2^−13 of the greatest, if that is positive.
    #[inline(always)]
    pub(super) fn position_of_greatest(&self) -> Option<usize> {
        // Positive floats order as their bits do. With its index in place of its lowest bits, one maximum
        // of integers finds both. The indices start again in each span.
        const SPAN: usize = 1 << 10;
        let (mut best, mut position) = (SPAN as i32 - 1, None);
        for (span, blocks) in self.0.chunks(SPAN / LANES).enumerate() {
            let (mut most, mut indices) = ([0; LANES], [0, 1, 2, 3, 4, 5, 6, 7]);
            for block in blocks {
                for lane in 0..LANES {
                    most[lane] = most[lane]
                        .max(block.0[lane].to_bits() as i32 & -(SPAN as i32) | indices[lane]);
                    indices[lane] += LANES as i32;
                }
            }
            let most = most.into_iter().fold(0, i32::max);
            if most > best {
                (best, position) = (most, Some(span * SPAN + most as usize % SPAN));
            }
        }
        position
    }
}

impl std::ops::Index<usize> for Floats {
    type Output = f32;

    #[inline(always)]
    fn index(&self, index: usize) -> &f32 {
        &self.0[index / LANES].0[index % LANES]
    }
}

impl std::ops::IndexMut<usize> for Floats {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut f32 {
        &mut self.0[index / LANES].0[index % LANES]
    }
}
