//! A graph with named vertices, and the values that it keeps for them.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use remoteness_core::listing::{Digraph, Labels};
use remoteness_core::methods::{CLOSED, Measure, Meter};
use remoteness_core::{Budget, Convention, Function, InvalidInput, Stop};
use remoteness_text::quoted;

use crate::names::{BATCH, Names};

/// The code of a vertex from which play can reach a cycle.
pub(crate) const CYCLIC: u32 = CLOSED - 1;

/// A directed graph with named vertices. Clones share it, and its labels once they are known.
///
/// Two graphs are equal if each vertex has the same list of moves, in whichever order the vertices come.
#[derive(Clone)]
pub struct Graph(pub(crate) Arc<Shared>);

pub(crate) struct Shared {
    pub names: Names,
    pub moves: Digraph,
    /// What a drawing shows on some vertices.
    pub captions: OnceLock<Vec<(u32, String)>>,
    /// For each convention.
    labels: [OnceLock<Labels>; 2],
    codes: [[OnceLock<Vec<u32>>; 2]; Function::ALL.len()],
}

/// The value in the cell, which is found first if need be. No lock is held meanwhile.
fn cached<T>(cell: &OnceLock<T>, find: impl FnOnce() -> Result<T, Stop>) -> Result<&T, Stop> {
    if let Some(known) = cell.get() {
        return Ok(known);
    }
    let found = find()?;
    Ok(cell.get_or_init(|| found))
}

impl Graph {
    /// The graph in which each vertex moves to those listed with it. Every vertex must be listed
    /// once, also one with no moves.
    ///
    /// # Errors
    ///
    /// If a vertex is listed twice, a move leads to one that is not listed, or the graph is past
    /// the limits.
    pub fn new(
        moves: impl IntoIterator<Item = (impl AsRef<str>, impl IntoIterator<Item = impl AsRef<str>>)>,
    ) -> Result<Self, InvalidInput> {
        Self::from_lists(moves, Ok)
    }

    /// As [`new`](Self::new), with each vertex's list opened by `open` once all are declared. So only one
    /// list is held at a time.
    ///
    /// # Errors
    ///
    /// As `new`, and if `open` fails.
    pub fn from_lists<L, M: IntoIterator<Item = impl AsRef<str>>>(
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
        Ok(Self::of(names, Digraph::new(ends, targets)))
    }

    /// The graph of these names and the moves between their numbers. Not a public API.
    #[doc(hidden)]
    pub fn of(names: Names, moves: Digraph) -> Self {
        let (captions, labels, codes) = Default::default();
        Self(Arc::new(Shared { names, moves, captions, labels, codes }))
    }

    pub(crate) fn labels(&self, convention: Convention, budget: &Budget) -> Result<&Labels, Stop> {
        cached(&self.0.labels[usize::from(convention == Convention::Normal)], || {
            self.0.moves.label(convention, budget)
        })
    }

    /// The code of each vertex, or [`CYCLIC`].
    pub(crate) fn codes(&self, measure: Measure, budget: &Budget) -> Result<&[u32], Stop> {
        let moves = &self.0.moves;
        let find = || {
            let (order, mut meter) = (moves.acyclic_order(budget)?, Meter::new(budget));
            let (mut codes, mut seen) = (vec![CYCLIC; moves.vertex_count()], Vec::new());
            for vertex in order {
                meter.tick(8 + 8 * moves.options(vertex).len())?;
                let options = moves.options(vertex).iter().map(|&option| codes[option as usize]);
                codes[vertex as usize] = measure.of(options, &mut seen);
            }
            Ok(codes)
        };
        let slot = &self.0.codes[measure.function as usize][usize::from(measure.is_normal())];
        Ok(cached(slot, find)?)
    }

    /// Each vertex with those that it moves to, in the order given.
    pub fn vertices(&self) -> impl Iterator<Item = (&str, impl Iterator<Item = &str>)> {
        let Shared { names, moves, .. } = &*self.0;
        let options = move |vertex| moves.options(vertex).iter().map(|&option| names.name(option));
        (0..names.len() as u32).map(move |vertex| (names.name(vertex), options(vertex)))
    }

    /// About the length of its lists of moves, written out with the names.
    pub fn text_bytes(&self) -> usize {
        let Shared { names, moves, .. } = &*self.0;
        (names.len() + moves.move_count()) * (names.bytes() / names.len().max(1) + 4)
    }
}

impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        let Shared { names, moves, .. } = &*other.0;
        let listed =
            |name| Some(moves.options(names.find(name)?).iter().map(|&option| names.name(option)));
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.names.len() == names.len()
                && self
                    .vertices()
                    .all(|(name, options)| listed(name).is_some_and(|to| to.eq(options))))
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
