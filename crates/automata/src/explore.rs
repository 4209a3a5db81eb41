//! Turns a rule for the next state into tables. Every automaton is made here.

use remoteness_core::methods::Meter;
use remoteness_core::{Resource, Stop};

use crate::automaton::{DEAD, Tables, WORK_PER_TRANSITION};
use crate::interner::Interner;
use crate::minimise::minimise;
use crate::{Automaton, Numeration, Track, task};

/// The word operations of setting up the tables of one level.
const WORK_PER_LEVEL: usize = 1024;

/// The states of one level have numbers of 32 bits.
const MAX_STATES: usize = 1 << 31;

/// A deterministic automaton whose states are lists of words, and are found as they are reached.
pub(crate) trait Machine {
    fn start(&self) -> Vec<u32>;

    /// Reads a digit of the track at this level. It is false if no word can be accepted any more.
    fn read(&self, level: usize, digit: u8, state: &mut Vec<u32>) -> bool;

    fn accepts(&self, state: &[u32]) -> bool;

    /// The word operations that a transition takes for each word of its two states.
    fn work_per_word(&self) -> usize {
        4
    }
}

/// A breadth-first search of a machine's states. Each has the number that its level's interner gives it, plus 1.
pub(crate) struct Exploration<'a> {
    machine: &'a dyn Machine,
    radix: u8,
    states: Vec<Interner>,
    tables: Tables,
    bytes: usize,
}

impl<'a> Exploration<'a> {
    pub(crate) fn new(machine: &'a dyn Machine, numeration: Numeration, levels: usize) -> Self {
        let (radix, start) = (numeration.radix(), machine.start());
        let mut states = Vec::from_iter((0..levels).map(|_| Interner::default()));
        states[0].number(&start);
        let tables = Tables {
            levels: vec![vec![DEAD; radix.into()]; levels],
            accepting: vec![false, machine.accepts(&start)],
        };
        Self { machine, radix, states, tables, bytes: 0 }
    }

    /// Follows one more letter from the states that are new. Says for each state that this finds whether it accepts.
    pub(crate) fn advance(&mut self, meter: &mut Meter) -> Result<&[bool], Stop> {
        let known = self.states[0].len();
        for level in 0..self.states.len() {
            self.expand(level, meter)?;
        }
        let found = (known..self.states[0].len()).map(|state| self.states[0].get(state));
        self.tables.accepting.extend(found.map(|state| self.machine.accepts(state)));
        Ok(&self.tables.accepting[known + 1..])
    }

    /// Adds the transitions of the states of one level that have none yet.
    fn expand(&mut self, level: usize, meter: &mut Meter) -> Result<(), Stop> {
        let (next_level, mut state) = ((level + 1) % self.states.len(), Vec::new());
        let (table, work_per_word) = (&mut self.tables.levels[level], self.machine.work_per_word());
        for source in table.len() / usize::from(self.radix) - 1..self.states[level].len() {
            let before = self.states[next_level].bytes() + 4 * table.capacity();
            for digit in 0..self.radix {
                state.clear();
                state.extend_from_slice(self.states[level].get(source));
                let words = state.len();
                table.push(match self.machine.read(level, digit, &mut state) {
                    true => self.states[next_level].number(&state) + 1,
                    false => DEAD,
                });
                meter.count(WORK_PER_TRANSITION + work_per_word * (words + state.len()), task)?;
            }
            let grown =
                (self.states[next_level].bytes() + 4 * table.capacity()).saturating_sub(before);
            if grown > 0 {
                self.bytes += grown;
                // A vector that grows holds its old and its new memory at once.
                meter.spend(0, self.bytes + 2 * grown, task)?;
                admit_states(self.states[next_level].len())?;
            }
        }
        Ok(())
    }
}

/// Refuses a number of states that could not be doubled, as the vectors that hold them are.
pub(crate) fn admit_states(states: usize) -> Result<(), Stop> {
    if states < MAX_STATES / 2 {
        return Ok(());
    }
    Err(Stop::too_large(task(), Resource::Positions, MAX_STATES as u128 + 1, MAX_STATES as u64))
}

impl Automaton {
    /// The minimal automaton of a machine. The caller sees to it that only well-formed words are accepted in the end.
    pub(crate) fn explore(
        machine: &dyn Machine,
        numeration: Numeration,
        tracks: Vec<Track>,
        meter: &mut Meter,
    ) -> Result<Self, Stop> {
        meter.count(WORK_PER_LEVEL * tracks.len(), task)?;
        let mut exploration = Exploration::new(machine, numeration, tracks.len());
        while !exploration.advance(meter)?.is_empty() {}
        drop(exploration.states);
        let tables = minimise(&exploration.tables, numeration.radix().into(), meter)?;
        Ok(Self { numeration, tracks, tables: tables.into() })
    }
}
