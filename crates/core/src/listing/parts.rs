//! Sprague-Grundy values in a game that [splits](Game::split). Only the parts are listed, and an option's
//! value is the nim-sum of those of its parts.

use remoteness_text::wording::rounded;

use super::memo::State;
use super::numbering::{Numbering, check_positions};
use crate::budget::Meter;
use crate::{Budget, Convention, Function, Game, Progress, Stop};

/// Whether [`Game::split`] makes anything of a position but itself.
pub(super) fn splits<G: Game>(position: &G) -> bool {
    let mut parts = Vec::new();
    position.clone().split(&mut parts);
    !matches!(&parts[..], [only] if only == position)
}

/// A part on the path. Its options' parts are `parts[start..]`, and those before `next` are solved.
struct Frame {
    id: u32,
    start: usize,
    next: usize,
    first_option: usize,
}

/// The path from the root, with the options of all its frames.
#[derive(Default)]
struct Path {
    frames: Vec<Frame>,
    parts: Vec<u32>,
    /// How many parts each option has.
    counts: Vec<u32>,
}

/// The values of the parts solved so far. An error leaves no wrong value behind.
#[derive(Clone, Debug)]
pub(super) struct PartValues<G>(pub Numbering<G, State<u32>>);

impl<G: Game> PartValues<G> {
    pub(super) fn new() -> Self {
        Self(Numbering::new(true))
    }

    pub(super) fn grundy(&mut self, position: &G, budget: &Budget) -> Result<u32, Stop> {
        let (mut parts, mut meter, mut sum) = (Vec::new(), Meter::new(budget), 0);
        position.clone().split(&mut parts);
        for part in parts {
            let (root, mut path) = (self.0.number(part.canonical()), Path::default());
            let value = self.walk(root, &mut path, &mut meter);
            let state = if value == Err(Stop::Cycle) { State::Cyclic } else { State::Met };
            path.frames.iter().for_each(|frame| self.0[frame.id] = state);
            sum ^= value?;
        }
        Ok(sum)
    }

    fn solved(&self, id: u32) -> Option<u32> {
        if let State::Solved(value) = self.0[id] { Some(value) } else { None }
    }

    fn walk(&mut self, root: u32, path: &mut Path, meter: &mut Meter) -> Result<u32, Stop> {
        let (mut wanted, mut seen) = (root, Vec::new());
        loop {
            match self.0[wanted] {
                State::Solved(value) if path.frames.is_empty() => return Ok(value),
                State::Solved(_) => {}
                State::Met => self.enter(wanted, path, meter)?,
                State::OnPath | State::Cyclic => return Err(Stop::Cycle),
            }
            let frame = path.frames.last_mut().expect("the walk returns when the path empties");
            frame.next +=
                path.parts[frame.next..].iter().map_while(|&part| self.solved(part)).count();
            if let Some(&part) = path.parts.get(frame.next) {
                wanted = part;
                continue;
            }
            let mut values = path.parts.drain(frame.start..).filter_map(|part| self.solved(part));
            let nim_sum =
                |count: u32| values.by_ref().take(count as usize).fold(0, |sum, value| sum ^ value);
            let options = path.counts.drain(frame.first_option..).map(nim_sum);
            let value = Function::Grundy.under(Convention::Normal).of(options, &mut seen);
            drop(values);
            (wanted, self.0[frame.id]) = (frame.id, State::Solved(value));
            path.frames.pop();
        }
    }

    /// Puts a part on the path, and lists the parts of its options.
    fn enter(&mut self, id: u32, path: &mut Path, meter: &mut Meter) -> Result<(), Stop> {
        let (start, first_option) = (path.parts.len(), path.counts.len());
        self.0[id] = State::OnPath;
        path.frames.push(Frame { id, start, next: start, first_option });
        let (position, mut parts) = (self.0.position(id).clone(), Vec::new());
        let work = 64 + position.heap_bytes() / 8;
        for option in position.moves() {
            option.split(&mut parts);
            let count = parts.len();
            path.counts.push(count as u32);
            path.parts.extend(parts.drain(..).map(|part| self.0.number(part.canonical())));
            let stacks = size_of_val(&path.frames[..])
                + 4 * (path.parts.capacity() + path.counts.capacity());
            let listed = self.0.count() as u128;
            let task = || format!("solving {} or more parts from the definition", rounded(listed));
            meter.spend(count.max(1) * (1 + work / 128), self.0.bytes() + stacks, task)?;
            check_positions(listed + count as u128, task)?;
            if meter.tick(work * count.max(1))? {
                meter.budget().report(|| Progress::Positions(listed as u64));
            }
        }
        Ok(())
    }
}
