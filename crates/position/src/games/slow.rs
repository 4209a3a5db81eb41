//! Exact slow NIM.

use itertools::Itertools;
use remoteness_core::{BigUint, InvalidInput};
use rule::Rule;

use super::entry::GameEntry;
use super::parameter::{Argument, Parameter, ParameterKind};
use super::rules::Rules;
use super::stating::{Taken, rule_of_sets};
use super::traits::{GamePosition, GameRules, NamedArguments};

pub(crate) const ENTRIES: &[GameEntry] = &[GameEntry::of_piles(
    "slow",
    "-k 2 3 5 7",
    &[Parameter::new("k", ParameterKind::Number, "the exact number of piles in a move").required()],
    |arguments, _| Ok(Rules::Slow(arguments.count(0))),
)];

/// The rules of slow NIM, with their k.
pub(crate) struct Slow(pub usize);

impl GameRules for Slow {
    type Position = slow::Position;

    fn arguments(&self) -> NamedArguments {
        ("slow", [Some(("k", Argument::Number(self.0 as u64))), None])
    }

    fn title(&self, _: bool) -> String {
        format!("Slow NIM [k = {}]", self.0)
    }

    fn rule(&self) -> String {
        format!("takes one stone each from exactly {} of the piles", self.0)
    }

    fn position(&self, piles: Vec<BigUint>) -> Result<Self::Position, InvalidInput> {
        slow::Position::new(self.0, piles)
    }

    fn as_rule(&self, piles: usize) -> Option<Result<Rule, InvalidInput>> {
        Some(rule_of_sets(piles, || (0..piles).combinations(self.0.min(piles + 1)), Taken::One))
    }
}

impl GamePosition for slow::Position {
    fn piles(&self) -> &[BigUint] {
        self.piles()
    }

    fn rules(&self) -> Rules {
        Rules::Slow(self.k())
    }

    fn is_serial(&self) -> bool {
        false
    }
}
