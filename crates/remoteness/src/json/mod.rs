//! The formats of positions and answers.
//!
//! JSON values are taken as raw text and converted here, so that no number passes through a float.

mod compact;
mod node;
mod quick;
mod read;
mod text;
mod tree;
mod write;

pub use compact::write_answer;
pub(crate) use node::{Node, Object};
pub(crate) use read::Reader;
pub use tree::Tree;
pub(crate) use write::{write_integer, write_piles, write_rules};
