//! A rule, with what is known of it.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::str::FromStr;
use std::sync::Arc;

use arith::with_room;
use foldhash::fast::FixedState;
use remoteness_core::InvalidInput;

use crate::cache::Cache;
use crate::definition::Definition;
use crate::growth::Growth;

/// A game on piles, read from one line such as `x,y -> x-k,y | x,y-k | x-k,y-k`.
///
/// Clones share the tables that have been swept for it. Two rules are equal if their [texts](Self::text) are.
#[derive(Clone)]
pub struct Rule(pub(crate) Arc<Shared>);

pub(crate) struct Shared {
    pub definition: Definition,
    pub growth: Growth,
    pub cache: Cache,
    hash: u64,
}

impl Rule {
    /// Reads a rule.
    ///
    /// # Errors
    ///
    /// If the text is no rule, or is past the [limits](crate::limits). The message points at the place.
    pub fn new(text: &str) -> Result<Self, InvalidInput> {
        // Each level of nesting takes at least a byte, and a short rule fits any stack.
        let (growth, definition) = with_room(text.len() / 8, || {
            Definition::parse(text).map(|definition| (Growth::of(&definition), definition))
        })?;
        let hash = FixedState::default().hash_one(&definition.text);
        Ok(Self(Arc::new(Shared { definition, growth, cache: Cache::default(), hash })))
    }

    /// Its text on one line, with single spaces and with `->`, `<=` and the like for signs such as `→` and `≤`.
    pub fn text(&self) -> &str {
        &self.0.definition.text
    }

    /// The names of the piles.
    pub fn piles(&self) -> &[String] {
        &self.0.definition.piles
    }

    /// Whether some move may raise a pile. If not, that is proved, and so every play ends.
    pub fn may_raise_a_pile(&self) -> bool {
        self.0.growth.may_raise
    }

    /// The memory of the tables that it keeps for later questions.
    pub fn cached_bytes(&self) -> usize {
        self.0.cache.bytes()
    }
}

impl FromStr for Rule {
    type Err = InvalidInput;

    fn from_str(text: &str) -> Result<Self, InvalidInput> {
        Self::new(text)
    }
}

impl PartialEq for Rule {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.text() == other.text()
    }
}

impl Eq for Rule {}

impl Hash for Rule {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text())
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Rule").field(&self.text()).finish()
    }
}
