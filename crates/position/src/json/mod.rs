//! The formats of positions and answers.

mod heads;
mod parse;
mod read;
mod write;

pub use parse::{position_of_tree, rules_of_tree};
pub use read::Reader;
