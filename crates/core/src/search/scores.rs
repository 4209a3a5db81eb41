//! Proofs of "the mover wins within B moves" and "loses within B", by a search of depth B.
//!
//! A *score* orders the results as the mover likes them: [`TOP`] − R for a win, R − `TOP` for a
//! loss, and 0 for a draw. Every bound that is stored is true of the position, whatever the path to
//! it, so cycles do no harm.

use super::round::{Proof, RoundHandle, WATCHED_FRAMES};
use crate::budget::Meter;
use crate::{Game, Stop};

pub(super) const TOP: i32 = 1 << 30;

/// Inclusive bounds on a score.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Bounds {
    pub low: i32,
    pub high: i32,
}

impl Bounds {
    pub(super) fn unpack(fact: u64) -> Self {
        let side = |half: u64| (i64::from(half as u32) - i64::from(TOP)) as i32;
        Self { low: side(fact >> 32), high: -side(fact) }
    }

    fn pack(self) -> u64 {
        let half = |side: i32| (i64::from(side) + i64::from(TOP)) as u64;
        half(self.low) << 32 | half(-self.high)
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self { low: self.low.max(other.low), high: self.high.min(other.high) }
    }

    fn merge(one: u64, other: u64) -> u64 {
        Self::unpack(one).and(Self::unpack(other)).pack()
    }

    /// The bounds before any search, from whether the game has ended.
    pub(super) fn at_first(is_terminal: bool, misere: bool) -> Self {
        let (low, high) = if is_terminal { (-TOP, -TOP) } else { (2 - TOP, TOP - 1) };
        if misere { Self { low: -high, high: -low } } else { Self { low, high } }
    }

    /// The bounds on the score of moving to a position with these.
    fn before(self) -> Self {
        Self { low: self.high.signum() - self.high, high: self.low.signum() - self.low }
    }

    /// Whether it is known if the score is at least `goal`.
    fn answers(self, goal: i32) -> bool {
        self.low >= goal || self.high < goal
    }
}

#[derive(Clone)]
struct Candidate<G> {
    position: G,
    hash: u64,
    bounds: Bounds,
    /// Its place among the moves.
    place: usize,
    postponed: bool,
}

/// A position on the path. Its options are `candidates[start..]`, and those before `next` fall short.
#[derive(Clone)]
struct Frame<G> {
    position: G,
    hash: u64,
    goal: i32,
    /// The greatest of each bound over those options.
    best: Bounds,
    start: usize,
    next: usize,
    complete: bool,
    first_step: u64,
}

#[derive(Clone)]
pub(super) struct Scores<G> {
    misere: bool,
    frames: Vec<Frame<G>>,
    candidates: Vec<Candidate<G>>,
    witness: Option<usize>,
    /// Scratch space.
    options: Vec<G>,
}

impl<G: Game> Scores<G> {
    /// Asks whether the score of a root that has a move is at least `goal`, which is not 0. The
    /// witness attains the lower bound.
    pub(super) fn new(root: &G, goal: i32, misere: bool) -> Self {
        let (frames, candidates, options) = Default::default();
        let mut scores = Self { misere, frames, candidates, witness: None, options };
        scores.push(root.clone(), 0, goal, 0);
        scores
    }

    pub(super) fn bytes(&self) -> usize {
        let heap = self.frames.last().map_or(0, |top| top.position.heap_bytes());
        self.frames.capacity() * size_of::<Frame<G>>()
            + self.candidates.capacity() * size_of::<Candidate<G>>()
            + self.options.capacity() * size_of::<G>()
            + (self.frames.len() + self.candidates.len()) * heap
    }

    fn push(&mut self, position: G, hash: u64, goal: i32, first_step: u64) {
        let (start, best) = (self.candidates.len(), Bounds { low: -TOP, high: -TOP });
        let (next, complete) = (start, false);
        self.frames.push(Frame { position, hash, goal, best, start, next, complete, first_step });
    }

    pub(super) fn catch_up(&mut self, handle: &RoundHandle<G>) {
        let is_answered = |frame: &Frame<G>| {
            Bounds::unpack(handle.round.table.fact(&frame.position, frame.hash)).answers(frame.goal)
        };
        if let Some(first) = self.frames.iter().take(WATCHED_FRAMES).skip(1).position(is_answered) {
            self.candidates.truncate(self.frames[first + 1].start);
            self.frames.drain(first + 1..).for_each(|frame| handle.mark(frame.hash, false));
        }
    }

    /// Lists more of the top frame's moves. Those that are known to reach the goal come first.
    fn list(&mut self, handle: &mut RoundHandle<G>) -> Result<(), Stop> {
        let frame = self.frames.last_mut().expect("the proof ends with its root");
        let (first, listed) = (self.candidates.len(), self.candidates.len() - frame.start);
        frame.complete = handle.list_moves(&frame.position, listed, &mut self.options)?;
        let mut meter = Meter::new(handle.round.budget);
        for option in self.options.drain(..) {
            let bounds = Bounds::at_first(option.is_terminal_within(&mut meter)?, self.misere);
            let (position, place) = (option.canonical(), self.candidates.len() - frame.start);
            let hash = handle.hash(&position);
            self.candidates.push(Candidate { hash, position, bounds, place, postponed: false });
        }
        handle.steps += 1 + meter.steps();
        let new = &mut self.candidates[first..];
        for candidate in new.iter_mut() {
            candidate.bounds = candidate
                .bounds
                .and(Bounds::unpack(handle.round.table.fact(&candidate.position, candidate.hash)));
        }
        new.sort_by_key(|candidate| {
            (candidate.bounds.before().low < frame.goal, candidate.position.weight())
        });
        Ok(())
    }

    fn finish(&mut self, bounds: Bounds, handle: &mut RoundHandle<G>) -> Option<Proof> {
        let Frame { position, hash, start, first_step, .. } = self.frames.pop()?;
        self.candidates.truncate(start);
        let Some(parent) = self.frames.last() else {
            return Some(Proof { fact: bounds.pack(), witness: self.witness });
        };
        // The table may drop the entry at any time, so the parent is given the bounds directly too.
        let candidate = &mut self.candidates[parent.next];
        candidate.bounds = candidate.bounds.and(bounds);
        handle.record(position, hash, bounds.pack(), first_step, Bounds::merge);
        None
    }

    pub(super) fn step(&mut self, handle: &mut RoundHandle<G>) -> Result<Option<Proof>, Stop> {
        let top = self.frames.len() - 1;
        loop {
            let frame = &mut self.frames[top];
            if frame.best.low >= frame.goal {
                let bounds = Bounds { high: TOP, ..frame.best };
                return Ok(self.finish(bounds, handle));
            }
            let Some(candidate) = self.candidates.get_mut(frame.next) else {
                if frame.complete {
                    let bounds = frame.best;
                    return Ok(self.finish(bounds, handle));
                }
                return self.list(handle).map(|()| None);
            };
            // The move reaches the goal exactly when the option's own score falls short of this.
            let goal = if frame.goal > 0 { -frame.goal } else { 2 - frame.goal };
            if !candidate.bounds.answers(goal) {
                candidate.bounds = candidate.bounds.and(Bounds::unpack(
                    handle.round.table.fact(&candidate.position, candidate.hash),
                ));
            }
            if candidate.bounds.answers(goal) {
                let Bounds { low, high } = candidate.bounds.before();
                if top == 0 && low > frame.best.low {
                    self.witness = Some(candidate.place);
                }
                frame.best =
                    Bounds { low: frame.best.low.max(low), high: frame.best.high.max(high) };
                frame.next += 1;
            } else if frame.next > frame.start
                && !candidate.postponed
                && handle.is_busy(candidate.hash)
            {
                candidate.postponed = true;
                self.candidates[frame.next..].rotate_left(1);
            } else {
                let (position, hash) = (candidate.position.clone(), candidate.hash);
                handle.mark(hash, true);
                self.push(position, hash, goal, handle.steps);
                return Ok(None);
            }
        }
    }
}
