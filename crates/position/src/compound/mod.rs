//! Several games played at once: the six compounds of Conway's *On Numbers and Games*, chapter 14.

mod conjunctive;
mod kinds;
mod moves;
mod product;
mod solve;
mod winning;

pub use kinds::{Conjunctive, Continued, Diminished, Disjunctive, Selective, Shortened};
pub(crate) use kinds::{Kind, Mover};
use remoteness_core::InvalidInput;

use crate::Position;
use crate::limits::{MAX_ITEMS, MAX_NESTING};
use crate::position::Within;

/// A part is compared with so many different ones before it, for what they can share.
const SHARED_PARTS: usize = 8;

/// A compound of any kind.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Compound {
    pub kind: Kind,
    pub parts: Vec<Position>,
}

impl Compound {
    pub(crate) fn new(
        kind: Kind,
        parts: impl IntoIterator<Item = impl Into<Position>>,
    ) -> Result<Self, InvalidInput> {
        let mut parts: Vec<Position> =
            parts.into_iter().take(MAX_ITEMS + 1).map(Into::into).collect();
        if !(1..=MAX_ITEMS).contains(&parts.len()) {
            return Err(InvalidInput::new(format!(
                "a compound must have from 1 to {MAX_ITEMS} parts"
            )));
        }
        if nesting(&parts) > MAX_NESTING {
            return Err(too_deep());
        }
        let mut firsts: Vec<&Position> = Vec::new();
        for part in parts.iter_mut().filter(|part| part.piles().is_none()) {
            if !firsts.iter().rev().take(SHARED_PARTS).any(|earlier| part.share_with(earlier)) {
                firsts.push(part);
            }
        }
        Ok(Self { kind, parts })
    }

    /// A part that is a compound of the same kind. Each kind is associative, so its parts count as
    /// this one's.
    fn nested<'a>(&self, part: &'a Position) -> Option<&'a Self> {
        Self::within(part).filter(|inner| inner.kind == self.kind)
    }

    /// The parts, with those of the same kind opened up.
    fn leaves(&self) -> Vec<&Position> {
        let mut leaves = Vec::with_capacity(self.parts.len());
        for part in &self.parts {
            match self.nested(part) {
                Some(inner) => leaves.extend(inner.leaves()),
                None => leaves.push(part),
            }
        }
        leaves
    }

    /// The compound after a move in some leaves, which come with their indices in ascending order.
    fn after(&self, moves: impl IntoIterator<Item = (usize, Position)>) -> Self {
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
        Self { kind: self.kind, parts: self.parts.iter().map(part).collect() }
    }
}

pub(crate) fn too_deep() -> InvalidInput {
    InvalidInput::new(format!(
        "compounds are nested more than {MAX_NESTING} deep, which is the limit"
    ))
}

fn nesting(parts: &[Position]) -> usize {
    parts.iter().map(|part| nesting(part.parts()) + 1).max().unwrap_or(0)
}
