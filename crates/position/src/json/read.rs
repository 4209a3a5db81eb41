//! Reading positions.

use std::str::FromStr;

use itertools::Itertools;
use remoteness_core::InvalidInput;
use serde::{Deserialize, Deserializer};

use super::{Node, Object, Tree, heads};
use crate::catalogue::{Argument, Arguments, Entry, Form, Kind, Parameter};
use crate::error::too_long;
use crate::graph::Graph;
use crate::limits::MAX_TEXT_BYTES;
use crate::text::{Numbers, quoted, suggestion};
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

/// What lasts while one position is read.
#[derive(Debug, Default)]
pub struct Reader<'a> {
    /// Holds all its numbers together to the limit on digits.
    pub numbers: Numbers,
    /// The compounds around the part in hand.
    pub(crate) depth: usize,
    /// The graphs so far, each with what it was read from.
    pub(crate) graphs: Vec<(Node<'a>, Graph)>,
}

fn entry(object: &Object) -> Result<&'static Entry, InvalidInput> {
    if object.raw("game").is_none() {
        // A misspelt "game" is the likelier fault, so that is reported first.
        object.allow(Entry::all().flat_map(Entry::fields), "a position")?;
    }
    let given = object.get("game", Node::text)?;
    Entry::find(&given).ok_or_else(|| {
        let names = Entry::all().map(|entry| entry.name).collect_vec();
        let mend = suggestion(&given, &names)
            .unwrap_or_else(|| format!("the games are {}", names.join(", ")));
        InvalidInput::new(format!("unknown game {}; {mend}", quoted(&given)))
    })
}

/// The game of a position whose fields are all that game's.
pub(super) fn checked_entry(object: &Object) -> Result<&'static Entry, InvalidInput> {
    let entry = entry(object)?;
    object.allow(entry.fields(), format_args!("the game \"{}\"", entry.name)).map(|()| entry)
}

impl<'a> Reader<'a> {
    pub(crate) fn position(&mut self, node: Node<'a>) -> Result<Position, InvalidInput> {
        if let Node::Tree(Tree::Position(made)) = node {
            return Ok(made.clone());
        }
        let object = node.object()?;
        let entry = checked_entry(&object)?;
        if let Form::Fields(_, read) = entry.form {
            return read(&object, self);
        }
        let piles = object.items("piles", |pile| pile.integer(&mut self.numbers))?;
        entry.rules(self.arguments(entry, &object)?, piles.len())?.with_piles(piles)
    }

    /// The rules for so many piles: a position without its piles.
    pub fn rules(&mut self, node: Node<'a>, piles: usize) -> Result<Rules, InvalidInput> {
        let object = node.object()?;
        let entry = entry(&object)?;
        object.allow(
            entry.fields().filter(|&name| name != "piles"),
            format_args!("the game \"{}\"", entry.name),
        )?;
        entry.rules(self.arguments(entry, &object)?, piles)
    }

    pub(super) fn arguments(
        &mut self,
        entry: &Entry,
        object: &Object,
    ) -> Result<Arguments, InvalidInput> {
        let mut arguments = Arguments::default();
        for (slot, parameter) in arguments.0.iter_mut().zip(entry.parameters) {
            *slot = object
                .raw(parameter.name)
                .map(|node| self.argument(parameter, node, object))
                .transpose()?;
        }
        Ok(arguments)
    }

    fn argument(
        &mut self,
        parameter: &Parameter,
        node: Node,
        object: &Object,
    ) -> Result<Argument, InvalidInput> {
        let (name, mut word) = (parameter.name, |node: Node| node.word(&mut self.numbers));
        Ok(match parameter.kind {
            Kind::Flag => Argument::Flag(object.get(name, Node::flag)?),
            Kind::Number => Argument::Number(object.get(name, word)?),
            Kind::ListOrName if !node.is_list() => {
                object.get(name, |node| parameter.parse(&[&node.name()?]))?
            }
            Kind::List | Kind::ListOrName => Argument::List(object.items(name, word)?),
            Kind::Lists => Argument::Lists(
                object.items(name, |list| list.list()?.into_iter().map(&mut word).collect())?,
            ),
            Kind::Text => Argument::Text(object.get(name, Node::code)?.into()),
        })
    }
}
