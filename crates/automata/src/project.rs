//! "There is a number such that", by the subset construction.

use remoteness_core::Stop;
use remoteness_core::methods::Meter;

use crate::automaton::DEAD;
use crate::explore::Machine;
use crate::{Automaton, Track, task};

/// Its state is the sorted set of the states that any digits on the hidden tracks could have led to.
struct Subsets<'a> {
    of: &'a Automaton,
    /// The levels of the tracks that are kept.
    kept: Vec<usize>,
    start: Vec<u32>,
}

impl Machine for Subsets<'_> {
    fn start(&self) -> Vec<u32> {
        self.start.clone()
    }

    /// A hidden track is read with the kept one before it, or else with the first.
    fn read(&self, level: usize, digit: u8, set: &mut Vec<u32>) -> bool {
        let first = if level == 0 { 0 } else { self.kept[level] };
        for inner in first..self.kept.get(level + 1).copied().unwrap_or(self.of.tracks.len()) {
            let is_kept = inner == self.kept[level];
            let digits = if is_kept { digit..digit + 1 } else { 0..self.of.numeration.radix() };
            let sources = set.len();
            for source in 0..sources {
                let state = set[source];
                let targets = digits.clone().map(|digit| self.of.next(inner, state, digit));
                set.extend(targets.filter(|&target| target != DEAD));
            }
            set.drain(..sources);
            set.sort_unstable();
            set.dedup();
        }
        !set.is_empty()
    }

    fn accepts(&self, set: &[u32]) -> bool {
        set.iter().any(|&state| self.of.accepts(state))
    }

    fn work_per_word(&self) -> usize {
        8 * usize::from(self.of.numeration.radix()) * self.of.tracks.len() / self.kept.len()
    }
}

impl Automaton {
    /// The tuples on the tracks that it should `keep`, which some numbers on the others complete to one of this set.
    ///
    /// # Panics
    ///
    /// If it keeps no track.
    pub fn project(&self, keep: impl Fn(Track) -> bool, meter: &mut Meter) -> Result<Self, Stop> {
        let kept = (0..self.tracks.len()).filter(|&level| keep(self.tracks[level]));
        self.keep_levels(kept.collect(), meter)
    }

    fn keep_levels(&self, kept: Vec<usize>, meter: &mut Meter) -> Result<Self, Stop> {
        assert!(!kept.is_empty(), "a track is kept");
        if kept.len() == self.tracks.len() {
            return Ok(self.clone());
        }
        let tracks = Vec::from_iter(kept.iter().map(|&level| self.tracks[level]));
        let mut subsets = Subsets { of: self, kept, start: vec![self.start()] };
        // A hidden number may be longer than the others. So the start is all that can be reached while those read
        // zeros. The set only grows, since the first state loops on zeros.
        loop {
            let mut after = subsets.start();
            for level in 0..tracks.len() {
                subsets.read(level, 0, &mut after);
                meter.count(subsets.work_per_word() * after.len(), task)?;
            }
            if std::mem::replace(&mut subsets.start, after) == subsets.start {
                return Self::explore(&subsets, self.numeration, tracks, meter);
            }
        }
    }
}
