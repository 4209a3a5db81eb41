//! Finds the stretches of a loop that give no move, so that `n-k^2` costs √n and a `for` to 10^18 can end early.

use remoteness_core::Stop;
use remoteness_core::methods::Attempt;

use crate::definition::{Loop, Move};
use crate::integer::Integer;
use crate::interval::{End, Estimator, Interval};

/// One move, for piles and outer amounts within some ranges.
pub(crate) struct Pruner<'a, 'b, 'c> {
    pub of: &'a Move,
    /// Those of the piles, and of the loops outside the one that is pruned.
    pub ranges: Vec<Interval>,
    /// If only the moves to these piles count.
    pub target: Option<&'a [Integer]>,
    pub estimator: &'a mut Estimator<'b, 'c>,
}

impl Pruner<'_, '_, '_> {
    /// The values that the next loop can take, by its own ends. It may fail if they may.
    pub(crate) fn next_loop(&mut self) -> Result<Option<Interval>, Stop> {
        let Some(Loop { low, high, .. }) =
            self.of.loops.get(self.ranges.len() - self.of.results.len())
        else {
            return Ok(None);
        };
        let (low, high) =
            (self.estimator.range(low, &self.ranges)?, self.estimator.range(high, &self.ranges)?);
        Ok(Some(Interval {
            may_fail: low.may_fail || high.may_fail,
            low: low.low,
            high: high.high,
        }))
    }

    /// Whether it is sure that no value of the next loop from `low` to `high` gives a move.
    pub(crate) fn is_empty(&mut self, low: End, high: End) -> Result<bool, Stop> {
        let outer = self.ranges.len();
        self.ranges.push(Interval::new(low, high));
        let is_empty = self.has_no_move();
        self.ranges.truncate(outer);
        is_empty
    }

    fn has_no_move(&mut self) -> Result<bool, Stop> {
        self.estimator.count(self.of.work)?;
        while let Some(range) = self.next_loop()? {
            if range.may_fail || range.low > range.high {
                return Ok(!range.may_fail);
            }
            self.ranges.push(range);
        }
        let mut stays = true;
        for (pile, result) in self.of.results.iter().enumerate() {
            let range = self.estimator.range(result, &self.ranges)?;
            let wanted = self.target.map_or(Interval::new(0, End::PlusInfinity), |target| {
                Interval::point(&target[pile])
            });
            if !range.may_fail && (range.high < wanted.low || range.low > wanted.high) {
                return Ok(true);
            }
            stays &= range.value().is_some() && range == self.ranges[pile];
        }
        let condition = self.estimator.range(&self.of.condition, &self.ranges)?;
        Ok(condition.is_always(false) || (stays && !condition.may_fail))
    }

    /// The first value of the next loop from `value` to `high` that may give a move. It gallops, and then bisects.
    pub(crate) fn first_candidate(&mut self, mut value: Integer, high: &End) -> Attempt<Integer> {
        if End::Finite(value.clone()) > *high
            || self.is_empty(End::Finite(value.clone()), high.clone())?
        {
            return Ok(None);
        }
        let (mut doublings, mut is_growing) = (0u64, true);
        loop {
            let next = value.plus(&(num_bigint::BigInt::from(1) << doublings).into());
            let last = End::Finite(next.plus(&Integer::Small(-1)));
            if last <= *high && self.is_empty(End::Finite(value.clone()), last)? {
                value = next;
            } else {
                is_growing = false;
            }
            doublings = match doublings.checked_sub(1) {
                _ if is_growing => doublings + 1,
                Some(fewer) => fewer,
                None => return Ok(Some(value).filter(|value| End::Finite(value.clone()) <= *high)),
            };
        }
    }

    /// A value of the next loop, at most `most` above `low`, after which none up to `high` gives a move.
    pub(crate) fn last_candidate(&mut self, low: i64, most: i64, high: &End) -> Attempt<i64> {
        let mut is_last = |value: i64| {
            Ok::<_, Stop>(
                End::from(value) >= *high || self.is_empty((value + 1).into(), high.clone())?,
            )
        };
        let (mut least, mut last) =
            (low, low.saturating_add(most).min(high.word().unwrap_or(i64::MAX - 1)));
        if !is_last(last)? {
            return Ok(None);
        }
        // Most loops end early, so the search begins near their start.
        let mut width = 1i64;
        while least < last {
            let middle = least + width.min((last - least) / 2);
            (least, last) = if is_last(middle)? { (least, middle) } else { (middle + 1, last) };
            width = width.saturating_mul(4);
        }
        Ok(Some(last))
    }
}
