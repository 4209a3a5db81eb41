//! Solving any game by listing its positions: the definition, made fast.
//!
//! [`Solver`](crate::Solver) does all of it. The parts here are for a method that needs the graph itself:
//! [`Numbering::list`] makes the [`Digraph`] of a game, and [`Digraph::label`] solves it.

mod cyclic;
pub(crate) mod digraph;
pub(crate) mod game_solver;
mod hash_index;
pub(crate) mod labelled;
pub(crate) mod memo;
pub(crate) mod numbering;
pub(crate) mod options;
pub(crate) mod parts;
pub(crate) mod solver;
pub(crate) mod value_table;
pub(crate) mod values;

pub use self::digraph::{Digraph, Labels};
pub use self::numbering::Numbering;
