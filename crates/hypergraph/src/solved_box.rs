//! All the positions below one, solved together.

use std::fmt;

use itertools::Itertools;
use remoteness_core::internal::boxes::{BOX, box_positions, box_task};
use remoteness_core::internal::piles::{binomial, natural, saturate};
use remoteness_core::{BigUint, Budget, Convention, Natural, Solution, Stop};

use crate::recurrence::{Recurrence, decode};
use crate::{Hypergraph, Position};

/// The remoteness of every position whose piles are at most those of one corner.
///
/// It works for any hypergraph, in normal or misère play. Each position costs one, two or four
/// bytes, and one vectorised step for each node in the trie of the edges.
///
/// ```
/// use hypergraph::{Budget, Convention, Hypergraph, Position, SolvedBox};
///
/// let path = Hypergraph::with_edges(5, [[0, 1], [1, 2], [2, 3], [3, 4]])?;
/// let corner = Position::new(&path, [9; 5])?;
/// let solved = SolvedBox::new(&corner, Convention::Normal, &Budget::default())?;
/// assert_eq!(solved.remoteness([1, 1, 0, 1, 1]), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct SolvedBox {
    corner: Position,
    convention: Convention,
    /// The distance between neighbours along each pile, or 0 for one that no move can lower.
    strides: Vec<usize>,
    keys: Keys,
}

enum Keys {
    Bytes(Vec<u8>),
    Shorts(Vec<u16>),
    Words(Vec<u32>),
}

/// A bound on the piles in all edges together.
fn total_size(hypergraph: &Hypergraph) -> u128 {
    let piles = hypergraph.pile_count() as u128;
    match hypergraph.sizes() {
        Some(sizes) => sizes.iter().fold(0, |total: u128, &size| {
            total.saturating_add(binomial(piles, size as u128).saturating_mul(size as u128))
        }),
        None => hypergraph.edges().map(|edge| edge.len() as u128).sum(),
    }
}

impl SolvedBox {
    /// Solves the box below `corner`, or refuses at once if the budget cannot hold it.
    pub fn new(corner: &Position, convention: Convention, budget: &Budget) -> Result<Self, Stop> {
        let (live, hypergraph) = corner.live_part();
        let heights = live.iter().map(|&pile| saturate(&corner.piles()[pile])).collect_vec();
        let positions = box_positions(heights.iter().copied());
        let task = || box_task(positions);
        // No play is longer than the stones are many, and the keys need a little room besides.
        let key_bytes: u128 = match heights.iter().copied().fold(0, u128::saturating_add) {
            ..250 => 1,
            250..65_530 => 2,
            65_530..4_294_967_290 => 4,
            _ => u128::MAX >> 64,
        };
        let edge_bytes = total_size(&hypergraph).saturating_mul(32);
        budget.admit(positions.saturating_mul(key_bytes).saturating_add(edge_bytes), 0, task)?;

        // The tallest pile goes last, to make the rows long.
        let order = (0..live.len()).sorted_by_key(|&pile| heights[pile]).collect_vec();
        let mut axes = vec![0; live.len()];
        order.iter().enumerate().for_each(|(axis, &pile)| axes[pile] = axis);
        let on_axes = |edge: Vec<usize>| edge.iter().map(|&pile| axes[pile]).sorted().collect();
        let edges: Vec<Vec<usize>> = hypergraph.edges().map(on_axes).collect();
        let sides = order.iter().map(|&pile| heights[pile] as usize + 1).pad_using(1, |_| 1);
        let recurrence = Recurrence::new(sides.collect(), &edges);
        budget.admit(recurrence.keys() * key_bytes + edge_bytes, recurrence.steps(), task)?;

        let keys = match key_bytes {
            1 => Keys::Bytes(recurrence.run(convention, budget)?),
            2 => Keys::Shorts(recurrence.run(convention, budget)?),
            _ => Keys::Words(recurrence.run(convention, budget)?),
        };
        let mut strides = vec![0; corner.piles().len()];
        live.iter().zip(axes).for_each(|(&pile, axis)| strides[pile] = recurrence.stride(axis));
        Ok(Self { corner: corner.clone(), convention, strides, keys })
    }

    /// The remoteness of these piles, or `None` if they are outside the box.
    pub fn remoteness(&self, piles: impl IntoIterator<Item = impl Natural>) -> Option<u64> {
        self.index(piles).map(|index| self.at(index))
    }

    /// The answer for a position of the same hypergraph, or `None` if it is outside the box.
    pub fn solve(&self, position: &Position) -> Option<Solution<Position>> {
        let same = position.hypergraph() == self.corner.hypergraph();
        let index = self.index(position.piles()).filter(|_| same)?;
        let remoteness = self.at(index);
        let (live, hypergraph) = position.live_part();
        let best_move = hypergraph.edges().find_map(|edge| {
            let edge = edge.iter().map(|&pile| live[pile]).collect_vec();
            self.option(position, index, &edge, remoteness - 1)
        });
        Some(Solution::exact(remoteness.into(), self.convention, best_move, BOX))
    }

    /// The first option along `edge` with the wanted remoteness.
    fn option(
        &self,
        position: &Position,
        index: usize,
        edge: &[usize],
        wanted: u64,
    ) -> Option<Position> {
        let height = |pile: usize| saturate(&position.piles()[pile]) as usize;
        let mut index =
            index - edge.iter().map(|&pile| height(pile) * self.strides[pile]).sum::<usize>();
        let mut left = vec![0; edge.len()];
        while self.at(index) != wanted {
            let rising = (0..edge.len()).find(|&i| left[i] + 1 < height(edge[i]))?;
            (0..rising).for_each(|i| index -= std::mem::take(&mut left[i]) * self.strides[edge[i]]);
            left[rising] += 1;
            index += self.strides[edge[rising]];
        }
        Some(position.with(edge.iter().copied().zip(left.into_iter().map(BigUint::from))))
    }

    fn index(&self, piles: impl IntoIterator<Item = impl Natural>) -> Option<usize> {
        let (mut piles, mut index) = (piles.into_iter(), 0);
        for (top, stride) in self.corner.piles().iter().zip(&self.strides) {
            let pile = natural(piles.next()?, "a pile").ok().filter(|pile| pile <= top)?;
            index += saturate(&pile) as usize * stride;
        }
        piles.next().is_none().then_some(index)
    }

    fn at(&self, index: usize) -> u64 {
        match &self.keys {
            Keys::Bytes(keys) => decode(keys[index], self.convention),
            Keys::Shorts(keys) => decode(keys[index], self.convention),
            Keys::Words(keys) => decode(keys[index], self.convention),
        }
    }
}

impl fmt::Debug for SolvedBox {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("SolvedBox");
        fields
            .field("corner", &self.corner)
            .field("convention", &self.convention)
            .finish_non_exhaustive()
    }
}
