//! Games given as explicit graphs, solved by Smith's labelling in linear time.
//!
//! Cycles are allowed. A vertex that is never labelled is a draw.
//!
//! ```
//! use remoteness::graph::{Graph, Position};
//! use remoteness::{Budget, Outcome, Solve};
//!
//! let graph = Graph::new([("u", vec!["v", "w"]), ("v", vec!["v"]), ("w", vec![])])?;
//! let budget = Budget::default();
//! assert_eq!(Position::new(&graph, "u")?.remoteness(&budget)?, 1u8.into());
//! assert_eq!(Position::new(&graph, "v")?.outcome(&budget)?, Outcome::D);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use remoteness_core::internal::graphs::{Digraph, Labels};
use remoteness_core::{Budget, Convention, Game, IllegalMove, InvalidInput, Solution, Solve};

use self::names::Names;
use crate::input::quoted;

mod names;

/// Names are looked up so many at a time.
const BATCH: usize = 512;

/// A directed graph with named vertices. Clones share it, and its labels once they are known.
#[derive(Clone)]
pub struct Graph(Arc<Shared>);

struct Shared {
    names: Names,
    moves: Digraph,
    normal: OnceLock<Labels>,
    misere: OnceLock<Labels>,
}

impl Graph {
    /// The graph in which each vertex moves to those listed with it. Every vertex must be listed
    /// once, also one with no moves.
    pub fn new(
        moves: impl IntoIterator<Item = (impl AsRef<str>, impl IntoIterator<Item = impl AsRef<str>>)>,
    ) -> Result<Self, InvalidInput> {
        Self::read(moves, Ok)
    }

    /// As [`new`](Self::new), with each vertex's list opened by `open` once all are declared.
    pub(crate) fn read<L, M: IntoIterator<Item = impl AsRef<str>>>(
        moves: impl IntoIterator<Item = (impl AsRef<str>, L)>,
        open: impl Fn(L) -> Result<M, InvalidInput>,
    ) -> Result<Self, InvalidInput> {
        let moves = moves.into_iter();
        let mut names = Names::with_capacity(moves.size_hint().0);
        let declare = |(name, list): (_, L)| names.insert(AsRef::as_ref(&name)).map(|()| list);
        let lists: Vec<L> = moves.map(declare).collect::<Result<_, _>>()?;
        let (count, source) =
            (lists.len(), |vertex: usize| format!("vertex {}", quoted(names.name(vertex as u32))));
        let (mut ends, mut targets, mut batch) =
            (Vec::with_capacity(count), Vec::new(), Vec::new());
        for (vertex, list) in lists.into_iter().enumerate() {
            batch.extend(open(list).map_err(|error| error.at(source(vertex)))?);
            ends.push(targets.len() + batch.len());
            if batch.len() < BATCH && vertex + 1 < count {
                continue;
            }
            for (found, target) in names.find_all(&batch).zip(&batch) {
                targets.push(found.ok_or_else(|| {
                    let source = source(ends.partition_point(|&end| end <= targets.len()));
                    let target = quoted(target.as_ref());
                    InvalidInput::new(format!(
                        "{source} moves to {target}, which is not listed; if the game ends there, add {target}:[]"
                    ))
                })?);
            }
            batch.clear();
        }
        let moves = Digraph::new(ends, targets);
        Ok(Self(Arc::new(Shared {
            names,
            moves,
            normal: OnceLock::new(),
            misere: OnceLock::new(),
        })))
    }

    /// Each vertex with those that it moves to, in the order given.
    pub fn vertices(&self) -> impl Iterator<Item = (&str, impl Iterator<Item = &str>)> {
        let Shared { names, moves, .. } = &*self.0;
        let options = move |vertex| moves.options(vertex).iter().map(|&option| names.name(option));
        (0..names.len() as u32).map(move |vertex| (names.name(vertex), options(vertex)))
    }

    /// About the length of its text.
    pub(crate) fn text_bytes(&self) -> usize {
        let Shared { names, moves, .. } = &*self.0;
        (names.len() + moves.move_count()) * (names.bytes() / names.len().max(1) + 4)
    }
}

impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.names == other.0.names && self.0.moves == other.0.moves)
    }
}

impl Eq for Graph {}

impl Hash for Graph {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.names.len().hash(state);
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.vertices().map(|(name, to)| (name, Vec::from_iter(to)))).finish()
    }
}

/// A vertex of a graph.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    graph: Graph,
    vertex: u32,
}

impl Position {
    /// The position at the vertex with this name.
    pub fn new(graph: &Graph, at: &str) -> Result<Self, InvalidInput> {
        match graph.0.names.find(at) {
            Some(vertex) => Ok(Self { graph: graph.clone(), vertex }),
            None => Err(InvalidInput::new(format!("the graph has no vertex {}", quoted(at)))),
        }
    }

    /// The graph.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The name of the vertex.
    pub fn at(&self) -> &str {
        self.graph.0.names.name(self.vertex)
    }

    fn with_vertex(&self, vertex: u32) -> Self {
        Self { graph: self.graph.clone(), vertex }
    }

    fn by_labels(
        &self,
        labels: &OnceLock<Labels>,
        convention: Convention,
        budget: &Budget,
    ) -> Solution<Self> {
        let moves = &self.graph.0.moves;
        let labels = match labels.get() {
            Some(known) => known,
            None => match moves.label(convention, budget) {
                Ok(found) => labels.get_or_init(|| found),
                Err(stop) => return Solution::stopped(stop, Labels::METHOD),
            },
        };
        labels.solution(moves, self.vertex).map(|vertex| self.with_vertex(vertex))
    }
}

impl Game for Position {
    fn moves(&self) -> impl Iterator<Item = Self> {
        self.graph.0.moves.options(self.vertex).iter().map(|&vertex| self.with_vertex(vertex))
    }

    fn heap_bytes(&self) -> usize {
        0
    }
}

impl Solve for Position {
    fn solve(&self, budget: &Budget) -> Solution<Self> {
        self.by_labels(&self.graph.0.normal, Convention::Normal, budget)
    }

    fn solve_misere(&self, budget: &Budget) -> Solution<Self> {
        self.by_labels(&self.graph.0.misere, Convention::Misere, budget)
    }

    fn check_move(&self, to: &Self) -> Result<(), IllegalMove> {
        if self.graph != to.graph {
            Err(IllegalMove::other_rules())
        } else if self.graph.0.moves.options(self.vertex).contains(&to.vertex) {
            Ok(())
        } else {
            Err(IllegalMove::new(format!(
                "{} has no move to {}",
                quoted(self.at()),
                quoted(to.at())
            )))
        }
    }
}
