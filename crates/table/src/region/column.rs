//! One function's values at the positions of a piece.

use remoteness_core::methods::{CLOSED, Measure};
use remoteness_core::{Function, Value};
use remoteness_position::rule::Condition;

pub(super) enum Column {
    /// Those from a box stay codes, which is several times faster.
    Codes(Measure, Vec<u32>),
    Values(Vec<Value>),
}

impl Column {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Codes(_, codes) => codes.len(),
            Self::Values(values) => values.len(),
        }
    }

    pub(super) fn value(&self, index: usize) -> Value {
        match self {
            Self::Codes(measure, codes) => measure.value(codes[index]),
            Self::Values(values) => values[index].clone(),
        }
    }

    /// As a condition takes them, unless one is missing or is no word.
    pub(super) fn words(&self) -> Option<Vec<i64>> {
        match self {
            // The code of an outcome has the parity of the remoteness.
            Self::Codes(measure, codes) if measure.function == Function::Outcome => {
                let words =
                    [Condition::word(&measure.value(0))?, Condition::word(&measure.value(1))?];
                Some(codes.iter().map(|&code| words[code as usize % 2]).collect())
            }
            Self::Codes(_, codes) => (codes.iter().copied().max() < Some(CLOSED))
                .then(|| codes.iter().map(|&code| code.into()).collect()),
            Self::Values(values) => values.iter().map(Condition::word).collect(),
        }
    }
}
