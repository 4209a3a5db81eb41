//! Moore's NIM, and NIM.

use remoteness_core::{BigUint, InvalidInput};

use crate::catalogue::{Argument, Book, Entry, Kind, Parameter, Written};
use crate::member::Member;
use crate::{Position, Rules};

pub(super) const ENTRIES: &[Entry] = &[
    Entry::of_piles("nim", "3 6 9", &[], |_, _| Ok(Rules::Moore(1))),
    Entry::of_piles(
        "moore",
        "-k 2 3 5 7",
        &[Parameter::new("k", Kind::Number, "the most piles in a move").required()],
        |arguments, _| Ok(Rules::Moore(arguments.count(0))),
    ),
];

/// With its k.
pub(super) struct Moore(pub usize);

impl Book for Moore {
    fn written(&self) -> Written {
        ("moore", [Some(("k", Argument::Number(self.0 as u64))), None])
    }

    fn title(&self, _: bool) -> String {
        format!("Moore's NIM [k = {}]", self.0)
    }

    fn rule(&self) -> String {
        match self.0 {
            1 => "takes from one pile".into(),
            k => format!("takes from at most {k} piles"),
        }
    }

    fn position(&self, piles: Vec<BigUint>) -> Result<Position, InvalidInput> {
        Ok(moore::Position::new(self.0, piles)?.into())
    }
}

impl Member for moore::Position {
    const HAS_ENGINES: bool = true;

    fn own_piles(&self) -> Option<&[BigUint]> {
        Some(self.piles())
    }

    fn own_rules(&self) -> Option<Rules> {
        Some(Rules::Moore(self.k()))
    }

    fn summand_rules(&self) -> Option<Rules> {
        let heaps = self.piles().iter().filter(|pile| pile.bits() > 0);
        (self.k() == 1 || heaps.count() <= 1).then_some(Rules::Moore(1))
    }

    fn maximal_bound(&self) -> Option<BigUint> {
        Some(self.maximal_move_bound())
    }
}
