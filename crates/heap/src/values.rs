//! The values of single heaps, from a formula or a sequence, and what follows from them for a position.

use std::sync::Arc;

use itertools::Itertools;
use remoteness_core::methods::{Attempt, Measure, Meter, Options};
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Budget, Stop, Value};

use crate::Position;
use crate::breaks::Breaks;
use crate::formula::Formula;
use crate::sequence::Sequence;

/// One function's values, for all the heaps of a position and those below.
#[derive(Clone)]
pub(crate) enum HeapValues {
    Formula(Formula, Measure),
    Sequence(Arc<Sequence>),
}

impl HeapValues {
    /// Unless the function is the Sprague-Grundy value of normal play, no move may break a heap.
    pub(crate) fn new(
        position: &Position,
        measure: Measure,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        match position.rules().formula().filter(|formula| formula.gives(measure)) {
            Some(formula) => Ok(Self::Formula(formula, measure)),
            None => {
                position.rules().sequence(measure, position.largest(), budget).map(Self::Sequence)
            }
        }
    }

    pub(crate) fn value(&self, heap: &BigUint) -> Value {
        match self {
            Self::Formula(formula, measure) => Value::Number(formula.value(*measure, heap)),
            Self::Sequence(sequence) => sequence.value(heap),
        }
    }

    /// The same for a function that always has a number.
    pub(crate) fn number(&self, heap: &BigUint) -> BigUint {
        self.value(heap).into_number().unwrap_or_default()
    }

    pub(crate) fn nim_sum(&self, heaps: &[BigUint]) -> BigUint {
        heaps.iter().fold(BigUint::ZERO, |sum, heap| sum ^ self.number(heap))
    }

    /// What a move to the Sprague-Grundy value `wanted` leaves of a heap. A heap past the known ones loses
    /// whole periods, and the largest that is left gets them back.
    pub(crate) fn remains(
        &self,
        position: &Position,
        heap: &BigUint,
        wanted: BigUint,
        budget: &Budget,
    ) -> Attempt<Vec<BigUint>> {
        let sequence = match self {
            Self::Formula(formula, _) => {
                return Ok(formula.remains(heap.clone(), wanted).next());
            }
            Self::Sequence(sequence) => sequence,
        };
        let (mut small, mut meter) = (sequence.reduce(heap).0, Meter::new(budget));
        if let Some(period) = sequence.period.filter(|_| saturate(heap) > small as u128) {
            small += period.length;
        }
        for heaps in position.rules().kind().remains(small as u64) {
            meter.tick(64)?;
            let mut heaps = heaps.into_iter().map(BigUint::from).collect_vec();
            if self.nim_sum(&heaps) == wanted {
                heaps.last_mut().into_iter().for_each(|largest| *largest += heap - small);
                return Ok(Some(heaps));
            }
        }
        Ok(None)
    }

    /// Every move that makes the nim-sum `wanted`, in the heaps whose index `is_tried`, lazily.
    pub(crate) fn moves_to_grundy<'a>(
        &self,
        position: &'a Position,
        wanted: &BigUint,
        is_tried: impl Fn(usize) -> bool + 'a,
        budget: &'a Budget,
    ) -> Options<'a, Position> {
        let (change, values) = (self.nim_sum(position.piles()) ^ wanted, self.clone());
        let in_heap: Box<dyn Fn(&'a BigUint, BigUint) -> Options<'a, Vec<BigUint>> + 'a> =
            match self {
                &Self::Formula(formula, _) => Box::new(move |heap, wanted| {
                    Box::new(formula.remains(heap.clone(), wanted).map(Ok))
                }),
                Self::Sequence(sequence) => {
                    let breaks = Breaks::new(sequence.clone(), budget);
                    Box::new(move |heap, wanted| match u32::try_from(wanted) {
                        Ok(wanted) => breaks.of_heap(position.rules().kind(), heap, wanted),
                        Err(_) => Box::new(std::iter::empty()),
                    })
                }
            };
        Box::new(
            position
                .piles()
                .iter()
                .enumerate()
                .filter(move |&(index, _)| is_tried(index))
                .flat_map(move |(index, heap)| {
                    in_heap(heap, values.number(heap) ^ &change)
                        .map_ok(move |heaps| position.leaving(index, heaps))
                }),
        )
    }

    /// A move that lowers the nim-sum to `wanted`.
    pub(crate) fn move_to_grundy(
        &self,
        position: &Position,
        wanted: &BigUint,
        budget: &Budget,
    ) -> Attempt<Position> {
        let change = self.nim_sum(position.piles()) ^ wanted;
        let can_fall =
            |heap: &&BigUint| change.bits() > 0 && self.number(heap).bit(change.bits() - 1);
        let Some((index, heap)) = position.piles().iter().find_position(can_fall) else {
            return Ok(None);
        };
        let heaps = self.remains(position, heap, self.number(heap) ^ &change, budget)?;
        Ok(heaps.map(|heaps| position.leaving(index, heaps)))
    }
}
