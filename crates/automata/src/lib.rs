//! Sets of tuples of natural numbers, as finite automata that read their digits.
//!
//! Linear conditions have such automata, and so have the intersection, the complement and the projection of sets that
//! have one. So any first-order statement about them can be decided. This is Büchi's procedure.
//!
//! ```
//! use automata::{Automaton, Comparison, Numeration};
//! use remoteness_core::{Budget, methods::Meter};
//!
//! let budget = Budget::default();
//! let meter = &mut Meter::new(&budget);
//! // The even numbers: the x for which there is a y with x - 2y = 0.
//! let double = Automaton::linear(Numeration::FIBONACCI, &[(0, 1), (1, -2)], &0.into(), Comparison::Zero, meter)?;
//! let even = double.project(|track| track == 0, meter)?;
//! assert!(even.contains(&[10u128.pow(30).into()], meter)?);
//! # Ok::<(), remoteness_core::Stop>(())
//! ```
//!
//! **This crate serves `remoteness-rule`, and promises nothing.** Any release may change any item in it. Whatever takes
//! a meter fails when its budget runs out.
//!
//! The libraries of automata that we know are for text: their letters are bytes, and they have no projection.
#![expect(clippy::missing_errors_doc, reason = "the front page says it once for all")]

mod arithmetic;
mod automaton;
mod explore;
mod export;
mod guess;
mod interner;
mod minimise;
mod numeration;
mod paths;
mod product;
mod project;
mod sample;

pub use self::arithmetic::{Comparison, MAX_WEIGHT};
pub use self::automaton::{Automaton, Track};
pub use self::numeration::Numeration;
pub use self::paths::Paths;
pub use self::product::Product;
pub use self::sample::Sample;

/// What a refusal calls the work.
fn task() -> String {
    "this automaton".into()
}
