//! The size of a box, and how a refusal names it.

use remoteness_text::wording::or_more;

/// The method name of answers that come from solving a whole box.
pub const BOX: &str = "box";

/// The positions in the box below these piles, saturating.
pub fn box_positions(piles: impl IntoIterator<Item = u128>) -> u128 {
    piles.into_iter().fold(1, |all, pile| all.saturating_mul(pile.saturating_add(1)))
}

/// The name of that work in a refusal.
pub fn box_task(positions: u128) -> String {
    format!("solving a box of {}", or_more(positions, "positions"))
}
