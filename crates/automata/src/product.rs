//! Intersection, complement and union, by running automata side by side.

use std::collections::BTreeSet;

use remoteness_core::Stop;
use remoteness_core::methods::{Attempt, Meter};

use crate::automaton::{DEAD, Tables};
use crate::explore::{Exploration, Machine};
use crate::{Automaton, Numeration, Track};

/// The tuples that lie in all of some sets and in none of some others, on the tracks of them all. Its states are made
/// only as they are needed.
#[derive(Debug)]
pub struct Product {
    pub(crate) numeration: Numeration,
    pub(crate) tracks: Vec<Track>,
    /// Each with whether it must accept.
    factors: Vec<(Automaton, bool)>,
    /// For each track: the factors that read it, each with its level for that.
    readers: Vec<Vec<(usize, usize)>>,
}

impl Product {
    /// # Panics
    ///
    /// If there is no automaton, or they differ in their numeration.
    pub fn new(inside: &[&Automaton], outside: &[&Automaton]) -> Self {
        let given = || inside.iter().chain(outside);
        let numeration = given().next().expect("there is an automaton").numeration;
        assert!(given().all(|factor| factor.numeration == numeration), "one numeration");
        let tracks = BTreeSet::from_iter(given().flat_map(|factor| factor.tracks.iter().copied()));
        let mut factors = Vec::from_iter(inside.iter().map(|&factor| (factor.clone(), true)));
        // An ill-formed word lies outside every set, but it is no tuple.
        for &track in &tracks {
            if !inside.iter().any(|factor| factor.tracks.contains(&track)) {
                factors.push((Automaton::any_number(numeration, track), true));
            }
        }
        factors.extend(outside.iter().map(|&factor| (factor.clone(), false)));
        let readers_of = |track| {
            let levels = factors.iter().map(|(factor, _)| factor.tracks.binary_search(track).ok());
            levels.enumerate().filter_map(|(factor, level)| Some((factor, level?))).collect()
        };
        let readers = tracks.iter().map(readers_of).collect();
        Self { numeration, tracks: tracks.into_iter().collect(), factors, readers }
    }

    /// Its minimal automaton.
    pub fn automaton(&self, meter: &mut Meter) -> Result<Automaton, Stop> {
        Automaton::explore(self, self.numeration, self.tracks.clone(), meter)
    }

    /// The letters of the shortest word that it accepts, or `None` if it is empty. It looks no further than that.
    pub fn shortest(&self, meter: &mut Meter) -> Attempt<usize> {
        if self.accepts(&self.start()) {
            return Ok(Some(0));
        }
        let mut exploration = Exploration::new(self, self.numeration, self.tracks.len());
        let mut length = 0;
        loop {
            length += 1;
            match exploration.advance(meter)? {
                [] => return Ok(None),
                found if found.contains(&true) => return Ok(Some(length)),
                _ => {}
            }
        }
    }

    /// Whether it has no tuple.
    pub fn is_empty(&self, meter: &mut Meter) -> Result<bool, Stop> {
        Ok(self.shortest(meter)?.is_none())
    }
}

impl Machine for Product {
    fn start(&self) -> Vec<u32> {
        self.factors.iter().map(|(factor, _)| factor.start()).collect()
    }

    #[inline]
    fn read(&self, level: usize, digit: u8, state: &mut Vec<u32>) -> bool {
        self.readers[level].iter().all(|&(index, own_level)| {
            let (factor, must_accept) = &self.factors[index];
            state[index] = factor.next(own_level, state[index], digit);
            state[index] != DEAD || !must_accept
        })
    }

    fn accepts(&self, state: &[u32]) -> bool {
        let mut factors = self.factors.iter().zip(state);
        factors.all(|((factor, must_accept), &state)| factor.accepts(state) == *must_accept)
    }
}

impl Automaton {
    /// All numbers, on one track: the well-formed words.
    pub fn any_number(numeration: Numeration, track: Track) -> Self {
        // Besides the dead state, there is one for after the digit `a`, and one for all else.
        let previous = [0, numeration.a].into_iter().filter(|&digit| digit < numeration.radix());
        let (mut table, mut accepting) = (vec![DEAD; numeration.radix().into()], vec![false]);
        for previous in previous {
            table.extend((0..numeration.radix()).map(|digit| {
                match numeration.may_follow(previous, digit) {
                    true => 1 + u32::from(digit == numeration.a),
                    false => DEAD,
                }
            }));
            accepting.push(numeration.may_end(previous));
        }
        let tables = Tables { levels: vec![table], accepting };
        Self { numeration, tracks: vec![track], tables: tables.into() }
    }

    /// All tuples on some tracks.
    pub fn any_tuple(
        numeration: Numeration,
        tracks: &[Track],
        meter: &mut Meter,
    ) -> Result<Self, Stop> {
        let each = Vec::from_iter(tracks.iter().map(|&track| Self::any_number(numeration, track)));
        Product::new(&Vec::from_iter(&each), &[]).automaton(meter)
    }

    /// The automaton of the well-formed words that a machine accepts.
    pub(crate) fn well_formed(
        machine: &dyn Machine,
        numeration: Numeration,
        tracks: Vec<Track>,
        meter: &mut Meter,
    ) -> Result<Self, Stop> {
        let words = Self::explore(machine, numeration, tracks, meter)?;
        if numeration.is_base() {
            return Ok(words);
        }
        words.and(&Self::any_tuple(numeration, &words.tracks, meter)?, meter)
    }

    /// The intersection. Like the other operations on two sets, it has the tracks of both.
    pub fn and(&self, other: &Self, meter: &mut Meter) -> Result<Self, Stop> {
        Product::new(&[self, other], &[]).automaton(meter)
    }

    /// The difference.
    pub fn without(&self, other: &Self, meter: &mut Meter) -> Result<Self, Stop> {
        Product::new(&[self], &[other]).automaton(meter)
    }

    /// The complement.
    pub fn not(&self, meter: &mut Meter) -> Result<Self, Stop> {
        Product::new(&[], &[self]).automaton(meter)
    }

    /// The union.
    pub fn or(&self, other: &Self, meter: &mut Meter) -> Result<Self, Stop> {
        Product::new(&[], &[self, other]).automaton(meter)?.not(meter)
    }

    /// The tuples that lie in just one of the two.
    pub fn symmetric_difference(&self, other: &Self, meter: &mut Meter) -> Result<Self, Stop> {
        self.without(other, meter)?.or(&other.without(self, meter)?, meter)
    }
}
