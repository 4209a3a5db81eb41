//! Lists the moves of one position, exactly and at any size.
//!
//! It runs through a move's loops as the definition does. After some amounts that give no move, it tries to skip
//! ahead by [pruning](crate::pruning). Each try that skips nothing doubles the wait for the next.

use itertools::Itertools;
use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::{BigUint, Stop};
use remoteness_text::limits::has_too_many_digits;
use remoteness_text::wording::{brief, ordinal};

use crate::definition::{Definition, Move};
use crate::integer::{Failure, Integer, task, too_many_digits};
use crate::interval::{End, Estimator, Interval};
use crate::pointing::{RULE, point_at};
use crate::pruning::Pruner;

/// A loop with no more values left is not pruned. Trying them is cheaper.
const SHORT_REST: i64 = 8;

/// A loop that is running.
struct Running {
    high: Integer,
    /// Whether its present value has given a move.
    has_moved: bool,
    /// The values that have given none since the last try at pruning, and how many it takes for the next try.
    misses: u64,
    patience: u64,
}

/// The options of a position. One comes as often as the rule makes it.
pub(crate) struct Options<'a> {
    definition: &'a Definition,
    /// The piles, and the values of the running loops.
    values: Vec<Integer>,
    loops: Vec<Running>,
    /// The index of the move in hand, or `None` before it is known whether the game has ended.
    current: Option<usize>,
    /// Whether the present values of the loops have been tried.
    is_tried: bool,
    /// If only the moves to these piles are wanted.
    target: Option<Vec<Integer>>,
}

impl<'a> Options<'a> {
    pub(crate) fn new(
        definition: &'a Definition,
        piles: &[BigUint],
        target: Option<&[BigUint]>,
    ) -> Self {
        let integers = |piles: &[BigUint]| piles.iter().map(Integer::from).collect();
        let (values, target) = (integers(piles), target.map(integers));
        Self { definition, values, loops: Vec::new(), current: None, is_tried: false, target }
    }

    /// The piles after the next move.
    pub(crate) fn next(&mut self, meter: &mut Meter) -> Attempt<Vec<BigUint>> {
        self.search(meter).map_err(|failure| match failure {
            Failure::Stopped(stop) => stop,
            Failure::Undefined(what) => self.undefined(what),
        })
    }

    fn search(&mut self, meter: &mut Meter) -> Result<Option<Vec<BigUint>>, Failure> {
        let Definition { moves, ends, .. } = self.definition;
        let mut current = match self.current {
            Some(current) => current,
            None if ends.evaluate(&self.values, meter)? == Integer::ONE => moves.len(),
            None => meter.count(ends.work(), task).map(|()| 0)?,
        };
        loop {
            self.current = Some(current);
            let Some(of) = moves.get(current) else { return Ok(None) };
            meter.count(of.work, task)?;
            if self.is_tried {
                self.is_tried = false;
                current += usize::from(!self.advance(of, meter)?);
            } else if let Some(next) = of.loops.get(self.loops.len()) {
                let (low, high) = (
                    next.low.evaluate(&self.values, meter)?,
                    next.high.evaluate(&self.values, meter)?,
                );
                self.is_tried = low > high;
                if !self.is_tried {
                    self.values.push(low);
                    self.loops.push(Running { high, has_moved: false, misses: 0, patience: 1 });
                }
            } else {
                self.is_tried = true;
                if let Some(piles) =
                    self.option(of, meter).or_else(|failure| self.excuse(of, failure, meter))?
                {
                    self.loops.iter_mut().for_each(|running| running.has_moved = true);
                    return Ok(Some(piles));
                }
            }
        }
    }

    /// What the present amounts leave, if that is a move.
    fn option(&self, of: &Move, meter: &mut Meter) -> Result<Option<Vec<BigUint>>, Failure> {
        if of.condition.evaluate(&self.values, meter)? == Integer::ZERO {
            return Ok(None);
        }
        let (mut piles, mut is_move, mut stays) =
            (Vec::with_capacity(of.results.len()), true, true);
        for (index, result) in of.results.iter().enumerate() {
            let result = result.evaluate(&self.values, meter)?;
            stays &= result == self.values[index];
            is_move &= self.target.as_ref().is_none_or(|target| target[index] == result);
            meter.count(result.bits() as usize / 64, task)?;
            match result.pile() {
                Some(pile) if has_too_many_digits(&pile) => {
                    return Err(too_many_digits(pile.bits().into()).into());
                }
                Some(pile) => piles.push(pile),
                None => is_move = false,
            }
        }
        Ok((is_move && !stays).then_some(piles))
    }

    /// A loop may stop once a pile is negative. So amounts that are sure to give no move cannot fail, whether they
    /// happen to be skipped or not.
    fn excuse(
        &self,
        of: &Move,
        failure: Failure,
        meter: &mut Meter,
    ) -> Result<Option<Vec<BigUint>>, Failure> {
        let Some(last) = self.values.last().filter(|_| !of.loops.is_empty()) else {
            return Err(failure);
        };
        let last = End::Finite(last.clone());
        if self.prune(of, meter, |pruner| pruner.is_empty(last.clone(), last))? {
            Ok(None)
        } else {
            Err(failure)
        }
    }

    /// Does some `work` on the innermost running loop.
    fn prune<T>(&self, of: &Move, meter: &mut Meter, work: impl FnOnce(&mut Pruner) -> T) -> T {
        let outer = &self.values[..self.values.len() - 1];
        let bits =
            outer.iter().chain(self.target.iter().flatten()).map(Integer::bits).max().unwrap_or(0);
        let (ranges, estimator) =
            (outer.iter().map(Interval::point).collect(), &mut Estimator::new(bits, meter));
        work(&mut Pruner { of, ranges, target: self.target.as_deref(), estimator })
    }

    /// Takes the next value of the innermost loop that has one. Says whether some loop has.
    fn advance(&mut self, of: &Move, meter: &mut Meter) -> Result<bool, Stop> {
        while let Some(mut running) = self.loops.pop() {
            let last = self.values.len() - 1;
            let mut next =
                Some(self.values[last].plus(&Integer::ONE)).filter(|next| *next <= running.high);
            running.misses += u64::from(!std::mem::take(&mut running.has_moved));
            if running.misses >= running.patience
                && let Some(first) =
                    next.take_if(|next| next.plus(&Integer::Small(SHORT_REST)) < running.high)
            {
                let high = End::Finite(running.high.clone());
                next =
                    self.prune(of, meter, |pruner| pruner.first_candidate(first.clone(), &high))?;
                (running.misses, running.patience) =
                    (0, if next == Some(first) { 2 * running.patience } else { 1 });
            }
            if let Some(next) = next {
                meter.count(next.bits() as usize / 16, task)?;
                self.values[last] = next;
                self.loops.push(running);
                return Ok(true);
            }
            self.values.pop();
        }
        Ok(false)
    }

    /// The error of the move in hand, which does `what`.
    fn undefined(&self, what: &str) -> Stop {
        let Definition { text, piles, moves, ends_span, .. } = self.definition;
        let shown = |value: &Integer| {
            format!(
                "{}{}",
                if *value < Integer::ZERO { "-" } else { "" },
                brief(value.big().magnitude())
            )
        };
        let (position, amounts) = self.values.split_at(piles.len());
        let position = position.iter().map(shown).join(", ");
        let (culprit, span, loops) = match self.current {
            Some(index) => (
                format!("the {} move", ordinal(index)),
                &moves[index].span,
                &moves[index].loops[..],
            ),
            None => ("the condition of the end".into(), ends_span, &[][..]),
        };
        let amounts = loops
            .iter()
            .zip(amounts)
            .map(|(known, value)| format!("{} = {}", known.name, shown(value)))
            .join(", ");
        let with = if amounts.is_empty() { "" } else { " with " };
        let message = format!("{culprit} {what} at the position ({position}){with}{amounts}");
        Stop::Undefined(point_at(text, RULE, span.clone(), message).into())
    }
}
