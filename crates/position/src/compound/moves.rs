//! The moves of a compound.

use itertools::{Either, Itertools};
use remoteness_core::{Budget, Game, IllegalMove, Size, Solve, Stop};
use remoteness_text::wording::{counted, ordinal};

use super::Compound;
use super::kinds::Mover;
use super::size::Allowance;
use crate::Position;
use crate::list::Moves;
use crate::stack::with_room;

impl Compound {
    fn with_parts(&self, parts: Vec<Position>) -> Self {
        Self { parts, ..*self }
    }

    /// What a part may become in a move of several parts. If it is allowed to stay as it is, that
    /// comes first.
    fn choices(&self, index: usize) -> Moves<'_> {
        let part = &self.parts[index];
        let stays = self.kind.mover() == Mover::Some || part.is_terminal();
        Box::new(stays.then(|| part.clone()).into_iter().chain(part.boxed_moves()))
    }

    /// The Cartesian product of the parts' [`choices`](Self::choices), lazily.
    fn joint_choices(&self) -> impl Iterator<Item = Vec<Position>> {
        let mut odometer = (0..self.parts.len()).map(|index| self.choices(index)).collect_vec();
        let first: Option<Vec<Position>> = odometer.iter_mut().map(Iterator::next).collect();
        std::iter::successors(first, move |last| {
            let mut wheels = odometer.iter_mut().enumerate();
            let (index, option) = wheels.find_map(|(i, choices)| Some((i, choices.next()?)))?;
            let mut next = last.clone();
            next[index] = option;
            for earlier in 0..index {
                odometer[earlier] = self.choices(earlier);
                next[earlier] = odometer[earlier].next()?;
            }
            Some(next)
        })
    }

    pub(super) fn check_parts(&self, to: &Self) -> Result<(), IllegalMove> {
        let count = self.parts.len();
        if self.kind != to.kind {
            return Err(IllegalMove::other_rules());
        }
        if count != to.parts.len() {
            let (has, given) = (counted(count, "part"), to.parts.len());
            return Err(IllegalMove::new(format!("the compound has {has}, not {given}")));
        }
        if self.is_terminal() {
            return Err(IllegalMove::new("the game has ended"));
        }
        let check = |index: usize| {
            let in_part = |why| IllegalMove::new(format!("in the {} part, {why}", ordinal(index)));
            with_room(self.depth.into(), || self.parts[index].check_move(&to.parts[index]))
                .map_err(in_part)
        };
        let must_move =
            |index: usize| self.kind.mover() == Mover::All && !self.parts[index].is_terminal();
        let moved = (0..count)
            .filter(|&index| self.parts[index] != to.parts[index] || must_move(index))
            .collect_vec();
        match (self.kind.mover(), moved.len()) {
            // A loop in a graph is a move that changes nothing.
            (_, 0) if (0..count).any(|index| check(index).is_ok()) => Ok(()),
            (Mover::One, 0 | 2..) => Err(IllegalMove::new("a move is made in exactly one part")),
            (_, 0) => Err(IllegalMove::new("a move is made in at least one part")),
            _ => moved.into_iter().try_for_each(check),
        }
    }
}

impl Game for Compound {
    fn moves(&self) -> impl Iterator<Item = Self> {
        let in_part = move |index: usize| {
            let with =
                move |part| [&self.parts[..index], &[part], &self.parts[index + 1..]].concat();
            self.parts[index].boxed_moves().map(with)
        };
        let start = move || {
            (!self.is_terminal()).then(|| match self.kind.mover() {
                Mover::One => Either::Left((0..self.parts.len()).flat_map(in_part)),
                mover => {
                    Either::Right(self.joint_choices().skip(usize::from(mover == Mover::Some)))
                }
            })
        };
        // The parts' iterators nest as deep as the parts do.
        let mut all = with_room(self.depth.into(), start);
        std::iter::from_fn(move || with_room(self.depth.into(), || all.as_mut()?.next()))
            .map(|parts| self.with_parts(parts))
    }

    fn is_terminal(&self) -> bool {
        let mut parts = self.parts.iter();
        if self.kind.is_short() {
            parts.any(Game::is_terminal)
        } else {
            parts.all(Game::is_terminal)
        }
    }

    fn size(&self) -> Size {
        self.size_within(&Budget::unlimited()).unwrap_or(Size::at_least(1, 0))
    }

    fn size_within(&self, budget: &Budget) -> Result<Size, Stop> {
        with_room(self.depth.into(), || self.least_size(&mut Allowance::new(self, budget)))
    }

    fn heap_bytes(&self) -> usize {
        16 + size_of_val(&self.parts[..]) + self.parts.iter().map(Game::heap_bytes).sum::<usize>()
    }

    fn canonical(self) -> Self {
        let parts =
            with_room(self.depth.into(), || self.parts.into_iter().map(Game::canonical).collect());
        Self { parts, ..self }
    }
}
