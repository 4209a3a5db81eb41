//! What is left of a hypergraph on the non-empty piles.

use std::sync::Arc;

use itertools::Itertools;
use remoteness_core::boxes::Edges;

use crate::Hypergraph;
use crate::hypergraph::Live;

/// The piles and edges that one hypergraph's cache may hold in all, about.
const CACHED_ITEMS: usize = 1 << 16;

impl Hypergraph {
    /// What is left on an ascending set of piles.
    pub(crate) fn live(&self, support: Vec<usize>) -> Arc<Live> {
        if let Some(known) = self.0.live.lock().ok().and_then(|cache| cache.get(&support).cloned())
        {
            return known;
        }
        let (piles, items) = match &self.0.family {
            Edges::Listed(edges) => (
                self.edges_within(support.clone()).flatten().sorted_unstable().dedup().collect(),
                edges.len(),
            ),
            Edges::Sizes(sizes) => {
                let fits = sizes.first().is_some_and(|&least| least <= support.len());
                (if fits { support.clone() } else { Vec::new() }, sizes.len())
            }
        };
        let hypergraph = self.induced(&piles);
        let live = Arc::new(Live { piles, hypergraph });
        if let Ok(mut cache) = self.0.live.lock() {
            if cache.len() > 2 && cache.len() * (items + self.pile_count()) > CACHED_ITEMS {
                cache.clear();
            }
            cache.insert(support, live.clone());
        }
        live
    }
}
