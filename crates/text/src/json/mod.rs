//! JSON in which no number passes through a float, and whose errors name the place.
//!
//! A value is kept as raw text until its reader says what it must be.

mod fields;
mod integer;
mod node;
mod quick;
mod raw;
mod text;
mod tree;

pub use fields::{BySerde, Bytes, Fields, Json, List, Name};
pub use integer::{Integer, Word, write_integer, write_word};
pub use node::{Node, Object};
pub use quick::list as plain_list;
pub use tree::{Made, Tree};
