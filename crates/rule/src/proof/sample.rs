//! The P-positions of a cube, with their remoteness if that is to be guessed.

use automata::{Automaton, Comparison, Paths, Product, Sample};
use itertools::Itertools;
use remoteness_core::boxes::{box_positions, box_task};
use remoteness_core::methods::{Attempt, Measure, Meter, ValueTable};
use remoteness_core::{BigUint, Convention, Function, Stop};

use super::steps::{attempt, remaining};
use crate::integer::task;
use crate::lanes::unless_unfit;
use crate::options::Options;
use crate::prover::{Moves, tracks};
use crate::sweep::{Keep, Plan};
use crate::{Position, Rule};

/// The word operations of copying one cell from a sweep.
const WORK_PER_CELL: usize = 2;

/// The most cells that are copied at once.
const RUN: usize = 1 << 14;

/// A sweep is quick if it takes at most a step for each cell, and this many besides.
const QUICK_STEPS: u64 = 100_000;

pub(super) struct Cube<'a> {
    pub rule: &'a Rule,
    /// In base 2.
    pub moves: &'a Moves,
    pub measure: Measure,
    /// A power of 2.
    pub side: usize,
    /// Whether the sieve has beaten the sweep on a smaller cube.
    pub prefers_sieve: bool,
}

impl Cube<'_> {
    fn piles(&self) -> usize {
        self.rule.piles().len()
    }

    fn cells(&self) -> usize {
        self.side.pow(self.piles() as u32)
    }

    fn has_values(&self) -> bool {
        self.measure.function == Function::Remoteness
    }

    /// The parity of the code of a P-position.
    fn parity(&self) -> u32 {
        (self.measure.convention == Convention::Misere).into()
    }

    fn position(&self, cell: usize) -> Vec<BigUint> {
        let strides = (0..self.piles() as u32).rev().map(|axis| self.side.pow(axis));
        strides.map(|stride| (cell / stride % self.side).into()).collect()
    }

    fn blank(&self) -> Sample {
        Sample::new(self.side, self.piles(), self.has_values())
    }

    pub(super) fn sample(&mut self, meter: &mut Meter) -> Result<Sample, Stop> {
        let cells = box_positions(vec![self.side as u128 - 1; self.piles()]);
        let bytes = Sample::bytes_for(cells, self.has_values());
        let copying = cells / (Meter::WORK_PER_STEP / WORK_PER_CELL) as u128;
        remaining(meter, u64::MAX).admit(bytes, copying, || box_task(cells))?;
        // Where addresses have 32 bits, the bits may fit although their indices do not.
        meter.spend(0, usize::try_from(cells).map_or(usize::MAX, |_| 0), task)?;
        let part = |meter: &Meter, steps| remaining(meter, steps).reserving(bytes as usize);
        if !self.has_values() && !self.rule.may_raise_a_pile() {
            let quick = QUICK_STEPS + cells as u64;
            if !self.prefers_sieve
                && let Some(Some(sample)) =
                    attempt(&part(meter, quick), meter, |meter| self.swept(meter))?
            {
                return Ok(sample);
            }
            let sieved = attempt(&part(meter, 4 * quick), meter, |meter| self.sieved(meter))?;
            self.prefers_sieve = sieved.is_some();
            if let Some(sample) = sieved {
                return Ok(sample);
            }
        }
        let budget = part(meter, u64::MAX);
        let mut inner = Meter::new(&budget);
        let sample = self.swept(&mut inner)?.map_or_else(|| self.listed(&mut inner), Ok)?;
        meter.spend(inner.steps() as usize, 0, task).map(|()| sample)
    }

    /// By the rule's sweep, if it has one.
    fn swept(&self, meter: &mut Meter) -> Attempt<Sample> {
        let (budget, corner) = (meter.budget(), vec![self.side as u128 - 1; self.piles()]);
        let analysed = (&self.rule.0.definition, &self.rule.0.growth);
        let Some(plan) = Plan::new(analysed, &corner, self.measure, Keep::Passing, budget)? else {
            return Ok(None);
        };
        let Some(steps) = unless_unfit(plan.admit_listed(budget))? else { return Ok(None) };
        let keeps_all = plan.keeps_all();
        meter.spend(usize::try_from(steps).unwrap_or(usize::MAX), 0, task)?;
        let table = if keeps_all { plan.run(budget)? } else { Some(plan.start(budget)?) };
        let Some(mut table) = table else { return Ok(None) };
        let (mut sample, mut codes, run) = (self.blank(), Vec::new(), self.side.min(RUN));
        for first in (0..self.cells()).step_by(run) {
            meter.count(WORK_PER_CELL * run + 32 * self.piles(), task)?;
            let (piles, last) = (self.position(first), self.piles() - 1);
            codes.clear();
            match keeps_all {
                true => table.read(&piles, last, run, &mut codes),
                false => table.sweep_and_read(&piles, last, run, &mut codes, budget)?,
            }
            sample.insert_with_parity(first, &codes, self.parity());
        }
        Ok(Some(sample))
    }

    /// By a sieve: each P-position strikes out all that have a move to it. That suits a rule with many moves and few
    /// P-positions. No move may raise a pile.
    ///
    /// The index of a cell here is the word that automata read, so the moves' automaton marks whole blocks at once.
    fn sieved(&self, meter: &mut Meter) -> Result<Sample, Stop> {
        let (piles, length) = (self.piles(), self.side.ilog2() as usize);
        meter.spend(0, self.cells() / 8, task)?;
        let (mut sample, mut is_won) = (self.blank(), vec![0u64; self.cells().div_ceil(64)]);
        let won_at_once = self.moves.won_at_once(self.measure.convention, meter)?;
        Paths::new(&Product::new(&[&won_at_once], &[]), &[], length, meter)?
            .mark(&mut is_won, meter)?;
        let any_move = Product::new(&[&self.any_move(meter)?], &[]);
        let mut index = 0;
        while index < self.cells() {
            let struck = (is_won[index / 64] >> (index % 64)).trailing_ones() as usize;
            if struck > 0 {
                index += struck;
                continue;
            }
            let digit =
                |pile: usize, place: usize| (index >> (place * piles + piles - 1 - pile) & 1) as u8;
            let word = |pile| (0..length).rev().map(|place| digit(pile, place)).collect_vec();
            let words = (0..piles).map(|pile| (tracks::option(pile), word(pile))).collect_vec();
            let digits = words.iter().flat_map(|(_, word)| word);
            sample.insert_with_parity(
                digits.fold(0, |cell, &digit| 2 * cell + usize::from(digit)),
                &[0],
                0,
            );
            Paths::new(&any_move, &words, length, meter)?.mark(&mut is_won, meter)?;
            index += 1;
        }
        Ok(sample)
    }

    /// The pairs of a position and any of its options, with two tracks for every pile.
    fn any_move(&self, meter: &mut Meter) -> Result<Automaton, Stop> {
        let mut all = self.moves.positions.not(meter)?;
        for relation in &self.moves.each {
            let mut pairs = relation.pairs.clone();
            for (pile, _) in
                relation.after.iter().enumerate().filter(|(_, after)| !tracks::is_option(**after))
            {
                let terms = [(tracks::pile(pile), 1), (tracks::option(pile), -1)];
                pairs =
                    pairs.and(&self.moves.linear(&terms, 0, Comparison::Zero, meter)?, meter)?;
            }
            all = all.or(&pairs, meter)?;
        }
        Ok(all)
    }

    /// By the general solver, which follows the moves out of the cube.
    fn listed(&self, meter: &mut Meter) -> Result<Sample, Stop> {
        let (mut sample, memo) = (self.blank(), ValueTable::on_demand(self.measure));
        for cell in 0..self.cells() {
            let position = Position::unchecked(self.rule, self.position(cell));
            // The solver counts the steps of each cell anew, so the moves are counted here.
            let mut options = Options::new(&self.rule.0.definition, position.piles(), None);
            while options.next(meter)?.is_some() {
                meter.count(4 * Meter::WORK_PER_STEP, task)?;
            }
            meter.count(8 * Meter::WORK_PER_STEP, task)?;
            sample.insert_with_parity(
                cell,
                &[memo.code(&position, meter.budget())?],
                self.parity(),
            );
        }
        Ok(sample)
    }
}
