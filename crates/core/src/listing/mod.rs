//! Solving any game by listing its positions: the definition, made fast.

mod cyclic;
pub(crate) mod digraph;
mod hash_index;
pub(crate) mod memo;
pub(crate) mod numbering;
pub(crate) mod options;
pub(crate) mod solver;
pub(crate) mod value_table;
pub(crate) mod values;
