//! A depth-first walk of a game, with a stack of its own and a memo of every position met.

use crate::answer::measure::Measure;
use crate::budget::Meter;
use crate::listing::numbering::Numbering;
use crate::{Budget, Game, Stop};

/// A definition: a position's value from those of its options.
pub(crate) trait Definition {
    /// What it gives.
    type Value: Copy;

    /// Appends the ids of the positions whose values that of position `id` needs: by default, its options.
    /// The walk holds `held` bytes.
    #[inline]
    fn list<G: Game>(
        &mut self,
        positions: &mut Numbering<G, State<Self::Value>>,
        id: u32,
        needed: &mut Vec<u32>,
        held: usize,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        positions.expand(id, needed, held, meter)
    }

    /// The value of the unsolved position that was listed last, from those that it needs. `seen` is scratch
    /// space.
    fn of(
        &mut self,
        options: impl ExactSizeIterator<Item = Self::Value>,
        seen: &mut Vec<u8>,
    ) -> Self::Value;
}

impl Definition for Measure {
    type Value = u32;

    #[inline]
    fn of(&mut self, options: impl ExactSizeIterator<Item = u32>, seen: &mut Vec<u8>) -> u32 {
        Measure::of(*self, options, seen)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum State<V> {
    #[default]
    Met,
    OnPath,
    /// Play from it can reach a cycle.
    Cyclic,
    Solved(V),
}

/// A position on the path. Its options are `options[start..]`, and those before `next` are solved.
struct Frame {
    id: u32,
    start: usize,
    next: usize,
}

/// Positions with their options, as ids.
#[derive(Default)]
pub(super) struct Listed {
    pub ids: Vec<u32>,
    /// Where the options of each end.
    pub ends: Vec<usize>,
    pub options: Vec<u32>,
}

/// How a walk ended.
pub(super) enum Walk<V> {
    Solved(V),
    /// It met a cycle, or a position that it was not to enter. It has listed the moves of the positions on
    /// its path, which another method need not list again.
    Halted(Listed),
}

/// The values of the positions solved so far. A walk that ends with an error, or unwinds from the game's
/// code, leaves no wrong value behind, so the memo can be used again.
#[derive(Clone, Debug)]
pub(crate) struct Memo<G, D: Definition> {
    pub(super) definition: D,
    pub(super) positions: Numbering<G, State<D::Value>>,
    /// Whether positions may be marked as on a path. Between walks that is so only if the last one unwound.
    has_path: bool,
}

impl<G: Game, D: Definition> Memo<G, D> {
    /// An empty memo.
    pub(crate) fn new(definition: D) -> Self {
        Self { definition, positions: Numbering::new(true), has_path: false }
    }

    /// The memory that it holds.
    pub(crate) fn bytes(&self) -> usize {
        self.positions.bytes()
    }

    /// The positions that it holds, solved or not.
    pub(crate) fn positions(&self) -> impl Iterator<Item = &G> {
        self.positions.positions()
    }

    /// Those that are solved, with their values.
    pub(crate) fn solved_positions(&self) -> impl Iterator<Item = (&G, D::Value)> {
        self.positions().zip(0..).filter_map(|(position, id)| Some((position, self.solved(id)?)))
    }

    pub(crate) fn definition(&self) -> &D {
        &self.definition
    }

    /// The value of a position that is solved already.
    pub(crate) fn recall(&self, position: &G) -> Option<D::Value> {
        self.solved(self.find(position)?)
    }

    pub(super) fn find(&self, position: &G) -> Option<u32> {
        self.positions.find(&position.clone().canonical())
    }

    pub(super) fn solved(&self, id: u32) -> Option<D::Value> {
        if let State::Solved(value) = self.positions[id] { Some(value) } else { None }
    }

    /// The value of a position.
    pub(crate) fn value(&mut self, position: &G, budget: &Budget) -> Result<D::Value, Stop> {
        match self.walk_until(position, budget, &mut |_, _| false)? {
            Walk::Solved(value) => Ok(value),
            Walk::Halted(_) => Err(Stop::Cycle),
        }
    }

    /// Solves a position, but enters none at which `halts`, given its id too, says yes.
    pub(super) fn walk_until(
        &mut self,
        position: &G,
        budget: &Budget,
        halts: &mut dyn FnMut(u32, &G) -> bool,
    ) -> Result<Walk<D::Value>, Stop> {
        let root = self.positions.number(position.clone().canonical());
        if let Some(value) = self.solved(root) {
            return Ok(Walk::Solved(value));
        }
        if matches!(self.positions[root], State::Cyclic)
            || halts(root, self.positions.position(root))
        {
            return Ok(Walk::Halted(Listed::default()));
        }
        self.positions.admit(position, budget)?;
        self.walk_from(root, halts, &mut Meter::new(budget))
    }

    /// The same from an id, whatever the size of the game.
    pub(super) fn walk_from(
        &mut self,
        root: u32,
        halts: &mut dyn FnMut(u32, &G) -> bool,
        meter: &mut Meter,
    ) -> Result<Walk<D::Value>, Stop> {
        if let Some(value) = self.solved(root) {
            return Ok(Walk::Solved(value));
        }
        if std::mem::replace(&mut self.has_path, true) {
            self.forget_path();
        }
        let (mut path, mut options) = (Vec::new(), Vec::new());
        let end = self.walk(root, (&mut path, &mut options), halts, meter);
        let state = if matches!(end, Ok(State::Cyclic)) { State::Cyclic } else { State::Met };
        path.iter().for_each(|frame| self.positions[frame.id] = state);
        self.has_path = false;
        if let State::Solved(value) = end? {
            return Ok(Walk::Solved(value));
        }
        let ends = path.iter().skip(1).map(|frame| frame.start).chain([options.len()]).collect();
        Ok(Walk::Halted(Listed { ids: path.iter().map(|frame| frame.id).collect(), ends, options }))
    }

    /// Takes the marks off a path that was abandoned, which the next walk would take for a cycle.
    #[cold]
    fn forget_path(&mut self) {
        for id in 0..self.positions.count() as u32 {
            if matches!(self.positions[id], State::OnPath) {
                self.positions[id] = State::Met;
            }
        }
    }

    /// Gives the new state of the root. Unless that is solved, the path is left as it stands.
    fn walk(
        &mut self,
        root: u32,
        (path, options): (&mut Vec<Frame>, &mut Vec<u32>),
        halts: &mut dyn FnMut(u32, &G) -> bool,
        meter: &mut Meter,
    ) -> Result<State<D::Value>, Stop> {
        let (mut seen, mut entering) = (Vec::new(), Some(root));
        loop {
            if let Some(id) = entering {
                self.positions[id] = State::OnPath;
                path.push(Frame { id, start: options.len(), next: options.len() });
                let held = path.capacity() * size_of::<Frame>();
                self.definition.list(&mut self.positions, id, options, held, meter)?;
            }
            let frame = path.last_mut().expect("the walk returns when the path empties");
            let is_solved = |&&id: &&u32| matches!(self.positions[id], State::Solved(_));
            frame.next += options[frame.next..].iter().take_while(is_solved).count();
            entering = options.get(frame.next).copied();
            match entering.map(|id| (id, self.positions[id])) {
                Some((_, State::OnPath | State::Cyclic)) => return Ok(State::Cyclic),
                Some((id, _)) if halts(id, self.positions.position(id)) => return Ok(State::Met),
                Some(_) => continue,
                None => {}
            }
            let values = options[frame.start..].iter().map(|&id| match self.positions[id] {
                State::Solved(value) => value,
                _ => unreachable!("the options before `next` are solved"),
            });
            let value = self.definition.of(values, &mut seen);
            self.positions[frame.id] = State::Solved(value);
            options.truncate(frame.start);
            path.pop();
            if path.is_empty() {
                return Ok(State::Solved(value));
            }
        }
    }
}
