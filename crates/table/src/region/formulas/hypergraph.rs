//! NIM on a minimally transversal-free hypergraph, in normal play: a position is a P-position exactly if its least piles
//! meet every edge.

use itertools::Itertools;
use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Stop};
use remoteness_position::hypergraph::Hypergraph;

use super::formula::Formula;
use crate::region::bounds::task;

/// How a pile may compare with the least of the earlier ones.
#[derive(Clone, Default)]
struct Allowed {
    least: BigUint,
    below: bool,
    above: bool,
    equal: bool,
}

pub(super) struct Mtf {
    hypergraph: Hypergraph,
    /// For each pile but the first.
    allowed: Vec<Allowed>,
}

impl Mtf {
    pub(super) fn new(hypergraph: &Hypergraph) -> Self {
        Self {
            hypergraph: hypergraph.clone(),
            allowed: vec![Allowed::default(); hypergraph.pile_count()],
        }
    }
}

impl Formula for Mtf {
    fn is_exact(&self) -> bool {
        true
    }

    /// At best, all the later piles are among the least.
    fn enter(&mut self, earlier: &[BigUint], meter: &mut Meter) -> Result<(), Stop> {
        let (pile, count) = (earlier.len(), self.hypergraph.pile_count());
        meter.count(32 * (count + self.hypergraph.listed_edges().map_or(0, <[_]>::len)), task)?;
        let least = earlier.iter().min().cloned().unwrap_or_default();
        let least_ones = earlier.iter().positions(|size| *size == least).collect_vec();
        let meets_all = |earlier: &[usize], first_later: usize| {
            self.hypergraph
                .is_transversal(&earlier.iter().copied().chain(first_later..count).collect_vec())
        };
        let (below, equal, above) =
            (meets_all(&[], pile), meets_all(&least_ones, pile), meets_all(&least_ones, pile + 1));
        self.allowed[pile] = Allowed { least, below, equal, above };
        Ok(())
    }

    fn raise(&mut self, pile: usize, size: &mut BigUint, _: &mut Meter) -> Result<bool, Stop> {
        let Allowed { least, below, equal, above } = &self.allowed[pile];
        if pile == 0 || (*size < *least && *below) {
            return Ok(true);
        } else if *size > *least {
            return Ok(*above);
        }
        size.clone_from(least);
        Ok(*equal)
    }
}
