//! Reading positions.

use std::borrow::Cow;
use std::str::FromStr;

use hypergraph::Hypergraph;
use remoteness_core::internal::wording::brief;
use remoteness_core::{BigUint, InvalidInput};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::{Object, cache, list, text};
use crate::compound::too_deep;
use crate::graph::{self, Graph};
use crate::input::{Numbers, abridged, quoted, suggestion, too_long};
use crate::limits::{MAX_NESTING, MAX_TEXT_BYTES};
use crate::{Conjunctive, Disjunctive, Position, Rules};

/// Each game's name and the fields of its positions. Piles come last.
const GAMES: [(&str, &[&str]); 8] = [
    ("euclid", &["game", "piles"]),
    ("wythoff", &["game", "a", "b", "piles"]),
    ("moore", &["game", "k", "piles"]),
    ("hypergraph", &["game", "edges", "sizes", "piles"]),
    ("slow", &["game", "k", "piles"]),
    ("graph", &["game", "moves", "at"]),
    ("conjunctive", &["game", "parts"]),
    ("disjunctive", &["game", "parts"]),
];

impl FromStr for Position {
    type Err = InvalidInput;

    fn from_str(json: &str) -> Result<Self, InvalidInput> {
        if json.len() > MAX_TEXT_BYTES {
            return Err(too_long());
        }
        position(json.trim_start_matches('\u{feff}'), 0, &mut Numbers::new())
    }
}

/// Reads from serde_json only, since no other route keeps a bare 100-digit number whole. For the
/// same reason it cannot be reached through `#[serde(flatten)]` or an untagged enum.
impl<'de> Deserialize<'de> for Position {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Box::<RawValue>::deserialize(deserializer)?.get().parse().map_err(serde::de::Error::custom)
    }
}

/// The name and the fields of an object's game.
fn game(object: &Object) -> Result<(&'static str, &'static [&'static str]), InvalidInput> {
    let names = GAMES.map(|(name, _)| name);
    if object.raw("game").is_none() {
        // A misspelt "game" is the likelier fault, so that is reported first.
        object.allow(
            &["game", "piles", "a", "b", "k", "edges", "sizes", "moves", "at", "parts"],
            "a position",
        )?;
    }
    let given = object.get("game", text)?;
    GAMES.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(given.trim())).ok_or_else(|| {
        let mend = suggestion(&given, &names)
            .unwrap_or_else(|| format!("the games are {}", names.join(", ")));
        InvalidInput::new(format!("unknown game {}; {mend}", quoted(&given)))
    })
}

fn position(json: &str, depth: usize, numbers: &mut Numbers) -> Result<Position, InvalidInput> {
    let object = Object::parse(json)?;
    let (name, fields) = game(&object)?;
    object.allow(fields, format_args!("the game \"{name}\""))?;
    let mut parts = || {
        if depth == MAX_NESTING {
            return Err(too_deep());
        }
        let parts = object.items("parts", |part| position(part.get(), depth + 1, numbers));
        // A hundred places in front of it would bury this message.
        parts.map_err(|error| {
            if error.to_string().ends_with(&too_deep().to_string()) { too_deep() } else { error }
        })
    };
    match name {
        "conjunctive" => Ok(Conjunctive::new(parts()?)?.into()),
        "disjunctive" => Ok(Disjunctive::new(parts()?)?.into()),
        "graph" => {
            let moves = object.get("moves", |moves| Object::parse(moves.get()))?;
            let graph = Graph::read(moves.0, |to| {
                list(to)?.into_iter().map(vertex).collect::<Result<Vec<_>, _>>()
            })?;
            Ok(object.get("at", |at| graph::Position::new(&graph, &vertex(at)?))?.into())
        }
        _ => {
            let piles = object.items("piles", |pile| integer(pile, numbers))?;
            parameters(name, &object, piles.len(), numbers)?.position(piles)
        }
    }
}

/// The rules of a table with so many piles: a position without its piles.
pub(crate) fn rules(
    json: &str,
    piles: usize,
    numbers: &mut Numbers,
) -> Result<Rules, InvalidInput> {
    let object = Object::parse(json)?;
    match game(&object)? {
        (name, [fields @ .., "piles"]) => {
            object.allow(fields, format_args!("the game \"{name}\""))?;
            parameters(name, &object, piles, numbers)
        }
        (name, _) => {
            Err(InvalidInput::new(format!("the game \"{name}\" has no piles, and so no tables")))
        }
    }
}

fn parameters(
    name: &str,
    object: &Object,
    piles: usize,
    numbers: &mut Numbers,
) -> Result<Rules, InvalidInput> {
    let mut or_one =
        |name| object.raw(name).map_or(Ok(1), |_| object.get(name, |value| word(value, numbers)));
    Ok(match name {
        "euclid" => Rules::Euclid,
        "wythoff" => Rules::Wythoff(cache::wythoff(or_one("a")?, or_one("b")?)?),
        "moore" => Rules::Moore(object.get("k", |k| word(k, numbers))?),
        "slow" => Rules::Slow(object.get("k", |k| word(k, numbers))?),
        _ => Rules::Hypergraph(match (object.raw("edges"), object.raw("sizes")) {
            (Some(edges), None) => cache::hypergraph(format!("{piles} edges {edges}"), || {
                let edge = |edge| {
                    list(edge)?
                        .into_iter()
                        .map(|pile| word(pile, numbers))
                        .collect::<Result<Vec<_>, _>>()
                };
                Hypergraph::with_edges(piles, object.items("edges", edge)?)
            })?,
            (None, Some(sizes)) => cache::hypergraph(format!("{piles} sizes {sizes}"), || {
                Hypergraph::with_sizes(piles, object.items("sizes", |size| word(size, numbers))?)
            })?,
            _ => {
                return Err(InvalidInput::new(
                    "a hypergraph needs either \"edges\" or \"sizes\", and not both",
                ));
            }
        }),
    })
}

/// A whole number, bare or in quotes.
pub(crate) fn integer(value: &RawValue, numbers: &mut Numbers) -> Result<BigUint, InvalidInput> {
    match value.get().as_bytes() {
        [b'"', ..] => numbers.typed(&text(value)?),
        [b'0'..=b'9' | b'-', ..] => numbers.bare(value.get()),
        _ => Err(InvalidInput::new(format!(
            "expected a whole number, but found {}",
            abridged(value.get())
        ))),
    }
}

fn word<T: TryFrom<u64>>(value: &RawValue, numbers: &mut Numbers) -> Result<T, InvalidInput> {
    let number = integer(value, numbers)?;
    let word = u64::try_from(&number).ok().and_then(|word| word.try_into().ok());
    word.ok_or_else(|| {
        InvalidInput::new(format!("{} is too large: the limit is {}", brief(&number), usize::MAX))
    })
}

/// A vertex's name. JSON keys are always text, so a whole number names the key with its digits.
fn vertex(value: &RawValue) -> Result<Cow<'_, str>, InvalidInput> {
    match value.get() {
        digits if digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-') => {
            Ok(digits.into())
        }
        _ => text(value),
    }
}
