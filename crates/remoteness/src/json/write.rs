//! Writing positions and answers.

use arith::to_decimal;
use hypergraph::{Class, NotMtf};
use remoteness_core::{BigUint, Convention, Outcome, Remoteness};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::graph::Graph;
use crate::{Answer, Position, Rules};

/// Integers from here on are written as strings, which jq and JavaScript keep whole.
const FIRST_QUOTED: u64 = 1 << 53;

struct Integer<'a>(&'a BigUint);

impl Serialize for Integer<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match u64::try_from(self.0) {
            Ok(word @ ..FIRST_QUOTED) => serializer.serialize_u64(word),
            Ok(word) => serializer.serialize_str(itoa::Buffer::new().format(word)),
            Err(_) => serializer.serialize_str(&to_decimal(self.0)),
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

struct Moves<'a>(&'a Graph);

impl Serialize for Moves<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut map, mut vertices) =
            (serializer.serialize_map(None)?, self.0.vertices().peekable());
        let (mut sources, mut targets) = (Vec::new(), Vec::new());
        // The names lie all over memory. Fetching many at once lets the misses of the cache overlap.
        while vertices.peek().is_some() {
            for (name, options) in vertices.by_ref().take(256) {
                let start = targets.len();
                targets.extend(options);
                sources.push((name, start..targets.len()));
            }
            sources
                .drain(..)
                .try_for_each(|(name, own)| map.serialize_entry(name, &targets[own]))?;
            targets.clear();
        }
        map.end()
    }
}

fn write_rules<M: SerializeMap>(map: &mut M, rules: &Rules) -> Result<(), M::Error> {
    let mut game = |name: &str, parameters: &[(&str, u64)]| {
        map.serialize_entry("game", name)?;
        parameters
            .iter()
            .try_for_each(|&(name, value)| map.serialize_entry(name, &Integer(&value.into())))
    };
    match rules {
        Rules::Euclid => game("euclid", &[]),
        Rules::Wythoff(own) => game("wythoff", &[("a", own.a()), ("b", own.b())]),
        Rules::Moore(k) => game("moore", &[("k", *k as u64)]),
        Rules::Slow(k) => game("slow", &[("k", *k as u64)]),
        Rules::Hypergraph(own) => {
            game("hypergraph", &[])?;
            match own.sizes() {
                Some(sizes) => map.serialize_entry("sizes", sizes),
                None => map.serialize_entry("edges", &own.listed_edges()),
            }
        }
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
        if let (Some(rules), Some(piles)) = (self.rules(), self.piles()) {
            write_rules(&mut map, &rules)?;
            map.serialize_entry("piles", &List(piles.iter().map(Integer)))?;
        } else if let Self::Graph(own) = self {
            map.serialize_entry("game", "graph")?;
            map.serialize_entry("moves", &Moves(own.graph()))?;
            map.serialize_entry("at", own.at())?;
        } else {
            let all = matches!(self, Self::Conjunctive(_));
            map.serialize_entry("game", if all { "conjunctive" } else { "disjunctive" })?;
            map.serialize_entry("parts", self.parts())?;
        }
        map.end()
    }
}

#[derive(serde::Serialize)]
#[serde(rename_all = "snake_case")]
enum Witness<'a> {
    TransversalEdge(&'a [usize]),
    FreeSubset(&'a [usize]),
}

fn write_class<M: SerializeMap>(map: &mut M, class: Option<&Class>) -> Result<(), M::Error> {
    let name = class.map(|class| match class {
        Class::Mtf => "mtf",
        Class::OneMove(_) => "one-move",
        _ => "neither",
    });
    let witness = match class.and_then(Class::witness) {
        Some(NotMtf::TransversalEdge(edge)) => Some(Witness::TransversalEdge(edge)),
        Some(NotMtf::FreeSubset(piles)) => Some(Witness::FreeSubset(piles)),
        _ => None,
    };
    map.serialize_entry("class", &name)?;
    map.serialize_entry("witness", &witness)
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
        if let Remoteness::Between(low, high) = solution.remoteness() {
            map.serialize_entry("bounds", &[Integer(low), Integer(high)])?;
        }
        map.serialize_entry("best_move", &solution.best_move())?;
        map.serialize_entry("method", solution.method())?;
        for (name, verdict) in
            [("at_most", self.at_most.as_ref().map(|asked| asked.1)), ("maximal", self.maximal)]
        {
            verdict.map_or(Ok(()), |verdict| map.serialize_entry(name, &verdict))?;
        }
        for (name, value) in [("grundy", self.grundy()), ("height", self.height())] {
            value.map_or(Ok(()), |value| map.serialize_entry(name, &value.ok().map(Integer)))?;
        }
        if let Some(class) = self.class() {
            write_class(&mut map, class.ok())?;
        }
        if let Some(line) = &self.line {
            map.serialize_entry("line", &line.positions)?;
            map.serialize_entry("line_complete", &line.complete)?;
        }
        if let Some(stop) = self.stop() {
            map.serialize_entry("stopped", &stop.to_string())?;
        }
        map.end()
    }
}
