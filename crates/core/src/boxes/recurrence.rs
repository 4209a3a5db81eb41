//! The box recurrence: a function at every position of a box, without listing a move.
//!
//! Let T_E(x) sum up the positions that are lower than x on the piles E and equal elsewhere. Then
//! T_∅(x) is x alone and T_(E+i)(x) = T_(E+i)(x − e_i) ∪ T_E(x − e_i), which is one step for each
//! node of the edges' trie. A row along the last axis is done at a time: the other axes' steps then
//! merge whole rows, and only the last axis needs a running summary.
//!
//! The [sweep of a rule](super::flat) does the same for any directions. This is up to twice as fast on the short rows
//! of many piles, and on cones of large sets, which hypergraphs mostly have.

use std::collections::HashMap;

use super::Codes;
use super::summary::Summary;
use crate::budget::Meter;
use crate::{Budget, Progress, Stop};

/// A node of the trie of edges: a set E of axes, none of them the last.
struct Node {
    parent: usize,
    /// The highest axis in E.
    axis: usize,
    is_edge: bool,
    /// Whether E with the last axis is an edge.
    extends: bool,
}

/// A box and the trie of its edges.
pub(super) struct Recurrence {
    /// The number of values on each axis.
    sides: Vec<usize>,
    /// Node 0 is the empty set. Parents come before their children.
    nodes: Vec<Node>,
}

impl Recurrence {
    /// `edges` hold ascending axes, and there is at least one axis.
    pub(super) fn new(sides: Vec<usize>, edges: impl Iterator<Item = Vec<usize>>) -> Self {
        let mut nodes = vec![Node { parent: 0, axis: 0, is_edge: false, extends: false }];
        let mut children = HashMap::new();
        for edge in edges {
            let lead = edge.strip_suffix(&[sides.len() - 1]);
            let end = lead.unwrap_or(&edge).iter().fold(0, |parent, &axis| {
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
    pub(super) fn stride(&self, axis: usize) -> usize {
        self.sides[axis + 1..].iter().product()
    }

    pub(super) fn positions(&self) -> usize {
        self.sides.iter().product()
    }

    /// The summaries that [`run`](Self::run) holds at once.
    pub(super) fn summaries(&self) -> u128 {
        let rings = self.nodes[1..].iter().map(|node| self.stride(node.axis) as u128);
        2 * self.width() as u128 + rings.sum::<u128>()
    }

    /// The work, in steps of a budget, if a summary has `bytes` bytes: short rows cost by the row,
    /// and long ones by the vector.
    pub(super) fn steps(&self, bytes: u128) -> u128 {
        let rows = (self.positions() / self.width()) as u128;
        let row = 32 + self.width() as u128 * bytes.div_ceil(4);
        rows * self.nodes.len() as u128 * row / 512 + self.positions() as u128 * (64 + bytes) / 2048
    }

    fn width(&self) -> usize {
        self.sides[self.sides.len() - 1]
    }

    /// Appends the code of every position, with the last axis running fastest.
    pub(super) fn run<F: Summary>(
        &self,
        rule: &F,
        codes: &mut Codes,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (none, words, positions) = (F::none(), rule.words(), self.positions());
        let (mut meter, width) = (Meter::new(budget), self.width() * words);
        // Each node has a ring buffer with T_E for the next `stride` positions, which is as far
        // ahead as its recurrence writes. `offsets` has the start of each ring.
        let ring = |(index, node): (usize, &Node)| {
            vec![none; if index == 0 { 0 } else { self.stride(node.axis) * words }]
        };
        let mut rings: Vec<Vec<F::Word>> = self.nodes.iter().enumerate().map(ring).collect();
        let (mut offsets, mut point) = (vec![0; rings.len()], vec![0; self.sides.len() - 1]);
        let (mut current, mut earlier) = (vec![none; width], vec![none; width]);
        let (mut running, last_is_edge) = (vec![none; words], self.nodes[0].extends);
        let mut settled = [0; 256];
        for done in (0..positions).step_by(self.width()) {
            if meter.tick(self.nodes.len() * (16 + width / 8) + 4 * width)? {
                budget.report(|| Progress::Fraction(done as u64, positions as u64));
            }
            [&mut current, &mut earlier, &mut running].into_iter().for_each(|row| row.fill(none));
            for ((node, ring), &offset) in self.nodes.iter().zip(&rings).zip(&offsets).skip(1) {
                if node.is_edge {
                    F::merge_all(&mut current, &ring[offset..][..width]);
                }
                if node.extends {
                    F::merge_all(&mut earlier, &ring[offset..][..width]);
                }
            }
            let part = settled.len() * words;
            for (current, earlier) in current.chunks_mut(part).zip(earlier.chunks(part)) {
                let (running, words) = (&mut running[..rule.words()], rule.words());
                let cells = current.chunks_exact_mut(words).zip(earlier.chunks_exact(words));
                for ((current, earlier), code) in cells.zip(&mut settled) {
                    F::merge_all(current, running);
                    *code = rule.settle(current);
                    F::merge_all(running, earlier);
                    if last_is_edge {
                        F::merge_all(running, current);
                    }
                }
                codes.extend(&settled[..current.len() / words]);
            }
            // Children first: each needs its parent's row as it was for this position.
            for (index, node) in self.nodes.iter().enumerate().skip(1).rev() {
                let (before, rest) = rings.split_at_mut(index);
                let row = &mut rest[0][offsets[index]..][..width];
                match node.parent {
                    _ if point[node.axis] + 1 == self.sides[node.axis] => row.fill(none),
                    0 => F::merge_all(row, &current),
                    parent => F::merge_all(row, &before[parent][offsets[parent]..][..width]),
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
        Ok(())
    }
}
