//! Positions through a [`Parser`], [`FromStr`] and serde.

use std::str::FromStr;

use remoteness_core::InvalidInput;
use remoteness_text::json::{Node, Tree};
use remoteness_text::limits::too_long;
use serde::{Deserialize, Deserializer};

use super::heads::Heads;
use super::read::Reader;
use crate::limits::MAX_TEXT_BYTES;
use crate::rules_cache::RulesCache;
use crate::{Position, Rules};

/// Reads many positions, and gives those with equal rules one copy of them.
///
/// Rules keep what they have found, such as a heap game's values. So positions from one parser solve that once,
/// while each from [`str::parse`] starts afresh. A parser keeps some 32 MiB of it, until it is dropped.
///
/// ```
/// use remoteness_position::{Budget, Parser, Solve};
///
/// let mut parser = Parser::new();
/// for (heap, grundy) in [(20, 1u8), (27, 8)] {
///     let position = parser.position(&format!(r#"{{"game":"kayles","piles":[{heap}]}}"#))?;
///     assert_eq!(position.grundy(&Budget::default())?, grundy.into());
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Default)]
pub struct Parser {
    pub(crate) rules: RulesCache,
    heads: Heads,
}

impl Parser {
    /// A parser that has read nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a position in JSON.
    ///
    /// # Errors
    ///
    /// If the text is no position, or is past the limits.
    pub fn position(&mut self, json: &str) -> Result<Position, InvalidInput> {
        self.heads.position(json, &mut self.rules).unwrap_or_else(|| self.read(Node::Json(json)))
    }

    /// Reads a position from JSON or from Python's data, without the short cut for the lines of a file.
    #[doc(hidden)]
    pub fn read(&mut self, node: Node) -> Result<Position, InvalidInput> {
        Reader::new(&mut self.rules).position(match node {
            Node::Json(json) if json.len() > MAX_TEXT_BYTES => return Err(too_long()),
            Node::Json(json) => Node::Json(json.trim_start_matches('\u{feff}')),
            tree => tree,
        })
    }
}

impl Rules {
    /// Reads the rules for a number of piles: a position without its piles.
    #[doc(hidden)]
    pub fn read(node: Node, piles: usize) -> Result<Self, InvalidInput> {
        Reader::new(&mut RulesCache::default()).rules(node, piles)
    }
}

impl FromStr for Position {
    type Err = InvalidInput;

    fn from_str(json: &str) -> Result<Self, InvalidInput> {
        Parser::new().read(Node::Json(json))
    }
}

/// Reads from any format that describes itself. Only serde_json, and not inside `flatten` or an
/// untagged enum, keeps a bare number of 100 digits whole. Elsewhere such a number needs quotes.
impl<'de> Deserialize<'de> for Position {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Parser::new()
            .read(Node::from(&Tree::deserialize(deserializer)?))
            .map_err(serde::de::Error::custom)
    }
}
