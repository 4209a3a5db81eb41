//! The two traits that a game with piles implements: one for its rules, and one for its positions.

use heap::Periodicity;
use remoteness_core::methods::Measure;
use remoteness_core::{BigUint, Budget, Convention, InvalidInput, Outcome};
use remoteness_text::wording::counted;
use rule::Rule;

use super::parameter::{Argument, MAX_PARAMETERS};
use super::phrases::describe_taking;
use super::rules::Rules;
use crate::cells::Cells;

/// A game's name, and each argument with the name of its parameter.
pub(crate) type NamedArguments = (&'static str, [Option<(&'static str, Argument)>; MAX_PARAMETERS]);

/// The trait that a game's rules implement to stand behind a variant of [`Rules`].
pub(crate) trait GameRules {
    /// The position type of the game's crate.
    type Position: GamePosition;

    /// The name and the arguments that make these rules again.
    fn arguments(&self) -> NamedArguments;

    /// Such as "Moore's NIM [k = 2]". Long lists are abridged unless it is `in_full`.
    fn title(&self, in_full: bool) -> String;

    /// What sentences call it, if people have a plainer name than its title.
    fn plain_name(&self) -> Option<&'static str> {
        None
    }

    /// What a move does, in words that follow "A move".
    fn rule(&self) -> String;

    fn position(&self, piles: Vec<BigUint>) -> Result<Self::Position, InvalidInput>;

    /// The same game on a number of piles as a linear rule, if it can be stated as one.
    fn as_rule(&self, _piles: usize) -> Option<Result<Rule, InvalidInput>> {
        None
    }

    /// The fastest source for a table.
    fn cells(&self, _measure: Measure) -> Cells {
        Cells::Usual
    }

    /// The memory that the rules keep between questions.
    fn cached_bytes(&self) -> usize {
        0
    }

    /// The period of the Sprague-Grundy values, in a game where that has a meaning.
    fn period(&self, _convention: Convention, _budget: &Budget) -> Option<Periodicity> {
        None
    }
}

/// The trait that a game's position type implements to become a variant of `Position`.
pub(crate) trait GamePosition {
    fn piles(&self) -> &[BigUint];

    fn rules(&self) -> Rules;

    /// The move that leaves these piles, in words.
    fn describe_move(&self, after: &[BigUint]) -> String {
        describe_taking(self.piles(), after)
    }

    /// A sentence to add to an answer with this outcome.
    fn remark(&self, _convention: Convention, _outcome: Outcome) -> Option<String> {
        None
    }

    /// Whether solving it uses one thread, and little memory unless it takes long. Many such
    /// positions can be solved side by side.
    fn is_serial(&self) -> bool {
        true
    }

    /// Whether play may come back to a position, or never end.
    fn may_go_on_for_ever(&self) -> bool {
        false
    }

    /// Whether finding a move may take long, or fail.
    fn has_costly_moves(&self) -> bool {
        false
    }

    /// About the length of its rules in JSON, if they can be long. Clones share the rules, but the
    /// JSON of each repeats them.
    fn rules_text_bytes(&self) -> usize {
        0
    }
}

/// The piles of a game that has a fixed number of them.
#[inline]
pub(crate) fn exactly<const N: usize>(
    piles: Vec<BigUint>,
    game: &str,
) -> Result<[BigUint; N], InvalidInput> {
    let wrong = |piles: Vec<_>| format!("{game} has {}, not {}", counted(N, "pile"), piles.len());
    piles.try_into().map_err(|piles| InvalidInput::new(wrong(piles)))
}
