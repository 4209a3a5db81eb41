//! Conway's six compounds.

use std::fmt;

use itertools::Itertools;
use remoteness_core::internal::wording::ordinal;
use remoteness_core::{Budget, Game, InvalidInput};

use crate::Position;
use crate::catalogue::Entry;
use crate::compound::{Compound, Kind, Mover, too_deep};
use crate::json::{Fields, List, Name, Object, Reader};
use crate::limits::MAX_NESTING;
use crate::member::{Member, View};

macro_rules! entries {
    ($($kind:ident),*) => {
        &[$(Entry::of_fields(Kind::$kind.name(), &["game", "parts"], |object, reader| read(Kind::$kind, object, reader))),*]
    };
}

pub(super) const ENTRIES: &[Entry] =
    entries!(Conjunctive, Disjunctive, Diminished, Continued, Selective, Shortened);

fn read<'a>(
    kind: Kind,
    object: &Object<'a>,
    reader: &mut Reader<'a>,
) -> Result<Position, InvalidInput> {
    if reader.depth == MAX_NESTING {
        return Err(too_deep());
    }
    reader.depth += 1;
    let parts = object.items("parts", |part| reader.position(part));
    reader.depth -= 1;
    // A hundred places in front of it would bury this message.
    let is_too_deep = |error: &InvalidInput| error.to_string().ends_with(&too_deep().to_string());
    Ok(Compound::new(
        kind,
        parts.map_err(|error| if is_too_deep(&error) { too_deep() } else { error })?,
    )?
    .into())
}

impl Member for Compound {
    const HAS_ENGINES: bool = true;

    fn game_name(&self) -> &'static str {
        self.kind.name()
    }

    fn write<M: Fields>(&self, map: &mut M) -> Result<(), M::Error> {
        map.put("game", &Name(self.kind.name()))?;
        map.put("parts", &List(self.parts.iter()))
    }

    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (first, rest) = self.kind.name().split_at(1);
        write!(f, "{}{rest} compound {{{}}}", first.to_uppercase(), self.parts.iter().format("; "))
    }

    fn state(&self) -> String {
        format!("{{{}}}", self.parts.iter().map(Position::state).format("; "))
    }

    fn describe(&self, to: &Self) -> String {
        let has_moved = |from: &Position, to: &Position| {
            from != to || (self.kind.mover() == Mover::All && !from.is_terminal())
        };
        let pairs = self
            .parts
            .iter()
            .zip(&to.parts)
            .enumerate()
            .filter(|(_, (from, to))| has_moved(from, to));
        let moves = pairs.map(|(index, (from, to))| {
            format!("in the {} part, {}", ordinal(index), from.describe_move(to))
        });
        match moves.collect_vec() {
            moves if moves.is_empty() => format!("go to {}", to.state()),
            moves => moves.join("; "),
        }
    }

    fn view(&self) -> Option<View<'_>> {
        self.as_one_game()
    }

    fn may_go_on_for_ever(&self, budget: &Budget) -> bool {
        self.parts.iter().any(|part| part.may_go_on_for_ever(budget))
    }

    fn own_parts(&self) -> &[Position] {
        &self.parts
    }
}
