//! Moore's NIM, and NIM.

use itertools::Itertools;
use remoteness_core::{BigUint, InvalidInput};
use rule::Rule;

use super::entry::GameEntry;
use super::parameter::{Argument, Parameter, ParameterKind};
use super::rules::Rules;
use super::stating::{Taken, rule_of_sets};
use super::traits::{GamePosition, GameRules, NamedArguments};

pub(crate) const ENTRIES: &[GameEntry] = &[
    GameEntry::of_piles("nim", "3 6 9", &[], |_, _| Ok(Rules::Moore(1))),
    GameEntry::of_piles(
        "moore",
        "-k 2 3 5 7",
        &[Parameter::new("k", ParameterKind::Number, "the most piles in a move").required()],
        |arguments, _| Ok(Rules::Moore(arguments.count(0))),
    ),
];

/// The rules of Moore's NIM, with their k.
pub(crate) struct Moore(pub usize);

impl GameRules for Moore {
    type Position = moore::Position;

    fn arguments(&self) -> NamedArguments {
        ("moore", [Some(("k", Argument::Number(self.0 as u64))), None])
    }

    fn title(&self, _: bool) -> String {
        format!("Moore's NIM [k = {}]", self.0)
    }

    fn plain_name(&self) -> Option<&'static str> {
        (self.0 == 1).then_some("NIM")
    }

    fn rule(&self) -> String {
        match self.0 {
            1 => "takes from one pile".into(),
            k => format!("takes from at most {k} piles"),
        }
    }

    fn position(&self, piles: Vec<BigUint>) -> Result<Self::Position, InvalidInput> {
        moore::Position::new(self.0, piles)
    }

    fn as_rule(&self, piles: usize) -> Option<Result<Rule, InvalidInput>> {
        let sets = || (1..=self.0.min(piles)).flat_map(|size| (0..piles).combinations(size));
        Some(rule_of_sets(piles, sets, Taken::AnyAmount))
    }
}

impl GamePosition for moore::Position {
    fn piles(&self) -> &[BigUint] {
        self.piles()
    }

    fn rules(&self) -> Rules {
        Rules::Moore(self.k())
    }

    fn is_serial(&self) -> bool {
        false
    }
}
