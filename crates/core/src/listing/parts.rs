//! Sprague-Grundy values in a game that [splits](Game::split). Only the parts are listed, and an option's
//! value is the nim-sum of those of its parts. The same walk numbers the parts for a misère quotient.

use remoteness_text::wording::rounded;

use super::memo::{Definition, Memo, State, Walk};
use super::numbering::{Numbering, check_positions};
use crate::budget::{Meter, MoveMeter};
use crate::{Budget, Convention, Function, Game, Progress, Stop};

/// Whether [`Game::split`] makes anything of a position but itself.
pub(super) fn splits<G: Game>(position: &G) -> bool {
    let mut parts = Vec::new();
    position.clone().split(&mut parts);
    !matches!(&parts[..], [only] if only == position)
}

/// The definition of a part's value: the mex of the nim-sums of its options' parts.
#[derive(Clone, Debug, Default)]
pub(super) struct NimSums {
    /// For each part on the walk's path: how many parts each of its options has, and then how many options
    /// there are.
    counts: Vec<u32>,
}

impl NimSums {
    /// Takes the counts of the options of the part that was listed last.
    fn last_counts(&mut self) -> impl ExactSizeIterator<Item = u32> {
        let options = self.counts.pop().expect("the part was listed") as usize;
        self.counts.drain(self.counts.len() - options..)
    }
}

impl Definition for NimSums {
    type Value = u32;

    fn list<G: Game>(
        &mut self,
        known: &mut Numbering<G, State<u32>>,
        id: u32,
        needed: &mut Vec<u32>,
        held: usize,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let (position, mut parts, first) =
            (known.position(id).clone(), Vec::new(), self.counts.len());
        let work = 64 + position.heap_bytes() / 8;
        let moves_meter = MoveMeter::new(meter.budget());
        for option in position.moves_within(&moves_meter) {
            option.split(&mut parts);
            let count = parts.len();
            self.counts.push(count as u32);
            needed.extend(parts.drain(..).map(|part| known.number(part.canonical())));
            let (stacks, listed) =
                (held + 4 * (needed.capacity() + self.counts.capacity()), known.count() as u128);
            let task = || format!("solving {} or more parts from the definition", rounded(listed));
            meter.spend(count.max(1) * (1 + work / 128), known.bytes() + stacks, task)?;
            check_positions(listed + count as u128, task)?;
            if meter.tick(work * count.max(1))? {
                meter.budget().report(|| Progress::Positions(listed as u64));
            }
        }
        moves_meter.check(meter)?;
        self.counts.push((self.counts.len() - first) as u32);
        Ok(())
    }

    fn of(&mut self, mut values: impl ExactSizeIterator<Item = u32>, seen: &mut Vec<u8>) -> u32 {
        let nim_sum =
            |count: u32| values.by_ref().take(count as usize).fold(0, |sum, value| sum ^ value);
        Function::Grundy.under(Convention::Normal).of(self.last_counts().map(nim_sum), seen)
    }
}

impl<G: Game, D: Definition<Value = u32>> Memo<G, D> {
    /// The values of a position's parts.
    pub(crate) fn solve_parts(
        &mut self,
        position: &G,
        meter: &mut Meter,
    ) -> Result<Vec<u32>, Stop> {
        let mut parts = Vec::new();
        position.clone().split(&mut parts);
        let solve = |part: G| {
            let root = self.positions.number(part.canonical());
            match self.walk_from(root, &mut |_, _| false, meter)? {
                Walk::Solved(value) => Ok(value),
                Walk::Halted(_) => Err(Stop::Cycle),
            }
        };
        parts.into_iter().map(solve).collect()
    }
}

impl<G: Game> Memo<G, NimSums> {
    /// The Sprague-Grundy value of a position, from those of its parts.
    pub(super) fn grundy(&mut self, position: &G, budget: &Budget) -> Result<u32, Stop> {
        // A walk that ended early has left the counts of its path.
        self.definition.counts.clear();
        let values = self.solve_parts(position, &mut Meter::new(budget))?;
        Ok(values.into_iter().fold(0, |sum, value| sum ^ value))
    }
}

/// The parts that play reaches, with their options. As a definition it gives each part a number, which is above those of
/// the parts in its options.
#[derive(Clone, Debug, Default)]
pub(crate) struct Closure {
    listing: NimSums,
    /// For each part, its options one after another: how many parts the option has, and then their numbers.
    options: Vec<Vec<u32>>,
    bytes: usize,
}

impl Closure {
    pub(crate) fn len(&self) -> usize {
        self.options.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }

    /// The numbers of the parts in each option.
    pub(crate) fn options_of(&self, part: u32) -> impl Iterator<Item = &[u32]> {
        let mut rest = &self.options[part as usize][..];
        std::iter::from_fn(move || {
            let count = *rest.split_off_first()?;
            rest.split_off(..count as usize)
        })
    }
}

impl Definition for Closure {
    type Value = u32;

    fn list<G: Game>(
        &mut self,
        known: &mut Numbering<G, State<u32>>,
        id: u32,
        needed: &mut Vec<u32>,
        held: usize,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        self.listing.list(known, id, needed, held + self.bytes, meter)
    }

    fn of(&mut self, mut numbers: impl ExactSizeIterator<Item = u32>, _: &mut Vec<u8>) -> u32 {
        let mut options = Vec::new();
        for count in self.listing.last_counts() {
            options.push(count);
            options.extend(numbers.by_ref().take(count as usize));
        }
        self.bytes += 64 + 4 * options.capacity();
        self.options.push(options);
        self.options.len() as u32 - 1
    }
}
