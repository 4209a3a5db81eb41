//! The closed forms, for a live part that is MTF or always won in one move.

use std::sync::Arc;

use itertools::Itertools;
use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::piles::non_empty;
use remoteness_core::piles::symmetric::{Symmetric, height};
use remoteness_core::{BigUint, Budget, Game, Resource, Stop};

use crate::hypergraph::Live;
use crate::{Class, Position};

/// A remoteness and an optimal move.
pub(crate) type Best = (BigUint, Option<Position>);

/// A position with its live part.
pub(crate) struct Reduced<'a> {
    position: &'a Position,
    pub live: Arc<Live>,
}

impl<'a> Reduced<'a> {
    pub(crate) fn new(position: &'a Position) -> Self {
        Self { position, live: position.hypergraph().live(non_empty(position.piles())) }
    }

    fn pile(&self, index: usize) -> &BigUint {
        &self.position.piles()[self.live.piles[index]]
    }

    fn piles(&self) -> impl Iterator<Item = &BigUint> {
        (0..self.live.piles.len()).map(|index| self.pile(index))
    }

    /// The position with some live piles replaced.
    pub(crate) fn with(&self, changes: impl IntoIterator<Item = (usize, BigUint)>) -> Position {
        self.position.with(changes.into_iter().map(|(index, pile)| (self.live.piles[index], pile)))
    }

    pub(crate) fn emptied(&self, edge: &[usize]) -> Position {
        self.with(edge.iter().map(|&index| (index, BigUint::ZERO)))
    }

    /// The class, if it has formulas. A hypergraph that is not known to be MTF never gets those.
    pub(crate) fn class(&self, budget: &Budget) -> Attempt<Class> {
        match self.live.hypergraph.class(budget) {
            Ok(Class::Neither(_)) => Ok(None),
            Err(Stop::TooLarge(refusal)) if refusal.resource() == Resource::Piles => Ok(None),
            class => class.map(Some),
        }
    }

    /// The longest play, if the live part is symmetric.
    pub(crate) fn height(&self) -> Option<BigUint> {
        let least = self.live.hypergraph.symmetric_sizes()?.first().copied();
        Some(least.map_or(BigUint::ZERO, |k| height(k, self.piles().cloned().collect())))
    }

    /// Reads the formula for Sprague-Grundy values, if the live part has one.
    pub(crate) fn symmetric<T>(&self, read: impl FnOnce(Symmetric) -> T) -> Option<T> {
        let sizes = self.live.hypergraph.symmetric_sizes()?;
        Symmetric::new(&sizes, self.piles().cloned().collect()).map(read)
    }

    pub(crate) fn normal(&self, budget: &Budget) -> Attempt<Best> {
        if self.live.piles.is_empty() {
            return Ok(Some((BigUint::ZERO, None)));
        }
        if let Some(edge) = self.live.hypergraph.transversal_edge(budget)? {
            return Ok(Some((BigUint::ONE, Some(self.emptied(&edge)))));
        }
        self.class(budget)?.map(|_| self.mtf(budget)).transpose()
    }

    /// The paper's theorem on MTF hypergraphs.
    fn mtf(&self, budget: &Budget) -> Result<Best, Stop> {
        let (hypergraph, least) =
            (&self.live.hypergraph, self.piles().min().cloned().unwrap_or_default());
        let above = hypergraph.live(self.piles().positions(|pile| *pile > least).collect());
        // Among the taller piles, some edge meets all the others, if there is an edge at all.
        Ok(match above.hypergraph.transversal_edge(budget)? {
            Some(edge) => {
                let levelled = edge.iter().map(|&i| (above.piles[i], least.clone()));
                (&least * 2u8 + 1u8, Some(self.with(levelled)))
            }
            None => {
                let slowly =
                    |edge: Vec<usize>| self.with(edge.into_iter().map(|i| (i, self.pile(i) - 1u8)));
                (least * 2u8, hypergraph.edges().next().map(slowly))
            }
        })
    }

    pub(crate) fn misere(&self, budget: &Budget) -> Attempt<Best> {
        if self.live.piles.is_empty() {
            return Ok(Some((BigUint::ZERO, None)));
        }
        let Some(class) = self.class(budget)? else { return Ok(None) };
        if class == Class::Mtf && self.piles().all(|pile| pile.bits() > 1) {
            let (remoteness, best_move) = self.mtf(budget)?;
            return Ok(Some((remoteness - 1u8, best_move)));
        }
        let meter = &mut Meter::new(budget);
        if self.has_one_move_left(meter)? {
            return Ok(Some((BigUint::ONE, self.position.moves().next())));
        }
        Ok(self.leave_one_move(meter)?.map(|option| (2u8.into(), Some(option))))
    }

    /// Whether there is a move, and every move ends the game: every two edges, also an edge with
    /// itself, share a pile of one stone.
    fn has_one_move_left(&self, meter: &mut Meter) -> Result<bool, Stop> {
        let hypergraph = &self.live.hypergraph;
        let Some(edges) = hypergraph.listed_edges().filter(|edges| !edges.is_empty()) else {
            return Ok(self.height() == Some(BigUint::ONE));
        };
        // A list with a class has few piles, so a word holds a set of them.
        let singles = |edge: &Vec<usize>| {
            edge.iter().filter(|&&i| self.pile(i).bits() == 1).map(|i| 1 << i).sum()
        };
        let singles: Vec<u64> = edges.iter().map(singles).unique().collect();
        for one in &singles {
            meter.tick(singles.len())?;
            meter.spend(singles.len() / 256, 0, || format!("comparing {} edges", edges.len()))?;
            if singles.iter().any(|other| one & other == 0) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A move that leaves exactly one more. Along an edge, the least piles that leave any move are
    /// the ones to try.
    fn leave_one_move(&self, meter: &mut Meter) -> Attempt<Position> {
        if let Some(piles) = self.symmetric(|formula| formula.move_to_height(&BigUint::ONE)) {
            return Ok(Some(self.with(piles.into_iter().enumerate())));
        }
        let edges = self.live.hypergraph.listed_edges().unwrap_or_default();
        for edge in edges {
            let mut option = self.emptied(edge);
            for &index in edge.iter().filter(|&&index| self.pile(index).bits() > 1) {
                if option.is_terminal() {
                    option = option.with([(self.live.piles[index], BigUint::ONE)]);
                }
            }
            meter.tick(64 * edges.len())?;
            meter.spend(edges.len(), 0, || format!("comparing {} edges", edges.len()))?;
            if Reduced::new(&option).has_one_move_left(meter)? {
                return Ok(Some(option));
            }
        }
        Ok(None)
    }
}
