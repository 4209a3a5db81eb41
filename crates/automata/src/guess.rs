//! Guesses an automaton from a sample. Nothing here needs to be right, since only a proof decides.
//!
//! The tuples that begin with some letters and have `m` more are a box, which is a *tile* of the sample. By the
//! Myhill-Nerode theorem, two prefixes lead to the same state if their tiles look alike for every `m`. The guess takes
//! that for granted if they do for each `m` that the sample has room for.

use std::collections::HashMap;
use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use remoteness_core::Stop;
use remoteness_core::methods::{Attempt, Meter};

use crate::automaton::DEAD;
use crate::explore::Machine;
use crate::numeration::Prefix;
use crate::{Automaton, Numeration, Sample, Track, task};

/// The first word that has led to a state: for each track, its digits and the last of them.
#[derive(Clone)]
struct Access {
    letters: usize,
    tracks: Vec<(Prefix, u8)>,
}

struct Guesser<'a> {
    sample: &'a Sample,
    numeration: Numeration,
    /// Those that are at most the sample's side.
    place_values: Vec<usize>,
}

impl Guesser<'_> {
    /// The word with one more letter, if that is well formed. A letter is its digits as a number in the radix.
    fn extended(&self, access: &Access, mut letter: usize) -> Option<Access> {
        let (mut tracks, radix) = (access.tracks.clone(), usize::from(self.numeration.radix()));
        for (prefix, last) in tracks.iter_mut().rev() {
            let digit = (letter % radix) as u8;
            if !self.numeration.may_follow(*last, digit) {
                return None;
            }
            (*prefix, *last, letter) = (self.numeration.shifted(*prefix), digit, letter / radix);
            prefix.p += i64::from(digit);
        }
        Some(Access { letters: access.letters + 1, tracks })
    }

    /// For each `m` that there is room for, a hash of a word's tiles with up to `m` more letters. It is 0 while those
    /// are empty.
    fn hashes(&self, access: &Access, meter: &mut Meter) -> Result<Vec<u64>, Stop> {
        let (numeration, mut hashes, mut hash) = (self.numeration, Vec::new(), 0);
        let mut worths =
            Vec::from_iter(access.tracks.iter().map(|track| numeration.worths(track.0)));
        for more in 0..self.place_values.len() - access.letters {
            let extent = |last: u8| match more {
                _ if last < numeration.a => self.place_values[more],
                0 => numeration.may_end(last).into(),
                _ => usize::from(numeration.b) * self.place_values[more - 1],
            };
            let starts = worths.iter_mut().filter_map(Iterator::next).map(|worth| worth as usize);
            let tile =
                starts.zip(&access.tracks).map(|(start, track)| start..start + extent(track.1));
            meter.count(64 * access.tracks.len(), task)?;
            let tile_hash = self.sample.hash(&Vec::from_iter(tile), meter)?;
            if (hash, tile_hash) != (0, 0) {
                hash = FixedState::default().hash_one((more, hash, tile_hash));
            }
            hashes.push(hash);
        }
        Ok(hashes)
    }

    /// The transitions of each state for each letter, and which states accept. It is `None` if a new state turns up so
    /// late that the sample does not show its successors.
    fn tables(&self, tracks: usize, meter: &mut Meter) -> Attempt<(Vec<u32>, Vec<bool>)> {
        let letters = usize::from(self.numeration.radix()).pow(tracks as u32);
        let (mut transitions, mut accepting) = (vec![DEAD; letters], vec![false]);
        let (mut accesses, mut first_with) = (Vec::new(), HashMap::from([(0, DEAD)]));
        let mut state_of = |access: Access, accesses: &mut Vec<Access>, meter: &mut Meter| {
            let hashes = self.hashes(&access, meter)?;
            if let Some(&state) = hashes.last().and_then(|hash| first_with.get(hash)) {
                return Ok(state);
            }
            accesses.push(access);
            accepting.push(hashes[0] != 0);
            let state = accesses.len() as u32;
            hashes.into_iter().for_each(|hash| _ = first_with.entry(hash).or_insert(state));
            let bytes = 8 * letters + 48 * (tracks + 2 + self.place_values.len());
            meter.spend(0, self.sample.bytes() + accesses.len() * bytes, task).map(|()| state)
        };
        state_of(
            Access { letters: 0, tracks: vec![Default::default(); tracks] },
            &mut accesses,
            meter,
        )?;
        while let Some(access) = accesses.get(transitions.len() / letters - 1).cloned() {
            if access.letters + 1 == self.place_values.len() {
                return Ok(None);
            }
            for letter in 0..letters {
                meter.count(32 * tracks, task)?;
                let longer = self.extended(&access, letter);
                transitions
                    .push(longer.map_or(Ok(DEAD), |word| state_of(word, &mut accesses, meter))?);
            }
        }
        Ok(Some((transitions, accepting)))
    }
}

/// An automaton that reads whole letters. Its state is one of those, and the digits of the next letter so far.
struct ByLetters<'a> {
    radix: u32,
    levels: usize,
    transitions: &'a [u32],
    accepting: &'a [bool],
}

impl Machine for ByLetters<'_> {
    fn start(&self) -> Vec<u32> {
        vec![u32::from(self.accepting.len() > 1), 0]
    }

    fn read(&self, level: usize, digit: u8, state: &mut Vec<u32>) -> bool {
        state[1] = state[1] * self.radix + u32::from(digit);
        if level + 1 == self.levels {
            let letters = self.transitions.len() / self.accepting.len();
            let index = state[0] as usize * letters + std::mem::take(&mut state[1]) as usize;
            state[0] = self.transitions[index];
        }
        state[0] != DEAD
    }

    fn accepts(&self, state: &[u32]) -> bool {
        self.accepting[state[0] as usize]
    }
}

impl Automaton {
    /// The well-formed words that some tables accept, or `None` if leading zeros make a difference to them.
    ///
    /// State 0 is dead and state 1 is the start. `transitions` has a row for each state, and a column for each letter,
    /// in the order of their digits.
    pub fn from_transitions(
        numeration: Numeration,
        tracks: &[Track],
        transitions: &[u32],
        accepting: &[bool],
        meter: &mut Meter,
    ) -> Attempt<Self> {
        let (radix, levels) = (numeration.radix().into(), tracks.len());
        let machine = ByLetters { radix, levels, transitions, accepting };
        let made = Self::well_formed(&machine, numeration, tracks.to_vec(), meter)?;
        let after_zeros = (0..levels).fold(made.start(), |state, level| made.next(level, state, 0));
        Ok((after_zeros == made.start()).then_some(made))
    }

    /// An automaton that a sample suggests, with a track for each coordinate.
    pub fn guess(
        sample: &Sample,
        numeration: Numeration,
        tracks: &[Track],
        meter: &mut Meter,
    ) -> Attempt<Self> {
        let place_values = sample.place_values(numeration);
        // With two letters, the sample has more cells than there are letters.
        if place_values.len() <= 2 {
            return Ok(None);
        }
        match (Guesser { sample, numeration, place_values }).tables(tracks.len(), meter)? {
            Some((transitions, accepting)) => {
                Self::from_transitions(numeration, tracks, &transitions, &accepting, meter)
            }
            None => Ok(None),
        }
    }
}
