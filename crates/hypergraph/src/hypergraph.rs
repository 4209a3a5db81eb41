//! Hypergraphs, as lists of edges or as edge sizes.

use std::collections::HashMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, OnceLock};

use itertools::Itertools;
use remoteness_core::InvalidInput;
use remoteness_core::boxes::Edges;
use remoteness_core::limits::MAX_PILES;
use remoteness_core::piles::binomial;
use remoteness_text::wording::counted;

use crate::Class;
use crate::set::{Set, meets};

/// A family of non-empty sets of piles, which are numbered from 0.
///
/// Clones share what has been learned about it, so make it once for many positions.
#[derive(Clone)]
pub struct Hypergraph(pub(crate) Arc<Shared>);

pub(crate) struct Shared {
    piles: usize,
    /// As the caller listed them.
    given: Edges,
    /// Sorted, with no repeats.
    pub family: Edges,
    pub class: OnceLock<Class>,
    pub transversal_edge: OnceLock<Option<Vec<usize>>>,
    /// A cache of [`Live`] parts, by the set of non-empty piles.
    pub live: Mutex<HashMap<Vec<usize>, Arc<Live>>>,
}

/// The piles that some move can still lower, and their edges.
pub(crate) struct Live {
    /// Ascending indices into the position's piles.
    pub piles: Vec<usize>,
    /// Its pile i is `piles[i]`.
    pub hypergraph: Hypergraph,
}

impl Hypergraph {
    /// The most edges of [circular NIM](Self::circular), counted as n · 2^(k − 1) for n piles.
    pub const MAX_CIRCULAR_EDGES: usize = 1_000_000;

    /// The hypergraph on `piles` piles with these edges. An edge may be listed more than once.
    ///
    /// # Errors
    ///
    /// If an edge is empty, names a pile twice or names one that does not exist, or the piles are
    /// past the limit.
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
        Ok(Self::new(piles, Edges::Listed(edges)))
    }

    /// The symmetric hypergraph on `piles` piles: every set of one of these sizes is an edge.
    ///
    /// The edges are not listed unless a method needs them.
    ///
    /// # Errors
    ///
    /// If a size is not from 1 to `piles`, or the piles are past the limit.
    pub fn with_sizes(
        piles: usize,
        sizes: impl IntoIterator<Item = usize>,
    ) -> Result<Self, InvalidInput> {
        check_count(piles)?;
        let sizes: Vec<usize> = sizes.into_iter().collect();
        match sizes.iter().find(|size| !(1..=piles).contains(size)) {
            None => Ok(Self::new(piles, Edges::Sizes(sizes))),
            Some(size) => Err(InvalidInput::new(format!(
                "an edge cannot have size {size}: with {}, the sizes go from 1 to {piles}",
                counted(piles, "pile")
            ))),
        }
    }

    /// Circular NIM: the piles lie on a circle, and a move picks `k` neighbours and takes any stones from them. So an
    /// edge is any set of piles that lies within `k` neighbours.
    ///
    /// # Errors
    ///
    /// If `k` is 0, or the piles or the edges are past their limits.
    pub fn circular(piles: usize, k: usize) -> Result<Self, InvalidInput> {
        check_count(piles)?;
        if k == 0 {
            return Err(InvalidInput::new("k is 0, but it must be at least 1"));
        } else if k == 1 || k >= piles.saturating_sub(1) {
            return Self::with_sizes(piles, 1..=k.min(piles));
        } else if (piles as u128) << (k - 1).min(64) > Self::MAX_CIRCULAR_EDGES as u128 {
            return Err(InvalidInput::new(format!(
                "circular NIM on n piles has up to n * 2^(k-1) edges; with n = {piles} and k = {k} that passes the \
                 limit of {}",
                Self::MAX_CIRCULAR_EDGES
            )));
        }
        let beginning_at = |first: usize| {
            let later = (first + 1..first + k).map(move |pile| pile % piles).powerset();
            later.map(move |later| later.into_iter().chain([first]).sorted_unstable().collect_vec())
        };
        Self::with_edges(piles, (0..piles).flat_map(beginning_at).sorted_unstable().dedup())
    }

    fn new(piles: usize, given: Edges) -> Self {
        let sorted =
            |list: &Vec<usize>| list.iter().copied().sorted_unstable().dedup().collect_vec();
        let family = match &given {
            Edges::Listed(edges) => {
                Edges::Listed(edges.iter().map(sorted).sorted_unstable().dedup().collect())
            }
            Edges::Sizes(sizes) => Edges::Sizes(sorted(sizes)),
        };
        let (class, transversal_edge, live) = Default::default();
        Self(Arc::new(Shared { piles, given, family, class, transversal_edge, live }))
    }

    /// The number of piles.
    pub fn pile_count(&self) -> usize {
        self.0.piles
    }

    /// The edges as given to [`with_edges`](Self::with_edges), if it was made so.
    pub fn listed_edges(&self) -> Option<&[Vec<usize>]> {
        match &self.0.given {
            Edges::Listed(edges) => Some(edges),
            Edges::Sizes(_) => None,
        }
    }

    /// The sizes as given to [`with_sizes`](Self::with_sizes), if it was made so.
    pub fn sizes(&self) -> Option<&[usize]> {
        match &self.0.given {
            Edges::Listed(_) => None,
            Edges::Sizes(sizes) => Some(sizes),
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
                Edges::Listed(edges) => edges.binary_search(&set).is_ok(),
                Edges::Sizes(sizes) => sizes.binary_search(&set.len()).is_ok(),
            }
    }

    /// Whether these piles meet every edge. A number that names no pile meets none.
    pub fn is_transversal(&self, piles: &[usize]) -> bool {
        let set = self.set(piles);
        match &self.0.family {
            Edges::Listed(edges) => edges.iter().all(|edge| meets(&set, edge)),
            Edges::Sizes(sizes) => {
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
            Edges::Listed(edges) => Edges::Listed(edges.iter().filter_map(renumbered).collect()),
            Edges::Sizes(sizes) => {
                Edges::Sizes(sizes.iter().copied().filter(|&s| s <= set.len()).collect())
            }
        };
        Self::new(set.len(), family)
    }

    /// The k for which this is Moore's game: the edges are all the sets of 1 to k piles.
    pub fn moore_k(&self) -> Option<usize> {
        let sizes = self.symmetric_sizes()?;
        sizes.last().copied().filter(|&k| k == sizes.len())
    }

    /// The ascending sizes of the edges, if every set of those sizes is one.
    pub(crate) fn symmetric_sizes(&self) -> Option<Vec<usize>> {
        match &self.0.family {
            Edges::Sizes(sizes) => Some(sizes.clone()),
            Edges::Listed(edges) => {
                let all = |size: usize| binomial(self.pile_count() as u128, size as u128);
                let sizes = edges.iter().map(Vec::len).sorted_unstable().dedup_with_count();
                sizes.map(|(count, size)| (count as u128 == all(size)).then_some(size)).collect()
            }
        }
    }

    /// The edges inside an ascending set of piles, lazily.
    pub(crate) fn edges_within(&self, set: Vec<usize>) -> impl Iterator<Item = Vec<usize>> {
        self.0.family.within(set)
    }

    /// The piles among these numbers, ascending.
    fn set(&self, piles: &[usize]) -> Vec<usize> {
        let known = piles.iter().copied().filter(|&pile| pile < self.pile_count());
        known.sorted_unstable().dedup().collect()
    }
}

fn check_count(piles: usize) -> Result<(), InvalidInput> {
    match piles {
        ..=MAX_PILES => Ok(()),
        _ => Err(InvalidInput::new(format!("{piles} piles, but the limit is {MAX_PILES}"))),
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
