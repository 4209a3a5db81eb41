//! Writing positions and answers.

use std::collections::BTreeMap;

use arith::to_decimal;
use itertools::Itertools;
use remoteness_core::{BigUint, Convention, Remoteness, Value};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::fields::{BySerde, Bytes, Fields, Json, List, Name, append_quoted};
use crate::games::parameter::Argument;
use crate::graph::Graph;
use crate::list::Shape;
use crate::{Answer, Position, Rules};

/// Integers from here on are written as strings, which jq and JavaScript keep whole.
const FIRST_QUOTED: u64 = 1 << 53;

struct Integer<'a>(&'a BigUint);

impl Serialize for Integer<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match u64::try_from(self.0) {
            Ok(word) => Word(&word).serialize(serializer),
            Err(_) => serializer.serialize_str(&to_decimal(self.0)),
        }
    }
}

impl Json for Integer<'_> {
    #[inline]
    fn append(&self, out: &mut Vec<u8>) {
        match u64::try_from(self.0) {
            Ok(word) => Word(&word).append(out),
            Err(_) => append_quoted(out, &to_decimal(self.0)),
        }
    }
}

struct Word<'a>(&'a u64);

impl Serialize for Word<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self.0 {
            word @ ..FIRST_QUOTED => serializer.serialize_u64(word),
            word => serializer.serialize_str(itoa::Buffer::new().format(word)),
        }
    }
}

impl Json for Word<'_> {
    #[inline]
    fn append(&self, out: &mut Vec<u8>) {
        match *self.0 {
            word @ ..FIRST_QUOTED => write_word(out, word),
            word => append_quoted(out, itoa::Buffer::new().format(word)),
        }
    }
}

/// Appends the digits of a word. Most cells of a table have at most four, and those take no call.
#[inline]
pub fn write_word(out: &mut Vec<u8>, word: u64) {
    let Ok(small @ ..10_000) = u32::try_from(word) else {
        return out.extend_from_slice(itoa::Buffer::new().format(word).as_bytes());
    };
    let digits =
        (small / 1000) | (small / 100 % 10) << 8 | (small / 10 % 10) << 16 | (small % 10) << 24;
    let leading_zeros = (digits | 1 << 24).trailing_zeros() / 8;
    out.extend_from_slice(&((digits | 0x3030_3030) >> (8 * leading_zeros)).to_le_bytes());
    out.truncate(out.len() - leading_zeros as usize);
}

/// Appends an integer as JSON, for tables, which do not pass through serde.
#[inline]
pub fn write_integer(out: &mut Vec<u8>, number: &BigUint) {
    Integer(number).append(out);
}

/// A range as its two ends, or as one number if it has no more.
struct Ends<'a>(&'a [u64; 2]);

impl Serialize for Ends<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [low, high] = self.0;
        if low == high {
            Word(low).serialize(serializer)
        } else {
            serializer.collect_seq([Word(low), Word(high)])
        }
    }
}

impl Serialize for Argument {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Flag(flag) => flag.serialize(serializer),
            Self::Number(number) => Word(number).serialize(serializer),
            Self::List(list) => serializer.collect_seq(list.iter().map(Word)),
            Self::Ranges(ranges) => serializer.collect_seq(ranges.iter().map(Ends)),
            Self::Lists(lists) => lists.serialize(serializer),
            Self::Text(text) => text.serialize(serializer),
        }
    }
}

fn write_rules<M: Fields>(map: &mut M, rules: &Rules) -> Result<(), M::Error> {
    let (game, arguments) = rules.arguments();
    map.put("game", &Name(game))?;
    arguments.iter().flatten().try_for_each(|(name, argument)| match argument {
        Argument::Number(number) => map.put(name, &Word(number)),
        _ => map.put(name, &BySerde(argument)),
    })
}

fn write_position<M: Fields>(map: &mut M, position: &Position) -> Result<(), M::Error> {
    match position.shape() {
        Shape::Piles(game) => {
            write_rules(map, &game.rules())?;
            map.put("piles", &List(game.piles().iter().map(Integer)))
        }
        Shape::Graph(vertex) => {
            map.put("game", &Name(position.game_name()))?;
            map.put("moves", &BySerde(MoveLists(vertex.graph())))?;
            map.put("at", &BySerde(vertex.at()))
        }
        Shape::Compound(compound) => {
            map.put("game", &Name(position.game_name()))?;
            map.put("parts", &List(compound.parts.iter()))
        }
    }
}

/// A graph as an object from each vertex to its options.
struct MoveLists<'a>(&'a Graph);

impl Serialize for MoveLists<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        let (mut sources, mut targets) = (Vec::new(), Vec::new());
        // The names lie all over memory. Fetching many at once lets the cache misses overlap.
        for batch in &self.0.vertices().chunks(256) {
            for (name, options) in batch {
                let start = targets.len();
                targets.extend(options);
                sources.push((name, start..targets.len()));
            }
            for (name, range) in sources.drain(..) {
                map.serialize_entry(name, &targets[range])?;
            }
            targets.clear();
        }
        map.end()
    }
}

/// Why a hypergraph is not MTF, as an object with one field.
impl Serialize for Rules {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        write_rules(&mut map, self)?;
        map.end()
    }
}

impl Serialize for Position {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        write_position(&mut map, self)?;
        map.end()
    }
}

impl Json for Position {
    fn append(&self, out: &mut Vec<u8>) {
        Bytes::object(out, |map| write_position(map, self));
    }
}

impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        self.write(&mut map)?;
        map.end()
    }
}

/// Appends an answer as JSON.
pub fn write_answer(out: &mut Vec<u8>, answer: &Answer) {
    Bytes::object(out, |map| answer.write(map));
}

impl Answer {
    fn write<M: Fields>(&self, map: &mut M) -> Result<(), M::Error> {
        let solution = &self.solution;
        map.put("position", &self.position)?;
        if self.convention == Convention::Misere {
            map.put("misere", &true)?;
        }
        map.put("outcome", &solution.outcome().map(|outcome| Name(outcome.letter())))?;
        map.put("remoteness", &solution.remoteness().exact().map(Integer))?;
        match solution.remoteness() {
            Remoteness::Between(low, high) => {
                map.put("bounds", &BySerde([Integer(low), Integer(high)]))?
            }
            Remoteness::AtLeast(low) => map.put("at_least", &Integer(low))?,
            _ => {}
        }
        map.put("best_move", &solution.best_move())?;
        map.put("method", &Name(solution.method()))?;
        for (name, verdict) in
            [("at_most", self.at_most.as_ref().map(|asked| asked.1)), ("maximal", self.maximal)]
        {
            verdict.map_or(Ok(()), |verdict| map.put(name, &verdict))?;
        }
        for (function, value) in &self.values {
            let number =
                if let Ok(Value::Number(number)) = value { Some(Integer(number)) } else { None };
            map.put(function.name(), &number)?;
        }
        if self.class().is_some() {
            map.put("class", &self.class_name().map(Name))?;
            map.put("witness", &BySerde(self.witness().map(|field| BTreeMap::from([field]))))?;
        }
        for (names, list) in [
            (["winning_moves", "winning_moves_complete"], &self.wins),
            (["line", "line_complete"], &self.line),
        ] {
            if let Some(list) = list {
                map.put(names[0], &List(list.positions.iter()))?;
                map.put(names[1], &list.complete)?;
            }
        }
        self.stop().map_or(Ok(()), |stop| map.put("stopped", &BySerde(stop.to_string())))
    }
}
