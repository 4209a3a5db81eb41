//! The formats of positions and answers.
//!
//! JSON values are taken as raw text and converted here, so that no number passes through a float.

mod fields;
mod heads;
mod node;
mod parse;
mod quick;
mod read;
mod text;
mod tree;
mod write;

pub use node::{Node, Object};
pub use read::Reader;
pub use tree::Tree;
pub use write::{write_answer, write_integer, write_word};
