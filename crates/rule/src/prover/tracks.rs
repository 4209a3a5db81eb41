//! Which track of an automaton holds which number.

use automata::Track;

use crate::limits::{MAX_PROOF_PILES, MAX_RULE_AMOUNTS};

/// A pile of the position.
pub(crate) fn pile(index: usize) -> Track {
    2 * index
}

/// The first `count` piles.
pub(crate) fn piles(count: usize) -> Vec<Track> {
    (0..count).map(pile).collect()
}

/// A pile after a move. It is read right after the pile before the move, which keeps their comparison small.
pub(crate) fn option(index: usize) -> Track {
    pile(index) + 1
}

pub(crate) fn is_option(track: Track) -> bool {
    track < VALUE && track % 2 == 1
}

/// A number that belongs to the position, such as its remoteness.
pub(crate) const VALUE: Track = 2 * MAX_PROOF_PILES;
pub(crate) const OTHER_VALUE: Track = VALUE + 1;

/// Each amount of a move has two tracks, in case it is negative.
pub(super) const FIRST_AMOUNT: Track = OTHER_VALUE + 1;

/// The tracks from here on hold parts of an expression, such as a quotient.
pub(super) const FIRST_AUXILIARY: Track = FIRST_AMOUNT + 2 * MAX_RULE_AMOUNTS;
