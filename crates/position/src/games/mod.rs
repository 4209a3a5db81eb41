//! The one list of the games. Each has a file here, which says all that the rest needs of it.

mod compounds;
mod euclid;
mod graph;
mod heap;
mod hypergraph;
mod moore;
mod put_or_take;
mod slow;
mod wythoff;

pub(crate) use self::hypergraph::Classified;
use crate::catalogue::{Book, Entry};
use crate::compound::{Conjunctive, Continued, Diminished, Disjunctive, Selective, Shortened};

/// Every name that a position may have.
pub(crate) static ENTRIES: &[&[Entry]] = &[
    euclid::ENTRIES,
    wythoff::ENTRIES,
    moore::ENTRIES,
    hypergraph::ENTRIES,
    slow::ENTRIES,
    heap::ENTRIES,
    put_or_take::ENTRIES,
    graph::ENTRIES,
    compounds::ENTRIES,
];

crate::position::positions! {
    games {
        /// Euclid.
        Euclid(::euclid::Position),
        /// WYT(a, b).
        Wythoff(::wythoff::Position),
        /// Moore's NIM, and with k = 1 NIM.
        Moore(::moore::Position),
        /// Hypergraph NIM.
        Hypergraph(::hypergraph::Position),
        /// Exact slow NIM.
        Slow(::slow::Position),
        /// A subtraction game or a take-and-break game.
        Heap(::heap::Position),
        /// Tribulations or Epstein's game.
        PutOrTake(::heap::PutOrTake),
        /// A vertex of an explicit graph.
        Graph(crate::graph::Position),
    }
    compounds { Conjunctive, Disjunctive, Diminished, Continued, Selective, Shortened }
}

/// A game with piles, without its piles.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rules {
    /// Euclid.
    Euclid,
    /// WYT(a, b).
    Wythoff(::wythoff::Rules),
    /// Moore's NIM with this k.
    Moore(usize),
    /// NIM on this hypergraph.
    Hypergraph(::hypergraph::Hypergraph),
    /// Exact slow NIM with this k.
    Slow(usize),
    /// Euclid in which a pile may be emptied.
    EuclidToZero,
    /// A subtraction game or a take-and-break game.
    Heap(::heap::Rules),
    /// Tribulations.
    Tribulations,
    /// Epstein's Put or Take a Square.
    Epstein,
}

impl Rules {
    /// Reads what the game's file says of these rules.
    pub(crate) fn book<T>(&self, read: impl FnOnce(&dyn Book) -> T) -> T {
        match self {
            Self::Euclid => read(&euclid::Euclid { to_zero: false }),
            Self::EuclidToZero => read(&euclid::Euclid { to_zero: true }),
            Self::Wythoff(rules) => read(rules),
            Self::Moore(k) => read(&moore::Moore(*k)),
            Self::Hypergraph(rules) => read(rules),
            Self::Slow(k) => read(&slow::Slow(*k)),
            Self::Heap(rules) => read(rules),
            Self::Tribulations => read(&put_or_take::TRIBULATIONS),
            Self::Epstein => read(&put_or_take::EPSTEIN),
        }
    }
}
