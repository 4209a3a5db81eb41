//! Numbers for lists of words, in the order in which they are first seen.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

/// The lists lie end to end in one vector.
#[derive(Default)]
pub(crate) struct Interner {
    words: Vec<u32>,
    ends: Vec<usize>,
    numbers: HashTable<u32>,
}

fn slice<'a>(words: &'a [u32], ends: &[usize], number: usize) -> &'a [u32] {
    &words[number.checked_sub(1).map_or(0, |previous| ends[previous])..ends[number]]
}

impl Interner {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, number: usize) -> &[u32] {
        slice(&self.words, &self.ends, number)
    }

    /// The number of a list, which is the next free one if the list is new.
    pub(crate) fn number(&mut self, list: &[u32]) -> u32 {
        let Self { words, ends, numbers } = self;
        let hash = |list: &[u32]| FixedState::default().hash_one(list);
        let known = |&number: &u32| slice(words, ends, number as usize);
        if let Some(&number) = numbers.find(hash(list), |number| known(number) == list) {
            return number;
        }
        let number = ends.len() as u32;
        numbers.insert_unique(hash(list), number, |number| hash(known(number)));
        words.extend_from_slice(list);
        ends.push(words.len());
        number
    }

    pub(crate) fn clear(&mut self) {
        self.words.clear();
        self.ends.clear();
        self.numbers.clear();
    }

    pub(crate) fn bytes(&self) -> usize {
        4 * self.words.capacity() + 8 * self.ends.capacity() + 6 * self.numbers.capacity()
    }
}
