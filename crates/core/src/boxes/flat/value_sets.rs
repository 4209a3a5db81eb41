//! Sets of values for a mex: many of one size, in one array.

use crate::answer::measure::{CLOSED, place};

/// Sets of more words know how many of their first words are full, so that a search for a missing value can skip those.
const FEW_WORDS: usize = 16;

/// The bits of the two places that stand for no number.
pub(super) const NO_NUMBER: u64 = 0b11;

/// Whether the word of a set at an index has all its numbers.
#[inline(always)]
pub(super) fn is_full(word: u64, index: usize) -> bool {
    word | if index == 0 { NO_NUMBER } else { 0 } == u64::MAX
}

/// Sets of [places](place), each with a bit for every place. A set is named by its number.
#[derive(Default)]
pub(super) struct ValueSets {
    pub words: usize,
    pub bits: Vec<u64>,
    /// For each set, a number of its first words that have all their numbers. It is empty if the sets are short.
    pub full_words: Vec<u32>,
    /// What every insertion adds to a set's first word. The bit of [`CLOSED`] there then says that it is not empty.
    mark: u64,
}

impl ValueSets {
    /// The words of a set that may hold the numbers up to `greatest`. Its last bit is never set.
    pub(super) fn words(greatest: u128) -> usize {
        (greatest as usize + 3) / 64 + 1
    }

    pub(super) fn new(count: usize, greatest: u128, tells_if_empty: bool) -> Self {
        let words = Self::words(greatest);
        let full_words = vec![0; if words > FEW_WORDS { count } else { 0 }];
        Self {
            words,
            bits: vec![0; count * words],
            full_words,
            mark: u64::from(tells_if_empty) << place(CLOSED),
        }
    }

    #[inline(always)]
    pub(super) fn of(&self, set: usize) -> &[u64] {
        &self.bits[set * self.words..][..self.words]
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, set: usize, value: usize) {
        let first = set * self.words;
        let word = &mut self.bits[first + value / 64];
        *word |= 1 << (value % 64);
        if *word | NO_NUMBER == u64::MAX {
            self.count_full_words(set);
        }
        if self.mark != 0 {
            self.bits[first] |= self.mark;
        }
    }

    #[cold]
    fn count_full_words(&mut self, set: usize) {
        let Some(full) = self.full_words.get_mut(set) else { return };
        while is_full(self.bits[set * self.words + *full as usize], *full as usize) {
            *full += 1;
        }
    }

    /// Merges `count` sets from `from` on into those from `into` on, which come later.
    #[inline(always)]
    pub(super) fn merge(&mut self, into: usize, from: usize, count: usize) {
        let (earlier, later) = self.bits.split_at_mut(into * self.words);
        let others = &earlier[from * self.words..][..count * self.words];
        later.iter_mut().zip(others).for_each(|(word, other)| *word |= other);
        if let Some((earlier, later)) = self.full_words.split_at_mut_checked(into) {
            later
                .iter_mut()
                .zip(&earlier[from..][..count])
                .for_each(|(full, &other)| *full = other.max(*full));
        }
    }

    /// Empties `count` sets from `first` on.
    pub(super) fn clear(&mut self, first: usize, count: usize) {
        self.bits[first * self.words..][..count * self.words].fill(0);
        if let Some(full) = self.full_words.get_mut(first..first + count) {
            full.fill(0);
        }
    }
}
