//! Positions and moves.

use itertools::Itertools;
use remoteness_core::piles::{
    checked_piles, lowered_piles, lowerings, non_empty, piles_bytes, replaced, saturate,
};
use remoteness_core::{BigUint, Game, IllegalMove, InvalidInput, Natural, Size};
use remoteness_text::wording::{counted, ordinal};

use crate::Hypergraph;

/// Piles on the vertices of a hypergraph.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    hypergraph: Hypergraph,
    piles: Vec<BigUint>,
}

impl Position {
    /// The position with these piles, as many as the hypergraph has.
    ///
    /// # Errors
    ///
    /// If the number of piles is not that of the hypergraph, or a pile is negative or past the
    /// limit on digits.
    pub fn new(
        hypergraph: &Hypergraph,
        piles: impl IntoIterator<Item = impl Natural>,
    ) -> Result<Self, InvalidInput> {
        let piles = checked_piles(piles)?;
        if piles.len() != hypergraph.pile_count() {
            let expected = counted(hypergraph.pile_count(), "pile");
            return Err(InvalidInput::new(format!(
                "the hypergraph has {expected}, not {}",
                piles.len()
            )));
        }
        Ok(Self { hypergraph: hypergraph.clone(), piles })
    }

    /// The hypergraph.
    pub fn hypergraph(&self) -> &Hypergraph {
        &self.hypergraph
    }

    /// The piles, in the order given.
    pub fn piles(&self) -> &[BigUint] {
        &self.piles
    }

    /// The indices of the piles that some move can lower, and the subhypergraph that they induce.
    /// Nothing else matters to the game.
    pub fn live_part(&self) -> (Vec<usize>, Hypergraph) {
        let live = self.hypergraph.live(non_empty(&self.piles));
        (live.piles.clone(), live.hypergraph.clone())
    }

    /// This position with some piles replaced.
    pub(crate) fn with(&self, changes: impl IntoIterator<Item = (usize, BigUint)>) -> Self {
        self.with_piles(replaced(&self.piles, changes))
    }

    pub(crate) fn with_piles(&self, piles: Vec<BigUint>) -> Self {
        Self { hypergraph: self.hypergraph.clone(), piles }
    }

    pub(crate) fn check_edge(&self, to: &Self) -> Result<(), IllegalMove> {
        if self.hypergraph != to.hypergraph {
            return Err(IllegalMove::other_rules());
        }
        let lowered = lowered_piles(&self.piles, &to.piles)?;
        if self.hypergraph.is_edge(&lowered) {
            return Ok(());
        }
        let lowered = lowered.into_iter().map(ordinal).join(", ");
        Err(IllegalMove::new(format!("the piles that it lowers ({lowered}) are not an edge")))
    }
}

impl Game for Position {
    fn moves(&self) -> impl Iterator<Item = Self> {
        let edges = self.hypergraph.edges_within(non_empty(&self.piles));
        let options = edges.flat_map(|edge| lowerings(&self.piles, edge));
        options.map(|piles| self.with_piles(piles))
    }

    /// Play some edges once each. A pile gives one stone to each of them, and the first may take
    /// any number more.
    fn size(&self) -> Size {
        let mut spare: Vec<u128> = self.piles.iter().map(saturate).collect();
        let mut played = vec![false; spare.len()];
        let most = (1 << 20) / spare.len().clamp(256, 1 << 20);
        let edges: Vec<_> =
            self.hypergraph.edges_within(non_empty(&self.piles)).take(most).collect();
        for edge in &edges {
            if edge.iter().any(|&pile| !played[pile]) && edge.iter().all(|&pile| spare[pile] > 0) {
                edge.iter().for_each(|&pile| (spare[pile], played[pile]) = (spare[pile] - 1, true));
            }
        }
        let product =
            |factors: &mut dyn Iterator<Item = u128>| factors.fold(1, u128::saturating_mul);
        let positions = product(&mut (0..spare.len()).filter(|&i| played[i]).map(|i| spare[i] + 1));
        let options = edges.iter().map(|edge| product(&mut edge.iter().map(|&i| spare[i] / 2)));
        let first_options =
            edges.iter().map(|edge| product(&mut edge.iter().map(|&i| saturate(&self.piles[i]))));
        let moves = options.fold(0, u128::saturating_add).saturating_mul(positions);
        Size::at_least(first_options.fold(1, u128::saturating_add).max(positions), moves)
    }

    fn heap_bytes(&self) -> usize {
        piles_bytes(&self.piles)
    }
}
