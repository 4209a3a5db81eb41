//! The period that the values of a table seem to have.
//!
//! Values rise by a constant each period exactly if their differences repeat. So the search is for a period at the end of
//! the differences. Read backwards, that is a prefix that occurs again further on, and the Z-algorithm finds the length of
//! that match for every distance in linear time.

use std::collections::HashMap;

use arith::BigInt;
use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Budget, InvalidInput, Stop, Value};
use remoteness_position::Error;
use remoteness_text::wording::{brief, counted};

use crate::{Spec, Table};

/// A period must cover at least one in this many of the values, since the last few may repeat by chance.
const LEAST_SHARE: usize = 4;

/// A period that the values show to the end of their range: v(n + period) = v(n) + saltus from the preperiod on.
///
/// It is not proved, and may end with the next pile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ObservedPeriod {
    preperiod: BigUint,
    period: u64,
    saltus: BigInt,
    repeats: u64,
}

impl ObservedPeriod {
    /// The least pile of the range from which it holds.
    pub fn preperiod(&self) -> &BigUint {
        &self.preperiod
    }

    /// Its length.
    pub fn period(&self) -> u64 {
        self.period
    }

    /// What each period adds to the values. It is num-bigint's signed integer.
    pub fn saltus(&self) -> &BigInt {
        &self.saltus
    }

    /// How many whole periods the range has, with the first. They are at least two.
    pub fn repeats(&self) -> u64 {
        self.repeats
    }
}

/// A value, with a number made relative to the number before it.
#[derive(PartialEq, Eq, Hash)]
enum Symbol<'a> {
    Difference(BigInt),
    Other(&'a Value),
}

fn difference(later: &BigUint, earlier: &BigUint) -> BigInt {
    BigInt::from(later.clone()) - BigInt::from(earlier.clone())
}

fn task() -> String {
    "looking for a period".into()
}

/// A number for each value's symbol, from the last value back. The caller holds some bytes already.
fn symbols(values: &[Value], mut bytes: usize, meter: &mut Meter) -> Result<Vec<u32>, Stop> {
    let (mut numbers, mut symbols, mut before) =
        (HashMap::new(), Vec::with_capacity(values.len()), &BigUint::ZERO);
    for value in values {
        let work = 64 + before.bits() as usize / 16;
        let symbol = match value {
            Value::Number(number) => {
                Symbol::Difference(difference(number, std::mem::replace(&mut before, number)))
            }
            other => Symbol::Other(other),
        };
        let count = numbers.len() as u32;
        symbols.push(*numbers.entry(symbol).or_insert(count));
        bytes += (numbers.len() - count as usize) * 2 * work;
        meter.spend(0, bytes, task).and_then(|()| meter.count(work, task))?;
    }
    symbols.reverse();
    Ok(symbols)
}

/// The distance at which the first symbols come again for longest, if they do for at least that distance.
fn best_distance(symbols: &[u32], meter: &mut Meter) -> Result<Option<usize>, Stop> {
    // `matches[d]` is the length of the common prefix of the symbols and those from d on.
    let (mut matches, mut furthest, mut best) = (vec![0], 0..0, None);
    for distance in 1..=symbols.len() / 2 {
        let known = if furthest.contains(&distance) {
            (furthest.end - distance).min(matches[distance - furthest.start])
        } else {
            0
        };
        let more = symbols[known..]
            .iter()
            .zip(&symbols[distance + known..])
            .take_while(|(one, other)| one == other)
            .count();
        meter.count(8 + more, task)?;
        let length = known + more;
        if distance + length > furthest.end {
            furthest = distance..distance + length;
        }
        if length >= distance && best.is_none_or(|best| length > matches[best]) {
            best = Some(distance);
        }
        matches.push(length);
    }
    Ok(best)
}

impl Spec {
    /// The one pile that has a range.
    fn sequence_pile(&self) -> Result<usize, InvalidInput> {
        let ranging = self.shape.ranging();
        let &[pile] = &ranging[..] else {
            let count = counted(ranging.len(), "pile");
            return Err(InvalidInput::new(format!(
                "a period needs 1 pile with a range, but there are {count} with one"
            )));
        };
        Ok(pile)
    }

    /// Computes the table, and gives its [observed period](Table::observed_period).
    ///
    /// # Errors
    ///
    /// As that.
    pub fn observed_period(&self, budget: &Budget) -> Result<Option<ObservedPeriod>, Error> {
        self.sequence_pile()?;
        self.compute(budget)?.observed_period(budget)
    }
}

impl Table {
    /// Of the periods that occur more than twice at the end of the values, the one that predicts the most of them. It is
    /// `None` if there is none, or if that covers less than a quarter of the values.
    ///
    /// ```
    /// use remoteness_core::Budget;
    /// use remoteness_position::Rules;
    /// use remoteness_table::Spec;
    ///
    /// let (rules, budget) = (Rules::Rule("n -> n-1 | n-2".parse()?), &Budget::default());
    /// let seen = Spec::new(rules, [0..=29])?.observed_period(budget)?.unwrap();
    /// assert_eq!((seen.period(), seen.saltus(), seen.repeats()), (3, &2.into(), 10));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless exactly one pile has a range, if a cell is unknown, or if the budget runs out.
    pub fn observed_period(&self, budget: &Budget) -> Result<Option<ObservedPeriod>, Error> {
        let (low, values) = (self.spec.ranges()[self.spec.sequence_pile()?].start(), self.values());
        if let Some(index) = values.iter().position(|value| *value == Value::Unknown) {
            let pile = brief(&(low + index));
            return Err(InvalidInput::new(format!(
                "the value at {pile} is unknown; end the range before it"
            ))
            .into());
        }
        let (meter, bytes) = (&mut Meter::new(budget), size_of_val(values) + 12 * values.len());
        budget.admit(bytes as u128, 0, task)?;
        let Some(period) = best_distance(&symbols(values, bytes, meter)?, meter)? else {
            return Ok(None);
        };
        let rise = |index: usize| match (&values[index], &values[index + period]) {
            (Value::Number(earlier), Value::Number(later)) => Some(difference(later, earlier)),
            _ => None,
        };
        let mut start = values.len() - period;
        let saltus = (start - period..start).rev().find_map(rise).unwrap_or_default();
        while let Some(index) = start.checked_sub(1)
            && rise(index)
                .map_or_else(|| values[index] == values[index + period], |rise| rise == saltus)
        {
            meter.tick(64 + saltus.bits() as usize)?;
            start = index;
        }
        let (covered, preperiod) = (values.len() - start, low + start);
        let seen = ObservedPeriod {
            preperiod,
            period: period as u64,
            saltus,
            repeats: (covered / period) as u64,
        };
        Ok((covered * LEAST_SHARE >= values.len()).then_some(seen))
    }
}
