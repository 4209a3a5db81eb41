//! Demands that share no pile are separate questions, tied only by the total of k picks.

use std::collections::BTreeMap;

use remoteness_core::Budget;
use remoteness_core::methods::Attempt;
use remoteness_core::order::ascending;

use crate::search::cover::{Cover, Picks};
use crate::search::experiment::Part;
use crate::search::tree;

#[derive(Default)]
struct Component {
    demands: Vec<usize>,
    piles: Vec<(usize, i32)>,
}

/// Covers each small component with the fewest picks, and the largest with the picks that remain.
pub(super) fn solve(cover: &Cover, budget: &Budget) -> Attempt<Picks> {
    let components = components(cover);
    if components.len() == 1 || !cover.experiment.allows(Part::Components) {
        return tree::find(cover, budget);
    }
    let mut picks = Picks::new();
    for (index, Component { demands, piles }) in components.iter().enumerate() {
        budget.check()?;
        let mut part = cover.part(demands, piles);
        part.k = cover.k - picks.len();
        let Some(mut best) = tree::find(&part, budget)? else { return Ok(None) };
        while index + 1 < components.len() && !best.is_empty() {
            part.k = best.len() - 1;
            let Some(fewer) = tree::find(&part, budget)? else { break };
            best = fewer;
        }
        picks.extend(best.into_iter().map(|pick| piles[pick].0));
    }
    Ok(Some(picks))
}

/// The components, smallest first.
fn components(cover: &Cover) -> Vec<Component> {
    fn root(parents: &mut [usize], mut demand: usize) -> usize {
        while parents[demand] != demand {
            parents[demand] = parents[parents[demand]];
            demand = parents[demand];
        }
        demand
    }
    let mut parents: Vec<usize> = (0..cover.demands.len()).collect();
    let mut count = parents.len();
    for pile in 0..cover.len() {
        let mut met = cover.met_by(pile);
        let Some(first) = met.next().filter(|_| count > 1) else { continue };
        for demand in met {
            let (one, other) = (root(&mut parents, first), root(&mut parents, demand));
            parents[other] = one;
            count -= usize::from(one != other);
        }
    }
    let mut components: BTreeMap<usize, Component> = BTreeMap::new();
    for demand in 0..parents.len() {
        components.entry(root(&mut parents, demand)).or_default().demands.push(demand);
    }
    for pile in 0..cover.len() {
        if let Some(demand) = cover.met_by(pile).next() {
            let component = components.entry(root(&mut parents, demand)).or_default();
            component.piles.push((pile, cover.copies[pile]));
        }
    }
    let mut components: Vec<Component> = components.into_values().collect();
    let order = ascending(components.iter().map(|component| component.piles.len() as u64));
    order.into_iter().map(|index| std::mem::take(&mut components[index])).collect()
}
