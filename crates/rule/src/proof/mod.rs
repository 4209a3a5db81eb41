//! Finds an automaton that the [prover](crate::prover) accepts, and puts it to use.
//!
//! | module | job |
//! | --- | --- |
//! | [`sample`] | the table that a guess is made from |
//! | [`trial`] | the guesses in one numeration, and the attempts to prove them |
//! | [`steps`] | shares the budget among those |
//! | [`search`] | guesses from ever larger tables, until one is proved |
//! | [`result`] | what a caller gets |
//! | [`claim`] | decides a conjecture for all piles |

mod claim;
mod result;
mod sample;
mod search;
mod steps;
#[cfg(test)]
mod tests;
mod trial;

pub use self::claim::CounterExample;
pub use self::result::{Proof, Unproved};
