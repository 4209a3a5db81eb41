//! Which hypergraphs have a formula.
//!
//! Call a set of piles *free* if it holds an edge, and none of its edges meets all the others.
//! These are the sets on which the game does not end within one move.

use std::fmt;

use crate::set::Set;

/// The class of a hypergraph, with a witness where it is not MTF.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// Minimally transversal-free: there are edges and none meets all the others, but within every
    /// smaller set of piles that holds an edge, one does.
    ///
    /// With m the least pile, R is 2m if the piles of that size meet every edge, and else 2m + 1.
    Mtf,
    /// Every position that has a move is won in one.
    OneMove(NotMtf),
    /// Neither of the two.
    Neither(NotMtf),
}

/// Why a hypergraph is not minimally transversal-free. It prints as a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NotMtf {
    /// It has no edge.
    NoEdge,
    /// This edge meets every edge.
    TransversalEdge(Vec<usize>),
    /// This proper subset of the piles holds edges, of which none meets all the others.
    FreeSubset(Vec<usize>),
}

impl Class {
    /// Its name in JSON.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Mtf => "mtf",
            Self::OneMove(_) => "one-move",
            Self::Neither(_) => "neither",
        }
    }

    /// The proof that the hypergraph is not MTF, or `None` if it is.
    pub fn witness(&self) -> Option<&NotMtf> {
        match self {
            Self::Mtf => None,
            Self::OneMove(witness) | Self::Neither(witness) => Some(witness),
        }
    }
}

impl NotMtf {
    /// Its one field in JSON, with its piles, unless there is no edge.
    pub fn field(&self) -> Option<(&'static str, &[usize])> {
        match self {
            Self::NoEdge => None,
            Self::TransversalEdge(edge) => Some(("transversal_edge", edge)),
            Self::FreeSubset(piles) => Some(("free_subset", piles)),
        }
    }
}

impl fmt::Display for NotMtf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoEdge => f.write_str("there is no edge"),
            Self::TransversalEdge(edge) => write!(f, "edge {} meets every edge", Set(edge)),
            Self::FreeSubset(piles) => {
                write!(f, "among the piles {}, no edge meets all the others", Set(piles))
            }
        }
    }
}
