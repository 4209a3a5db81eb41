//! Writing positions and answers.

use arith::to_decimal;
use remoteness_core::{BigUint, Convention, Outcome, Remoteness, Value};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::catalogue::Argument;
use crate::games::each_game;
use crate::member::Member;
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

struct Word<'a>(&'a u64);

impl Serialize for Word<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self.0 {
            word @ ..FIRST_QUOTED => serializer.serialize_u64(word),
            word => serializer.serialize_str(itoa::Buffer::new().format(word)),
        }
    }
}

/// Appends an integer as JSON, for tables, which do not pass through serde.
#[inline]
pub(crate) fn write_integer(out: &mut Vec<u8>, number: &BigUint) {
    serde_json::to_writer(out, &Integer(number)).expect("a vector takes any bytes");
}

struct List<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

impl Serialize for Argument {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Flag(flag) => flag.serialize(serializer),
            Self::Number(number) => Word(number).serialize(serializer),
            Self::List(list) => serializer.collect_seq(list.iter().map(Word)),
            Self::Lists(lists) => lists.serialize(serializer),
            Self::Text(text) => text.serialize(serializer),
        }
    }
}

pub(crate) fn write_rules<M: SerializeMap>(map: &mut M, rules: &Rules) -> Result<(), M::Error> {
    let (game, arguments) = rules.book(|book| book.written());
    map.serialize_entry("game", game)?;
    arguments.iter().flatten().try_for_each(|(name, argument)| map.serialize_entry(name, argument))
}

pub(crate) fn write_piles<M: SerializeMap>(map: &mut M, piles: &[BigUint]) -> Result<(), M::Error> {
    map.serialize_entry("piles", &List(piles.iter().map(Integer)))
}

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
        each_game!(self, own => own.write(&mut map))?;
        map.end()
    }
}

impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let solution = &self.solution;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("position", &self.position)?;
        if self.convention == Convention::Misere {
            map.serialize_entry("misere", &true)?;
        }
        map.serialize_entry("outcome", &solution.outcome().map(Outcome::letter))?;
        map.serialize_entry("remoteness", &solution.remoteness().exact().map(Integer))?;
        match solution.remoteness() {
            Remoteness::Between(low, high) => {
                map.serialize_entry("bounds", &[Integer(low), Integer(high)])?
            }
            Remoteness::AtLeast(low) => map.serialize_entry("at_least", &Integer(low))?,
            _ => {}
        }
        map.serialize_entry("best_move", &solution.best_move())?;
        map.serialize_entry("method", solution.method())?;
        for (name, verdict) in
            [("at_most", self.at_most.as_ref().map(|asked| asked.1)), ("maximal", self.maximal)]
        {
            verdict.map_or(Ok(()), |verdict| map.serialize_entry(name, &verdict))?;
        }
        for (function, value) in &self.values {
            let number =
                if let Ok(Value::Number(number)) = value { Some(Integer(number)) } else { None };
            map.serialize_entry(function.name(), &number)?;
        }
        self.class.iter().try_for_each(|class| class.write(&mut map))?;
        for (names, list) in [
            (["winning_moves", "winning_moves_complete"], &self.wins),
            (["line", "line_complete"], &self.line),
        ] {
            if let Some(list) = list {
                map.serialize_entry(names[0], &list.positions)?;
                map.serialize_entry(names[1], &list.complete)?;
            }
        }
        if let Some(stop) = self.stop() {
            map.serialize_entry("stopped", &stop.to_string())?;
        }
        map.end()
    }
}
