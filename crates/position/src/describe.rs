//! Positions and moves in plain English.

use std::fmt::{self, Display, Formatter};

use itertools::Itertools;
use remoteness_core::internal::wording::{brief, ordinal};
use remoteness_core::{BigUint, Game};

use crate::compound::Compound;
use crate::compound::kinds::Mover;
use crate::games::phrases::{SHOWN_PILES, in_brackets};
use crate::list::Shape;
use crate::stack::with_room;
use crate::text::escaped;
use crate::{Position, Rules};

impl Position {
    /// A move in words, such as "take 12 from the first pile, leaving (5, 12)".
    ///
    /// `to` should be an option of this position.
    pub fn describe_move(&self, to: &Self) -> String {
        let is_same_game = std::mem::discriminant(self) == std::mem::discriminant(to);
        let described = match (self.shape(), to.shape()) {
            (Shape::Piles(from), Shape::Piles(to)) if is_same_game => {
                Some(from.describe_move(to.piles()))
            }
            (Shape::Compound(from), Shape::Compound(to)) => {
                with_room(self.depth(), || describe_moves_in_parts(from, to))
            }
            _ => None,
        };
        described.unwrap_or_else(|| format!("go to {}", to.state()))
    }

    /// What changes in play, in full: the piles, the vertex, or the same of each part.
    pub(crate) fn state(&self) -> String {
        match self.shape() {
            Shape::Piles(game) => in_brackets(game.piles()),
            Shape::Graph(vertex) => escaped(vertex.at()),
            Shape::Compound(_) => with_room(self.depth(), || {
                format!("{{{}}}", self.parts().iter().map(Self::state).format("; "))
            }),
        }
    }
}

/// `None` if no part has changed, as after a move along a loop of a graph.
fn describe_moves_in_parts(from: &Compound, to: &Compound) -> Option<String> {
    let mut moves = Vec::new();
    for (index, (before, after)) in from.parts.iter().zip(&to.parts).enumerate() {
        if before != after || (from.kind.mover() == Mover::All && !before.is_terminal()) {
            moves.push(format!("in the {} part, {}", ordinal(index), before.describe_move(after)));
        }
    }
    (!moves.is_empty()).then(|| moves.join("; "))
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
                write!(
                    f,
                    "{}{rest} compound {{{}}}",
                    first.to_uppercase(),
                    with_room(self.depth(), || parts.iter().join("; "))
                )
            }
        }
    }
}
