//! Misère quotients (Plambeck and Siegel, *Misère quotients for impartial games*, 2008).
//!
//! Take all the sums of some parts, such as the heaps of a game. Two of those are the same if no third, added to both,
//! makes their misère outcomes differ. The classes form a commutative monoid, the *quotient*, and those of the P-positions
//! are its *P-portion*. A position's class is the product of those of its parts, so one small table solves every sum.
//!
//! ```
//! use remoteness_core::quotient::Quotient;
//! use remoteness_core::{Budget, Game, Outcome};
//!
//! /// Rows of pins. A move knocks down one pin, or two neighbours.
//! #[derive(Clone, PartialEq, Eq, Hash)]
//! struct Rows(Vec<u32>);
//!
//! impl Game for Rows {
//!     fn moves(&self) -> impl Iterator<Item = Self> {
//!         self.0.iter().enumerate().flat_map(move |(index, &row)| {
//!             let rests = [1, 2].into_iter().filter_map(move |pins| row.checked_sub(pins));
//!             let pieces = rests.flat_map(|rest| (0..=rest / 2).map(move |left| [left, rest - left]));
//!             pieces.map(move |pieces| Rows([&self.0[..index], &pieces, &self.0[index + 1..]].concat()))
//!         })
//!     }
//!
//!     fn split(self, parts: &mut Vec<Self>) {
//!         parts.extend(self.0.into_iter().map(|row| Rows(vec![row])));
//!     }
//! }
//!
//! let quotient = Quotient::new([Rows(vec![30])], &Budget::default());
//! assert_eq!((quotient.monoid().order(), quotient.stop()), (40, None));
//! assert_eq!(quotient.outcome(&Rows(vec![27; 1000])), Some(Outcome::P));
//! ```

mod ascending;
#[expect(clippy::missing_errors_doc, reason = "the only error is that the budget runs out")]
mod builder;
#[expect(clippy::missing_errors_doc, reason = "the only error is that the budget runs out")]
mod candidate;
mod monoid;
mod of_parts;
mod presentation;
mod refine;
mod verifier;

pub use self::monoid::Monoid;
pub use self::of_parts::Quotient;
// These serve the heap games' crate, and promise nothing.
#[doc(hidden)]
pub use self::{builder::Builder, candidate::Parts};
