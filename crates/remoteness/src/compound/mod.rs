//! Several games played at once.

mod conjunctive;
mod disjunctive;

pub use conjunctive::Conjunctive;
pub use disjunctive::Disjunctive;
use remoteness_core::internal::wording::{counted, ordinal};
use remoteness_core::{Game, IllegalMove, InvalidInput, Solve};

use crate::Position;
use crate::limits::{MAX_ITEMS, MAX_NESTING};

fn checked_parts(
    parts: impl IntoIterator<Item = impl Into<Position>>,
) -> Result<Vec<Position>, InvalidInput> {
    let parts: Vec<Position> = parts.into_iter().take(MAX_ITEMS + 1).map(Into::into).collect();
    if !(1..=MAX_ITEMS).contains(&parts.len()) {
        return Err(InvalidInput::new(format!("a compound must have from 1 to {MAX_ITEMS} parts")));
    }
    if nesting(&parts) > MAX_NESTING {
        return Err(too_deep());
    }
    Ok(parts)
}

pub(crate) fn too_deep() -> InvalidInput {
    InvalidInput::new(format!(
        "compounds are nested more than {MAX_NESTING} deep, which is the limit"
    ))
}

fn nesting(parts: &[Position]) -> usize {
    parts.iter().map(|part| nesting(part.parts()) + 1).max().unwrap_or(0)
}

fn parts_bytes(parts: &[Position]) -> usize {
    16 + size_of_val(parts) + parts.iter().map(Game::heap_bytes).sum::<usize>()
}

fn check_count(from: &[Position], to: &[Position]) -> Result<(), IllegalMove> {
    if from.len() == to.len() {
        return Ok(());
    }
    Err(IllegalMove::new(format!(
        "the compound has {}, not {}",
        counted(from.len(), "part"),
        to.len()
    )))
}

fn check_part(from: &[Position], to: &[Position], index: usize) -> Result<(), IllegalMove> {
    let in_part = |why| IllegalMove::new(format!("in the {} part, {why}", ordinal(index)));
    from[index].check_move(&to[index]).map_err(in_part)
}
