//! The sparse space of a take-and-break game (Guy and Smith 1956).
//!
//! A mask parts the heaps into *common* and *rare*, by the parity of their value's ones under it,
//! and perhaps of their size. Two common heaps then have a nim-sum of a known parity. So a value of
//! the other parity can only come from a break with a rare heap, and those are few.

/// If more than one heap in this many is rare, listing them does not pay.
const LEAST_SPARSENESS: usize = 24;

#[derive(Clone, Copy)]
pub(crate) struct Space {
    /// The mask over a value, shifted up past one bit for the heap's size.
    mask: u32,
    /// The parity of the rare heaps.
    rare: u32,
}

impl Space {
    #[inline(always)]
    fn parity(self, value: u32, size: usize) -> u32 {
        ((value << 1 | size as u32 & 1) & self.mask).count_ones() & 1
    }

    #[inline(always)]
    pub(crate) fn is_rare(self, value: u32, heap: usize) -> bool {
        self.parity(value, heap) == self.rare
    }

    /// Whether two common heaps with `stones` stones together can have this nim-sum.
    #[inline(always)]
    pub(crate) fn may_be_sum(self, value: u32, stones: usize) -> bool {
        self.parity(value, stones) == 0
    }

    /// The space with no rare heap, in which any sum may be.
    pub(crate) fn dense() -> Self {
        Self { mask: 0, rare: 1 }
    }

    pub(crate) fn is_dense(self) -> bool {
        self.mask == 0
    }

    /// The space with the fewest rare heaps, among those in which no break of two common heaps,
    /// after one of these `takes`, gives the value of a common one. `counts` has the heaps of each
    /// value and parity.
    pub(crate) fn best(counts: &[i64], takes: &[usize]) -> Self {
        // The Walsh-Hadamard transform gives, for every mask, the even heaps less the odd.
        let mut excess = counts.to_vec();
        for level in 0..excess.len().ilog2() {
            for block in excess.chunks_mut(2 << level) {
                let (low, high) = block.split_at_mut(1 << level);
                low.iter_mut()
                    .zip(high)
                    .for_each(|(low, high)| (*low, *high) = (*low + *high, *low - *high));
            }
        }
        let spaces = (2..excess.len() as u32).filter_map(|mask| {
            let mut parities = takes.iter().map(|&taken| taken as u32 & mask & 1);
            let rare = parities.next().filter(|&first| parities.all(|other| other == first))?;
            let signed = if rare == 0 { excess[mask as usize] } else { -excess[mask as usize] };
            Some(((excess[0] + signed) / 2, Self { mask, rare }))
        });
        let best = spaces.min_by_key(|&(rare, _)| rare);
        best.filter(|&(rare, _)| rare * LEAST_SPARSENESS as i64 <= excess[0])
            .map_or(Self::dense(), |(_, space)| space)
    }
}
