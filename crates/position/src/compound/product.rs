//! The product game in one flat array, over the numbered positions of the parts.
//!
//! Each part's positions are numbered so that every option comes earlier. Parts that lie in one
//! numbering form a *group*. They can change places, so a group holds only its sorted choices.

use std::ops::Range;

use itertools::Itertools;
use remoteness_core::boxes::{BoxValues, Cursor, Ranking};
use remoteness_core::listing::{Digraph, Numbering};
use remoteness_core::methods::{Attempt, Lookup, Measure, Meter, ValueTable};
use remoteness_core::order::descending;
use remoteness_core::{Budget, Game, Size, Stop};
use remoteness_text::wording::or_more;

use super::Compound;
use super::kinds::Mover;
use super::parts::PART_WORK;
use crate::Position;

const METHOD: &str = "product";

/// Moves that take as long as one step of a budget, if no group needs sorting and if one does.
const MOVES_PER_STEP: [u128; 2] = [32, 8];

/// The bytes of a position, at least, where a cycle leaves only the general solver.
const LISTED_BYTES: u128 = 128;

fn task(positions: u128) -> String {
    format!("solving a product of {}", or_more(positions, "positions"))
}

/// All that play reaches from one part.
struct PartGraph {
    positions: Numbering<Position>,
    /// For each id in `positions`, its number in an order in which every option comes earlier.
    /// `moves` uses those numbers.
    numbers: Vec<u32>,
    moves: Digraph,
    height: u32,
}

impl PartGraph {
    /// `None` if there is a cycle.
    fn new(part: &Position, budget: &Budget) -> Attempt<Self> {
        let (positions, graph) = Numbering::list(&part.clone().canonical(), true, budget)?;
        let order =
            graph.acyclic_order(&budget.reserving(positions.bytes() + 8 * graph.move_count()))?;
        if order.len() < positions.count() {
            return Ok(None);
        }
        let (mut numbers, mut ends, mut targets) =
            (vec![0; order.len()], Vec::new(), Vec::with_capacity(graph.move_count()));
        let mut heights: Vec<u32> = Vec::new();
        for (number, &id) in (0..).zip(&order) {
            numbers[id as usize] = number;
            let start = targets.len();
            targets.extend(graph.options(id).iter().map(|&option| numbers[option as usize]));
            let height = targets[start..].iter().map(|&option| heights[option as usize] + 1).max();
            heights.push(height.unwrap_or(0));
            ends.push(targets.len());
        }
        let height = heights.last().copied().unwrap_or(0);
        Ok(Some(Self { positions, numbers, moves: Digraph::new(ends, targets), height }))
    }

    fn number(&self, part: &Position) -> Option<usize> {
        Some(self.numbers[self.positions.find(&part.clone().canonical())? as usize] as usize)
    }

    fn bytes(&self) -> usize {
        self.positions.bytes() + 12 * self.numbers.len() + 4 * self.moves.move_count()
    }
}

struct Group {
    graph: PartGraph,
    /// The indices of its leaves, and their places among those of all the groups.
    leaves: Vec<usize>,
    places: Range<usize>,
}

/// Lower bounds on the sorted positions of the product, and on the steps of one part's moves.
fn at_least(sizes: &[Size]) -> (u128, u128) {
    let few = &sizes[..sizes.len().min(20)];
    let orders: u128 = (1..=few.len() as u128).product();
    let positions = few.iter().fold(1, |all, size| size.positions().saturating_mul(all)) / orders;
    let moves: u128 =
        few.iter().map(|size| (size.moves() / size.positions().max(1)).min(1 << 64)).sum();
    (positions, positions.saturating_mul(moves) / MOVES_PER_STEP[0])
}

/// The groups of the unfinished leaves, or `None` if one has a cycle.
fn groups(compound: &Compound, budget: &Budget) -> Attempt<Vec<Group>> {
    let (leaves, mut meter) = (compound.leaves(), Meter::new(budget));
    let mut live: Vec<(usize, Size)> = Vec::new();
    for (index, part) in leaves.iter().enumerate().filter(|(_, part)| !part.is_terminal()) {
        live.push((index, part.size_within(budget)?));
        meter.tick(PART_WORK)?;
        if live.len() <= 20 {
            let (positions, steps) = at_least(&live.iter().map(|(_, size)| *size).collect_vec());
            budget.admit(positions, steps, || task(positions))?;
        }
    }
    let order =
        descending(live.iter().map(|(_, size)| size.positions().min(u64::MAX.into()) as u64));
    let live = Vec::from_iter(order.into_iter().map(|place| live[place]));
    let (positions, _) = at_least(&live.iter().map(|(_, size)| *size).collect_vec());
    let (mut graphs, mut held, mut count) = (Vec::<(PartGraph, Vec<usize>)>::new(), 0, 1u128);
    for (index, size) in live {
        meter.tick(PART_WORK)?;
        // A part joins a group unless that would give it many positions that it cannot reach.
        let fits = |(graph, members): &&mut (PartGraph, Vec<usize>)| {
            let is_near = |number: usize| {
                number + 1 == graph.numbers.len()
                    || (number / (members.len() + 1)) as u128 <= size.positions()
            };
            graph.number(leaves[index]).is_some_and(is_near)
        };
        if let Some((_, members)) = graphs.iter_mut().find(fits) {
            members.push(index);
            continue;
        }
        // Each of its moves is made again beside every position of the earlier groups.
        let cost = (count / MOVES_PER_STEP[0]).max(1);
        let Some(graph) =
            PartGraph::new(leaves[index], &budget.reserving(held).with_step_cost(cost as u64))?
        else {
            let all_are_reached = compound.kind.mover() != Mover::All;
            let bytes = positions.saturating_mul(LISTED_BYTES) * u128::from(all_are_reached);
            return budget.admit(bytes, 0, || task(positions)).map(|()| None);
        };
        (held, count) = (held + graph.bytes(), count.saturating_mul(graph.numbers.len() as u128));
        budget.reserving(held).admit(count, 0, || task(count))?;
        graphs.push((graph, vec![index]));
    }
    // The last group changes fastest in the sweep. With the largest there, most options are near in memory.
    let mut first = 0;
    let group = |(graph, leaves): (PartGraph, Vec<usize>)| {
        first += leaves.len();
        Group { graph, places: first - leaves.len()..first, leaves }
    };
    Ok(Some(graphs.into_iter().rev().map(group).collect()))
}

struct Product {
    groups: Vec<Group>,
    values: BoxValues,
}

/// The value table of a compound that has not ended, or `None` if a part has a cycle.
pub(super) fn solve(
    compound: &Compound,
    measure: Measure,
    budget: &Budget,
) -> Attempt<ValueTable<Compound>> {
    let Some(groups) = groups(compound, budget)? else { return Ok(None) };
    let (leaves, kind) = (compound.leaves(), compound.kind);
    let budget = &budget.reserving(groups.iter().map(|group| group.graph.bytes()).sum());
    let tops = |group: &Group| group.numbers(&leaves).map(|number| number as u128).collect();
    let ranking = Ranking::new(groups.iter().map(tops), budget)?;
    // The graph of each pile of the box.
    let graphs =
        groups.iter().flat_map(|group| group.leaves.iter().map(|_| &group.graph)).collect_vec();
    let height: u128 = graphs.iter().map(|graph| u128::from(graph.height)).sum();
    let options =
        graphs.iter().map(|graph| graph.moves.move_count().div_ceil(graph.numbers.len()) as u128);
    let options = match kind.mover() {
        Mover::One => options.sum(),
        mover => options
            .fold(1u128, |all, count| all.saturating_mul(count + u128::from(mover == Mover::Some))),
    };
    let work =
        options.saturating_add(4 * graphs.len() as u128).saturating_mul(ranking.count() as u128);
    let steps = work / MOVES_PER_STEP[usize::from(graphs.len() > groups.len())];

    let mut scratch = Scratch::default();
    let values = BoxValues::sweep(ranking, measure, height, steps, budget, |cursor| {
        let options = |place: usize, number: usize| graphs[place].moves.options(number as u32);
        let places = cursor.piles.iter().enumerate();
        let mut ended = places.map(|(place, &number)| options(place, number).is_empty());
        match kind.mover() {
            _ if kind.is_short() && ended.contains(&true) => {}
            Mover::One => cursor.lower_one_pile(|place, number| {
                options(place, number).iter().map(|&option| option as usize)
            }),
            Mover::All if !kind.is_short() && !ended.contains(&false) => {}
            mover => joint_moves(&groups, mover == Mover::Some, cursor, &mut scratch)?,
        }
        Ok(())
    })?;
    Ok(Some(ValueTable::new(Product { groups, values }, METHOD)))
}

/// Lists that are kept so that no position allocates.
#[derive(Default)]
struct Scratch {
    sorted: Vec<usize>,
    /// The ranks that a group can move to. `odometer` counts through each member's options.
    ranks: Vec<usize>,
    odometer: Vec<usize>,
}

impl Group {
    /// The numbers of its members among the leaves of a compound.
    fn numbers(&self, leaves: &[&Position]) -> impl Iterator<Item = usize> {
        let number = |&leaf: &usize| self.graph.number(leaves[leaf]);
        self.leaves.iter().map(move |leaf| number(leaf).expect("a graph has all that play reaches"))
    }

    /// Lists the group's ranks after a move of all its unfinished members or, if they `may_stay`, of any.
    /// Then the first is that of no move.
    fn joint_moves(
        &self,
        may_stay: bool,
        cursor: &mut Cursor,
        scratch: &mut Scratch,
    ) -> Result<(), Stop> {
        let (Scratch { sorted, ranks, odometer }, numbers) =
            (scratch, &cursor.piles[self.places.clone()]);
        let choice = |member: usize, turn: usize| {
            let options = self.graph.moves.options(numbers[member] as u32);
            match turn.checked_sub(usize::from(may_stay || options.is_empty())) {
                Some(place) => options.get(place).map(|&option| option as usize),
                None => Some(numbers[member]),
            }
        };
        ranks.clear();
        odometer.clear();
        odometer.resize(numbers.len(), 0);
        loop {
            sorted.clear();
            sorted.extend((0..numbers.len()).filter_map(|member| choice(member, odometer[member])));
            let rank = cursor.ranking.rank_of_group(self.places.start, sorted);
            ranks.push(rank.expect("options come earlier in a graph"));
            cursor.meter.tick(8 * numbers.len())?;
            let Some(member) =
                (0..numbers.len()).find(|&member| choice(member, odometer[member] + 1).is_some())
            else {
                return Ok(());
            };
            odometer[..member].fill(0);
            odometer[member] += 1;
        }
    }
}

/// Appends the moves in all unfinished parts at once or, if parts `may_stay`, in any of them.
fn joint_moves(
    groups: &[Group],
    may_stay: bool,
    cursor: &mut Cursor,
    scratch: &mut Scratch,
) -> Result<(), Stop> {
    cursor.options.push(0);
    for group in groups.iter().rev() {
        group.joint_moves(may_stay, cursor, scratch)?;
        let Cursor { options, meter, .. } = cursor;
        let (earlier, count) = (options.len(), options.len().saturating_mul(scratch.ranks.len()));
        meter.spend(0, count.saturating_mul(9), || {
            format!("listing {count} moves of one position")
        })?;
        for rank in &scratch.ranks[1..] {
            options.extend_from_within(..earlier);
            options.iter_mut().rev().take(earlier).for_each(|option| *option += rank);
        }
        options[..earlier].iter_mut().for_each(|option| *option += scratch.ranks[0]);
    }
    if may_stay {
        cursor.options.swap_remove(0);
    }
    Ok(())
}

impl Lookup<Compound> for Product {
    fn code(&self, position: &Compound, _: &Budget) -> Result<u32, Stop> {
        let leaves = position.leaves();
        let mut numbers = self.groups.iter().flat_map(|group| group.numbers(&leaves)).collect_vec();
        Ok(self.values.code(&mut numbers).expect("play stays within the box"))
    }
}
