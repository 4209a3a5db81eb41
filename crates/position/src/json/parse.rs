//! Positions through [`FromStr`] and serde.

use std::str::FromStr;

use remoteness_core::InvalidInput;
use serde::{Deserialize, Deserializer};

use super::heads;
use super::node::Node;
use super::read::Reader;
use super::tree::Tree;
use crate::error::too_long;
use crate::limits::MAX_TEXT_BYTES;
use crate::{Position, Rules};

impl FromStr for Position {
    type Err = InvalidInput;

    fn from_str(json: &str) -> Result<Self, InvalidInput> {
        if json.len() > MAX_TEXT_BYTES {
            return Err(too_long());
        }
        let in_full =
            || Reader::default().position(Node::Json(json.trim_start_matches('\u{feff}')));
        heads::position(json).unwrap_or_else(in_full)
    }
}

/// Reads from any format that describes itself. Only serde_json, and not inside `flatten` or an
/// untagged enum, keeps a bare number of 100 digits whole. Elsewhere such a number needs quotes.
impl<'de> Deserialize<'de> for Position {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Tree::deserialize(deserializer)?.position().map_err(serde::de::Error::custom)
    }
}

impl Tree {
    /// The position that it describes.
    pub fn position(&self) -> Result<Position, InvalidInput> {
        match self {
            Self::Json(json) => json.parse(),
            _ => Reader::default().position(self.into()),
        }
    }

    /// The rules that it describes, for so many piles: a position without its piles.
    pub fn rules(&self, piles: usize) -> Result<Rules, InvalidInput> {
        Reader::default().rules(self.into(), piles)
    }
}
