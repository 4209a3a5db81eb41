//! Tests over all subsets of the piles at once, in O(n 2ⁿ) time whatever the number of edges.

use remoteness_core::methods::Meter;
use remoteness_core::{Budget, Stop};

/// Folds each set's value into the sets with one pile more, pile by pile.
fn sweep<T: Copy>(
    values: &mut [T],
    meter: &mut Meter,
    fold: impl Fn(T, T) -> T,
) -> Result<(), Stop> {
    for pile in 0..values.len().ilog2() {
        meter.tick(values.len())?;
        for block in values.chunks_exact_mut(2 << pile) {
            let (without, with) = block.split_at_mut(1 << pile);
            with.iter_mut().zip(without).for_each(|(with, without)| *with = fold(*with, *without));
        }
    }
    Ok(())
}

fn mask(edge: &[usize]) -> usize {
    edge.iter().map(|pile| 1 << pile).sum()
}

/// For each set of piles, the number of edges inside it.
fn edges_inside(piles: usize, edges: &[Vec<usize>], budget: &Budget) -> Result<Vec<u32>, Stop> {
    budget.admit(12 << piles, 0, || format!("testing every subset of {piles} piles"))?;
    let mut counts = vec![0; 1 << piles];
    edges.iter().for_each(|edge| counts[mask(edge)] = 1);
    sweep(&mut counts, &mut Meter::new(budget), u32::wrapping_add)?;
    Ok(counts)
}

/// The first edge that meets every edge.
pub(crate) fn transversal_edge(
    piles: usize,
    edges: &[Vec<usize>],
    budget: &Budget,
) -> Result<Option<Vec<usize>>, Stop> {
    let inside = edges_inside(piles, edges, budget)?;
    Ok(edges.iter().find(|edge| inside[inside.len() - 1 - mask(edge)] == 0).cloned())
}

/// A smallest set of piles that holds edges, of which none meets all the others.
///
/// A set has such an edge exactly when it is the union of an edge and a set that holds no edge.
/// The pairs inside each set are a product of two counts, and Möbius inversion leaves the pairs
/// whose union is the whole set. There are at most 4ⁿ, so the arithmetic is exact.
pub(crate) fn smallest_free_set(
    piles: usize,
    edges: &[Vec<usize>],
    budget: &Budget,
) -> Result<Option<Vec<usize>>, Stop> {
    let mut meter = Meter::new(budget);
    let inside = edges_inside(piles, edges, budget)?;
    let mut pairs: Vec<u64> = inside.iter().map(|&count| u64::from(count == 0)).collect();
    sweep(&mut pairs, &mut meter, u64::wrapping_add)?;
    pairs.iter_mut().zip(&inside).for_each(|(pairs, &count)| *pairs *= u64::from(count));
    sweep(&mut pairs, &mut meter, u64::wrapping_sub)?;
    let free = (0..inside.len()).filter(|&set| inside[set] > 0 && pairs[set] == 0);
    let members = |set: usize| (0..piles).filter(|pile| set >> pile & 1 == 1).collect();
    Ok(free.min_by_key(|set| set.count_ones()).map(members))
}
