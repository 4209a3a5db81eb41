//! Some thousands of positions, on which one thread evaluates a condition.

use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Budget, Outcome, Stop, Value};
use remoteness_position::rule::Condition;

use super::bounds::task;
use super::column::Column;
use super::stages::Stages;
use crate::source::Line;

/// Positions in the order of the walk, as lines.
#[derive(Default)]
pub(super) struct Piece {
    piles: usize,
    along: usize,
    /// The piles of each line's first position, one line after another.
    firsts: Vec<BigUint>,
    /// The positions up to the end of each line.
    ends: Vec<usize>,
    /// The codes that were read ahead from each source.
    ahead: Vec<Vec<u32>>,
}

/// What the condition is at the positions of a piece.
#[derive(Default)]
pub(super) struct Tested {
    /// Its truth at each, up to the one at which the work has stopped, if it has.
    pub truths: Vec<bool>,
    pub stop: Option<Stop>,
    pub steps: u64,
}

impl Tested {
    pub(super) fn stopped(stop: Stop) -> Self {
        Self { stop: Some(stop), ..Self::default() }
    }
}

impl Piece {
    pub(super) fn len(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    /// Empties it, and keeps its memory.
    pub(super) fn cleared(mut self) -> Self {
        self.firsts.clear();
        self.ends.clear();
        self.ahead.clear();
        self
    }

    #[inline]
    pub(super) fn push(&mut self, line: Line) {
        (self.piles, self.along) = (line.first.len(), line.along);
        self.firsts.extend_from_slice(line.first);
        self.ends.push(self.len() + line.len);
    }

    #[inline]
    fn line(&self, index: usize) -> (usize, Line<'_>) {
        let (piles, start) = (self.piles, index.checked_sub(1).map_or(0, |last| self.ends[last]));
        (
            start,
            Line {
                first: &self.firsts[index * piles..][..piles],
                along: self.along,
                len: self.ends[index] - start,
            },
        )
    }

    fn lines(&self) -> impl Iterator<Item = (usize, Line<'_>)> {
        (0..self.ends.len()).map(|index| self.line(index))
    }

    /// Makes `piles` those of the position at an index.
    pub(super) fn position(&self, index: usize, piles: &mut Vec<BigUint>) {
        let has_only_points = self.ends.len() == self.len();
        let (start, line) = self.line(if has_only_points {
            index
        } else {
            self.ends.partition_point(|&end| end <= index)
        });
        line.first.clone_into(piles);
        piles[line.along] += index - start;
    }

    /// Reads the sources that must be read in order. So the pieces must come here in order too.
    pub(super) fn read_ahead(&mut self, stages: &Stages, budget: &Budget) -> Result<(), Stop> {
        for source in stages.sources() {
            let mut codes = Vec::new();
            if source.reads_ahead() {
                self.lines()
                    .try_for_each(|(_, line)| source.read_ahead(line, &mut codes, budget))?;
            }
            self.ahead.push(codes);
        }
        Ok(())
    }

    /// One pile of each position, if all are words.
    fn pile_column(&self, pile: usize) -> Option<Vec<i64>> {
        let mut column = Vec::with_capacity(self.len());
        for (_, line) in self.lines() {
            let first = i64::try_from(&line.first[pile]).ok()?;
            if pile == line.along {
                column.extend(first..first.checked_add(line.len as i64)?);
            } else {
                column.resize(column.len() + line.len, first);
            }
        }
        Some(column)
    }

    /// The value from the source at an index at each position, until one fails.
    fn values(
        &self,
        stages: &Stages,
        index: usize,
        meter: &mut Meter,
    ) -> (Column, Result<(), Stop>) {
        let (source, mut codes, mut values) =
            (&stages.sources()[index], Vec::with_capacity(self.len()), Vec::new());
        let ahead = |start: usize| self.ahead[index].get(start..).unwrap_or_default();
        if let Err(stop) = meter.count(self.len() * source.work(self.line(0).1.first), task) {
            return (Column::Values(values), Err(stop));
        } else if self
            .lines()
            .all(|(start, line)| source.fill_codes(line, ahead(start), &mut codes))
        {
            return (Column::Codes(source.measure(), codes), Ok(()));
        }
        let filled = self.lines().try_for_each(|(start, line)| {
            meter.tick(line.len * source.work(line.first))?;
            source.fill(line, ahead(start), &mut values, meter.budget())
        });
        (Column::Values(values), filled)
    }

    /// Evaluates a condition. If the stages have no source for the outcome, all the positions are P-positions.
    pub(super) fn test(&self, condition: &Condition, stages: &Stages, budget: &Budget) -> Tested {
        let (mut tested, meter, mut values) =
            (Tested::default(), &mut Meter::new(budget), Vec::new());
        let mut count = self.len();
        for &function in condition.functions() {
            let (column, filled) = match stages.source(function) {
                Some(source) => self.values(stages, source, meter),
                None => (Column::Values(vec![Value::Outcome(Outcome::P); self.len()]), Ok(())),
            };
            if column.len() < count {
                (count, tested.stop) = (column.len(), filled.err());
            }
            values.push(column);
        }
        if let Err(stop) = self.evaluate(condition, count, &values, &mut tested.truths, meter) {
            tested.stop = Some(stop);
        }
        Tested { steps: meter.steps() + self.len().div_ceil(Meter::WORK_PER_STEP) as u64, ..tested }
    }

    /// Appends the truth at the first `count` positions: all at once if words will do, and else one by one.
    fn evaluate(
        &self,
        condition: &Condition,
        count: usize,
        values: &[Column],
        truths: &mut Vec<bool>,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        if let Some(piles) =
            condition.piles().iter().map(|&pile| self.pile_column(pile)).collect::<Option<Vec<_>>>()
            && let Some(values) = values.iter().map(Column::words).collect::<Option<Vec<_>>>()
            && let Some(all) = condition.holds_at_each(count, &piles, &values, meter)?
        {
            *truths = all;
            return Ok(());
        }
        let mut piles = Vec::new();
        (0..count).try_for_each(|index| {
            self.position(index, &mut piles);
            let value = |function| {
                let column = condition.functions().iter().position(|&named| named == function);
                Ok(values[column.expect("it asks only for what it names")].value(index))
            };
            condition.holds(&piles, value, meter).map(|truth| truths.push(truth))
        })
    }
}
