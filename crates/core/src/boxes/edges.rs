//! The box of a game in which a move picks an edge and lowers every pile in it.

use std::marker::PhantomData;

use itertools::{Either, Itertools};
use num_bigint::BigUint;

use super::recurrence::Recurrence;
use super::summary::{BestKey, Summary, ValueSet};
use super::{BOX, Codes, Ranking, box_positions, box_task, layers};
use crate::answer::measure::Measure;
use crate::budget::Meter;
use crate::listing::value_table::{Lookup, ValueTable};
use crate::order::{ascending, descending};
use crate::piles::natural::saturate;
use crate::piles::{binomial, symmetric};
use crate::{Budget, Game, Stop};

/// Solving one sorted position costs about as much as this many positions of a flat array, whose
/// rows are solved with vector instructions.
const SORTED_COST: u128 = 16;

/// Sets of piles, which are numbered from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edges {
    /// These.
    Listed(Vec<Vec<usize>>),
    /// All of these sizes.
    Sizes(Vec<usize>),
}

impl Edges {
    /// The edges inside an ascending set of piles, lazily. Sizes must be ascending.
    pub fn within(&self, set: Vec<usize>) -> impl Iterator<Item = Vec<usize>> {
        match self {
            Self::Listed(edges) => {
                let inside = move |edge: &&Vec<usize>| {
                    edge.iter().all(|pile| set.binary_search(pile).is_ok())
                };
                Either::Left(edges.iter().filter(inside).cloned())
            }
            Self::Sizes(sizes) => {
                let count = set.len();
                let fitting = sizes.iter().take_while(move |&&size| size <= count);
                Either::Right(
                    fitting.flat_map(move |&size| set.clone().into_iter().combinations(size)),
                )
            }
        }
    }

    /// A bound on the length of a play, and so on every value.
    fn height(&self, piles: &[u128]) -> u128 {
        match self {
            Self::Sizes(sizes) => sizes.first().map_or(0, |&least| {
                saturate(&symmetric::height(least, piles.iter().map(|&pile| pile.into()).collect()))
            }),
            // Each move takes a stone from some pile of a transversal.
            Self::Listed(edges) => {
                let shortest =
                    edges.iter().filter_map(|edge| edge.iter().min_by_key(|&&i| (piles[i], i)));
                shortest.unique().fold(0, |sum, &pile| sum.saturating_add(piles[pile]))
            }
        }
    }

    /// A bound on the piles in all edges together.
    fn total_size(&self, piles: usize) -> u128 {
        match self {
            Self::Listed(edges) => edges.iter().map(|edge| edge.len() as u128).sum(),
            Self::Sizes(sizes) => sizes.iter().take(200).fold(0, |total: u128, &size| {
                total.saturating_add(
                    binomial(piles as u128, size as u128).saturating_mul(size as u128),
                )
            }),
        }
    }
}

/// The codes of one function at every position below a corner.
#[derive(Debug)]
pub struct EdgeBox {
    /// The indices of the piles that matter. The edges number them from 0.
    live: Vec<usize>,
    edges: Edges,
    layout: Layout,
}

#[derive(Debug)]
enum Layout {
    /// Every position, in one array. A position's index is the sum of each pile times its stride.
    Flat(Vec<usize>, Codes),
    Sorted(Ranking, Vec<u32>),
}

/// The work of solving one box.
struct Task<'a> {
    edges: &'a Edges,
    corner: Vec<u128>,
    height: u128,
    budget: &'a Budget,
}

impl Task<'_> {
    fn solve<F: Summary<Word: Default>>(&self, rule: F) -> Result<Layout, Stop> {
        let Edges::Sizes(sizes) = self.edges else { return self.flat(&rule) };
        let (count, bytes) =
            (self.corner.len(), rule.words() as u128 * size_of::<F::Word>() as u128);
        let ranking = Ranking::new([self.corner.clone()], self.budget).and_then(|ranking| {
            let positions = ranking.count() as u128;
            self.budget.admit(4 * positions, 0, || box_task(positions)).map(|()| ranking)
        });
        let cost =
            ranking.as_ref().map_or(u128::MAX, |ranking| ranking.count() as u128 * SORTED_COST);
        if box_positions(self.corner.iter().copied()) <= cost {
            match self.flat(&rule) {
                Err(refusal) if refusal.is_refusal() && ranking.is_ok() => {}
                result => return result,
            }
        }
        let ranking = ranking?;
        let sizes_up = 0..=sizes.last().map_or(0, |&largest| largest.min(128)) as u128;
        let sets =
            sizes_up.fold(0, |sum: u128, size| sum.saturating_add(binomial(count as u128, size)));
        let positions = ranking.count() as u128;
        let steps = sets.saturating_mul(positions).saturating_mul(32 + bytes) / 2048 + positions;
        self.budget.admit(sets.saturating_mul(32 + 2 * bytes), steps, || box_task(positions))?;
        let codes = layers::run(&rule, &ranking, count, sizes, self.budget)?;
        Ok(Layout::Sorted(ranking, codes))
    }

    fn flat<F: Summary>(&self, rule: &F) -> Result<Layout, Stop> {
        let Self { edges, corner, height, budget } = self;
        let (count, positions) = (corner.len(), box_positions(corner.iter().copied()));
        let held = positions.saturating_mul(Codes::width(*height));
        let held = held.saturating_add(edges.total_size(count).saturating_mul(32));
        budget.admit(held, 0, || box_task(positions))?;
        // The recurrence works on whole rows of the last axis, so the tallest pile goes there.
        // Summaries of several words fill the vectors anyway. Then the tallest pile goes first,
        // which keeps the ring buffers small.
        let heights = corner.iter().map(|&pile| pile as u64);
        let order = if rule.words() > 1 { descending(heights) } else { ascending(heights) };
        let mut axes = vec![0; count];
        order.iter().enumerate().for_each(|(axis, &pile)| axes[pile] = axis);
        let on_axes =
            |edge: Vec<usize>| edge.iter().map(|&pile| axes[pile]).sorted_unstable().collect();
        let sides = order.iter().map(|&pile| corner[pile] as usize + 1).pad_using(1, |_| 1);
        let recurrence =
            Recurrence::new(sides.collect(), edges.within((0..count).collect()).map(on_axes));
        let bytes = rule.words() as u128 * size_of::<F::Word>() as u128;
        let held = held + recurrence.summaries() * bytes;
        budget.admit(held, recurrence.steps(bytes), || box_task(positions))?;
        let mut codes = Codes::with_capacity(recurrence.positions(), *height);
        recurrence.run(rule, &mut codes, budget)?;
        Ok(Layout::Flat(axes.iter().map(|&axis| recurrence.stride(axis)).collect(), codes))
    }
}

impl EdgeBox {
    /// Solves the box below the `live` ones of these piles, or refuses at once if the budget cannot
    /// hold it. Symmetric edges have their sorted positions solved, wherever that saves work.
    pub fn new(
        piles: &[BigUint],
        live: Vec<usize>,
        edges: Edges,
        measure: Measure,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let corner = live.iter().map(|&pile| saturate(&piles[pile])).collect_vec();
        let height = edges.height(&corner);
        Codes::check_height(height, || box_task(height))?;
        let task = Task { edges: &edges, corner, height, budget };
        let layout = match Codes::width(height) {
            _ if measure.is_mex() => task.solve(ValueSet(measure, (height as usize + 3) / 64 + 1)),
            1 => task.solve(BestKey::<u8>(measure, PhantomData)),
            2 => task.solve(BestKey::<u16>(measure, PhantomData)),
            _ => task.solve(BestKey::<u32>(measure, PhantomData)),
        }?;
        Ok(Self { live, edges, layout })
    }

    fn heights(&self, piles: &[BigUint]) -> impl Iterator<Item = usize> {
        self.live.iter().map(|&pile| saturate(&piles[pile]) as usize)
    }

    /// The code of the position with these live piles. `scratch` is room for sorting them.
    fn at(&self, heights: impl Iterator<Item = usize>, scratch: &mut Vec<usize>) -> u32 {
        match &self.layout {
            Layout::Flat(strides, codes) => {
                codes.get(heights.zip(strides).map(|(x, s)| x * s).sum())
            }
            Layout::Sorted(ranking, codes) => {
                scratch.clear();
                scratch.extend(heights);
                codes[ranking.rank(scratch).expect("play stays within the box")]
            }
        }
    }

    /// The code of piles in the box.
    pub fn code(&self, piles: &[BigUint]) -> u32 {
        self.at(self.heights(piles), &mut Vec::new())
    }

    /// Appends the codes of `count` positions in the box, as one pile grows.
    fn read(&self, piles: &[BigUint], along: usize, count: usize, out: &mut Vec<u32>) {
        let axis = self.live.iter().position(|&pile| pile == along);
        if let Layout::Flat(strides, codes) = &self.layout {
            let first: usize =
                self.heights(piles).zip(strides).map(|(pile, stride)| pile * stride).sum();
            let stride = axis.map_or(0, |axis| strides[axis]);
            return out.extend((0..count).map(|step| codes.get(first + step * stride)));
        }
        let (mut heights, scratch) = (self.heights(piles).collect_vec(), &mut Vec::new());
        for _ in 0..count {
            out.push(self.at(heights.iter().copied(), scratch));
            axis.into_iter().for_each(|axis| heights[axis] += 1);
        }
    }

    /// The value table of a game whose positions have these `piles`, and are made anew by `with_piles`.
    pub fn into_value_table<G: Game + 'static>(
        self,
        piles: fn(&G) -> &[BigUint],
        with_piles: fn(&G, Vec<BigUint>) -> G,
    ) -> ValueTable<G> {
        ValueTable::new(OfGame { solved: self, piles, with_piles }, BOX)
    }

    /// The piles after the first move from `piles` that leads to a position with this code, if
    /// there is one.
    pub fn option(
        &self,
        piles: &[BigUint],
        code: u32,
        budget: &Budget,
    ) -> Result<Option<Vec<BigUint>>, Stop> {
        let (heights, mut meter, scratch) =
            (self.heights(piles).collect_vec(), Meter::new(budget), &mut Vec::new());
        for edge in self.edges.within(heights.iter().positions(|&pile| pile > 0).collect()) {
            let mut left = heights.clone();
            edge.iter().for_each(|&pile| left[pile] = 0);
            while self.at(left.iter().copied(), scratch) != code {
                meter.tick(8 * left.len())?;
                let rising = edge.iter().position(|&pile| left[pile] + 1 < heights[pile]);
                let Some(rising) = rising else { break };
                edge[..rising].iter().for_each(|&pile| left[pile] = 0);
                left[edge[rising]] += 1;
            }
            if self.at(left.iter().copied(), scratch) == code {
                let mut option = piles.to_vec();
                edge.iter().for_each(|&pile| option[self.live[pile]] = left[pile].into());
                return Ok(Some(option));
            }
        }
        Ok(None)
    }
}

struct OfGame<G> {
    solved: EdgeBox,
    piles: fn(&G) -> &[BigUint],
    with_piles: fn(&G, Vec<BigUint>) -> G,
}

impl<G: Game> Lookup<G> for OfGame<G> {
    fn code(&self, position: &G, _: &Budget) -> Result<u32, Stop> {
        Ok(self.solved.code((self.piles)(position)))
    }

    fn code_of_piles(&self, piles: &[BigUint]) -> Option<u32> {
        Some(self.solved.code(piles))
    }

    fn codes_along(
        &self,
        piles: &[BigUint],
        along: usize,
        count: usize,
        codes: &mut Vec<u32>,
    ) -> bool {
        self.solved.read(piles, along, count, codes);
        true
    }

    fn option(&self, position: &G, code: u32, budget: &Budget) -> Result<Option<G>, Stop> {
        let piles = self.solved.option((self.piles)(position), code, budget)?;
        Ok(piles.map(|piles| (self.with_piles)(position, piles)))
    }
}
