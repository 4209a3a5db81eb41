//! A game that is written as a rule.

use remoteness_core::{BigUint, InvalidInput};
use remoteness_text::abridged;
use rule::Rule;

use super::entry::GameEntry;
use super::parameter::{Argument, Parameter, ParameterKind};
use super::phrases::describe_any_move;
use super::rules::Rules;
use super::traits::{GamePosition, GameRules, NamedArguments};

/// The name of the game, and of its one parameter. On a typed line, the rule's text stands for both.
pub(crate) const RULE: &str = "rule";

/// A title shows a rule of up to this many bytes whole.
const SHOWN_BYTES: usize = 120;

pub(crate) const ENTRIES: &[GameEntry] = &[GameEntry::of_piles(
    RULE,
    "--rule 'x,y -> x-k,y | x,y-k | x-k,y-k | x-1,y-2 | x-2,y-1' 9 12",
    &[Parameter::new(
        RULE,
        ParameterKind::Text,
        "the piles' names, and what each move leaves. In quotes, it can stand alone for the game",
    )
    .required()],
    |arguments, _| Rule::new(arguments.text(0)).map(Rules::Rule),
)];

impl GameRules for Rule {
    type Position = rule::Position;

    fn arguments(&self) -> NamedArguments {
        (RULE, [Some((RULE, Argument::Text(self.text().into()))), None])
    }

    fn title(&self, in_full: bool) -> String {
        let text = self.text();
        format!(
            "Rule [{}]",
            if in_full || text.len() <= SHOWN_BYTES { text.into() } else { abridged(text) }
        )
    }

    fn rule(&self) -> String {
        format!("follows the rule {self}")
    }

    fn position(&self, piles: Vec<BigUint>) -> Result<Self::Position, InvalidInput> {
        rule::Position::new(self, piles)
    }

    fn as_rule(&self, _: usize) -> Option<Result<Rule, InvalidInput>> {
        Some(Ok(self.clone()))
    }

    fn cached_bytes(&self) -> usize {
        self.cached_bytes()
    }
}

impl GamePosition for rule::Position {
    fn piles(&self) -> &[BigUint] {
        self.piles()
    }

    fn rules(&self) -> Rules {
        Rules::Rule(self.rule().clone())
    }

    fn describe_move(&self, after: &[BigUint]) -> String {
        describe_any_move(self.piles(), after)
    }

    fn is_serial(&self) -> bool {
        false
    }

    fn may_go_on_for_ever(&self) -> bool {
        self.rule().may_raise_a_pile()
    }

    fn has_costly_moves(&self) -> bool {
        true
    }

    fn rules_text_bytes(&self) -> usize {
        self.rule().text().len()
    }
}
