//! A user's own game, as a table names it. Its moves are in the user's code, so it has no positions here.

use std::convert::Infallible;

use remoteness_core::{BigUint, InvalidInput};
use remoteness_text::{abridged, quoted, visible};

use super::parameter::Argument;
use super::rules::Rules;
use super::traits::{GamePosition, GameRules, NamedArguments};

/// Its `game` in JSON.
pub(crate) const OWN: &str = "own";

/// The game's name.
pub(crate) struct Own<'a>(pub &'a str);

impl GameRules for Own<'_> {
    type Position = Infallible;

    fn arguments(&self) -> NamedArguments {
        (OWN, [Some(("name", Argument::Text(self.0.into()))), None])
    }

    fn title(&self, in_full: bool) -> String {
        if in_full { visible(self.0).into() } else { abridged(self.0) }
    }

    fn rule(&self) -> String {
        "is whatever the game's own code allows".into()
    }

    fn position(&self, _: Vec<BigUint>) -> Result<Infallible, InvalidInput> {
        Err(InvalidInput::new(format!(
            "only the name of the game {} is known, and not its moves",
            quoted(self.0)
        )))
    }
}

impl GamePosition for Infallible {
    fn piles(&self) -> &[BigUint] {
        match *self {}
    }

    fn rules(&self) -> Rules {
        match *self {}
    }
}
