//! Hypergraphs, as lists of edges or as edge sizes.

use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, OnceLock};

use itertools::{Either, Itertools};
use remoteness_core::InvalidInput;
use remoteness_core::internal::piles::binomial;
use remoteness_core::internal::wording::counted;
use remoteness_core::limits::MAX_PILES;

use crate::Class;
use crate::live::Live;

/// A family of non-empty sets of piles, which are numbered from 0.
///
/// Clones share what has been learned about it, so make it once for many positions.
#[derive(Clone)]
pub struct Hypergraph(pub(crate) Arc<Shared>);

pub(crate) struct Shared {
    piles: usize,
    /// As the caller listed them.
    given: Family,
    /// Sorted, with no repeats.
    pub family: Family,
    pub class: OnceLock<Class>,
    /// What is left on each set of non-empty piles that was asked about lately.
    pub live: Mutex<HashMap<Vec<usize>, Arc<Live>>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Edges(Vec<Vec<usize>>),
    Sizes(Vec<usize>),
}

impl Hypergraph {
    /// The hypergraph on so many piles with these edges. An edge may be listed more than once.
    pub fn with_edges(
        piles: usize,
        edges: impl IntoIterator<Item = impl IntoIterator<Item = usize>>,
    ) -> Result<Self, InvalidInput> {
        check_count(piles)?;
        let edges: Vec<Vec<usize>> = edges.into_iter().map(Vec::from_iter).collect();
        for (index, edge) in edges.iter().enumerate() {
            if edge.is_empty() {
                let message =
                    format!("edge {index} is empty, but an edge must name at least one pile");
                return Err(InvalidInput::new(message));
            }
            if let Some(pile) = edge.iter().duplicates().next() {
                let message = format!("edge {} names pile {pile} twice; name it once", Set(edge));
                return Err(InvalidInput::new(message));
            }
            if let Some(pile) = edge.iter().find(|&&pile| pile >= piles) {
                let from_one = edges.iter().flatten().all(|pile| (1..=piles).contains(pile));
                let numbering = match piles {
                    0 => "there are no piles".into(),
                    1 => "the only pile is numbered 0".into(),
                    _ => format!("the {piles} piles are numbered 0 to {}", piles - 1),
                };
                let mend =
                    if from_one { "; if the edges count from 1, subtract 1 from each" } else { "" };
                let message =
                    format!("edge {} names pile {pile}, but {numbering}{mend}", Set(edge));
                return Err(InvalidInput::new(message));
            }
        }
        Ok(Self::new(piles, Family::Edges(edges)))
    }

    /// The symmetric hypergraph on so many piles: every set of one of these sizes is an edge.
    ///
    /// The edges are not listed unless a method needs them.
    pub fn with_sizes(
        piles: usize,
        sizes: impl IntoIterator<Item = usize>,
    ) -> Result<Self, InvalidInput> {
        check_count(piles)?;
        let sizes: Vec<usize> = sizes.into_iter().collect();
        match sizes.iter().find(|size| !(1..=piles).contains(size)) {
            None => Ok(Self::new(piles, Family::Sizes(sizes))),
            Some(size) => Err(InvalidInput::new(format!(
                "an edge cannot have size {size}: with {}, the sizes go from 1 to {piles}",
                counted(piles, "pile")
            ))),
        }
    }

    fn new(piles: usize, given: Family) -> Self {
        let sorted = |list: &Vec<usize>| list.iter().copied().sorted().dedup().collect_vec();
        let family = match &given {
            Family::Edges(edges) => {
                Family::Edges(edges.iter().map(sorted).sorted().dedup().collect())
            }
            Family::Sizes(sizes) => Family::Sizes(sorted(sizes)),
        };
        Self(Arc::new(Shared {
            piles,
            given,
            family,
            class: OnceLock::new(),
            live: Mutex::default(),
        }))
    }

    /// The number of piles.
    pub fn pile_count(&self) -> usize {
        self.0.piles
    }

    /// The edges as given to [`with_edges`](Self::with_edges), if it was made so.
    pub fn listed_edges(&self) -> Option<&[Vec<usize>]> {
        match &self.0.given {
            Family::Edges(edges) => Some(edges),
            Family::Sizes(_) => None,
        }
    }

    /// The sizes as given to [`with_sizes`](Self::with_sizes), if it was made so.
    pub fn sizes(&self) -> Option<&[usize]> {
        match &self.0.given {
            Family::Edges(_) => None,
            Family::Sizes(sizes) => Some(sizes),
        }
    }

    /// Every edge once, lazily, with its piles in ascending order.
    pub fn edges(&self) -> impl Iterator<Item = Vec<usize>> {
        self.edges_within((0..self.pile_count()).collect())
    }

    /// Whether these piles, in any order, are an edge.
    pub fn is_edge(&self, piles: &[usize]) -> bool {
        let set = self.set(piles);
        set.len() == piles.len()
            && match &self.0.family {
                Family::Edges(edges) => edges.binary_search(&set).is_ok(),
                Family::Sizes(sizes) => sizes.binary_search(&set.len()).is_ok(),
            }
    }

    /// Whether these piles meet every edge. A number that names no pile meets none.
    pub fn is_transversal(&self, piles: &[usize]) -> bool {
        let set = self.set(piles);
        match &self.0.family {
            Family::Edges(edges) => edges.iter().all(|edge| meets(&set, edge)),
            Family::Sizes(sizes) => {
                sizes.first().is_none_or(|&least| self.pile_count() - set.len() < least)
            }
        }
    }

    /// The subhypergraph of the edges inside these piles, which are renumbered from 0 in ascending
    /// order. A number that names no pile is left out.
    pub fn induced(&self, piles: &[usize]) -> Self {
        let set = self.set(piles);
        let renumbered =
            |edge: &Vec<usize>| edge.iter().map(|pile| set.binary_search(pile).ok()).collect();
        let family = match &self.0.family {
            Family::Edges(edges) => Family::Edges(edges.iter().filter_map(renumbered).collect()),
            Family::Sizes(sizes) => {
                Family::Sizes(sizes.iter().copied().filter(|&s| s <= set.len()).collect())
            }
        };
        Self::new(set.len(), family)
    }

    /// The k for which this is Moore's game: the edges are all the sets of 1 to k piles.
    pub fn moore_k(&self) -> Option<usize> {
        match &self.0.family {
            Family::Sizes(sizes) => sizes.last().copied().filter(|&k| k == sizes.len()),
            Family::Edges(edges) => edges.iter().map(Vec::len).max().filter(|&k| {
                let sets = (1..=k).map(|size| binomial(self.pile_count() as u128, size as u128));
                sets.fold(0, u128::saturating_add) == edges.len() as u128
            }),
        }
    }

    /// The edges inside an ascending set of piles, lazily.
    pub(crate) fn edges_within(&self, set: Vec<usize>) -> impl Iterator<Item = Vec<usize>> {
        match &self.0.family {
            Family::Edges(edges) => {
                let inside = move |edge: &&Vec<usize>| {
                    edge.iter().all(|pile| set.binary_search(pile).is_ok())
                };
                Either::Left(edges.iter().filter(inside).cloned())
            }
            Family::Sizes(sizes) => {
                let count = set.len();
                let fitting = sizes.iter().take_while(move |&&size| size <= count);
                Either::Right(
                    fitting.flat_map(move |&size| set.clone().into_iter().combinations(size)),
                )
            }
        }
    }

    /// The piles among these numbers, ascending.
    fn set(&self, piles: &[usize]) -> Vec<usize> {
        piles.iter().copied().filter(|&pile| pile < self.pile_count()).sorted().dedup().collect()
    }
}

/// Whether an edge has a pile in an ascending set.
pub(crate) fn meets(set: &[usize], edge: &[usize]) -> bool {
    edge.iter().any(|pile| set.binary_search(pile).is_ok())
}

fn check_count(piles: usize) -> Result<(), InvalidInput> {
    match piles {
        ..=MAX_PILES => Ok(()),
        _ => Err(InvalidInput::new(format!("{piles} piles, but the limit is {MAX_PILES}"))),
    }
}

/// A set of piles in a message.
pub(crate) struct Set<'a>(pub &'a [usize]);

impl fmt::Display for Set<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let more = if self.0.len() > 24 { ", ..." } else { "" };
        write!(f, "[{}{more}]", self.0.iter().take(24).format(", "))
    }
}

/// Two hypergraphs are equal if they are given the same way, up to order and repeats.
impl PartialEq for Hypergraph {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.piles == other.0.piles && self.0.family == other.0.family)
    }
}

impl Eq for Hypergraph {}

impl Hash for Hypergraph {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.piles.hash(state);
    }
}

impl fmt::Debug for Hypergraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Hypergraph").field(&self.0.piles).field(&self.0.given).finish()
    }
}
