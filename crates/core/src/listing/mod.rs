//! Solving any game by listing its positions: the definition, made fast.

mod cyclic;
#[doc(hidden)]
pub(crate) mod digraph;
pub(crate) mod game_solver;
mod hash_index;
pub(crate) mod labelled;
#[doc(hidden)]
pub(crate) mod memo;
#[doc(hidden)]
pub(crate) mod numbering;
#[doc(hidden)]
pub(crate) mod options;
mod parts;
pub(crate) mod solver;
#[doc(hidden)]
pub(crate) mod value_table;
pub(crate) mod values;
