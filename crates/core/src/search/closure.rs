//! Proves draws, and very long plays, by listing positions. No search of limited depth can prove a
//! draw.

use crate::budget::Meter;
use crate::listing::digraph::Digraph;
use crate::listing::numbering::Numbering;
use crate::{Budget, Convention, Game, Outcome, Solution, Stop};

/// Lists positions until they run out, and labels them.
///
/// A position that is not yet listed counts as one that only moves to itself, so every label is a
/// true outcome. The root is a draw once all that it reaches through unlabelled positions is
/// listed. If it has a label, its remoteness needs all the positions.
pub(super) fn solve<G: Game>(
    root: &G,
    convention: Convention,
    budget: &Budget,
) -> Result<Solution<G>, Stop> {
    let (mut listed, mut meter) = (Numbering::<G>::new(false), Meter::new(budget));
    let mut frontier = vec![listed.number(root.clone())];
    // The options of each listed position, as a range of `options`.
    let (mut ranges, mut options) = (Vec::new(), Vec::new());
    loop {
        // The frontier, and then what lies beyond it until the positions have doubled.
        let known = listed.count();
        let mut beyond = known..2 * known;
        while let Some(id) = frontier
            .pop()
            .or_else(|| beyond.next().filter(|&id| id < listed.count()).map(|id| id as u32))
        {
            let (start, held) = (options.len(), 64 * listed.count() + 8 * options.len());
            listed.expand(id, &mut options, held, &mut meter)?;
            ranges.resize(listed.count(), None);
            ranges[id as usize] = Some(start..options.len());
        }
        let (mut ends, mut targets) = (Vec::new(), Vec::new());
        for (id, range) in (0..).zip(&ranges) {
            targets.extend_from_slice(
                range.clone().map_or(std::slice::from_ref(&id), |listed| &options[listed]),
            );
            ends.push(targets.len());
        }
        let graph = Digraph::new(ends, targets);
        let labels = graph.label(convention, budget)?;
        let matters = |id: u32| labels.outcome(0) != Outcome::D || labels.outcome(id) == Outcome::D;
        frontier = graph.reach(0, matters);
        frontier.retain(|&id| ranges[id as usize].is_none());
        if frontier.is_empty() {
            return Ok(labels.solution(&graph, 0).map(|id| listed.position(id).clone()));
        }
    }
}
