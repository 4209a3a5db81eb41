//! Mends a monoid at the least position that it predicts wrongly.
//!
//! The values are paired with counts of some parts, which tell that position from the smaller ones of its value. Each
//! pair is then put into P or not by the definition at its least position. Smaller positions stay right.
//!
//! A count is first tried in a form in which each later part counts as the least position of its value does. That saves a
//! third to two thirds of the rounds on most games, and halves the largest monoid on the way for the codes 0.26 and 4.7.

use foldhash::HashSet;
use itertools::Itertools;

use super::ascending::{Ascending, Verdict, task};
use super::candidate::{Candidate, Parts};
use super::monoid::{Automaton, Monoid};
use crate::Stop;
use crate::budget::Meter;
use crate::listing::numbering::check_positions;

/// Counts the copies of one part: exactly below the index, and modulo the period from there on.
#[derive(Clone, Copy)]
struct Counter {
    part: u32,
    index: u32,
    period: u32,
}

impl Counter {
    /// One that counts this many copies exactly. Most periods in quotients are 2, so a longer one is tried only where
    /// many copies are needed.
    fn new(part: u32, copies: usize) -> Self {
        let period = match copies {
            ..6 => 2,
            6..12 => 4,
            _ => 12,
        };
        Self { part, index: copies as u32 + 1, period }
    }

    fn after(self, copies: u32) -> u32 {
        if copies < self.index { copies } else { self.index + (copies - self.index) % self.period }
    }
}

/// What a counter makes of the parts after its own.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LaterParts {
    /// Each counts as the least position of its value does. A heap that acts as two smaller ones mostly goes on doing so,
    /// and would otherwise need a refinement of its own.
    AsTheirValues,
    Ignored,
}

impl Candidate {
    /// How many copies of the `counted` part another one stands for.
    fn copies(&self, counted: u32, part: u32, later: LaterParts) -> u32 {
        let value = self.values[part as usize];
        if part <= counted || value == 0 || later == LaterParts::Ignored {
            return (part == counted).into();
        } else if value == self.values[counted as usize] {
            return 1;
        }
        self.monoid.least_position(value as usize).iter().filter(|&&other| other == counted).count()
            as u32
    }

    /// A candidate that is right up to this position, which is the least that is predicted wrongly. The caller has `held`
    /// bytes.
    pub(super) fn refine(
        &self,
        failure: &[u32],
        game: &impl Parts,
        held: usize,
        meter: &mut Meter,
    ) -> Result<Self, Stop> {
        let held = held + self.bytes();
        let counters =
            failure.iter().dedup_with_count().map(|(copies, &part)| Counter::new(part, copies));
        for size in 1..=failure.len() {
            for later in [LaterParts::AsTheirValues, LaterParts::Ignored] {
                for chosen in counters.clone().combinations(size) {
                    let product = Product::new(self, &chosen, later, held, meter)?;
                    if let Some(refined) = product.mend(failure, game, held, meter)? {
                        return Ok(refined);
                    }
                }
            }
        }
        unreachable!(
            "with a plain counter for each of its parts, a position is the least of its value"
        )
    }
}

/// The product of a monoid and some counters. Its elements are numbered by their value and their counts.
struct Product<'a> {
    monoid: &'a Monoid,
    /// The number of ways that all the counters can stand, and the table of their sums.
    counts: usize,
    sums: Vec<u32>,
    /// The value and the counts of each part.
    parts: Vec<(u32, u32)>,
}

impl<'a> Product<'a> {
    fn new(
        candidate: &'a Candidate,
        counters: &[Counter],
        later: LaterParts,
        held: usize,
        meter: &mut Meter,
    ) -> Result<Self, Stop> {
        let monoid = &*candidate.monoid;
        let mut parts = Vec::from_iter(candidate.values.iter().map(|&value| (value, 0)));
        let (mut counts, mut sums) = (1usize, vec![0]);
        for counter in counters {
            // The earlier counters are the lower digits of one number.
            let lower = counts;
            counts = lower.saturating_mul((counter.index + counter.period) as usize);
            let entries = counts.saturating_mul(counts.saturating_add(monoid.order()));
            check_positions(entries as u128, task)?;
            meter.spend(0, held.saturating_add(entries.saturating_mul(8)), task)?;
            meter.count(entries.saturating_add(32 * parts.len()), task)?;
            let sum = |(one, other): (usize, usize)| {
                counter.after((one / lower + other / lower) as u32) * lower as u32
                    + sums[one % lower * lower + other % lower]
            };
            sums = (0..counts).cartesian_product(0..counts).map(sum).collect();
            for (part, (_, all)) in (0..).zip(&mut parts) {
                *all += counter.after(candidate.copies(counter.part, part, later)) * lower as u32;
            }
        }
        Ok(Self { monoid, counts, sums, parts })
    }

    #[inline]
    fn times(&self, one: (u32, u32), other: (u32, u32)) -> (u32, u32) {
        (
            self.monoid.times(one.0, other.0),
            self.sums[one.1 as usize * self.counts + other.1 as usize],
        )
    }

    #[inline]
    fn of(&self, parts: &[u32]) -> (u32, u32) {
        parts.iter().fold((0, 0), |all, &part| self.times(all, self.parts[part as usize]))
    }

    #[inline]
    fn place(&self, (value, counts): (u32, u32)) -> usize {
        counts as usize * self.monoid.order() + value as usize
    }

    /// The reduced monoid that the parts generate here, unless its prediction for the `failure` is still the wrong one.
    fn mend(
        &self,
        failure: &[u32],
        game: &impl Parts,
        held: usize,
        meter: &mut Meter,
    ) -> Result<Option<Candidate>, Stop> {
        const UNSEEN: u32 = u32::MAX;
        let failure = self.of(failure);
        // For each element that the parts generate, its index among those.
        let mut states = vec![UNSEEN; self.counts * self.monoid.order()];
        states[0] = 0;
        let held = held + 4 * (states.len() + self.sums.len());
        let (mut least, mut elements, mut is_p) = (Ascending::new(), vec![(0, 0)], vec![false]);
        let (mut options, mut letters) = (vec![Vec::new(); self.parts.len()], Vec::new());
        for (part, &value) in (0..).zip(&self.parts) {
            if states[self.place(value)] != UNSEEN {
                continue;
            }
            let mut different = HashSet::default();
            game.options(part, meter, |parts| different.extend([self.of(parts)]))?;
            options[part as usize] = Vec::from_iter(different);
            letters.push(part);
            let halt = least.extend(part, meter, |least, removals, meter| {
                let element =
                    self.times(value, elements[removals[removals.len() - 1].rest as usize]);
                if states[self.place(element)] != UNSEEN {
                    return Ok(Verdict::Drop);
                }
                meter.count(64 + 8 * removals.len() * options[part as usize].len(), task)?;
                meter.spend(
                    0,
                    held + least.bytes() + least.len() * (20 + 4 * letters.len()),
                    task,
                )?;
                // An option is a smaller position, so its element is marked already.
                let is_won = removals.iter().any(|removal| {
                    let rest = elements[removal.rest as usize];
                    let is_lost =
                        |&option| is_p[states[self.place(self.times(option, rest))] as usize];
                    options[removal.part as usize].iter().any(is_lost)
                });
                if element == failure && is_won != self.monoid.is_p[element.0 as usize] {
                    return Ok(Verdict::Halt);
                }
                states[self.place(element)] = least.len() as u32;
                elements.push(element);
                is_p.push(!is_won);
                Ok(Verdict::Keep(0))
            })?;
            if halt.is_some() {
                return Ok(None);
            }
        }
        let state = |element| states[self.place(element)];
        let action = |part: u32| {
            meter.count(4 * elements.len(), task)?;
            let value = self.parts[part as usize];
            Ok((part, elements.iter().map(|&element| state(self.times(value, element))).collect()))
        };
        let letters: Vec<_> = letters.into_iter().map(action).collect::<Result<_, Stop>>()?;
        let held = held + least.bytes() + elements.len() * (40 + 4 * letters.len());
        let (monoid, classes) = Automaton { is_p, letters }.reduce(held, meter)?;
        let values = self.parts.iter().map(|&value| classes[state(value) as usize]).collect();
        Ok(Some(Candidate { monoid: monoid.into(), values }))
    }
}
