//! Positions and moves in plain English.

use std::fmt::{self, Display, Formatter};

use arith::with_room;
use itertools::Itertools;
use remoteness_core::{BigUint, Budget, Game};
use remoteness_text::escaped;
use remoteness_text::wording::{brief, ordinal};

use crate::compound::Compound;
use crate::compound::kinds::{CompoundKind, Mover};
use crate::games::phrases::{SHOWN_PILES, in_brackets};
use crate::list::Shape;
use crate::{Error, Position, Rules, ToGraph, graph};

impl Position {
    /// A move in words, such as "take 12 from the first pile, leaving (5, 12)".
    ///
    /// `to` should be an option of this position.
    pub fn describe_move(&self, to: &Self) -> String {
        self.clauses(to).join("; ")
    }

    fn clauses(&self, to: &Self) -> Vec<String> {
        let is_same_game = std::mem::discriminant(self) == std::mem::discriminant(to);
        let clauses = match (self.shape(), to.shape()) {
            (Shape::Piles(from), Shape::Piles(to)) if is_same_game => {
                vec![from.describe_move(to.piles())]
            }
            (Shape::Compound(from), Shape::Compound(to)) => {
                with_room(self.depth(), || moves_in_parts(from, to))
            }
            _ => Vec::new(),
        };
        if clauses.is_empty() { vec![format!("go to {}", to.state())] } else { clauses }
    }

    /// All that play can reach, as a graph with a token on this position. A vertex is named by its piles.
    ///
    /// # Errors
    ///
    /// If the budget runs out, or the graph is past the limits.
    pub fn to_graph(&self, budget: &Budget) -> Result<graph::Position, Error> {
        let name = |position: &Self| match position {
            Self::Graph(token) => token.at().into(),
            _ => position.state(),
        };
        self.to_graph_named(name, budget)
    }

    /// What changes in play, in full: the piles, the vertex, or the same of each part.
    pub fn state(&self) -> String {
        match self.shape() {
            Shape::Piles(game) => in_brackets(game.piles()),
            Shape::Graph(vertex) => escaped(vertex.at()),
            Shape::Compound(_) => with_room(self.depth(), || {
                format!("{{{}}}", self.parts().iter().map(Self::state).format("; "))
            }),
        }
    }
}

/// A clause for each game that is moved in, which names its part, and the part of that if it is nested.
/// None if nothing has changed, as after a move along a loop of a graph.
fn moves_in_parts(from: &Compound, to: &Compound) -> Vec<String> {
    let mut clauses = Vec::new();
    for (index, (before, after)) in from.parts.iter().zip(&to.parts).enumerate() {
        if before == after && (from.kind.mover() != Mover::All || before.is_terminal()) {
            continue;
        }
        let placed = |clause| format!("in the {} part, {clause}", ordinal(index));
        clauses.extend(before.clauses(after).into_iter().map(placed));
    }
    clauses
}

fn show_piles(f: &mut Formatter<'_>, rules: &Rules, piles: &[BigUint]) -> fmt::Result {
    let shown = piles.iter().take(SHOWN_PILES).map(brief).format(", ");
    match piles.len() {
        _ if f.alternate() => write!(f, "{rules:#} {}", in_brackets(piles)),
        ..=SHOWN_PILES => write!(f, "{rules} ({shown})"),
        count => write!(f, "{rules} ({shown}, ...: {count} piles)"),
    }
}

/// The game and its piles. Long numbers and long lists are abridged, but not with `{:#}`.
impl Display for Position {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.shape() {
            Shape::Piles(game) => show_piles(f, &game.rules(), game.piles()),
            Shape::Graph(_) => write!(f, "Graph at {}", self.state()),
            Shape::Compound(Compound { kind, parts, .. }) => {
                let (first, rest) = kind.name().split_at(1);
                let is_in_full = f.alternate();
                let shown =
                    |part: &Self| if is_in_full { format!("{part:#}") } else { part.to_string() };
                let parts = with_room(self.depth(), || parts.iter().map(shown).join("; "));
                match kind {
                    CompoundKind::Disjunctive => write!(f, "Sum {{{parts}}}"),
                    _ => write!(f, "{}{rest} compound {{{parts}}}", first.to_uppercase()),
                }
            }
        }
    }
}
