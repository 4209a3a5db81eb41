//! One function over a whole box of piles, in time near the number of its positions.

mod codes;
mod edges;
mod flat;
mod fold;
mod layers;
mod ranking;

pub use codes::Codes;
pub use edges::{EdgeBox, Edges};
pub use ranking::Ranking;

use crate::wording::rounded;

/// The method name of answers that come from solving a whole box.
pub const BOX: &str = "box";

/// The positions in the box below these piles, saturating.
pub fn box_positions(piles: impl IntoIterator<Item = u128>) -> u128 {
    piles.into_iter().fold(1, |all, pile| all.saturating_mul(pile.saturating_add(1)))
}

/// The name of that work in a refusal.
pub fn box_task(positions: u128) -> String {
    format!("solving a box of {} or more positions", rounded(positions))
}
