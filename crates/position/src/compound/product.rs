//! The product game in one flat array, over the numbered positions of the parts.
//!
//! Each part's positions are numbered so that every option comes earlier. Parts that lie in one
//! numbering form a *group*. They can change places, so a group holds only its sorted choices.

use std::cmp::Reverse;
use std::ops::Range;

use itertools::Itertools;
use remoteness_core::boxes::{Codes, Ranking};
use remoteness_core::listing::{Digraph, Numbering};
use remoteness_core::methods::{Attempt, Lookup, Measure, Meter, ValueTable};
use remoteness_core::{Budget, Game, Progress, Size, Stop};
use remoteness_text::wording::rounded;

use super::Compound;
use super::kinds::{Kind, Mover};
use super::parts::PART_WORK;
use crate::Position;

const METHOD: &str = "product";

/// Moves that take as long as one step of a budget, if no group needs sorting and if one does.
const MOVES_PER_STEP: [u128; 2] = [32, 8];

/// The bytes of a position, at least, where a cycle leaves only the general solver.
const LISTED_BYTES: u128 = 128;

fn task(positions: u128) -> String {
    format!("solving a product of {} or more positions", rounded(positions))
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
            heights.push(
                targets[start..]
                    .iter()
                    .map(|&option| heights[option as usize] + 1)
                    .max()
                    .unwrap_or(0),
            );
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
    ranking: Ranking,
    /// A position's index in the product is the sum, over the groups, of the rank times this.
    stride: usize,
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
    live.sort_by_key(|(_, size)| Reverse(size.positions()));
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
    let (mut groups, mut stride, mut first) = (Vec::new(), 1u128, 0);
    for (graph, members) in graphs {
        let tops = members.iter().filter_map(|&index| graph.number(leaves[index]));
        let ranking = Ranking::new(
            &tops.map(|top| top as u128).sorted_unstable().rev().collect_vec(),
            stride,
            &budget.reserving(held),
        )?;
        let (places, next) = (first..first + members.len(), stride * ranking.count() as u128);
        first = places.end;
        groups.push(Group {
            graph,
            leaves: members,
            places,
            ranking,
            stride: std::mem::replace(&mut stride, next) as usize,
        });
    }
    Ok(Some(groups))
}

struct Product {
    kind: Kind,
    groups: Vec<Group>,
    codes: Codes,
}

/// The value table of a compound that has not ended, or `None` if a part has a cycle.
pub(super) fn solve(
    compound: &Compound,
    measure: Measure,
    budget: &Budget,
) -> Attempt<ValueTable<Compound>> {
    let Some(groups) = groups(compound, budget)? else { return Ok(None) };
    let graphs = || groups.iter().flat_map(|group| group.leaves.iter().map(|_| &group.graph));
    let positions: usize = groups.iter().map(|group| group.ranking.count()).product();
    let height: u128 = graphs().map(|graph| u128::from(graph.height)).sum();
    Codes::check_height(height, || task(positions as u128))?;
    let options =
        graphs().map(|graph| graph.moves.move_count().div_ceil(graph.numbers.len()) as u128);
    let options = match compound.kind.mover() {
        Mover::One => options.sum(),
        mover => options
            .fold(1u128, |all, count| all.saturating_mul(count + u128::from(mover == Mover::Some))),
    };
    let (places, sorts) = (graphs().count(), groups.iter().any(|group| group.leaves.len() > 1));
    let work = options.saturating_add(4 * places as u128).saturating_mul(positions as u128);
    let bytes = positions as u128 * Codes::width(height)
        + groups.iter().map(|group| group.graph.bytes() as u128).sum::<u128>();
    budget.admit(bytes, work / MOVES_PER_STEP[usize::from(sorts)], || task(positions as u128))?;

    let mut product =
        Product { kind: compound.kind, groups, codes: Codes::with_capacity(positions, height) };
    let (mut numbers, mut meter) = (vec![0; places], Meter::new(budget));
    let (mut options, mut scratch, mut seen) = (Vec::new(), Scratch::default(), Vec::new());
    for index in 0..positions {
        options.clear();
        product.list(index, &numbers, &mut options, &mut scratch, &mut meter)?;
        let code = measure.of(options.iter().map(|&option| product.codes.get(option)), &mut seen);
        product.codes.extend(&[code]);
        product
            .groups
            .iter()
            .any(|group| group.ranking.advance(&mut numbers[group.places.clone()]));
        if meter.tick(16 * places + 4 * options.len())? {
            budget.report(|| Progress::Fraction(index as u64, positions as u64));
        }
    }
    Ok(Some(ValueTable::new(product, METHOD)))
}

#[derive(Default)]
struct Scratch {
    sorted: Vec<usize>,
    /// The ranks that a group can move to. In a move of several parts, `odometer` counts through
    /// each member's options.
    ranks: Vec<usize>,
    odometer: Vec<usize>,
}

impl Group {
    fn options(&self, number: usize) -> &[u32] {
        self.graph.moves.options(number as u32)
    }

    /// The ranks after a move of one member.
    fn single_moves(&self, numbers: &[usize], Scratch { sorted, ranks, .. }: &mut Scratch) {
        if let [number] = numbers {
            return ranks.extend(self.options(*number).iter().map(|&option| option as usize));
        }
        for member in
            (0..numbers.len()).filter(|&member| numbers.get(member + 1) != Some(&numbers[member]))
        {
            ranks.extend(self.options(numbers[member]).iter().map(|&option| {
                numbers.clone_into(sorted);
                sorted[member] = option as usize;
                self.ranking.sort_and_rank(sorted)
            }));
        }
    }

    /// The ranks after a move of all the unfinished members or, if they `may_stay`, of any. Then the
    /// first is that of no move.
    fn joint_moves(
        &self,
        numbers: &[usize],
        may_stay: bool,
        scratch: &mut Scratch,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let Scratch { sorted, ranks, odometer } = scratch;
        let choice = |member: usize, turn: usize| {
            let options = self.options(numbers[member]);
            match turn.checked_sub(usize::from(may_stay || options.is_empty())) {
                Some(place) => options.get(place).map(|&option| option as usize),
                None => Some(numbers[member]),
            }
        };
        odometer.clear();
        odometer.resize(numbers.len(), 0);
        loop {
            sorted.clear();
            sorted.extend((0..numbers.len()).filter_map(|member| choice(member, odometer[member])));
            ranks.push(self.ranking.sort_and_rank(sorted));
            meter.tick(8 * numbers.len())?;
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

impl Product {
    /// Appends the indices of a position's options.
    fn list(
        &self,
        index: usize,
        numbers: &[usize],
        options: &mut Vec<usize>,
        scratch: &mut Scratch,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let members = |group: &Group| &numbers[group.places.clone()];
        let mut ended = self.groups.iter().flat_map(|group| {
            members(group).iter().map(|&number| group.options(number).is_empty())
        });
        let is_over =
            if self.kind.is_short() { ended.contains(&true) } else { !ended.contains(&false) };
        if is_over {
            return Ok(());
        }
        let mover = self.kind.mover();
        options.extend((mover != Mover::One).then_some(0));
        for group in &self.groups {
            scratch.ranks.clear();
            if mover == Mover::One {
                let others = index - group.ranking.rank(members(group)) * group.stride;
                group.single_moves(members(group), scratch);
                options.extend(scratch.ranks.iter().map(|rank| others + rank * group.stride));
                continue;
            }
            group.joint_moves(members(group), mover == Mover::Some, scratch, meter)?;
            let (earlier, count) =
                (options.len(), options.len().saturating_mul(scratch.ranks.len()));
            meter.spend(0, count.saturating_mul(9), || {
                format!("listing {count} moves of one position")
            })?;
            for rank in &scratch.ranks[1..] {
                options.extend_from_within(..earlier);
                options
                    .iter_mut()
                    .rev()
                    .take(earlier)
                    .for_each(|option| *option += rank * group.stride);
            }
            options[..earlier]
                .iter_mut()
                .for_each(|option| *option += scratch.ranks[0] * group.stride);
        }
        if mover == Mover::Some {
            options.swap_remove(0);
        }
        Ok(())
    }
}

impl Lookup<Compound> for Product {
    fn code(&self, position: &Compound, _: &Budget) -> Result<u32, Stop> {
        let leaves = position.leaves();
        let offset = |group: &Group| {
            let number = |&leaf: &usize| {
                group.graph.number(leaves[leaf]).expect("a graph has all that play reaches")
            };
            group.ranking.sort_and_rank(&mut group.leaves.iter().map(number).collect_vec())
                * group.stride
        };
        Ok(self.codes.get(self.groups.iter().map(offset).sum()))
    }
}
