//! What every position has: its piles or parts, and its moves.

use remoteness_core::methods::{Meter, MoveMeter};
use remoteness_core::{BigUint, Budget, Game, Size, Solve, Stop};

use crate::list::{Moves, Shape, each_game};
use crate::{CompoundKind, Position, Rules};

/// The JSON of a position apart from its piles and its rules, and the position's own variant.
const FIXED_TEXT_BYTES: usize = 128;

impl Position {
    /// The piles, in a game that has them.
    pub fn piles(&self) -> Option<&[BigUint]> {
        if let Shape::Piles(game) = self.shape() { Some(game.piles()) } else { None }
    }

    /// The rules, in a game with piles.
    pub fn rules(&self) -> Option<Rules> {
        if let Shape::Piles(game) = self.shape() { Some(game.rules()) } else { None }
    }

    /// The parts of a compound. Other games have none.
    pub fn parts(&self) -> &[Self] {
        if let Shape::Compound(compound) = self.shape() { &compound.parts } else { &[] }
    }

    /// The kind of a compound. Other games have none.
    pub fn compound_kind(&self) -> Option<CompoundKind> {
        if let Shape::Compound(compound) = self.shape() { Some(compound.kind) } else { None }
    }

    /// The levels of compounds in it.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        if let Shape::Compound(compound) = self.shape() { compound.depth.into() } else { 0 }
    }

    /// Whether solving it uses one thread, and little memory unless it takes long.
    pub fn is_serial(&self) -> bool {
        match self.shape() {
            Shape::Piles(game) => game.is_serial(),
            Shape::Graph(_) => true,
            Shape::Compound(_) => false,
        }
    }

    /// The name of its game in the position format.
    pub fn game_name(&self) -> &'static str {
        match self.shape() {
            Shape::Piles(game) => game.rules().arguments().0,
            Shape::Graph(_) => "graph",
            Shape::Compound(compound) => compound.kind.name(),
        }
    }

    /// Whether play may come back to a position, or never end. If in doubt, it may.
    pub(crate) fn may_go_on_for_ever(&self, budget: &Budget) -> bool {
        match self.shape() {
            Shape::Piles(game) => game.may_go_on_for_ever(),
            Shape::Graph(_) => self.height(budget).is_err(),
            Shape::Compound(_) => self.parts().iter().any(|part| part.may_go_on_for_ever(budget)),
        }
    }

    /// Whether finding a move may take long, or fail, in it or in a part.
    #[inline]
    pub(crate) fn has_costly_moves(&self) -> bool {
        match self.shape() {
            Shape::Piles(game) => game.has_costly_moves(),
            Shape::Graph(_) => false,
            Shape::Compound(compound) => compound.has_costly_moves,
        }
    }

    /// If it is a compound, finds out within the budget which of its games have ended. They remember that, so the
    /// methods of compounds can then ask `is_terminal`, which takes no budget.
    #[inline]
    pub(crate) fn find_ended_parts(&self, budget: &Budget) -> Result<(), Stop> {
        match self.shape() {
            Shape::Compound(compound) => compound.find_ended_parts(&mut Meter::new(budget)),
            _ => Ok(()),
        }
    }

    /// The options, as an iterator that can pass between threads. Costly moves are held to the meter, if there is one.
    pub(crate) fn boxed_moves<'a>(&'a self, meter: Option<&MoveMeter<'a>>) -> Moves<'a> {
        match meter {
            Some(meter) => {
                each_game!(self, game => Box::new(game.moves_within(meter).map(Self::from)))
            }
            None => each_game!(self, game => Box::new(game.moves().map(Self::from))),
        }
    }

    /// About the memory that it takes with its JSON, which repeats its graph or its edges.
    pub(crate) fn text_bytes(&self) -> usize {
        let contents = match self.shape() {
            // Decimal digits take between two and three times the bytes of the number.
            Shape::Piles(game) => game.rules_text_bytes() + 3 * self.heap_bytes(),
            Shape::Graph(vertex) => vertex.graph().text_bytes(),
            Shape::Compound(compound) => compound.parts.iter().map(Self::text_bytes).sum(),
        };
        FIXED_TEXT_BYTES + contents
    }
}

impl Game for Position {
    fn moves(&self) -> impl Iterator<Item = Self> {
        self.boxed_moves(None)
    }

    fn moves_within<'a>(&'a self, meter: &MoveMeter<'a>) -> impl Iterator<Item = Self> + use<'a> {
        self.boxed_moves(Some(meter))
    }

    fn is_terminal_within(&self, meter: &mut Meter) -> Result<bool, Stop> {
        each_game!(self, game => game.is_terminal_within(meter))
    }

    fn is_terminal(&self) -> bool {
        each_game!(self, game => game.is_terminal())
    }

    fn size(&self) -> Size {
        each_game!(self, game => game.size())
    }

    fn size_within(&self, budget: &Budget) -> Result<Size, Stop> {
        each_game!(self, game => game.size_within(budget))
    }

    fn heap_bytes(&self) -> usize {
        each_game!(self, game => game.heap_bytes())
    }

    fn canonical(self) -> Self {
        each_game!(self, game => game.canonical().into())
    }
}
