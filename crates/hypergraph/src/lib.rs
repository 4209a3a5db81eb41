//! Hypergraph NIM, solved exactly: a move picks an edge and lowers every pile in it.
//!
//! ```
//! use hypergraph::{Budget, Class, Hypergraph, Position, Solve};
//!
//! let budget = Budget::default();
//! let square = Hypergraph::with_edges(4, [[0, 1], [1, 2], [2, 3], [0, 3]])?;
//! assert_eq!(square.class(&budget)?, Class::Mtf);
//!
//! let position = Position::new(&square, [4, 5, 6, 7])?;
//! assert_eq!(position.remoteness(&budget)?, 9u8.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The questions are the methods of [`Solve`] and [`Game`]. Only the non-empty piles and the edges
//! inside them matter. A formula answers at any size if no edge is left, if one edge meets all
//! the others, or if what is left is [minimally transversal-free](Class::Mtf). Any other position
//! takes time linear in the number of positions below it, by the recurrence of [`SolvedBox`].
//! Misère play has a formula for MTF, and for [`Class::OneMove`] where some move leaves at most one more. The
//! Sprague-Grundy value has one if those are symmetric, as in exact k-NIM with at most 2k piles.

mod class;
mod classify;
mod formula;
mod hypergraph;
mod live;
mod position;
mod set;
mod solve;
mod solved_box;
mod subsets;

pub use class::{Class, NotMtf};
pub use hypergraph::Hypergraph;
pub use position::Position;
pub use solved_box::SolvedBox;
remoteness_core::export_shared_names!();

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
