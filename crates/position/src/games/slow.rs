//! Exact slow NIM.

use remoteness_core::{BigUint, InvalidInput};

use crate::catalogue::{Argument, Book, Entry, Kind, Parameter, Written};
use crate::member::Member;
use crate::{Position, Rules};

pub(super) const ENTRIES: &[Entry] = &[Entry::of_piles(
    "slow",
    "-k 2 3 5 7",
    &[Parameter::new("k", Kind::Number, "the exact number of piles in a move").required()],
    |arguments, _| Ok(Rules::Slow(arguments.count(0))),
)];

/// With its k.
pub(super) struct Slow(pub usize);

impl Book for Slow {
    fn written(&self) -> Written {
        ("slow", [Some(("k", Argument::Number(self.0 as u64))), None])
    }

    fn title(&self, _: bool) -> String {
        format!("Slow NIM [k = {}]", self.0)
    }

    fn rule(&self) -> String {
        format!("takes one stone each from exactly {} of the piles", self.0)
    }

    fn position(&self, piles: Vec<BigUint>) -> Result<Position, InvalidInput> {
        Ok(slow::Position::new(self.0, piles)?.into())
    }
}

impl Member for slow::Position {
    fn own_piles(&self) -> Option<&[BigUint]> {
        Some(self.piles())
    }

    fn own_rules(&self) -> Option<Rules> {
        Some(Rules::Slow(self.k()))
    }
}
