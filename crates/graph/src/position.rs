//! A token on a vertex of a graph.

use std::hash::{Hash, Hasher};

use remoteness_core::listing::Labels;
use remoteness_core::methods::{Attempt, Measure, Methods, Plan};
use remoteness_core::{Budget, Game, IllegalMove, InvalidInput, Solution, Stop, Value};
use remoteness_text::quoted;

use crate::graph::{CYCLIC, Graph};

/// A vertex of a graph.
#[derive(Clone, Debug)]
pub struct Position {
    graph: Graph,
    vertex: u32,
}

impl Position {
    /// The position at the vertex with this name.
    ///
    /// # Errors
    ///
    /// If the graph has no such vertex.
    pub fn new(graph: &Graph, at: &str) -> Result<Self, InvalidInput> {
        match graph.0.names.find(at) {
            Some(vertex) => Ok(Self { graph: graph.clone(), vertex }),
            None => Err(InvalidInput::new(format!("the graph has no vertex {}", quoted(at)))),
        }
    }

    /// The graph.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The name of the vertex.
    pub fn at(&self) -> &str {
        self.graph.0.names.name(self.vertex)
    }

    fn with_vertex(&self, vertex: u32) -> Self {
        Self { graph: self.graph.clone(), vertex }
    }
}

impl PartialEq for Position {
    fn eq(&self, other: &Self) -> bool {
        self.at() == other.at() && self.graph == other.graph
    }
}

impl Eq for Position {}

impl Hash for Position {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.graph, self.at()).hash(state);
    }
}

impl Game for Position {
    fn moves(&self) -> impl Iterator<Item = Self> {
        self.graph.0.moves.options(self.vertex).iter().map(|&vertex| self.with_vertex(vertex))
    }

    fn heap_bytes(&self) -> usize {
        0
    }
}

impl Methods for Position {
    fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        if self.graph != to.graph {
            Err(IllegalMove::other_rules())
        } else if self.moves().any(|option| option.at() == to.at()) {
            Ok(())
        } else {
            let (from, to) = (quoted(self.at()), quoted(to.at()));
            Err(IllegalMove::new(format!("{from} has no move to {to}")))
        }
    }

    fn fast_solution(&self, plan: Plan, budget: &Budget) -> Attempt<Solution<Self>> {
        Ok(Some(match self.graph.labels(plan.convention, budget) {
            Ok(labels) => labels
                .solution(&self.graph.0.moves, self.vertex)
                .map(|vertex| self.with_vertex(vertex)),
            Err(stop) => Solution::stopped(stop, Labels::METHOD),
        }))
    }

    fn fast_value(&self, measure: Measure, budget: &Budget) -> Attempt<Value> {
        if measure.follows_remoteness() {
            return Ok(None);
        }
        match self.graph.codes(measure, budget).map(|codes| codes[self.vertex as usize]) {
            Ok(CYCLIC) => Err(Stop::Cycle),
            Ok(code) => Ok(Some(measure.value(code))),
            // The part that play can reach may still fit.
            Err(stop) if stop.is_refusal() => Ok(None),
            Err(stop) => Err(stop),
        }
    }

    fn is_closed_form(&self, measure: Measure, budget: &Budget) -> bool {
        measure.follows_remoteness() || self.graph.codes(measure, budget).is_ok()
    }
}

remoteness_core::solve_by_methods! { #[inline] Position }
