//! Sets of piles.

use std::fmt;

use itertools::Itertools;

/// Whether an edge has a pile in an ascending set.
pub(crate) fn meets(set: &[usize], edge: &[usize]) -> bool {
    edge.iter().any(|pile| set.binary_search(pile).is_ok())
}

/// A set of piles in a message.
pub(crate) struct Set<'a>(pub &'a [usize]);

impl fmt::Display for Set<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let more = if self.0.len() > 24 { ", ..." } else { "" };
        write!(f, "[{}{more}]", self.0.iter().take(24).format(", "))
    }
}
