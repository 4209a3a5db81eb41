//! One function over a whole box of piles, in time near the number of its positions.
//!
//! A [`Ranking`] numbers the positions, and [`BoxValues::sweep`] solves them in that order. The game only lists
//! the ranks of each position's options. In a [`Lookup`](crate::methods::Lookup), the result is the game's
//! [value table](crate::methods::Methods::value_table).
//!
//! ```
//! use remoteness_core::boxes::{BoxValues, Ranking};
//! use remoteness_core::{Budget, Convention, Function};
//!
//! // Two piles that can change places. A move takes up to half of one.
//! let (grundy, budget) = (Function::Grundy.under(Convention::Normal), &Budget::default());
//! let ranking = Ranking::new([vec![20, 20]], budget)?;
//! let steps = ranking.count() as u128;
//! let values = BoxValues::sweep(ranking, grundy, 40, steps, budget, |cursor| {
//!     cursor.lower_one_pile(|_, pile| pile.div_ceil(2)..pile);
//!     Ok(())
//! })?;
//! assert_eq!(values.code(&mut [4, 6]), Some(2 ^ 3));
//! # Ok::<(), remoteness_core::Stop>(())
//! ```

mod codes;
mod edges;
#[doc(hidden)]
pub mod flat;
mod layers;
mod ranking;
mod recurrence;
mod size;
mod summary;
mod sweep;

#[doc(hidden)]
pub use codes::Codes;
#[doc(hidden)]
pub use edges::{EdgeBox, Edges};
pub use ranking::Ranking;
pub use size::{BOX, box_positions, box_task};
pub use sweep::{BoxValues, Cursor};
