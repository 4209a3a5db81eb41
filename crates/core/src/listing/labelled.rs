//! All that play reaches from one position, listed and labelled. This is how draws are solved.

use super::digraph::{Digraph, Labels};
use super::numbering::Numbering;
use crate::{Budget, Convention, Game, Outcome, Solution, Stop};

pub(crate) struct Labelled<G> {
    positions: Numbering<G>,
    graph: Digraph,
    labels: Labels,
}

impl<G: Game> Labelled<G> {
    pub(crate) fn new(start: &G, convention: Convention, budget: &Budget) -> Result<Self, Stop> {
        let (positions, graph) = Numbering::list(start, false, budget)?;
        let labels =
            graph.label(convention, &budget.reserving(positions.bytes() + graph.bytes()))?;
        Ok(Self { positions, graph, labels })
    }

    /// The answer for the start, or for a position that play reaches from it.
    pub(crate) fn solution(&self, position: &G) -> Solution<G> {
        // Only a game whose `Eq` or `Hash` is at odds with itself can fail to find its position.
        let Some(id) = self.positions.find(position) else {
            return Solution::stopped(Stop::Cycle, Labels::METHOD);
        };
        self.labels.solution(&self.graph, id).map(|option| self.positions.position(option).clone())
    }

    pub(crate) fn is_lost(&self, position: &G) -> bool {
        self.positions.find(position).is_some_and(|id| self.labels.outcome(id) == Outcome::P)
    }
}
