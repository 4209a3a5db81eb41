//! Positions through [`FromStr`] and serde.

use std::str::FromStr;

use remoteness_core::InvalidInput;
use remoteness_text::json::{Node, Tree};
use remoteness_text::limits::too_long;
use serde::{Deserialize, Deserializer};

use super::heads;
use super::read::Reader;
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
        position_of_tree(&Tree::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

/// The position that a tree describes.
pub fn position_of_tree(tree: &Tree) -> Result<Position, InvalidInput> {
    match tree {
        Tree::Json(json) => json.parse(),
        _ => Reader::default().position(tree.into()),
    }
}

/// The rules that a tree describes, for `piles` piles: a position without its piles.
pub fn rules_of_tree(tree: &Tree, piles: usize) -> Result<Rules, InvalidInput> {
    Reader::default().rules(tree.into(), piles)
}
