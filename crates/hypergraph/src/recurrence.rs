//! The box recurrence: the remoteness of every position in a box, without listing a move.
//!
//! Let T_E(x) be the mover's best value among the positions that are lower than x on the piles E
//! and equal elsewhere. Then T_∅ = R and T_(E+i)(x) = best(T_(E+i)(x − e_i), T_E(x − e_i)), which is
//! one step for each node of the edges' trie. A row along the last axis is done at a time: the
//! other axes' steps are then minima of whole rows, and only the last axis needs a running one.

use std::collections::HashMap;

use num_traits::PrimInt;
use remoteness_core::internal::work::Meter;
use remoteness_core::{Budget, Convention, Progress, Stop};

/// Values are stored so that the mover likes the least: 0, 2, 4, ... count up from 0, and
/// 1, 3, 5, ... count down from one below the maximum, which itself stands for no move.
///
/// Misère play is normal play with one more forced move at the end, so it stores R + 1.
pub(crate) fn decode<K: PrimInt>(key: K, convention: Convention) -> u64 {
    let wide = |key: K| key.to_u64().unwrap_or(0);
    let (key, max) = (wide(key), wide(K::max_value()));
    let value = if key <= max / 2 { 2 * key } else { 2 * (max - 1 - key) + 1 };
    value - u64::from(convention == Convention::Misere)
}

/// The key of a position whose best option has the key `best`.
#[inline(always)]
fn after<K: PrimInt>(best: K) -> K {
    !best - if best <= K::max_value() >> 1 { K::one() } else { K::zero() }
}

#[inline(always)]
fn lower<K: PrimInt>(row: &mut [K], other: &[K]) {
    row.iter_mut().zip(other).for_each(|(key, other)| *key = (*key).min(*other));
}

/// A set E of axes, none of them the last.
struct Node {
    parent: usize,
    /// The highest axis in E.
    axis: usize,
    is_edge: bool,
    /// Whether E with the last axis is an edge.
    extends: bool,
}

/// A box and the trie of its edges.
pub(crate) struct Recurrence {
    /// The number of values on each axis.
    sides: Vec<usize>,
    /// Node 0 is the empty set. Parents come before their children.
    nodes: Vec<Node>,
}

impl Recurrence {
    /// `edges` hold ascending axes, and there is at least one axis.
    pub(crate) fn new(sides: Vec<usize>, edges: &[Vec<usize>]) -> Self {
        let mut nodes = vec![Node { parent: 0, axis: 0, is_edge: false, extends: false }];
        let mut children = HashMap::new();
        for edge in edges {
            let lead = edge.strip_suffix(&[sides.len() - 1]);
            let end = lead.unwrap_or(edge).iter().fold(0, |parent, &axis| {
                *children.entry((parent, axis)).or_insert_with(|| {
                    nodes.push(Node { parent, axis, is_edge: false, extends: false });
                    nodes.len() - 1
                })
            });
            nodes[end].extends |= lead.is_some();
            nodes[end].is_edge |= lead.is_none();
        }
        Self { sides, nodes }
    }

    /// The distance between neighbours along an axis.
    pub(crate) fn stride(&self, axis: usize) -> usize {
        self.sides[axis + 1..].iter().product()
    }

    pub(crate) fn positions(&self) -> usize {
        self.sides.iter().product()
    }

    /// The keys that [`run`](Self::run) holds at once.
    pub(crate) fn keys(&self) -> u128 {
        let rings = self.nodes[1..].iter().map(|node| self.stride(node.axis) as u128);
        (self.positions() + 2 * self.width()) as u128 + rings.sum::<u128>()
    }

    /// The work, in steps of a budget: short rows cost by the row, and long ones by the vector.
    pub(crate) fn steps(&self) -> u128 {
        let rows = (self.positions() / self.width()) as u128;
        rows * self.nodes.len() as u128 * (32 + self.width() as u128) / 512
            + self.positions() as u128 / 32
    }

    fn width(&self) -> usize {
        self.sides[self.sides.len() - 1]
    }

    /// The key of every position, with the last axis running fastest.
    pub(crate) fn run<K: PrimInt>(
        &self,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Vec<K>, Stop> {
        let (none, width, positions) = (K::max_value(), self.width(), self.positions());
        // In misère play, "no move" becomes a move to the added last position.
        let end = if convention == Convention::Misere { after(K::zero()) } else { K::zero() };
        let mut meter = Meter::new(budget);
        let mut keys: Vec<K> = Vec::with_capacity(positions);
        // A node's ring holds T_E for the next `stride` positions, from its offset on.
        let ring = |(index, node): (usize, &Node)| {
            vec![none; if index == 0 { 0 } else { self.stride(node.axis) }]
        };
        let mut rings: Vec<Vec<K>> = self.nodes.iter().enumerate().map(ring).collect();
        let mut offsets = vec![0; rings.len()];
        let mut point = vec![0; self.sides.len() - 1];
        let (mut direct, mut earlier) = (vec![none; width], vec![none; width]);
        let last_is_edge = self.nodes[0].extends;
        while keys.len() < positions {
            if meter.tick(self.nodes.len() * (16 + width / 8) + 4 * width)? {
                budget.report(|| Progress::Fraction(keys.len() as u64, positions as u64));
            }
            direct.fill(none);
            earlier.fill(none);
            for ((node, ring), &offset) in self.nodes.iter().zip(&rings).zip(&offsets).skip(1) {
                if node.is_edge {
                    lower(&mut direct, &ring[offset..][..width]);
                }
                if node.extends {
                    lower(&mut earlier, &ring[offset..][..width]);
                }
            }
            let (start, mut running) = (keys.len(), none);
            keys.extend(direct.iter().zip(&earlier).map(|(&direct, &earlier)| {
                let best = direct.min(running);
                let key = if best == none { end } else { after(best) };
                running = running.min(earlier).min(if last_is_edge { key } else { none });
                key
            }));
            // Children first: each needs its parent's row as it was for this position.
            for (index, node) in self.nodes.iter().enumerate().skip(1).rev() {
                let (before, rest) = rings.split_at_mut(index);
                let row = &mut rest[0][offsets[index]..][..width];
                match node.parent {
                    _ if point[node.axis] + 1 == self.sides[node.axis] => row.fill(none),
                    0 => lower(row, &keys[start..]),
                    parent => lower(row, &before[parent][offsets[parent]..][..width]),
                }
                offsets[index] += width;
                if offsets[index] == rest[0].len() {
                    offsets[index] = 0;
                }
            }
            for (coordinate, &side) in point.iter_mut().zip(&self.sides).rev() {
                *coordinate += 1;
                if *coordinate < side {
                    break;
                }
                *coordinate = 0;
            }
        }
        Ok(keys)
    }
}
