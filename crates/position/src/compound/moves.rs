//! The moves of a compound.

use arith::with_room;
use itertools::{Either, Itertools};
use remoteness_core::methods::{Meter, MoveMeter};
use remoteness_core::{Budget, Game, IllegalMove, Size, Solve, Stop};
use remoteness_text::wording::{counted, ordinal};

use super::Compound;
use super::kinds::Mover;
use super::size::Allowance;
use crate::Position;
use crate::list::Moves;

impl Compound {
    fn with_parts(&self, parts: Vec<Position>) -> Self {
        Self { parts, ..*self }
    }

    /// What a part may become in a move of several parts. If it is allowed to stay as it is, that
    /// comes first.
    fn choices<'a>(&'a self, index: usize, meter: Option<&MoveMeter<'a>>) -> Moves<'a> {
        let part = &self.parts[index];
        let stays = self.kind.mover() == Mover::Some || part.is_terminal();
        Box::new(stays.then(|| part.clone()).into_iter().chain(part.boxed_moves(meter)))
    }

    /// The Cartesian product of the parts' [`choices`](Self::choices), lazily.
    fn joint_choices<'a>(
        &'a self,
        meter: Option<MoveMeter<'a>>,
    ) -> impl Iterator<Item = Vec<Position>> {
        let mut odometer =
            (0..self.parts.len()).map(|index| self.choices(index, meter.as_ref())).collect_vec();
        let first: Option<Vec<Position>> = odometer.iter_mut().map(Iterator::next).collect();
        std::iter::successors(first, move |last| {
            let mut wheels = odometer.iter_mut().enumerate();
            let (index, option) = wheels.find_map(|(i, choices)| Some((i, choices.next()?)))?;
            let mut next = last.clone();
            next[index] = option;
            for earlier in 0..index {
                odometer[earlier] = self.choices(earlier, meter.as_ref());
                next[earlier] = odometer[earlier].next()?;
            }
            Some(next)
        })
    }

    /// The moves. Those that are costly are held to the meter, if there is one.
    fn options<'a>(&'a self, meter: Option<MoveMeter<'a>>) -> impl Iterator<Item = Self> {
        let start = move || {
            if let Some(meter) = &meter {
                meter.run(|meter| self.find_ended_parts(meter))?;
            }
            (!self.is_terminal()).then(|| match self.kind.mover() {
                Mover::One => Either::Left((0..self.parts.len()).flat_map(move |index| {
                    let with = move |part| {
                        [&self.parts[..index], &[part], &self.parts[index + 1..]].concat()
                    };
                    self.parts[index].boxed_moves(meter.as_ref()).map(with)
                })),
                mover => {
                    Either::Right(self.joint_choices(meter).skip(usize::from(mover == Mover::Some)))
                }
            })
        };
        // The parts' iterators nest as deep as the parts do.
        let mut all = with_room(self.depth.into(), start);
        std::iter::from_fn(move || with_room(self.depth.into(), || all.as_mut()?.next()))
            .map(|parts| self.with_parts(parts))
    }

    /// As [`Position::find_ended_parts`].
    pub(crate) fn find_ended_parts(&self, meter: &mut Meter) -> Result<(), Stop> {
        if !self.has_costly_moves {
            return Ok(());
        }
        let mut costly = self.parts.iter().filter(|part| part.has_costly_moves());
        with_room(self.depth.into(), || {
            costly.try_for_each(|part| part.is_terminal_within(meter).map(drop))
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
        self.options(None)
    }

    fn moves_within<'a>(&'a self, meter: &MoveMeter<'a>) -> impl Iterator<Item = Self> + use<'a> {
        self.options(self.has_costly_moves.then(|| meter.clone()))
    }

    fn is_terminal_within(&self, meter: &mut Meter) -> Result<bool, Stop> {
        self.find_ended_parts(meter).map(|()| self.is_terminal())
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
        self.find_ended_parts(&mut Meter::new(budget))?;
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
