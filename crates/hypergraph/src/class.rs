//! Which hypergraphs have a formula.
//!
//! Call a set of piles *free* if it holds an edge, and none of its edges meets all the others.
//! These are the sets on which the game does not end within one move.

use std::fmt;

use remoteness_core::internal::work::Meter;
use remoteness_core::{Budget, Resource, Stop};

use crate::hypergraph::{Family, Set, meets};
use crate::{Hypergraph, subsets};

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
    /// The proof that the hypergraph is not MTF, or `None` if it is.
    pub fn witness(&self) -> Option<&NotMtf> {
        match self {
            Self::Mtf => None,
            Self::OneMove(witness) | Self::Neither(witness) => Some(witness),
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

impl Hypergraph {
    /// The most piles for which a list of edges is classified. Sizes have no such limit.
    pub const MAX_CLASSIFIED_PILES: usize = 24;

    /// The MTF test. It takes O(n 2ⁿ) time for a list of edges and linear time for sizes, once.
    pub fn class(&self, budget: &Budget) -> Result<Class, Stop> {
        if let Some(class) = self.0.class.get() {
            return Ok(class.clone());
        }
        let class = match self.smallest_free_set(budget)? {
            Some(set) if set.len() == self.pile_count() => Class::Mtf,
            Some(set) => Class::Neither(NotMtf::FreeSubset(set)),
            None => Class::OneMove(
                self.transversal_edge(budget)?.map_or(NotMtf::NoEdge, NotMtf::TransversalEdge),
            ),
        };
        Ok(self.0.class.get_or_init(|| class).clone())
    }

    fn smallest_free_set(&self, budget: &Budget) -> Result<Option<Vec<usize>>, Stop> {
        let piles = self.pile_count();
        match &self.0.family {
            // A set is free when its largest edges leave room for a smallest one.
            Family::Sizes(sizes) => {
                let mut reaches =
                    sizes.iter().zip(sizes.iter().skip(1).copied().chain([piles + 1]));
                let free = reaches.find(|&(size, next)| size + sizes[0] < next);
                Ok(free.map(|(size, _)| (0..size + sizes[0]).collect()))
            }
            Family::Edges(_) if piles > Self::MAX_CLASSIFIED_PILES => {
                let (task, limit) =
                    ("the MTF test of this list of edges", Self::MAX_CLASSIFIED_PILES);
                Err(Stop::too_large(task.into(), Resource::Piles, piles as u128, limit as u64))
            }
            Family::Edges(edges) => subsets::smallest_free_set(piles, edges, budget),
        }
    }

    /// An edge that meets every edge, if there is one. At worst it compares all pairs of edges.
    pub fn transversal_edge(&self, budget: &Budget) -> Result<Option<Vec<usize>>, Stop> {
        let piles = self.pile_count();
        let edges = match &self.0.family {
            Family::Sizes(sizes) => {
                let size = sizes.iter().find(|&size| size + sizes[0] > piles);
                return Ok(size.map(|&size| (0..size).collect()));
            }
            Family::Edges(edges) => edges,
        };
        if piles <= Self::MAX_CLASSIFIED_PILES && edges.len().saturating_pow(2) > 1 << piles {
            return subsets::transversal_edge(piles, edges, budget);
        }
        let (mut meter, mut steps) = (Meter::new(budget), 0);
        // The edge that one candidate misses is the likeliest for the next to miss.
        let mut missed = 0;
        for edge in edges {
            let mut others = (missed..edges.len()).chain(0..missed).enumerate();
            let Some((tried, other)) = others.find(|&(_, other)| !meets(edge, &edges[other]))
            else {
                return Ok(Some(edge.clone()));
            };
            (missed, steps) = (other, steps + tried + 1);
            budget.admit(0, steps as u128, || format!("comparing {} edges", edges.len()))?;
            meter.tick((tried + 1) * 32)?;
        }
        Ok(None)
    }
}
