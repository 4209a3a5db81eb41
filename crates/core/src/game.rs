//! The game trait.

use std::hash::Hash;

use crate::budget::stop::Stop;
use crate::budget::{Budget, Meter, MoveMeter};

/// A position of an impartial game. Only [`moves`](Self::moves) is required.
///
/// The [crate's front page](crate) has an example.
pub trait Game: Clone + Eq + Hash {
    /// The positions that one move reaches, lazily. The game ends where there are none.
    fn moves(&self) -> impl Iterator<Item = Self>;

    /// Whether the game has ended.
    fn is_terminal(&self) -> bool {
        self.moves().next().is_none()
    }

    /// As [`moves`](Self::moves), for a game in which finding the next move may take long, or fail. The solvers
    /// list moves by this. The iterator keeps a clone of the meter, works through [`MoveMeter::run`], and ends where
    /// that fails.
    #[inline(always)]
    fn moves_within<'a>(
        &'a self,
        _meter: &MoveMeter<'a>,
    ) -> impl Iterator<Item = Self> + use<'a, Self> {
        self.moves()
    }

    /// As [`is_terminal`](Self::is_terminal), for such a game.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the rules are undefined here.
    #[inline(always)]
    fn is_terminal_within(&self, _meter: &mut Meter) -> Result<bool, Stop> {
        Ok(self.is_terminal())
    }

    /// A lower bound on the game from here on, which lets the solver refuse hopeless work at once.
    fn size(&self) -> Size {
        Size::at_least(1, 0)
    }

    /// As [`size`](Self::size), for a game in which that takes work.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out.
    fn size_within(&self, _budget: &Budget) -> Result<Size, Stop> {
        Ok(self.size())
    }

    /// The heap memory that this position holds, which the solver counts against its budget.
    ///
    /// The default guesses 64 bytes for a type that owns anything. Override it for large positions.
    fn heap_bytes(&self) -> usize {
        if std::mem::needs_drop::<Self>() { 64 } else { 0 }
    }

    /// One position that stands for all that are the same game as this one, such as its mirror
    /// images. They are then solved once.
    fn canonical(self) -> Self {
        self
    }

    /// Appends independent parts whose disjunctive compound is this game. A [`GameSolver`](crate::GameSolver) uses
    /// them for the winner and the Sprague-Grundy value in normal play. A part with no move may be left out.
    fn split(self, parts: &mut Vec<Self>) {
        parts.push(self);
    }

    /// A guess at how hard the position is, such as its number of moves. A
    /// [`Search`](crate::Search) tries the lightest options first, and otherwise keeps their order.
    fn weight(&self) -> u64 {
        0
    }
}

/// Lower bounds on the positions that play can reach, and on the moves among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    positions: u128,
    moves: u128,
}

impl Size {
    /// The two bounds. The positions include the first one.
    pub fn at_least(positions: u128, moves: u128) -> Self {
        Self { positions, moves }
    }

    /// The bound on positions.
    pub fn positions(self) -> u128 {
        self.positions
    }

    /// The bound on moves.
    pub fn moves(self) -> u128 {
        self.moves
    }
}
