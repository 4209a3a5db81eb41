//! Which method answers which question.

use std::sync::Arc;

use itertools::Itertools;
use remoteness_core::internal::methods::{
    Attempt, DEFINITION, Measure, Methods, Options, Plan, ValueTable, first_option, options_where,
};
use remoteness_core::internal::piles::{non_empty, saturate};
use remoteness_core::internal::work::Meter;
use remoteness_core::{
    BigUint, Budget, Convention, Function, Game, IllegalMove, Outcome, Solution, Value,
};

use crate::Position;
use crate::rules::GRUNDY;
use crate::sequence::Sequence;
use crate::sorted::SortedMemo;

/// The method name of answers that come from the values of single heaps.
const METHOD: &str = "sequence";

/// Reads the values of positions off the sequence of values of single heaps.
struct HeapValues(Arc<Sequence>);

impl HeapValues {
    fn grundy(&self, heap: &BigUint) -> u32 {
        self.0.code(self.0.reduce(heap).0)
    }

    fn nim_sum(&self, position: &Position) -> u32 {
        position.piles().iter().fold(0, |sum, heap| sum ^ self.grundy(heap))
    }

    /// The value of a position with at most one heap.
    fn single(&self, position: &Position) -> Value {
        self.0.value(position.largest())
    }

    /// What a move to the value `wanted` leaves of a heap. A heap past the known ones loses whole
    /// periods, and the largest that is left gets them back.
    fn remains(
        &self,
        position: &Position,
        heap: &BigUint,
        wanted: u32,
        budget: &Budget,
    ) -> Attempt<Vec<BigUint>> {
        let (mut small, mut meter) = (self.0.reduce(heap).0, Meter::new(budget));
        if let Some(period) = self.0.period.filter(|_| saturate(heap) > small as u128) {
            small += period.length;
        }
        for heaps in position.rules().kind().remains(small as u64) {
            meter.tick(64)?;
            if heaps.iter().fold(0, |sum, &piece| sum ^ self.grundy(&piece.into())) == wanted {
                let mut heaps = heaps.into_iter().map(BigUint::from).collect_vec();
                heaps.last_mut().into_iter().for_each(|largest| *largest += heap - small);
                return Ok(Some(heaps));
            }
        }
        Ok(None)
    }

    fn move_to_grundy(
        &self,
        position: &Position,
        wanted: u32,
        budget: &Budget,
    ) -> Attempt<Position> {
        let change = self.nim_sum(position) ^ wanted;
        let can_fall = |heap: &&BigUint| self.grundy(heap) ^ change < self.grundy(heap);
        let Some((index, heap)) = position.piles().iter().find_position(can_fall) else {
            return Ok(None);
        };
        let heaps = self.remains(position, heap, self.grundy(heap) ^ change, budget)?;
        Ok(heaps.map(|heaps| position.leaving(index, heaps)))
    }
}

impl Position {
    fn largest(&self) -> &BigUint {
        self.piles().iter().max().unwrap_or(&BigUint::ZERO)
    }

    /// The sequence that gives a value of this position, if one does.
    fn sequence_for(&self, measure: Measure) -> Option<Measure> {
        let is_single = self.rules().kind().most_heaps() == 1 && non_empty(self.piles()).len() <= 1;
        let needed = match measure.function {
            Function::Outcome => Function::Grundy.under(measure.convention),
            _ => measure,
        };
        (needed == GRUNDY || is_single).then_some(needed)
    }

    fn values(&self, measure: Measure, budget: &Budget) -> Attempt<HeapValues> {
        let sequence =
            |needed| self.rules().sequence(needed, self.largest(), budget).map(HeapValues);
        self.sequence_for(measure).map(sequence).transpose()
    }
}

impl Methods for Position {
    fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check_heaps(to)
    }

    fn fast_solution(
        &self,
        Plan { convention, .. }: Plan,
        budget: &Budget,
    ) -> Attempt<Solution<Self>> {
        let Some(values) = self.values(Function::Remoteness.under(convention), budget)? else {
            return Ok(None);
        };
        let remoteness = values.single(self).into_number().unwrap_or_default();
        let is_optimal = |option: &Self| {
            Ok(values.single(option).into_number().is_some_and(|length| length + 1u8 == remoteness))
        };
        let best_move = first_option(self, budget, is_optimal)?;
        Ok(Some(Solution::exact(remoteness, convention, best_move, METHOD)))
    }

    fn fast_decision(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        let grundy = Function::Grundy.under(convention);
        let Some(value) = self.fast_value(grundy, budget)? else { return Ok(None) };
        if self.is_terminal() {
            return Ok(Some(Solution::exact(BigUint::ZERO, convention, None, METHOD)));
        }
        let wins = value != Value::Number(BigUint::ZERO);
        let winning_move =
            if wins { self.fast_move_to(grundy, &BigUint::ZERO, budget)? } else { None };
        Ok(Some(Solution::decision(winning_move, wins, METHOD)))
    }

    fn fast_value(&self, measure: Measure, budget: &Budget) -> Attempt<Value> {
        Ok(self.values(measure, budget)?.map(|values| match measure.function {
            Function::Outcome | Function::Grundy => {
                let value = if measure.is_normal() {
                    values.nim_sum(self)
                } else {
                    values.grundy(self.largest())
                };
                let outcome = Value::Outcome(if value == 0 { Outcome::P } else { Outcome::N });
                if measure.is_mex() { Value::Number(value.into()) } else { outcome }
            }
            _ => values.single(self),
        }))
    }

    fn fast_move_to(&self, measure: Measure, value: &BigUint, budget: &Budget) -> Attempt<Self> {
        let Some(values) = self.values(measure, budget)? else { return Ok(None) };
        if measure == GRUNDY {
            return values.move_to_grundy(self, saturate(value) as u32, budget);
        }
        first_option(self, budget, |option| {
            Ok(values.single(option).into_number().as_ref() == Some(value))
        })
    }

    fn fast_winning_moves<'a>(
        &'a self,
        convention: Convention,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        let Some(values) =
            self.values(GRUNDY, budget)?.filter(|_| convention == Convention::Normal)
        else {
            return Ok(None);
        };
        Ok(Some(options_where(self, budget, move |option| Ok(values.nim_sum(option) == 0))))
    }

    fn is_closed_form(&self, measure: Measure, budget: &Budget) -> bool {
        let is_kept = |needed| self.rules().kept(needed, self.largest()).is_some();
        self.values(measure, budget).is_ok() && self.sequence_for(measure).is_some_and(is_kept)
    }

    fn value_table(&self, measure: Measure, _: &Budget) -> Attempt<ValueTable<Self>> {
        Ok(Some(ValueTable::Specialised(
            Box::new(SortedMemo::new(self.rules(), measure)),
            DEFINITION,
        )))
    }
}

remoteness_core::solve_by_methods!(
    #[inline]
    Position
);
