//! Evaluates a rule's expressions on machine words, for a few hundred positions or amounts at a time.
//!
//! An expression becomes a [`Program`] of single operations. Each fills a *column* with its value in every *lane*, so
//! the cost of choosing the operation is shared, and most run on vector instructions. The lanes of level 0 are
//! positions. Those of each further level are the values of one more loop for each lane of the level before, so short
//! loops fill a column as well as long ones do.
//!
//! Interval arithmetic proves beforehand that no value overflows its word. An undefined operation gives 0, and a
//! further column says where one counts. Evaluation then fails, and the general solvers take over.

mod columns;
mod compiler;
mod listing;
mod machine;
mod operations;
mod program;

pub(crate) use self::columns::truths_of_columns;
pub(crate) use self::compiler::Compiler;
pub(crate) use self::listing::Listing;
pub(crate) use self::machine::{Machine, listing_steps, machine, unless_unfit};
pub(crate) use self::program::Program;
