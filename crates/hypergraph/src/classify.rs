//! The MTF test.

use remoteness_core::boxes::Edges;
use remoteness_core::methods::Meter;
use remoteness_core::{Budget, Resource, Stop};

use crate::set::meets;
use crate::{Class, Hypergraph, NotMtf, subsets};

impl Hypergraph {
    /// The most piles for which a list of edges is classified. Sizes have no such limit.
    pub const MAX_CLASSIFIED_PILES: usize = 24;

    /// The MTF test. It takes O(n 2ⁿ) time for a list of edges and linear time for sizes, once.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the work is sure to pass it. A list of edges on more
    /// than [`MAX_CLASSIFIED_PILES`](Self::MAX_CLASSIFIED_PILES) piles is refused under any budget.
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
            Edges::Sizes(sizes) => {
                let mut reaches =
                    sizes.iter().zip(sizes.iter().skip(1).copied().chain([piles + 1]));
                let free = reaches.find(|&(size, next)| size + sizes[0] < next);
                Ok(free.map(|(size, _)| (0..size + sizes[0]).collect()))
            }
            Edges::Listed(_) if piles > Self::MAX_CLASSIFIED_PILES => {
                let (task, limit) =
                    ("the MTF test of this list of edges", Self::MAX_CLASSIFIED_PILES);
                Err(Stop::too_large(task.into(), Resource::Piles, piles as u128, limit as u64))
            }
            Edges::Listed(edges) => subsets::smallest_free_set(piles, edges, budget),
        }
    }

    /// An edge that meets every edge, if there is one. At worst it compares all pairs of edges.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the work is sure to pass it.
    pub fn transversal_edge(&self, budget: &Budget) -> Result<Option<Vec<usize>>, Stop> {
        if let Some(known) = self.0.transversal_edge.get() {
            return Ok(known.clone());
        }
        let found = self.find_transversal_edge(budget)?;
        Ok(self.0.transversal_edge.get_or_init(|| found).clone())
    }

    fn find_transversal_edge(&self, budget: &Budget) -> Result<Option<Vec<usize>>, Stop> {
        let piles = self.pile_count();
        let edges = match &self.0.family {
            Edges::Sizes(sizes) => {
                let size = sizes.iter().find(|&size| size + sizes[0] > piles);
                return Ok(size.map(|&size| (0..size).collect()));
            }
            Edges::Listed(edges) => edges,
        };
        if piles <= Self::MAX_CLASSIFIED_PILES && edges.len().saturating_pow(2) > 1 << piles {
            return subsets::transversal_edge(piles, edges, budget);
        }
        let mut meter = Meter::new(budget);
        // The edge that one candidate misses is the likeliest for the next to miss.
        let mut missed = 0;
        for edge in edges {
            let mut others = (missed..edges.len()).chain(0..missed).enumerate();
            let Some((tried, other)) = others.find(|&(_, other)| !meets(edge, &edges[other]))
            else {
                return Ok(Some(edge.clone()));
            };
            missed = other;
            meter.spend(tried + 1, 0, || format!("comparing {} edges", edges.len()))?;
            meter.tick((tried + 1) * 32)?;
        }
        Ok(None)
    }
}
