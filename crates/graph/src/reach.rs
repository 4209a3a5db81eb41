//! All that play can reach in any game, as a graph.

use std::fmt::Debug;

use itertools::Itertools;
use remoteness_core::listing::{Digraph, Numbering};
use remoteness_core::methods::Meter;
use remoteness_core::{Budget, Error, Game, InvalidInput};
use remoteness_text::quoted;

use crate::Position;
use crate::graph::Graph;
use crate::names::Names;

/// The bytes of a vertex in the index of names, with room for that to grow.
const INDEX_BYTES: usize = 48;

/// Makes a graph's position of any [`Game`]. That can join a compound, and be saved, labelled and played.
///
/// ```
/// use remoteness_graph::{Budget, Game, Solve, ToGraph};
///
/// /// Take a square number of stones.
/// #[derive(Clone, Debug, PartialEq, Eq, Hash)]
/// struct Heap(u32);
///
/// impl Game for Heap {
///     fn moves(&self) -> impl Iterator<Item = Self> {
///         (1..=self.0.isqrt()).map(|root| Heap(self.0 - root * root))
///     }
/// }
///
/// let budget = Budget::default();
/// let ours = Heap(9).to_graph(&budget)?;
/// assert_eq!(ours.at(), "Heap(9)");
/// assert_eq!(ours.grundy(&budget)?, 2u8.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait ToGraph: Game {
    /// All that play can reach, with a token on this position. `Debug` names the vertices.
    ///
    /// # Errors
    ///
    /// As [`to_graph_named`](Self::to_graph_named).
    fn to_graph(&self, budget: &Budget) -> Result<Position, Error>
    where
        Self: Debug,
    {
        self.to_graph_named(|position| format!("{position:?}"), budget)
    }

    /// The same with names of your own. Positions are not merged by [`Game::canonical`], so that every
    /// edge is a true move.
    ///
    /// # Errors
    ///
    /// If the budget runs out, two positions get one name, or the graph is past the limits.
    fn to_graph_named(
        &self,
        mut name: impl FnMut(&Self) -> String,
        budget: &Budget,
    ) -> Result<Position, Error> {
        let (listed, moves) = Numbering::list(self, false, budget)?;
        let held = listed.bytes() + 2 * moves.bytes();
        let (mut names, mut meter) = (Names::default(), Meter::new(budget));
        let (mut ends, mut targets) = (Vec::new(), Vec::new());
        for (vertex, position) in (0..).zip(listed.positions()) {
            let name = name(position);
            if names.number(&name)? != vertex {
                let message = format!(
                    "two positions have the name {}; name them so that they differ",
                    quoted(&name)
                );
                return Err(InvalidInput::new(message).into());
            }
            targets.extend(moves.options(vertex).iter().unique());
            ends.push(targets.len());
            meter.tick(256 + name.len() + 32 * moves.options(vertex).len())?;
            meter.spend(1, held + 2 * names.bytes() + INDEX_BYTES * names.len(), || {
                "naming the positions".into()
            })?;
        }
        let graph = Graph::of(names, Digraph::new(ends, targets));
        Ok(Position::new(&graph, graph.0.names.name(0))?)
    }
}

impl<G: Game> ToGraph for G {}
