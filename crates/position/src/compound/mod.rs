//! Several games played at once: the six compounds of Conway's *On Numbers and Games*, chapter 14.

mod conjunctive;
mod heaps;
pub(crate) mod kinds;
mod misere;
mod moves;
mod parts;
mod product;
mod size;
mod solve;
mod winning;

use itertools::Itertools;
use remoteness_core::{Game, InvalidInput};
use remoteness_text::limits::too_deep;

use self::kinds::CompoundKind;
use crate::limits::{MAX_ITEMS, MAX_NESTING};
use crate::list::Downcast;
use crate::{Position, graph};

/// A part's graph is compared with this many different ones before it.
pub(crate) const COMPARED_GRAPHS: usize = 8;

/// A compound of any kind.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Compound {
    pub kind: CompoundKind,
    pub parts: Vec<Position>,
    /// The levels of compounds in it, itself included. No move changes that.
    pub depth: u8,
    /// Whether finding a move may take long, or fail, in some part.
    pub has_costly_moves: bool,
}

impl Compound {
    pub(crate) fn new(
        kind: CompoundKind,
        parts: impl IntoIterator<Item = impl Into<Position>>,
    ) -> Result<Self, InvalidInput> {
        let mut parts: Vec<Position> =
            parts.into_iter().take(MAX_ITEMS + 1).map(Into::into).collect();
        if !(1..=MAX_ITEMS).contains(&parts.len()) {
            return Err(InvalidInput::new(format!(
                "a compound must have from 1 to {MAX_ITEMS} parts"
            )));
        }
        let depth = 1 + parts.iter().map(Position::depth).max().unwrap_or(0);
        if depth > MAX_NESTING {
            return Err(too_deep());
        }
        share_graphs(&mut parts);
        let has_costly_moves = parts.iter().any(Position::has_costly_moves);
        Ok(Self { kind, parts, depth: depth as u8, has_costly_moves })
    }

    /// A part that is a compound of the same kind. Each kind is associative, so its parts count as
    /// this one's.
    fn nested<'a>(&self, part: &'a Position) -> Option<&'a Self> {
        Self::downcast(part).filter(|inner| inner.kind == self.kind)
    }

    /// The parts, with those of the same kind opened up.
    pub(crate) fn leaves(&self) -> Vec<&Position> {
        let mut leaves = Vec::with_capacity(self.parts.len());
        for part in &self.parts {
            match self.nested(part) {
                Some(inner) => leaves.extend(inner.leaves()),
                None => leaves.push(part),
            }
        }
        leaves
    }

    /// The index of the only leaf that matters, if there is just one.
    pub(crate) fn only_leaf(&self) -> Option<usize> {
        let matters = |part: &&Position| self.kind.is_short() || !part.is_terminal();
        self.leaves().iter().positions(matters).exactly_one().ok()
    }

    /// The compound after a move in some leaves, which come with their indices in ascending order.
    pub(crate) fn after(&self, moves: impl IntoIterator<Item = (usize, Position)>) -> Self {
        let (mut moves, mut index) = (moves.into_iter().peekable(), 0);
        self.rebuilt(&mut || {
            index += 1;
            moves.next_if(|(moved, _)| *moved + 1 == index).map(|(_, option)| option)
        })
    }

    fn rebuilt(&self, next: &mut dyn FnMut() -> Option<Position>) -> Self {
        let part = |part: &Position| match self.nested(part) {
            Some(inner) => inner.rebuilt(next).into(),
            None => next().unwrap_or_else(|| part.clone()),
        };
        Self { parts: self.parts.iter().map(part).collect(), ..*self }
    }
}

/// Lets the parts that have equal graphs hold one copy, which is then labelled once.
fn share_graphs(parts: &mut [Position]) {
    let mut distinct: Vec<&graph::Position> = Vec::new();
    for part in parts {
        let Position::Graph(vertex) = part else { continue };
        let mut recent = distinct.iter().rev().take(COMPARED_GRAPHS);
        let equal = recent.find(|earlier| earlier.graph() == vertex.graph());
        match equal.and_then(|earlier| graph::Position::new(earlier.graph(), vertex.at()).ok()) {
            Some(shared) => *vertex = shared,
            None => distinct.push(vertex),
        }
    }
}
