//! A graph while it is read.

use std::borrow::Cow;

use remoteness_core::listing::Digraph;
use remoteness_core::methods::Meter;
use remoteness_core::{Budget, InvalidInput};
use remoteness_graph::names::Names;
use remoteness_position::Error;
use remoteness_position::graph::Graph;
use remoteness_position::limits::MAX_ITEMS;
use remoteness_text::wording::counted;

use crate::Note;
use crate::limits::MAX_MOVES;

/// The memory for each move and each vertex, with room to grow and the graph that they become.
const MOVE_BYTES: usize = 16;
const NAME_BYTES: usize = 48;

pub(crate) struct Draft<'a> {
    pub names: Names,
    pub pairs: Vec<[u32; 2]>,
    /// Whether some edge is undirected, and whether the file marks some edge as directed.
    pub is_undirected: bool,
    pub has_directed: bool,
    /// The vertices below this number are declared by the file, and not merely named in its edges.
    pub declared: u32,
    /// In words, the form of a file that is only rows of names.
    pub form: Option<String>,
    pub notes: Vec<Note>,
    /// What a drawing shows on some vertices.
    pub captions: Vec<(u32, String)>,
    has_reversed_arrow: bool,
    /// The bytes of the file.
    held: usize,
    meter: Meter<'a>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(held: usize, budget: &'a Budget) -> Self {
        Self {
            names: Names::default(),
            pairs: Vec::new(),
            is_undirected: false,
            has_directed: false,
            declared: u32::MAX,
            form: None,
            notes: Vec::new(),
            captions: Vec::new(),
            has_reversed_arrow: false,
            held,
            meter: Meter::new(budget),
        }
    }

    /// Answers to the limits and the budget, before `moves` more moves are added.
    pub(super) fn admit(&mut self, moves: usize) -> Result<(), Error> {
        let moves_then = self.pairs.len().saturating_add(moves);
        if moves_then > MAX_MOVES {
            return Err(InvalidInput::new(format!(
                "the graph has more than {MAX_MOVES} moves, which is the limit"
            ))
            .into());
        }
        let bytes = self.held
            + MOVE_BYTES * moves_then
            + NAME_BYTES * self.names.len()
            + self.names.bytes();
        self.meter.spend(0, bytes, || "reading this graph".into())?;
        Ok(self.meter.tick(32 * (moves + 1)).map(drop)?)
    }

    /// Counts one token, row or element, and looks at the clock now and then.
    pub(super) fn tick(&mut self) -> Result<(), Error> {
        Ok(self.meter.tick(32).map(drop)?)
    }

    /// Counts memory that a reader holds until it ends.
    pub(super) fn hold(&mut self, bytes: usize) -> Result<(), Error> {
        self.held += bytes;
        self.admit(0)
    }

    /// The number of a vertex, which may be new.
    pub(super) fn vertex(&mut self, name: &str) -> Result<u32, Error> {
        self.admit(0)?;
        Ok(self.names.number(name)?)
    }

    /// Records the direction of an edge, in a format where each edge has its own.
    pub(super) fn note_direction(&mut self, is_directed: bool) {
        self.has_directed |= is_directed;
        self.is_undirected |= !is_directed;
    }

    pub(super) fn add_caption(&mut self, vertex: u32, caption: &str) -> Result<(), Error> {
        if self.names.name(vertex) == caption {
            return Ok(());
        }
        self.captions.push((vertex, caption.into()));
        self.hold(NAME_BYTES + caption.len())
    }

    /// Warns, once, of an edge that is drawn with an arrowhead at its source.
    pub(super) fn note_reversed_arrow(&mut self, line: u64) {
        if !std::mem::replace(&mut self.has_reversed_arrow, true) {
            let message =
                "warning: an arrow is drawn against its edge, but a move follows the edge";
            self.notes.push(Note::new(line, message));
        }
    }

    /// Gives the vertices these names in order, if there is a different one for each. Says whether
    /// there is.
    pub(super) fn rename(
        &mut self,
        new: impl Iterator<Item = impl AsRef<str>>,
    ) -> Result<bool, Error> {
        let mut names = Names::default();
        for name in new {
            names.number(name.as_ref())?;
            self.hold(NAME_BYTES + name.as_ref().len())?;
        }
        let fits = names.len() == self.names.len();
        if fits {
            self.names = names;
        }
        Ok(fits)
    }

    pub(super) fn has_moves(&self) -> Vec<bool> {
        let mut has_moves = vec![false; self.names.len()];
        self.pairs.iter().for_each(|&[from, _]| has_moves[from as usize] = true);
        has_moves
    }

    /// Puts in the place of each vertex those that `names` gives for its number and its name.
    pub(super) fn replace(
        &mut self,
        names: impl Fn(usize, &str) -> Vec<Cow<'_, str>>,
    ) -> Result<(), Error> {
        let (old, pairs) = (std::mem::take(&mut self.names), std::mem::take(&mut self.pairs));
        self.hold(2 * NAME_BYTES * old.len() + old.bytes() + size_of_val(&pairs[..]))?;
        let mut new: Vec<Vec<u32>> = Vec::new();
        for vertex in 0..old.len() {
            let names = names(vertex, old.name(vertex as u32));
            new.push(names.iter().map(|name| self.vertex(name)).collect::<Result<_, _>>()?);
        }
        for [sources, targets] in pairs.into_iter().map(|pair| pair.map(|end| &new[end as usize])) {
            self.admit(sources.len() * targets.len())?;
            self.pairs
                .extend(itertools::iproduct!(sources, targets).map(|(&from, &to)| [from, to]));
        }
        self.captions.retain(|(vertex, _)| new[*vertex as usize].len() == 1);
        self.captions.iter_mut().for_each(|(vertex, _)| *vertex = new[*vertex as usize][0]);
        Ok(())
    }

    /// Declares `count` vertices, named by the numbers from `first` on.
    pub(super) fn numbered(&mut self, first: u64, count: u64) -> Result<(), Error> {
        if count > MAX_ITEMS as u64 {
            let message = format!(
                "the graph has {count} vertices, but the limits are {MAX_ITEMS} vertices and {MAX_MOVES} moves"
            );
            return Err(InvalidInput::new(message).into());
        }
        (first..first + count)
            .try_for_each(|number| self.vertex(itoa::Buffer::new().format(number)).map(drop))
    }

    /// Adds the moves between names that alternate as source and target, and clears them.
    pub(super) fn add_moves(&mut self, names: &mut Vec<impl AsRef<str>>) -> Result<(), Error> {
        self.admit(names.len() / 2)?;
        let known = Vec::from_iter(self.names.find_all(names));
        for (known, names) in known.chunks_exact(2).zip(names.chunks_exact(2)) {
            let mut number =
                |end: usize| known[end].map_or_else(|| self.names.number(names[end].as_ref()), Ok);
            self.pairs.push([number(0)?, number(1)?]);
        }
        names.clear();
        Ok(())
    }

    /// Says in one note how a file of rows was read.
    pub(super) fn summarise(&mut self, both_ways: bool) {
        let Some(form) = self.form.take() else { return };
        let (mut has_moves, mut moves) = (self.has_moves(), self.pairs.len());
        for &[_, to] in self.pairs.iter().filter(|[from, to]| both_ways && from != to) {
            (has_moves[to as usize], moves) = (true, moves + 1);
        }
        let vertices = if self.names.len() == 1 {
            "1 vertex".into()
        } else {
            format!("{} vertices", self.names.len())
        };
        let (moves, ends) =
            (counted(moves, "move"), counted(has_moves.iter().filter(|&&has| !has).count(), "end"));
        let skipped = String::from_iter(
            self.notes
                .extract_if(.., |note| note.is_of_skipped_line())
                .map(|note| format!("; {note}")),
        );
        self.notes.insert(
            0,
            Note::new(1, format!("read as {form}: {vertices}, {moves}, {ends}{skipped}")),
        );
    }

    pub(super) fn into_graph(mut self, both_ways: bool) -> Result<Graph, Error> {
        self.admit(if both_ways { self.pairs.len() } else { 0 })?;
        let reversible = self.pairs.iter().filter(|[from, to]| both_ways && from != to);
        let backwards = reversible.map(|&[from, to]| [to, from]);
        let moves =
            Digraph::of_pairs(self.names.len(), self.pairs.iter().copied().chain(backwards));
        Ok(Graph::of(self.names, moves).with_captions(self.captions))
    }
}
