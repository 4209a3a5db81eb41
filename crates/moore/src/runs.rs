//! Moves chosen bits of some words to new places, a run of them at a time.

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
    #[inline(always)]
    pub(crate) fn source(&self) -> usize {
        self.from / 64
    }

    /// Its bits of that word, at their places in the word that they go to.
    #[inline(always)]
    pub(crate) fn bits(&self, word: u64) -> u64 {
        (word >> (self.from % 64) & u64::MAX >> (64 - self.length)) << (self.to % 64)
    }

    /// The index of the word that they go to.
    #[inline(always)]
    pub(crate) fn target(&self) -> usize {
        self.to / 64
    }
}
