//! What every position has: its piles or parts, and its moves.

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

    /// The options, as an iterator that can pass between threads.
    pub(crate) fn boxed_moves(&self) -> Moves<'_> {
        each_game!(self, game => Box::new(game.moves().map(Self::from)))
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
        self.boxed_moves()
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
