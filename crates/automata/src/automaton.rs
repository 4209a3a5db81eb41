//! The type of all automata.

use std::sync::Arc;

use crate::Numeration;

/// A variable. Its digits are one track of the word that an automaton reads.
pub type Track = usize;

/// The state from which no word is accepted.
pub(crate) const DEAD: u32 = 0;

/// The word operations of one transition, apart from those that grow with its states.
pub(crate) const WORK_PER_TRANSITION: usize = 48;

/// A set of tuples of numbers, as a minimal deterministic automaton. Clones share their tables.
///
/// A *letter* has one digit of each number, and the most significant letter comes first. Every automaton accepts only
/// words that are well formed on each track, and leading zeros make no difference to it.
///
/// A letter is read in steps, one track after another, so that no table grows with the number of letters. The states
/// between two letters are those of *level* 0, and those after `t` digits of a letter are those of level `t`. They are
/// numbered in the order of a breadth-first search, so automata on the same tracks are equal if their sets are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    pub(crate) numeration: Numeration,
    /// At least one, in ascending order.
    pub(crate) tracks: Vec<Track>,
    pub(crate) tables: Arc<Tables>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Tables {
    /// For each level, at `state * radix + digit`: a state of the next level.
    pub levels: Vec<Vec<u32>>,
    /// For each state of level 0.
    pub accepting: Vec<bool>,
}

impl Automaton {
    /// How its numbers are written.
    pub fn numeration(&self) -> Numeration {
        self.numeration
    }

    /// Its variables, in ascending order.
    pub fn tracks(&self) -> &[Track] {
        &self.tracks
    }

    /// The number of its states between letters, without the dead one.
    pub fn states(&self) -> usize {
        self.tables.accepting.len() - 1
    }

    /// Whether its set is empty.
    pub fn is_empty(&self) -> bool {
        self.states() == 0
    }

    /// The memory of its tables.
    pub fn bytes(&self) -> usize {
        256 + self.tables.levels.iter().map(|level| 32 + 4 * level.len()).sum::<usize>()
    }

    /// The same set with other names for the variables.
    ///
    /// # Panics
    ///
    /// If that changes their order.
    #[must_use]
    pub fn renamed(&self, rename: impl Fn(Track) -> Track) -> Self {
        let tracks = Vec::from_iter(self.tracks.iter().copied().map(rename));
        assert!(tracks.is_sorted_by(|one, next| one < next), "the tracks keep their order");
        Self { numeration: self.numeration, tracks, tables: self.tables.clone() }
    }

    pub(crate) fn start(&self) -> u32 {
        if self.is_empty() { DEAD } else { 1 }
    }

    #[inline]
    pub(crate) fn next(&self, level: usize, state: u32, digit: u8) -> u32 {
        let radix = usize::from(self.numeration.radix());
        self.tables.levels[level][state as usize * radix + usize::from(digit)]
    }

    #[inline]
    pub(crate) fn accepts(&self, state: u32) -> bool {
        self.tables.accepting[state as usize]
    }
}
