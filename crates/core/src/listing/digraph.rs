//! Smith's labelling (1966) of an explicit graph, which may have cycles.

use itertools::Itertools;

use crate::budget::Meter;
use crate::{Budget, Convention, Outcome, Solution, Stop};

const UNLABELLED: u32 = u32::MAX;

/// A directed graph on the vertices 0, 1, 2, ..., as one array of all its moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Digraph {
    ends: Vec<usize>,
    targets: Vec<u32>,
}

impl Digraph {
    /// The graph in which the moves of vertex v are `targets[ends[v - 1]..ends[v]]`.
    pub fn new(ends: Vec<usize>, targets: Vec<u32>) -> Self {
        Self { ends, targets }
    }

    /// The graph with these moves, each a source and a target. A vertex's moves keep their order.
    pub fn of_pairs(vertices: usize, pairs: impl Iterator<Item = [u32; 2]> + Clone) -> Self {
        let (mut ends, mut total) = (vec![0; vertices], 0);
        pairs.clone().for_each(|[source, _]| ends[source as usize] += 1);
        for end in &mut ends {
            (*end, total) = (total, total + *end);
        }
        let mut targets = vec![0; total];
        pairs.for_each(|[source, target]| {
            targets[ends[source as usize]] = target;
            ends[source as usize] += 1;
        });
        Self { ends, targets }
    }

    /// The vertices that one move reaches.
    #[inline]
    pub fn options(&self, vertex: u32) -> &[u32] {
        let vertex = vertex as usize;
        let start = vertex.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.targets[start..self.ends[vertex]]
    }

    /// The number of moves.
    pub fn move_count(&self) -> usize {
        self.targets.len()
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.ends[..]) + size_of_val(&self.targets[..])
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.ends.len()
    }

    /// The vertices that play reaches from `start`, if it only enters those that are `open`.
    pub(crate) fn reach(&self, start: u32, open: impl Fn(u32) -> bool) -> Vec<u32> {
        let (mut reached, mut seen, mut next) = (vec![start], vec![false; self.ends.len()], 0);
        seen[start as usize] = true;
        while let Some(&vertex) = reached.get(next) {
            let is_new = |&&option: &&u32| {
                open(option) && !std::mem::replace(&mut seen[option as usize], true)
            };
            reached.extend(self.options(vertex).iter().filter(is_new));
            next += 1;
        }
        reached
    }

    /// The vertices from which play reaches no cycle, each after all its options.
    pub fn acyclic_order(&self, budget: &Budget) -> Result<Vec<u32>, Stop> {
        let (reversed, mut meter) = (self.reversed(budget)?, Meter::new(budget));
        let mut open: Vec<u32> = self.vertices().map(|v| self.options(v).len() as u32).collect();
        let mut order: Vec<u32> = self.vertices().filter(|&v| open[v as usize] == 0).collect();
        let mut next = 0;
        while let Some(&vertex) = order.get(next) {
            meter.tick(8 + 8 * reversed.options(vertex).len())?;
            for &source in reversed.options(vertex) {
                open[source as usize] -= 1;
                order.extend((open[source as usize] == 0).then_some(source));
            }
            next += 1;
        }
        Ok(order)
    }

    pub(super) fn vertices(&self) -> std::ops::Range<u32> {
        0..self.ends.len() as u32
    }

    /// The graph of the moves backwards, if the budget holds it and a few numbers for each vertex.
    fn reversed(&self, budget: &Budget) -> Result<Self, Stop> {
        let bytes = 20 * self.ends.len() + 4 * self.targets.len();
        budget.admit(bytes as u128, 0, || format!("labelling {} vertices", self.ends.len()))?;
        let backwards = |vertex| self.options(vertex).iter().map(move |&target| [target, vertex]);
        Ok(Self::of_pairs(self.ends.len(), self.vertices().flat_map(backwards)))
    }

    /// Labels the vertices in order of remoteness, in time and memory linear in the graph.
    pub fn label(&self, convention: Convention, budget: &Budget) -> Result<Labels, Stop> {
        let ended = self.vertices().filter(|&vertex| self.options(vertex).is_empty());
        self.label_from(ended.map(|vertex| (0, vertex)), convention, budget)
    }

    /// The same where a vertex with no move stands for a position that was solved before. `known` gives the
    /// remoteness of each such vertex, and then the vertex, in ascending order. Those that it leaves out are
    /// draws.
    pub(super) fn label_from(
        &self,
        known: impl Iterator<Item = (u32, u32)>,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Labels, Stop> {
        let (count, reversed) = (self.ends.len(), self.reversed(budget)?);
        let mut meter = Meter::new(budget);
        // The options not yet labelled. It is 0 once the vertex itself is.
        let mut open: Vec<u32> = self.vertices().map(|v| self.options(v).len() as u32).collect();
        let (mut queue, mut known) = (Vec::new(), known.peekable());
        let mut labels = vec![UNLABELLED; count];
        let (mut lists, mut sources) = (Vec::new(), Vec::new());
        let (mut start, mut label) = (0, 0);
        while let Some(least) =
            (start < queue.len()).then_some(label).or_else(|| Some(known.peek()?.0))
        {
            label = least;
            queue.extend(known.peeking_take_while(|end| end.0 == label).map(|end| end.1));
            let wins = convention.outcome_if_odd(label % 2 == 1) == Outcome::P;
            let end = queue.len();
            // The vertices with the current label are taken in batches, so that the cache misses of
            // their lists overlap.
            for first in (start..end).step_by(256) {
                let batch = &queue[first..end.min(first + 256)];
                batch.iter().for_each(|&vertex| labels[vertex as usize] = label);
                lists.extend(batch.iter().map(|&vertex| reversed.options(vertex)));
                lists.drain(..).for_each(|list| sources.extend_from_slice(list));
                meter.tick(8 * (batch.len() + sources.len()))?;
                for source in sources.drain(..) {
                    let open = &mut open[source as usize];
                    if *open == 1 || (*open > 1 && wins) {
                        *open = 0;
                        queue.push(source);
                    } else {
                        *open = open.saturating_sub(1);
                    }
                }
            }
            (start, label) = (end, label + 1);
        }
        Ok(Labels { convention, labels })
    }
}

/// The remoteness of every vertex of a graph.
#[derive(Clone, Debug)]
pub struct Labels {
    convention: Convention,
    labels: Vec<u32>,
}

impl Labels {
    /// The method name of the labelling's answers.
    pub const METHOD: &str = "labelling";

    /// The remoteness of a vertex, or `None` for a draw.
    #[inline]
    pub fn remoteness(&self, vertex: u32) -> Option<u32> {
        Some(self.labels[vertex as usize]).filter(|&label| label != UNLABELLED)
    }

    /// Who wins at a vertex.
    #[inline]
    pub fn outcome(&self, vertex: u32) -> Outcome {
        self.remoteness(vertex)
            .map_or(Outcome::D, |label| self.convention.outcome_if_odd(label % 2 == 1))
    }

    /// The first optimal move from a vertex of the graph that was labelled. In a draw it keeps that.
    #[inline]
    pub fn best_move(&self, graph: &Digraph, vertex: u32) -> Option<u32> {
        let wanted =
            self.remoteness(vertex).map_or(Some(UNLABELLED), |label| label.checked_sub(1))?;
        graph.options(vertex).iter().copied().find(|&option| self.labels[option as usize] == wanted)
    }

    /// The answer at a vertex of the graph that was labelled.
    pub fn solution(&self, graph: &Digraph, vertex: u32) -> Solution<u32> {
        let best_move = self.best_move(graph, vertex);
        match self.remoteness(vertex) {
            None => Solution::draw(best_move, Self::METHOD),
            Some(label) => Solution::exact(label.into(), self.convention, best_move, Self::METHOD),
        }
    }
}
