//! A game with piles, without its piles.

/// A game with piles, without its piles.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rules {
    /// Euclid.
    Euclid,
    /// WYT(a, b).
    Wythoff(wythoff::Rules),
    /// Moore's NIM with this k.
    Moore(usize),
    /// NIM on this hypergraph.
    Hypergraph(hypergraph::Hypergraph),
    /// Exact slow NIM with this k.
    Slow(usize),
    /// Euclid in which a pile may be emptied.
    EuclidToZero,
    /// A subtraction game or a take-and-break game.
    Heap(heap::Rules),
    /// Tribulations.
    Tribulations,
    /// Epstein's Put or Take a Square.
    Epstein,
    /// A game of your own, by the name that its table has. It makes no positions.
    Own(String),
    /// A game that is written as one line.
    Rule(rule::Rule),
}
