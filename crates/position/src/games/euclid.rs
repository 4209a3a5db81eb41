//! Euclid.

use remoteness_core::methods::Methods;
use remoteness_core::{BigUint, Budget, Convention, Function, InvalidInput, Outcome, Value};

use super::entry::GameEntry;
use super::parameter::{Argument, Parameter, ParameterKind};
use super::rules::Rules;
use super::traits::{GamePosition, GameRules, NamedArguments, exactly};

pub(crate) const ENTRIES: &[GameEntry] = &[GameEntry::of_piles(
    "euclid",
    "17 12",
    &[Parameter::new(
        "to_zero",
        ParameterKind::Flag,
        "a pile may be emptied, as in most textbooks and contests",
    )],
    |arguments, _| Ok(if arguments.flag(0) { Rules::EuclidToZero } else { Rules::Euclid }),
)];

pub(crate) struct Euclid {
    pub to_zero: bool,
}

impl GameRules for Euclid {
    type Position = euclid::Position;

    fn arguments(&self) -> NamedArguments {
        ("euclid", [self.to_zero.then_some(("to_zero", Argument::Flag(true))), None])
    }

    fn title(&self, _: bool) -> String {
        if self.to_zero { "Euclid to zero" } else { "Euclid" }.into()
    }

    fn rule(&self) -> String {
        let end = if self.to_zero { "until a pile is empty" } else { "and leaves at least 1" };
        format!("takes a multiple of the smaller pile from the larger, {end}")
    }

    #[inline]
    fn position(&self, piles: Vec<BigUint>) -> Result<Self::Position, InvalidInput> {
        let [x, y] = exactly(piles, "Euclid")?;
        if self.to_zero { euclid::Position::new_to_zero(x, y) } else { euclid::Position::new(x, y) }
    }
}

impl GamePosition for euclid::Position {
    fn piles(&self) -> &[BigUint] {
        self.piles()
    }

    fn rules(&self) -> Rules {
        if self.is_to_zero() { Rules::EuclidToZero } else { Rules::Euclid }
    }

    /// Users expect either rule, so they are told where that changes the winner.
    fn remark(&self, convention: Convention, outcome: Outcome) -> Option<String> {
        let other = Euclid { to_zero: !self.is_to_zero() }.position(self.piles().to_vec()).ok()?;
        let theirs =
            other.fast_value(Function::Outcome.under(convention), &Budget::default()).ok()??;
        let rule = if self.is_to_zero() {
            "no pile may be emptied (without"
        } else {
            "a pile may be emptied (with"
        };
        let verb = if outcome == Outcome::N { "loses" } else { "wins" };
        (theirs != Value::Outcome(outcome))
            .then(|| format!("If {rule} --to-zero), the player to move {verb}."))
    }
}
