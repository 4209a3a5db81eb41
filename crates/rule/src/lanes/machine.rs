//! Runs a program over a stretch of a box.

use std::ops::Range;
use std::sync::Arc;

use arith::vector::vectorised_256;
use remoteness_core::boxes::flat::Batch;
use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::{InvalidInput, Stop};

use super::operations::{GROUP, Lane, Values, binary, map, unary};
use super::program::{Column, LANES, Operation, Program};

/// The failure of a program: an operation is undefined, or a move leaves the box or its order. That may be at a
/// position which play never reaches, so it is no error of the user's, and must be caught by [`unless_unfit`].
fn unfit() -> Stop {
    Stop::Undefined(InvalidInput::new("this rule cannot be swept").into())
}

/// The result of work with programs, or `None` if one has failed.
pub(crate) fn unless_unfit<T>(result: Result<T, Stop>) -> Attempt<T> {
    if matches!(result, Err(Stop::Undefined(_))) { Ok(None) } else { result.map(Some) }
}

fn task() -> String {
    "listing the moves in this box".into()
}

/// A running program, whatever its word.
pub(crate) trait Machine: Send + Sync {
    /// Makes the positions with these indices the ones to come.
    fn start(&mut self, positions: Range<usize>);

    /// For a function of inputs: gives the next lanes these rows of those.
    fn load(&mut self, inputs: &[&[i64]], rows: Range<usize>);

    /// For a function: evaluates its one condition.
    fn truths(&mut self, truths: &mut [bool], meter: &mut Meter) -> Result<(), Stop>;

    /// For a function: evaluates its two numbers, which are not negative.
    fn pairs(&mut self, pairs: &mut [[usize; 2]], meter: &mut Meter) -> Result<(), Stop>;

    /// For a listing: makes the next batch, and says whether there was one.
    fn list(&mut self, batch: &mut Batch, meter: &mut Meter) -> Result<bool, Stop>;

    /// For a listing with a loop: the lanes of its last level, or a number above `most` that does not exceed them.
    fn count(&mut self, most: u128, meter: &mut Meter) -> Result<u128, Stop>;
}

/// A machine whose positions are all those of the box.
pub(crate) fn machine(program: &Arc<Program>) -> Box<dyn Machine> {
    if program.is_wide {
        Box::new(Lanes::<i64>::new(program))
    } else {
        Box::new(Lanes::<i32>::new(program))
    }
}

/// The steps of listing the options of some positions. It is refused as soon as they are seen to pass the budget.
pub(crate) fn listing_steps(
    program: &Arc<Program>,
    positions: Range<usize>,
    meter: &mut Meter,
) -> Result<u128, Stop> {
    let mut lanes = positions.len() as u128;
    if program.levels.len() > 1 {
        let (mut running, most) = (machine(program), program.lanes_in(meter.budget().steps_left()));
        running.start(positions);
        lanes = running.count(most, meter)?;
    }
    let steps = program.steps_for(lanes);
    meter.budget().admit(0, steps, task).map(|()| steps)
}

/// Neighbouring lanes that come from one lane of the level before.
#[derive(Clone, Copy)]
struct Run<L> {
    parent: usize,
    start: usize,
    end: usize,
    /// The loop's value in the first of them.
    first: L,
}

struct LevelState<L> {
    lanes: usize,
    runs: Vec<Run<L>>,
    /// The lane whose loop the next level takes next, and how many of its values that has had.
    next: usize,
    taken: L,
}

struct Lanes<L> {
    program: Arc<Program>,
    columns: Vec<Values<L>>,
    levels: Vec<LevelState<L>>,
    /// The indices of the positions to come, and the first of them as a point.
    positions: Range<usize>,
    point: Vec<usize>,
}

/// Fills some lanes with `first`, `first + step`, ..., and maybe some later ones too.
#[inline(always)]
fn fill<L: Lane>(column: &mut Values<L>, lanes: Range<usize>, first: L, step: L) {
    let mut group: [L; GROUP] =
        std::array::from_fn(|lane| first.wrapping_add(&(step * L::of(lane as i64))));
    let mut start = lanes.start;
    loop {
        column[start..][..GROUP].copy_from_slice(&group);
        start += GROUP;
        if start >= lanes.end {
            return;
        }
        group = group.map(|value| value.wrapping_add(&(step * L::of(GROUP as i64))));
    }
}

impl<L: Lane> Lanes<L> {
    fn new(program: &Arc<Program>) -> Self {
        let column = |operation: &Operation| match operation {
            Operation::Constant(constant) => [L::of(constant.word().unwrap_or_default()); _],
            _ => [L::zero(); _],
        };
        let level = |_| LevelState { lanes: 0, runs: Vec::new(), next: 0, taken: L::zero() };
        Self {
            columns: program.operations.iter().map(column).collect(),
            levels: program.levels.iter().map(level).collect(),
            positions: 0..program.grid.positions(),
            point: vec![0; program.grid.sides().len()],
            program: program.clone(),
        }
    }

    /// Gives level 0 the next positions.
    #[inline(always)]
    fn take_positions(&mut self) -> usize {
        let Program { grid, operations, levels, .. } = &*self.program;
        let (count, last, mut lane) = (self.positions.len().min(LANES), self.point.len() - 1, 0);
        while lane < count {
            let lanes = lane..count.min(lane + grid.width() - self.point[last]);
            for &column in &levels[0].columns {
                let (first, step) = match operations[column] {
                    Operation::Coordinate(axis) => (self.point[axis], axis == last),
                    Operation::Index => (self.positions.start + lane, true),
                    _ => break,
                };
                fill(&mut self.columns[column], lanes.clone(), L::of(first as i64), step.into());
            }
            (self.point[last], lane) = (self.point[last] + lanes.len(), lanes.end);
            if self.point[last] == grid.width() {
                grid.next_row(&mut self.point);
            }
        }
        self.positions.start += count;
        count
    }

    /// Gives a level the next values of the loops of the level before.
    #[inline(always)]
    fn take_amounts(&mut self, level: usize) -> usize {
        let [outer, inner] =
            self.levels.get_disjoint_mut([level - 1, level]).expect("both levels exist");
        let [goes_on, lows, highs] =
            [0, 1, 2].map(|output| &self.columns[self.program.levels[level - 1].outputs[output]]);
        let (mut lanes, mut parent, mut taken) = (0, outer.next, outer.taken);
        inner.runs.clear();
        while parent < outer.lanes && lanes < LANES {
            let first = lows[parent] + taken;
            let left = (highs[parent] - first + L::one()).into() * goes_on[parent].into();
            let count = left.clamp(0, (LANES - lanes) as i64);
            if count > 0 {
                inner.runs.push(Run { parent, start: lanes, end: lanes + count as usize, first });
            }
            lanes += count as usize;
            (parent, taken) =
                if count < left { (parent, taken + L::of(count)) } else { (parent + 1, L::zero()) };
        }
        (outer.next, outer.taken) = (parent, taken);
        lanes
    }

    #[inline(always)]
    fn evaluate(&mut self, level: usize) {
        let LevelState { lanes, ref runs, .. } = self.levels[level];
        for &column in &self.program.levels[level].columns {
            let (earlier, [out, ..]) = self.columns.split_at_mut(column) else {
                unreachable!("the column exists")
            };
            match self.program.operations[column] {
                Operation::Constant(_)
                | Operation::Coordinate(_)
                | Operation::Index
                | Operation::Input(_) => {}
                Operation::Amount(_) => {
                    runs.iter().for_each(|run| fill(out, run.start..run.end, run.first, L::one()))
                }
                Operation::Carry(outer) => {
                    runs.iter().for_each(|run| {
                        fill(out, run.start..run.end, earlier[outer][run.parent], L::zero())
                    });
                }
                Operation::Unary(operator, operand) => {
                    unary(operator, out, &earlier[operand], lanes, &self.program.primes)
                }
                Operation::Binary(operator, left, right) => {
                    binary(operator, out, &earlier[left], &earlier[right], lanes)
                }
                Operation::DivideBy(operand, divisor) => {
                    let divide = L::divider(divisor);
                    map(out, &earlier[operand], &earlier[operand], lanes, |number, _| {
                        divide(number)
                    });
                }
            }
        }
    }

    /// Fills a level from what the level before has left, and evaluates it. Gives its lanes, and whether one fails.
    fn refill(&mut self, level: usize) -> (usize, bool) {
        vectorised_256(
            #[inline(always)]
            || {
                let lanes =
                    if level == 0 { self.take_positions() } else { self.take_amounts(level) };
                (self.levels[level].lanes, self.levels[level].next) = (lanes, 0);
                self.evaluate(level);
                let has_any = |column: Column| {
                    self.columns[column][..lanes].iter().fold(L::zero(), |any, &lane| any | lane)
                };
                (
                    lanes,
                    self.program.levels[level]
                        .fault
                        .is_some_and(|fault| has_any(fault) != L::zero()),
                )
            },
        )
    }

    /// Evaluates the next lanes of a level, and gives their number. It is 0 at the end.
    fn advance(&mut self, level: usize, meter: &mut Meter) -> Result<usize, Stop> {
        loop {
            let (lanes, has_failed) = self.refill(level);
            meter.count((lanes + GROUP) * self.program.levels[level].work / 8 + GROUP, task)?;
            if has_failed {
                return Err(unfit());
            } else if lanes > 0 || level == 0 || self.advance(level - 1, meter)? == 0 {
                return Ok(lanes);
            }
        }
    }

    fn output(&self, level: usize, output: usize) -> &[L] {
        &self.columns[self.program.levels[level].outputs[output]][..self.levels[level].lanes]
    }
}

impl<L: Lane> Machine for Lanes<L> {
    fn start(&mut self, positions: Range<usize>) {
        if positions.start != self.positions.start {
            self.point
                .iter_mut()
                .zip(self.program.grid.point(positions.start))
                .for_each(|(to, from)| *to = from);
        }
        self.positions = positions;
    }

    fn load(&mut self, inputs: &[&[i64]], rows: Range<usize>) {
        for (column, operation) in self.columns.iter_mut().zip(&self.program.operations) {
            if let Operation::Input(input) = *operation {
                column
                    .iter_mut()
                    .zip(&inputs[input][rows.clone()])
                    .for_each(|(lane, &word)| *lane = L::of(word));
            }
        }
    }

    fn truths(&mut self, truths: &mut [bool], meter: &mut Meter) -> Result<(), Stop> {
        for truths in truths.chunks_mut(LANES) {
            self.advance(0, meter)?;
            truths
                .iter_mut()
                .zip(self.output(0, 0))
                .for_each(|(truth, &lane)| *truth = lane != L::zero());
        }
        Ok(())
    }

    fn pairs(&mut self, pairs: &mut [[usize; 2]], meter: &mut Meter) -> Result<(), Stop> {
        for pairs in pairs.chunks_mut(LANES) {
            self.advance(0, meter)?;
            for ((pair, &one), &other) in
                pairs.iter_mut().zip(self.output(0, 0)).zip(self.output(0, 1))
            {
                *pair = [one, other].map(|lane| lane.into() as usize);
            }
        }
        Ok(())
    }

    fn list(&mut self, batch: &mut Batch, meter: &mut Meter) -> Result<bool, Stop> {
        let last = self.levels.len() - 1;
        let lanes = self.advance(last, meter)?;
        let [is_move, options, positions] = [0, 1, 2].map(|output| self.output(last, output));
        batch.runs.clear();
        batch.options.resize(LANES, 0);
        let (mut count, has_all) =
            (0, is_move.iter().fold(L::one(), |all, &lane| all & lane) == L::one());
        if has_all {
            batch.options.iter_mut().zip(options).for_each(|(to, from)| *to = from.as_());
        }
        let mut add = |lanes: Range<usize>| {
            let position = positions[lanes.start].as_();
            if has_all {
                count = lanes.end;
            } else {
                for (option, is_move) in options[lanes.clone()].iter().zip(&is_move[lanes]) {
                    batch.options[count] = option.as_();
                    count += is_move.as_() as usize;
                }
            }
            batch.runs.push((position, count as u32));
        };
        match last {
            0 => (0..lanes).for_each(|lane| add(lane..lane + 1)),
            _ => self.levels[last].runs.iter().for_each(|run| add(run.start..run.end)),
        }
        batch.options.truncate(count);
        Ok(lanes > 0)
    }

    fn count(&mut self, most: u128, meter: &mut Meter) -> Result<u128, Stop> {
        let (level, mut count) = (self.levels.len() - 2, 0);
        while count <= most && self.advance(level, meter)? > 0 {
            let loops =
                self.output(level, 0).iter().zip(self.output(level, 1)).zip(self.output(level, 2));
            let length = |((&goes_on, &low), &high): ((&L, &L), &L)| {
                ((high - low + L::one()) * goes_on).into().max(0) as u128
            };
            count += loops.map(length).sum::<u128>();
        }
        Ok(count)
    }
}
