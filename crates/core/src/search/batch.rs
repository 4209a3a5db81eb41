//! The options of one position, split into parts and looked up in the table, a few at a time.

use super::round::RoundHandle;
use super::table::Guess;
use crate::Game;

/// A part of an option, in its canonical form.
#[derive(Clone)]
pub(super) struct Probe<G> {
    pub position: G,
    pub hash: u64,
    pub guess: Guess,
}

/// Scratch space, which one prover uses again and again.
#[derive(Clone)]
pub(super) struct Batch<G> {
    /// The parts of the options, and how many each option has.
    pub probes: Vec<Probe<G>>,
    pub counts: Vec<usize>,
    parts: Vec<G>,
}

impl<G: Game> Batch<G> {
    pub(super) fn new() -> Self {
        Self { probes: Vec::new(), counts: Vec::new(), parts: Vec::new() }
    }

    pub(super) fn bytes(&self) -> usize {
        self.probes.capacity() * size_of::<Probe<G>>()
            + self.counts.capacity() * size_of::<usize>()
            + self.parts.capacity() * size_of::<G>()
    }

    /// Takes some options. Each pass over them prefetches what the next will read, so that their misses of
    /// the cache overlap.
    #[inline(always)]
    pub(super) fn fill(
        &mut self,
        options: impl Iterator<Item = G>,
        splits: bool,
        handle: &RoundHandle<G>,
    ) {
        self.counts.clear();
        for option in options {
            if splits {
                option.split(&mut self.parts)
            } else {
                self.parts.push(option)
            }
            self.counts.push(self.parts.len());
            for part in self.parts.drain(..) {
                let position = part.canonical();
                let hash = handle.hash(&position);
                self.probes.push(Probe { hash, position, guess: Guess::default() });
            }
        }
        for probe in &mut self.probes {
            probe.guess = handle.round.table.guess(probe.hash);
        }
    }
}
