//! One function over a whole box of piles, in time near the number of its positions.

mod codes;
mod edges;
mod flat;
mod layers;
mod ranking;
mod size;
mod summary;

#[doc(hidden)]
pub use codes::Codes;
#[doc(hidden)]
pub use edges::{EdgeBox, Edges};
pub use ranking::Ranking;
pub use size::{BOX, box_positions, box_task};
