//! The names of a graph's vertices, packed into one string.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use remoteness_core::InvalidInput;
use remoteness_text::limits::{MAX_ITEMS, MAX_TEXT_BYTES};
use remoteness_text::quoted;

/// Names are looked up this many at a time.
pub const BATCH: usize = 512;

/// Numbers names from 0, in the order in which they come.
#[derive(Debug, Default)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
    index: HashTable<Slot>,
    hasher: RandomState,
}

/// A slot of the index. It repeats the first eight bytes and the length of the name, so that most
/// look-ups need not read the name itself, which would be a second cache miss.
#[derive(Clone, Copy, Debug)]
struct Slot {
    head: u64,
    len: u32,
    vertex: u32,
}

/// The hash of a name with this head and length. A short name need not be read for it, so the index grows quickly.
#[inline]
fn hash<'a>(hasher: &RandomState, head: u64, len: usize, name: impl FnOnce() -> &'a str) -> u64 {
    if len <= 8 { hasher.hash_one((head, len)) } else { hasher.hash_one(name()) }
}

/// The first eight bytes of a name.
#[inline]
fn head(name: &str) -> u64 {
    name.bytes().take(8).fold(0, |head, byte| head << 8 | u64::from(byte))
}

#[inline]
fn name_in<'a>(text: &'a str, ends: &[u32], vertex: u32) -> &'a str {
    let start = vertex.checked_sub(1).map_or(0, |before| ends[before as usize]);
    &text[start as usize..ends[vertex as usize] as usize]
}

impl Names {
    pub(super) fn with_capacity(vertices: usize) -> Self {
        Self { index: HashTable::with_capacity(vertices.min(MAX_ITEMS)), ..Self::default() }
    }

    /// Gives the next number to a new name.
    pub fn insert(&mut self, name: &str) -> Result<(), InvalidInput> {
        if self.find(name).is_some() {
            let message =
                format!("vertex {} is listed twice; put its moves in one list", quoted(name));
            return Err(InvalidInput::new(message));
        }
        self.push(name).map(drop)
    }

    /// The number of a name, which gets the next one if it is new.
    pub fn number(&mut self, name: &str) -> Result<u32, InvalidInput> {
        self.find(name).map_or_else(|| self.push(name), Ok)
    }

    #[inline]
    fn push(&mut self, name: &str) -> Result<u32, InvalidInput> {
        if self.len() == MAX_ITEMS || self.text.len() + name.len() > MAX_TEXT_BYTES {
            return Err(InvalidInput::new(format!(
                "the graph is past the limit of {MAX_ITEMS} vertices or {MAX_TEXT_BYTES} bytes of names"
            )));
        }
        let slot = Slot { head: head(name), len: name.len() as u32, vertex: self.len() as u32 };
        self.text.push_str(name);
        self.ends.push(self.text.len() as u32);
        let hash = |slot: &Slot| {
            hash(&self.hasher, slot.head, slot.len as usize, || {
                name_in(&self.text, &self.ends, slot.vertex)
            })
        };
        self.index.insert_unique(hash(&slot), slot, hash);
        Ok(slot.vertex)
    }

    /// The number of a name, if it has one.
    pub fn find(&self, name: &str) -> Option<u32> {
        self.probe(self.key(name))
    }

    #[inline]
    fn key<'a>(&self, name: &'a str) -> (&'a str, u64, u64) {
        let head = head(name);
        (name, hash(&self.hasher, head, name.len(), || name), head)
    }

    /// Hashes the names first, so that the look-ups' misses of the cache can overlap.
    pub fn find_all(&self, names: &[impl AsRef<str>]) -> impl Iterator<Item = Option<u32>> {
        let keys = names.iter().map(|name| self.key(name.as_ref()));
        Vec::from_iter(keys).into_iter().map(|key| self.probe(key))
    }

    #[inline]
    fn probe(&self, (name, hash, head): (&str, u64, u64)) -> Option<u32> {
        let is_name = |slot: &Slot| {
            (slot.head, slot.len as usize) == (head, name.len())
                && (name.len() <= 8 || self.is_named(slot.vertex, name))
        };
        self.index.find(hash, is_name).map(|slot| slot.vertex)
    }

    /// This is kept apart, so that the rest of a look-up is small enough to be inlined.
    #[inline(never)]
    fn is_named(&self, vertex: u32, name: &str) -> bool {
        self.name(vertex) == name
    }

    /// The name with this number.
    #[inline]
    pub fn name(&self, vertex: u32) -> &str {
        name_in(&self.text, &self.ends, vertex)
    }

    /// How many there are.
    #[expect(clippy::len_without_is_empty, reason = "it is a count of vertices")]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Their total length.
    pub fn bytes(&self) -> usize {
        self.text.len()
    }
}
