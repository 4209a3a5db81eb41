//! Proofs of "G = v" and "G ≠ v" (Lemoine and Viennot, *Nimbers are inevitable*).
//!
//! One option with the value v proves G ≠ v. If there is none, G is the first value that no option
//! has, and one option suffices to pass each. Of an option's parts, all but the heaviest get their
//! values. That one is only asked whether it has the value that would make the sum v.

use std::ops::Range;

use arith::vector::vectorised_256;

use super::batch::{Batch, Probe};
use super::nimber::{ANY, Nimber};
use super::recent::Recent;
use super::round::{Proof, RoundHandle, WATCHED_FRAMES};
use crate::{Game, Stop};

/// From this value on, asking for each value in turn costs more than solving every option.
const PRUNED_VALUES: u32 = 12;

/// Options are looked up this many at a time: few while one of them may settle the question, as it does for
/// three positions in four, and otherwise enough to hide the waits for memory.
const FEW_OPTIONS: usize = 3;
const MANY_OPTIONS: usize = 128;

/// The bound on [`Nimbers::trend`]. It is about the number of recent results that have a say.
const TREND: i32 = 4096;

#[derive(Clone)]
struct Part<G> {
    position: G,
    hash: u64,
    weight: u64,
    nimber: Nimber,
}

/// An option whose value is not yet known.
#[derive(Clone)]
struct Candidate {
    /// Its parts with no value yet, the heaviest last, and the nim-sum of the others.
    parts: Range<usize>,
    rest: u32,
    weight: u64,
    /// Its place among the moves.
    place: usize,
    postponed: bool,
}

/// A position on the path from the root. Its parts, candidates and values lie in the three stacks
/// of [`Nimbers`], from `starts` on.
#[derive(Clone)]
struct Frame<G> {
    position: G,
    hash: u64,
    asked: u32,
    /// A bit for each small value that some option is known to have, and the value that is now
    /// being looked for among the options.
    found: u64,
    sought: u32,
    /// Whether `sought` is the asked value, which is tried before the smaller ones since one option
    /// then settles the question.
    is_early: bool,
    /// From this value on, every option is solved.
    limit: u32,
    /// The next candidate to try for that value.
    next: usize,
    /// The moves listed, and whether they are all.
    listed: usize,
    complete: bool,
    starts: [usize; 3],
    first_step: u64,
}

#[derive(Clone)]
pub(super) struct Nimbers<G> {
    misere: bool,
    frames: Vec<Frame<G>>,
    parts: Vec<Part<G>>,
    candidates: Vec<Candidate>,
    /// The options' values that are known.
    values: Vec<u32>,
    witness: Option<usize>,
    /// A running vote on whether most values are large. While it is positive, pruning does not pay,
    /// and every option is solved.
    trend: i32,
    /// A longer path counts as a cycle. The path is checked for a true one at `check_depth`.
    max_depth: usize,
    check_depth: usize,
    /// Scratch space: new options, copies of those that the cache lacks, their parts, and marks for a mex.
    options: Vec<G>,
    missed: Vec<G>,
    batch: Batch<G>,
    recent: Recent<G>,
    seen: Vec<bool>,
}

impl<G: Game> Nimbers<G> {
    /// Asks whether the root's value is `asked`, seeking the values from `first` on. The witness
    /// is an option with the value `asked`.
    pub(super) fn new(root: &G, first: u32, asked: u32, misere: bool, max_depth: usize) -> Self {
        let mut nimbers = Self {
            misere,
            frames: Vec::new(),
            parts: Vec::new(),
            candidates: Vec::new(),
            values: Vec::new(),
            witness: None,
            trend: -TREND,
            max_depth,
            check_depth: 64,
            options: Vec::new(),
            missed: Vec::new(),
            batch: Batch::new(),
            recent: Recent::new(),
            seen: Vec::new(),
        };
        nimbers.push(root.clone(), 0, asked, 0, 0);
        (nimbers.frames[0].sought, nimbers.frames[0].is_early) = (first, false);
        nimbers
    }

    pub(super) fn bytes(&self) -> usize {
        let heap = self.frames.last().map_or(0, |top| top.position.heap_bytes());
        self.frames.capacity() * size_of::<Frame<G>>()
            + self.parts.capacity() * size_of::<Part<G>>()
            + self.candidates.capacity() * size_of::<Candidate>()
            + self.values.capacity() * 4
            + (self.options.capacity() + self.missed.capacity()) * size_of::<G>()
            + self.batch.bytes()
            + self.recent.bytes()
            + (self.frames.len() + self.parts.len()) * heap
    }

    fn push(&mut self, position: G, hash: u64, asked: u32, found: u64, first_step: u64) {
        let starts = [self.parts.len(), self.candidates.len(), self.values.len()];
        let limit = if self.trend > 0 && self.frames[0].asked == ANY { 0 } else { PRUNED_VALUES };
        let is_early = found.trailing_ones() < asked && asked < limit;
        let (next, sought) = (starts[1], if is_early { asked } else { found.trailing_ones() });
        self.frames.push(Frame {
            position,
            hash,
            asked,
            found,
            sought,
            is_early,
            limit,
            next,
            listed: 0,
            complete: false,
            starts,
            first_step,
        });
    }

    fn pop(&mut self) -> Frame<G> {
        let frame = self.frames.pop().expect("the proof ends with its root");
        self.parts.truncate(frame.starts[0]);
        self.candidates.truncate(frame.starts[1]);
        self.values.truncate(frame.starts[2]);
        frame
    }

    pub(super) fn catch_up(&mut self, handle: &RoundHandle<G>) {
        let is_answered = |frame: &Frame<G>| {
            Nimber(handle.round.table.fact(&frame.position, frame.hash)).answers(frame.asked)
        };
        if let Some(first) = self.frames.iter().take(WATCHED_FRAMES).skip(1).position(is_answered) {
            while self.frames.len() > first + 1 {
                handle.mark(self.pop().hash, false);
            }
        }
    }

    /// Notes the value of the top frame's option at `place`.
    #[inline]
    fn learn(&mut self, value: u32, place: usize) {
        let top = self.frames.len() - 1;
        self.frames[top].found |= Nimber::bit(value);
        self.values.push(value);
        if top == 0 && value == self.frames[0].asked {
            self.witness.get_or_insert(place);
        }
    }

    /// Lists more of the top frame's moves, and looks their parts up until one answers its question.
    #[inline(always)]
    fn list(&mut self, handle: &mut RoundHandle<G>) -> Result<(), Stop> {
        let Self { frames, parts, candidates, values, options, missed, batch, recent, .. } = self;
        let is_root = frames.len() == 1;
        let frame = frames.last_mut().expect("the proof ends with its root");
        frame.complete = handle.list_moves(&frame.position, frame.listed, options)?;
        let (mut place, mut found, first) = (frame.listed, frame.found, candidates.len());
        frame.listed += options.len();
        // Only the root needs the places of its options, and it does not use the cache.
        let is_cached =
            frame.limit == 0 && recent.prepare(handle.steps, handle.round.budget.memory_left());
        if is_cached {
            options.retain(|option| {
                let Some(value) = recent.get(option) else { return true };
                found |= Nimber::bit(value);
                values.push(value);
                false
            });
            missed.extend_from_slice(options);
        }
        let at_once = if frame.asked == ANY { MANY_OPTIONS } else { FEW_OPTIONS };
        let (table, mut waiting) = (handle.round.table, options.drain(..));
        let mut missed = missed.drain(..);
        while waiting.len() > 0 && !Nimber(found).answers(frame.asked) {
            batch.fill(waiting.by_ref().take(at_once), !self.misere, handle);
            let mut probes = batch.probes.drain(..);
            for &count in &batch.counts {
                let to_cache = missed.next();
                let (start, mut rest) = (parts.len(), 0);
                for Probe { position, hash, guess } in probes.by_ref().take(count) {
                    let nimber = Nimber(table.confirm(guess, &position, hash));
                    match nimber.value() {
                        Some(value) => rest ^= value,
                        None => parts.push(Part { position, hash, weight: 0, nimber }),
                    }
                }
                if parts.len() > start {
                    let parts = start..parts.len();
                    candidates.push(Candidate { parts, rest, weight: 0, place, postponed: false });
                } else {
                    found |= Nimber::bit(rest);
                    values.push(rest);
                    if let Some(option) = to_cache {
                        recent.put(option, rest);
                    }
                    if is_root && rest == frame.asked {
                        self.witness.get_or_insert(place);
                    }
                }
                place += 1;
            }
        }
        drop((waiting, missed));
        frame.found = found;
        if !Nimber(found).answers(frame.asked) {
            self.order(first);
        }
        Ok(())
    }

    /// Sorts the candidates from `first` on, and the parts of each, with the lightest first.
    #[inline(always)]
    fn order(&mut self, first: usize) {
        for candidate in &mut self.candidates[first..] {
            let parts = &mut self.parts[candidate.parts.clone()];
            for part in parts.iter_mut() {
                part.weight = part.position.weight();
            }
            parts.sort_by_key(|part| part.weight);
            // Some of the work is done already on a part that has had values ruled out.
            let Part { weight, nimber, .. } = parts[parts.len() - 1];
            candidate.weight = weight.saturating_mul(16 - u64::from(nimber.0.count_ones().min(4)));
        }
        self.candidates[first..].sort_by_key(|candidate| candidate.weight);
    }

    /// Ends the top frame with what it has proved.
    fn finish(&mut self, nimber: Nimber, handle: &mut RoundHandle<G>) -> Option<Proof> {
        let Frame { position, hash, first_step, limit, .. } = self.pop();
        // Where values are about v, one question in v gets a yes.
        let evidence = match nimber.value() {
            Some(..PRUNED_VALUES) => -(limit.max(1) as i32),
            Some(_) => 1,
            // A position that has had many values ruled out is likely to have a large one.
            None => (nimber.0.count_ones() as i32 - PRUNED_VALUES as i32 / 3).max(1),
        };
        self.trend = (self.trend + evidence).clamp(-TREND, TREND);
        let Some(parent) = self.frames.last() else {
            return Some(Proof { fact: nimber.0, witness: self.witness });
        };
        // The table may drop the entry at any time, so the parent is given the result directly too.
        self.parts[self.candidates[parent.next].parts.start].nimber = nimber;
        handle.record(position, hash, nimber.0, first_step, Nimber::merge);
        None
    }

    /// The least value from `first` on that no option of the top frame has.
    fn mex(&mut self, first: u32, start: usize) -> u32 {
        let values = &self.values[start..];
        self.seen.clear();
        self.seen.resize(values.len() + 2, false);
        values.iter().for_each(|&value| {
            self.seen[(value.wrapping_sub(first) as usize).min(values.len() + 1)] = true
        });
        first + self.seen.iter().take_while(|&&seen| seen).count() as u32
    }

    /// Goes down to a part of the top frame's next candidate.
    fn descend(
        &mut self,
        part: usize,
        asked: u32,
        handle: &mut RoundHandle<G>,
    ) -> Result<(), Stop> {
        let Part { position, hash, nimber, .. } = self.parts[part].clone();
        handle.mark(hash, true);
        self.push(position, hash, asked, nimber.0, handle.steps);
        if self.frames.len() == self.check_depth {
            self.check_depth *= 2;
            let path: foldhash::HashSet<&G> =
                self.frames[1..].iter().map(|frame| &frame.position).collect();
            if path.len() + 1 < self.frames.len() {
                return Err(Stop::Cycle);
            }
        }
        if self.frames.len() > self.max_depth { Err(Stop::Cycle) } else { Ok(()) }
    }

    pub(super) fn step(&mut self, handle: &mut RoundHandle<G>) -> Result<Option<Proof>, Stop> {
        let top = self.frames.len() - 1;
        handle.steps += u64::from(self.frames[top].listed == 0);
        loop {
            let frame = &mut self.frames[top];
            let (found, [_, first, values]) = (Nimber(frame.found), frame.starts);
            if found.answers(frame.asked) || (top == 0 && self.witness.is_some()) {
                return Ok(self.finish(found, handle));
            }
            // Once every option is being solved, the values may come in any order.
            while frame.sought < frame.limit && found.answers(frame.sought) {
                (frame.sought, frame.next) = (frame.sought + 1, first);
            }
            let (sought, next, limit) = (frame.sought, frame.next, frame.limit);
            if next == self.candidates.len() {
                if !frame.complete {
                    vectorised_256(
                        #[inline(always)]
                        || self.list(handle),
                    )?;
                    return Ok(None);
                }
                if std::mem::take(&mut frame.is_early) {
                    (frame.sought, frame.next) = (0, first);
                    continue;
                }
                let value = match frame.listed {
                    0 => self.misere.into(),
                    _ if sought < limit => sought,
                    _ => self.mex(sought, values),
                };
                return Ok(self.finish(Nimber::exactly(value), handle));
            }
            let candidate = &mut self.candidates[next];
            if candidate.parts.is_empty() {
                frame.next += 1;
                continue;
            }
            let is_last = candidate.parts.len() == 1;
            let asked = if is_last && sought < limit { sought ^ candidate.rest } else { ANY };
            let part = &mut self.parts[candidate.parts.start];
            if !part.nimber.answers(asked) {
                let fact = handle.round.table.fact(&part.position, part.hash);
                part.nimber.0 = Nimber::merge(part.nimber.0, fact);
            }
            if let Some(value) = part.nimber.value() {
                (candidate.rest, candidate.parts.start) =
                    (candidate.rest ^ value, candidate.parts.start + 1);
                if is_last {
                    let (value, place) = (candidate.rest, candidate.place);
                    self.learn(value, place);
                }
            } else if part.nimber.answers(asked) {
                frame.next += 1;
            } else if (next > first || asked == ANY)
                && !candidate.postponed
                && handle.is_busy(part.hash)
            {
                candidate.postponed = true;
                self.candidates[next..].rotate_left(1);
            } else {
                let part = candidate.parts.start;
                return self.descend(part, asked, handle).map(|()| None);
            }
        }
    }
}
