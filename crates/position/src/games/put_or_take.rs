//! Tribulations and Epstein's game.

use heap::{PutOrTake, Set};
use remoteness_core::internal::methods::Measure;
use remoteness_core::{BigUint, Budget, InvalidInput};

use crate::catalogue::{Book, Cells, Entry, Written, exactly};
use crate::member::Member;
use crate::sentences::{describe_taking, leaving};
use crate::{Position, Rules};

pub(super) const ENTRIES: &[Entry] = &[
    Entry::of_piles(TRIBULATIONS.name, "52", &[], |_, _| Ok(Rules::Tribulations)),
    Entry::of_piles(EPSTEIN.name, "11", &[], |_, _| Ok(Rules::Epstein)),
];

pub(super) struct Figures {
    name: &'static str,
    title: &'static str,
    figure: &'static str,
    new: fn(BigUint) -> Result<PutOrTake, InvalidInput>,
}

pub(super) const TRIBULATIONS: Figures = Figures {
    name: "tribulations",
    title: "Tribulations",
    figure: "triangular number",
    new: PutOrTake::tribulations,
};

pub(super) const EPSTEIN: Figures =
    Figures { name: "epstein", title: "Epstein's game", figure: "square", new: PutOrTake::epstein };

impl Book for Figures {
    fn written(&self) -> Written {
        (self.name, [None, None])
    }

    fn title(&self, _: bool) -> String {
        self.title.into()
    }

    fn rule(&self) -> String {
        format!("adds or takes the greatest {} within the pile", self.figure)
    }

    fn position(&self, piles: Vec<BigUint>) -> Result<Position, InvalidInput> {
        let [heap] = exactly(piles, self.title)?;
        Ok((self.new)(heap)?.into())
    }

    fn cells(&self, _: Measure) -> Cells {
        Cells::Searched
    }
}

impl Member for PutOrTake {
    const IS_SERIAL: bool = true;

    fn own_piles(&self) -> Option<&[BigUint]> {
        Some(self.piles())
    }

    fn own_rules(&self) -> Option<Rules> {
        Some(if self.set() == Set::Squares { Rules::Epstein } else { Rules::Tribulations })
    }

    fn may_go_on_for_ever(&self, _: &Budget) -> bool {
        true
    }

    fn describe(&self, to: &Self) -> String {
        match (self.piles(), to.piles()) {
            ([old], [new]) if new > old => {
                format!("add {}{}", arith::to_decimal(&(new - old)), leaving(to.piles()))
            }
            (before, after) => describe_taking(before, after),
        }
    }
}
