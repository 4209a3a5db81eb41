//! Writing positions and answers.

use std::collections::BTreeMap;

use itertools::Itertools;
use remoteness_core::{Convention, Remoteness, Value};
use remoteness_text::json::{BySerde, Bytes, Fields, Integer, Json, List, Name, Word};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::games::parameter::Argument;
use crate::graph::Graph;
use crate::list::Shape;
use crate::{Answer, Position, Rules};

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

impl Answer {
    /// Appends its JSON. The bytes are those that serde_json writes, and come faster.
    pub fn write_json(&self, out: &mut Vec<u8>) {
        Bytes::object(out, |map| self.write(map));
    }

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
        if let Some(class) = self.class().map(Result::ok) {
            let witness = class.and_then(|class| class.witness()?.field());
            map.put("class", &class.map(|class| Name(class.name())))?;
            map.put("witness", &BySerde(witness.map(|field| BTreeMap::from([field]))))?;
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
