//! The formats of positions and answers.

mod heads;
mod parse;
mod read;
mod write;

pub use parse::Parser;
