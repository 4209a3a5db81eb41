//! Sets of bits in little-endian words: listing them, packing them, and moving runs of them.

/// The indices of the ones in little-endian words, lowest first.
#[inline]
pub(crate) fn ones(words: impl IntoIterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.into_iter().enumerate().flat_map(|(index, mut word)| {
        std::iter::from_fn(move || {
            let bit = (word != 0).then(|| 64 * index + word.trailing_zeros() as usize);
            word &= word.wrapping_sub(1);
            bit
        })
    })
}

/// `words` words, with a one at each index below `count` that is as `wanted`.
#[inline(always)]
pub(crate) fn pack(words: usize, count: usize, wanted: impl Fn(usize) -> bool) -> Vec<u64> {
    let mut packed = vec![0; words];
    for index in 0..count {
        packed[index / 64] |= u64::from(wanted(index)) << (index % 64);
    }
    packed
}

/// Bits that stand side by side in one word, both before the move and after it.
pub(crate) struct Run {
    from: usize,
    to: usize,
    length: usize,
}

/// The runs that move each bit from one place to another. Places count from the lowest bit of the
/// first word.
pub(crate) fn runs(moves: impl Iterator<Item = (usize, usize)>) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (from, to) in moves {
        let goes_on = |run: &Run| (run.from + run.length, run.to + run.length) == (from, to);
        match runs.last_mut() {
            Some(run) if goes_on(run) && from % 64 > 0 && to % 64 > 0 => run.length += 1,
            _ => runs.push(Run { from, to, length: 1 }),
        }
    }
    runs
}

impl Run {
    /// The index of the word that it comes from.
    pub(crate) fn source(&self) -> usize {
        self.from / 64
    }

    /// Its bits of that word, at their places in the word that they go to.
    pub(crate) fn bits(&self, word: u64) -> u64 {
        (word >> (self.from % 64) & u64::MAX >> (64 - self.length)) << (self.to % 64)
    }

    /// The index of the word that they go to.
    pub(crate) fn target(&self) -> usize {
        self.to / 64
    }
}
