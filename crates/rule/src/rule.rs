//! A rule, with what is known of it.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::str::FromStr;
use std::sync::Arc;

use arith::with_room;
use foldhash::fast::FixedState;
use remoteness_core::methods::Meter;
use remoteness_core::{InvalidInput, Stop};

use crate::cache::Cache;
use crate::definition::Definition;
use crate::growth::Growth;
use crate::proofs::Proofs;
use crate::prover::Moves;

/// A game on piles, read from one line such as `x,y -> x-k,y | x,y-k | x-k,y-k`.
///
/// Clones share the tables that have been swept for it, and its proofs. Two rules are equal if their [texts](Self::text) are.
#[derive(Clone)]
pub struct Rule(pub(crate) Arc<Shared>);

pub(crate) struct Shared {
    pub definition: Definition,
    pub growth: Growth,
    pub cache: Cache,
    pub proofs: Proofs,
    /// Whether the outcome and the remoteness come from proofs alone.
    pub needs_proof: bool,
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
        Ok(Self::of(definition, growth, false))
    }

    fn of(definition: Definition, growth: Growth, needs_proof: bool) -> Self {
        let hash = FixedState::default().hash_one(&definition.text);
        let (cache, proofs) = Default::default();
        Self(Arc::new(Shared { definition, growth, cache, proofs, needs_proof, hash }))
    }

    /// An equal rule whose outcome and remoteness come from [proofs](Self::prove), however small the piles are.
    #[doc(hidden)]
    #[must_use]
    pub fn by_proof(&self) -> Self {
        Self::of(self.0.definition.clone(), self.0.growth.clone(), true)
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

    /// The moves in base 2, which the rule keeps, as it does the reason why it has none.
    pub(crate) fn moves(&self, meter: &mut Meter) -> Result<Arc<Moves>, Stop> {
        let (definition, kept) = (&self.0.definition, &self.0.proofs.moves);
        if let Some(known) = kept.get() {
            return known.clone();
        }
        match with_room(definition.depth, || Moves::new(definition, meter)).map(Arc::new) {
            lasting @ (Ok(_) | Err(Stop::Undefined(_))) => kept.get_or_init(|| lasting).clone(),
            stopped => stopped,
        }
    }

    /// The memory of the tables and proofs that it keeps for later questions.
    pub fn cached_bytes(&self) -> usize {
        self.0.cache.bytes() + self.0.proofs.bytes()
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
