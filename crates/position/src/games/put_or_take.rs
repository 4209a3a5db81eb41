//! Tribulations and Epstein's game.

use heap::{PutOrTake, Set};
use remoteness_core::methods::Measure;
use remoteness_core::{BigUint, InvalidInput};

use super::entry::GameEntry;
use super::phrases::describe_any_move;
use super::rules::Rules;
use super::traits::{GamePosition, GameRules, NamedArguments, exactly};
use crate::cells::Cells;

pub(crate) const ENTRIES: &[GameEntry] = &[
    GameEntry::of_piles(TRIBULATIONS.name, "52", &[], |_, _| Ok(Rules::Tribulations)),
    GameEntry::of_piles(EPSTEIN.name, "11", &[], |_, _| Ok(Rules::Epstein)),
];

/// The rules of a game that adds or takes the greatest figurate number within the pile.
pub(crate) struct Figures {
    name: &'static str,
    title: &'static str,
    figure: &'static str,
    new: fn(BigUint) -> Result<PutOrTake, InvalidInput>,
}

pub(crate) const TRIBULATIONS: Figures = Figures {
    name: "tribulations",
    title: "Tribulations",
    figure: "triangular number",
    new: PutOrTake::tribulations,
};

pub(crate) const EPSTEIN: Figures =
    Figures { name: "epstein", title: "Epstein's game", figure: "square", new: PutOrTake::epstein };

impl GameRules for Figures {
    type Position = PutOrTake;

    fn arguments(&self) -> NamedArguments {
        (self.name, [None, None])
    }

    fn title(&self, _: bool) -> String {
        self.title.into()
    }

    fn rule(&self) -> String {
        format!("adds or takes the greatest {} within the pile", self.figure)
    }

    fn position(&self, piles: Vec<BigUint>) -> Result<Self::Position, InvalidInput> {
        let [heap] = exactly(piles, self.title)?;
        (self.new)(heap)
    }

    fn cells(&self, _: Measure) -> Cells {
        Cells::Searched
    }
}

impl GamePosition for PutOrTake {
    fn piles(&self) -> &[BigUint] {
        self.piles()
    }

    fn rules(&self) -> Rules {
        if self.set() == Set::Squares { Rules::Epstein } else { Rules::Tribulations }
    }

    fn may_go_on_for_ever(&self) -> bool {
        true
    }

    fn describe_move(&self, after: &[BigUint]) -> String {
        describe_any_move(self.piles(), after)
    }
}
