//! Packing bounds for sparse columns.
//!
//! A demand of 1 that just two piles meet is an edge of a graph, and the picks must cover it. Of a
//! clique of s piles, they must hold s − 1. That one demand implies those of the clique's edges,
//! and is far stronger in the linear programme.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use itertools::Itertools;
use remoteness_core::methods::Meter;
use remoteness_core::{Budget, Stop};

use crate::search::cover::Cover;
use crate::search::experiment::Part;

/// The same question, with its edges replaced by maximal cliques that hold them all.
pub(super) fn strengthen(cover: Cover, budget: &Budget) -> Result<Cover, Stop> {
    let mut meter = Meter::new(budget);
    let units = cover.select(|demand| cover.demands[demand] == 1);
    // Up to three piles for each demand of 1: enough to tell the edges.
    let mut members = vec![Vec::new(); cover.demands.len()];
    for pile in 0..cover.len() {
        meter.tick(32 * cover.words)?;
        let met = cover.mask(pile).iter().zip(&units).map(|(mask, units)| mask & units);
        for demand in crate::bits::ones(met) {
            if members[demand].len() < 3 {
                members[demand].push(pile);
            }
        }
    }
    let is_edge = |piles: &[usize]| piles.len() == 2 && piles.iter().all(|&p| cover.copies[p] == 1);
    let (edges, others): (Vec<_>, Vec<_>) = (0..members.len()).partition(|&d| is_edge(&members[d]));
    if edges.len() < 3 || !cover.experiment.allows(Part::Cliques) {
        return Ok(cover);
    }
    let mut neighbours = vec![BTreeSet::new(); cover.len()];
    for &edge in &edges {
        neighbours[members[edge][0]].insert(members[edge][1]);
        neighbours[members[edge][1]].insert(members[edge][0]);
    }
    let mut demands = others.iter().map(|&demand| cover.demands[demand]).collect_vec();
    let mut met = vec![Vec::new(); cover.len()];
    for &edge in &edges {
        let (u, v) = (members[edge][0], members[edge][1]);
        if !met[u].iter().any(|clique| met[v].binary_search(clique).is_ok()) {
            let clique = grow(u, v, &neighbours, &mut meter)?;
            clique.iter().for_each(|&pile| met[pile].push(demands.len()));
            demands.push(clique.len() as i32 - 1);
        }
    }
    let mut stronger = Cover::new(demands, cover.k, cover.experiment.clone());
    for (pile, cliques) in met.into_iter().enumerate() {
        let kept = cover.met_by(pile).filter_map(|demand| others.binary_search(&demand).ok());
        stronger.push(kept.chain(cliques), cover.copies[pile] as usize);
    }
    Ok(stronger)
}

/// A maximal clique on the edge uv, which takes next the pile that leaves the most candidates.
fn grow(
    u: usize,
    v: usize,
    neighbours: &[BTreeSet<usize>],
    meter: &mut Meter,
) -> Result<Vec<usize>, Stop> {
    let mut clique = vec![u, v];
    let mut candidates = &neighbours[u] & &neighbours[v];
    loop {
        meter.tick(64 + 16 * candidates.len() * candidates.len())?;
        let links = |&&pile: &&usize| Reverse(neighbours[pile].intersection(&candidates).count());
        let Some(&next) = candidates.iter().min_by_key(links) else { return Ok(clique) };
        clique.push(next);
        candidates = &candidates & &neighbours[next];
    }
}
