//! The values of a swept box.

use std::sync::{Arc, OnceLock};

use arith::with_room;
use remoteness_core::boxes::flat::{Batch, Sweep};
use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Budget, Stop};

use super::layout::{Amounts, Layout, amounts};
use crate::definition::Definition;
use crate::growth::Growth;
use crate::integer::task;
use crate::interval::Estimator;
use crate::lanes::{Program, machine};
use crate::options::Options;

/// The name of the method, unless some move was listed.
pub(crate) const SWEEP: &str = "sweep";

/// A rule with more moves has the options of a position listed exactly, since each program takes time to start.
const MAX_PROGRAMS: usize = 256;

/// The piles of some options, lazily. An error is the last item.
pub(crate) type Piles<'a> = Box<dyn Iterator<Item = Result<Vec<BigUint>, Stop>> + 'a>;

pub(crate) struct Table {
    layout: Layout,
    sweep: Sweep,
    has_listed_moves: bool,
    /// The programs that list the options of one position, if that pays and they exist.
    listings: OnceLock<Option<Vec<Arc<Program>>>>,
}

impl Table {
    pub(super) fn new(layout: Layout, sweep: Sweep, has_listed_moves: bool) -> Self {
        Self { layout, sweep, has_listed_moves, listings: OnceLock::new() }
    }

    pub(super) fn finish(self, budget: &Budget) -> Result<Self, Stop> {
        Ok(Self { sweep: self.sweep.finish(budget)?, ..self })
    }

    /// The name of the method.
    pub(crate) fn method(&self) -> &'static str {
        if self.has_listed_moves { "listed-sweep" } else { SWEEP }
    }

    pub(crate) fn corner(&self) -> &[u128] {
        &self.layout.corner
    }

    fn index(&self, piles: &[BigUint]) -> Option<usize> {
        self.layout.index(piles.iter().map(saturate))
    }

    /// The code of some piles, if they are in the box. The table must have kept it.
    pub(crate) fn code(&self, piles: &[BigUint]) -> Option<u32> {
        Some(self.sweep.code(self.index(piles)?))
    }

    /// The index of the first of `count` positions as a pile grows, and the distance between them.
    fn run(&self, piles: &[BigUint], along: usize, count: usize) -> (usize, usize) {
        let has_room =
            saturate(&piles[along]).saturating_add(count as u128) <= self.layout.corner[along] + 1;
        let first =
            self.index(piles).filter(|_| has_room).expect("the positions are below the corner");
        (first, self.layout.grid.strides()[self.layout.axes[along]])
    }

    /// Appends the codes of those positions, from a finished table that has kept all.
    pub(crate) fn read(&self, piles: &[BigUint], along: usize, count: usize, codes: &mut Vec<u32>) {
        let (first, stride) = self.run(piles, along, count);
        self.sweep.read(first, stride, count, codes);
    }

    /// Whether a sweep that forgets old rows has not yet forgotten these piles.
    pub(crate) fn can_reach(&self, piles: &[BigUint]) -> bool {
        self.index(piles).is_some_and(|index| self.sweep.can_reach(index))
    }

    /// If so, sweeps on as far as those positions, and appends their codes.
    pub(crate) fn sweep_and_read(
        &mut self,
        piles: &[BigUint],
        along: usize,
        count: usize,
        codes: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (first, stride) = self.run(piles, along, count);
        let together = if self.layout.axes[along] == 0 { 1 } else { count.max(1) };
        for start in (0..count).step_by(together).map(|cell| first + cell * stride) {
            self.sweep.advance(start + (together - 1) * stride + 1, budget)?;
            self.sweep.read(start, stride, together, codes);
        }
        Ok(())
    }

    fn compile(&self, rule: (&Definition, &Growth), budget: &Budget) -> Attempt<Vec<Arc<Program>>> {
        let (moves, mut meter, mut programs) = (&rule.0.moves, Meter::new(budget), Vec::new());
        if moves.len() > MAX_PROGRAMS || moves.iter().all(|of| of.loops.is_empty()) {
            return Ok(None);
        }
        let estimator = &mut Estimator::new(0, &mut meter);
        for (index, of) in moves.iter().enumerate() {
            let program = match amounts(of, &self.layout.corner, estimator)? {
                Amounts::Empty => continue,
                Amounts::Within(ranges) => self.layout.listing(rule, index, &ranges, estimator)?,
                Amounts::Unbounded => None,
            };
            // Only the exact listing can say why a move fails.
            let Some(program) =
                program.filter(|program| self.has_listed_moves || !program.may_fail())
            else {
                return Ok(None);
            };
            estimator.meter.spend(0, program.bytes(), task)?;
            programs.push(program);
        }
        Ok(Some(programs))
    }

    /// The options of a position in the box that have a `wanted` code, in the order of the rule.
    pub(crate) fn options<'a>(
        self: Arc<Self>,
        rule: (&'a Definition, &Growth),
        piles: &[BigUint],
        wanted: impl Fn(u32) -> bool + 'a,
        budget: &'a Budget,
    ) -> Result<Piles<'a>, Stop> {
        if self.listings.get().is_none() {
            _ = self.listings.set(with_room(rule.0.depth / 4, || self.compile(rule, budget))?);
        }
        let mut meter = Meter::new(budget);
        let (Some(Some(programs)), Some(index)) = (self.listings.get().cloned(), self.index(piles))
        else {
            let options = std::iter::from_fn({
                let mut options = Options::new(rule.0, piles, None);
                move || options.next(&mut meter).transpose()
            });
            return Ok(Box::new(options.filter(move |option| {
                option.as_ref().map_or(true, |piles| self.code(piles).is_some_and(&wanted))
            })));
        };
        let mut machines = programs.into_iter().map(move |program| {
            let mut running = machine(&program);
            running.start(index..index + 1);
            running
        });
        let (mut running, mut batch, mut next) = (machines.next(), Batch::default(), 0);
        Ok(Box::new(std::iter::from_fn(move || {
            loop {
                let rest = &batch.options[next..];
                if let Some(found) =
                    rest.iter().position(|&option| wanted(self.sweep.code(option as usize)))
                {
                    next += found + 1;
                    return Some(Ok(self
                        .layout
                        .piles(rest[found] as usize)
                        .map(BigUint::from)
                        .collect()));
                }
                next = 0;
                match running.as_mut()?.list(&mut batch, &mut meter) {
                    Ok(true) => {}
                    Ok(false) => running = machines.next(),
                    Err(stop) => return Some(Err(stop)),
                }
            }
        })))
    }
}
