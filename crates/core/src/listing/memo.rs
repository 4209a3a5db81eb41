//! A depth-first walk of a game, with a stack of its own and a memo of every position met.

use crate::answer::measure::Measure;
use crate::budget::Meter;
use crate::listing::numbering::Numbering;
use crate::{Budget, Game, Stop};

/// A definition: a position's value from those of its options.
pub trait Definition: Copy {
    /// What it gives.
    type Value: Copy;

    /// The value of a position with these options. `seen` is scratch space.
    fn of(
        self,
        options: impl ExactSizeIterator<Item = Self::Value>,
        seen: &mut Vec<u8>,
    ) -> Self::Value;
}

impl Definition for Measure {
    type Value = u32;

    #[inline]
    fn of(self, options: impl ExactSizeIterator<Item = u32>, seen: &mut Vec<u8>) -> u32 {
        Measure::of(self, options, seen)
    }
}

#[derive(Clone, Copy, Debug, Default)]
enum State<V> {
    #[default]
    Met,
    OnPath,
    Solved(V),
}

/// A position on the path. Its options are `options[start..]`, and those before `next` are solved.
struct Frame {
    id: u32,
    start: usize,
    next: usize,
}

/// The values of the positions solved so far. A walk that ends with an error leaves no wrong value
/// behind, so the memo can be used again.
#[derive(Clone, Debug)]
pub struct Memo<G, D: Definition> {
    definition: D,
    positions: Numbering<G, State<D::Value>>,
}

impl<G: Game, D: Definition> Memo<G, D> {
    /// An empty memo.
    pub fn new(definition: D) -> Self {
        Self { definition, positions: Numbering::new(true) }
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> usize {
        self.positions.bytes()
    }

    /// The positions that it holds, solved or not.
    pub fn positions(&self) -> impl Iterator<Item = &G> {
        self.positions.positions()
    }

    /// The value of a position that is solved already.
    pub fn recall(&self, position: &G) -> Option<D::Value> {
        match self.positions[self.positions.find(&position.clone().canonical())?] {
            State::Solved(value) => Some(value),
            _ => None,
        }
    }

    /// The value of a position.
    pub fn value(&mut self, position: &G, budget: &Budget) -> Result<D::Value, Stop> {
        if let Some(value) = self.recall(position) {
            return Ok(value);
        }
        self.positions.admit(position, budget)?;
        let (root, mut path) = (self.positions.number(position.clone().canonical()), Vec::new());
        let result = self.walk(root, &mut path, &mut Meter::new(budget));
        path.iter().for_each(|frame| self.positions[frame.id] = State::Met);
        result
    }

    fn walk(
        &mut self,
        root: u32,
        path: &mut Vec<Frame>,
        meter: &mut Meter,
    ) -> Result<D::Value, Stop> {
        let (mut options, mut seen, mut entering) = (Vec::new(), Vec::new(), Some(root));
        loop {
            if let Some(id) = entering {
                self.positions[id] = State::OnPath;
                path.push(Frame { id, start: options.len(), next: options.len() });
                let held = path.capacity() * size_of::<Frame>();
                self.positions.expand(id, &mut options, held, meter)?;
            }
            let frame = path.last_mut().expect("the walk returns when the path empties");
            let is_solved = |&&id: &&u32| matches!(self.positions[id], State::Solved(_));
            frame.next += options[frame.next..].iter().take_while(is_solved).count();
            entering = options.get(frame.next).copied();
            match entering.map(|id| self.positions[id]) {
                Some(State::OnPath) => return Err(Stop::Cycle),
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
                return Ok(value);
            }
        }
    }
}
