//! What is asked of a position, in terms that need no particular game.

use crate::{Convention, Function};

/// The convention, and what is wanted besides the outcome, the remoteness and a best move.
///
/// A `Query` dereferences to its request, and so is accepted wherever one is.
#[derive(Clone, Debug, Default)]
pub struct Request {
    convention: Convention,
    functions: Vec<Function>,
    lists_winning_moves: bool,
}

impl Request {
    /// Chooses normal or misère play.
    #[must_use]
    pub fn with_convention(self, convention: Convention) -> Self {
        Self { convention, ..self }
    }

    /// Asks for the value of a function too. The outcome and the remoteness are always asked for.
    #[must_use]
    pub fn with_function(self, function: Function) -> Self {
        let is_asked = |known: &Function| *known == function || self.functions.contains(known);
        Self { functions: Function::extras().filter(is_asked).collect(), ..self }
    }

    /// Asks for the winning moves.
    #[must_use]
    pub fn with_all_winning_moves(self) -> Self {
        Self { lists_winning_moves: true, ..self }
    }

    /// Normal or misère play.
    pub fn convention(&self) -> Convention {
        self.convention
    }

    /// The further functions, each once and in the order of [`Function::ALL`].
    pub fn functions(&self) -> &[Function] {
        &self.functions
    }

    /// Whether it asks for the winning moves.
    pub fn lists_winning_moves(&self) -> bool {
        self.lists_winning_moves
    }
}
