//! A vertex of an explicit graph.

use std::borrow::Cow;
use std::fmt;

use remoteness_core::{Budget, InvalidInput, Solve};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::Position;
use crate::catalogue::Entry;
use crate::graph::{self, Graph};
use crate::json::{BySerde, Fields, Name, Node, Object, Reader};
use crate::member::Member;
use crate::text::escaped;

pub(super) const ENTRIES: &[Entry] = &[Entry::of_fields("graph", &["game", "moves", "at"], read)];

fn read<'a>(object: &Object<'a>, reader: &mut Reader<'a>) -> Result<Position, InvalidInput> {
    // The parts of a compound often repeat one graph.
    let moves = object.required("moves")?;
    let graph = match reader.graphs.iter().rev().take(8).find(|(source, _)| *source == moves) {
        Some((_, known)) => known.clone(),
        None => {
            let lists = |to: Node<'a>| {
                to.list()?.into_iter().map(Node::name).collect::<Result<Vec<Cow<str>>, _>>()
            };
            let graph = Graph::read(object.get("moves", Node::object)?.0, lists)?;
            reader.graphs.push((moves, graph.clone()));
            graph
        }
    };
    Ok(object.get("at", |at| graph::Position::new(&graph, &at.name()?))?.into())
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
                .try_for_each(|(name, range)| map.serialize_entry(name, &targets[range]))?;
            targets.clear();
        }
        map.end()
    }
}

impl Member for graph::Position {
    const IS_SERIAL: bool = true;

    fn game_name(&self) -> &'static str {
        "graph"
    }

    fn write<M: Fields>(&self, map: &mut M) -> Result<(), M::Error> {
        map.put("game", &Name(self.game_name()))?;
        map.put("moves", &BySerde(Moves(self.graph())))?;
        map.put("at", &BySerde(self.at()))
    }

    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Graph at {}", self.state())
    }

    fn state(&self) -> String {
        escaped(self.at())
    }

    fn describe(&self, to: &Self) -> String {
        format!("go to {}", to.state())
    }

    fn shared_text_bytes(&self) -> usize {
        self.graph().text_bytes()
    }

    fn may_go_on_for_ever(&self, budget: &Budget) -> bool {
        self.height(budget).is_err()
    }

    fn share_with(&mut self, earlier: &Self) -> bool {
        self.adopt_graph_of(earlier)
    }
}
