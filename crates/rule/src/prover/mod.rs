//! Decides whether an automaton is right about a game at all piles. It trusts no table and no guess.
//!
//! | module | job |
//! | --- | --- |
//! | [`tracks`] | which track of an automaton holds which number |
//! | [`translate`] | a linear condition as an automaton |
//! | [`moves`] | the moves as automata, and the check that each lowers the sum of the piles |
//! | [`induction`] | the proofs |
//! | [`proved`] | the value and the moves of one position, from a proved automaton |

mod induction;
mod moves;
mod proved;
pub(crate) mod tracks;
mod translate;

pub(crate) use self::moves::Moves;
pub(crate) use self::proved::Proved;
pub(crate) use self::translate::Translator;
