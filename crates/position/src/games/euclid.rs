//! Euclid.

use remoteness_core::{BigUint, Budget, Convention, Function, InvalidInput, Outcome, Solve, Value};

use crate::catalogue::{Argument, Book, Entry, Kind, Parameter, Written, exactly};
use crate::member::Member;
use crate::{Position, Rules};

pub(super) const ENTRIES: &[Entry] = &[Entry::of_piles(
    "euclid",
    "17 12",
    &[Parameter::new(
        "to_zero",
        Kind::Flag,
        "a pile may be emptied, as in most textbooks and contests",
    )],
    |arguments, _| Ok(if arguments.flag(0) { Rules::EuclidToZero } else { Rules::Euclid }),
)];

pub(super) struct Euclid {
    pub to_zero: bool,
}

impl Book for Euclid {
    fn written(&self) -> Written {
        ("euclid", [self.to_zero.then_some(("to_zero", Argument::Flag(true))), None])
    }

    fn title(&self, _: bool) -> String {
        if self.to_zero { "Euclid to zero" } else { "Euclid" }.into()
    }

    fn rule(&self) -> String {
        let end = if self.to_zero { "until a pile is empty" } else { "and leaves at least 1" };
        format!("takes a multiple of the smaller pile from the larger, {end}")
    }

    fn position(&self, piles: Vec<BigUint>) -> Result<Position, InvalidInput> {
        let [x, y] = exactly(piles, "Euclid")?;
        Ok(if self.to_zero {
            euclid::Position::new_to_zero(x, y)
        } else {
            euclid::Position::new(x, y)
        }?
        .into())
    }
}

impl Member for euclid::Position {
    const IS_SERIAL: bool = true;

    fn own_piles(&self) -> Option<&[BigUint]> {
        Some(self.piles())
    }

    fn own_rules(&self) -> Option<Rules> {
        Some(if self.is_to_zero() { Rules::EuclidToZero } else { Rules::Euclid })
    }

    /// Users expect either rule, so they are told where that changes the winner.
    fn remark(&self, convention: Convention, outcome: Outcome) -> Option<String> {
        let other = Euclid { to_zero: !self.is_to_zero() }.position(self.piles().to_vec()).ok()?;
        let theirs = other.value(Function::Outcome, convention, &Budget::default()).ok()?;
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
