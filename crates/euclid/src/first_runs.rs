//! Sprague-Grundy values, misère values and foreclosed values from the first runs.
//!
//! Along a run whose end has the value g, the positions take the values 0, 1, 2, ... without g. So
//! the start of a run of q steps has q − 1 if q ≤ g, and else q. The first run that differs from
//! its predecessors settles that comparison, and nothing after it matters.

use remoteness_core::methods::Measure;
use remoteness_core::{BigUint, Function, Value};

/// The lengths of the first runs, each with the number of times that it repeats.
#[derive(Default)]
pub(crate) struct FirstRuns {
    repeats: Vec<(BigUint, u64)>,
    /// The steps of the run in hand.
    pub current: BigUint,
}

impl FirstRuns {
    /// Whether later runs no longer matter. Two different lengths settle the value, and foreclosing
    /// can change the last two that are stored.
    pub(crate) fn has_enough(&self) -> bool {
        self.repeats.len() >= 4
    }

    pub(crate) fn end_run(&mut self) {
        let length = std::mem::take(&mut self.current);
        match self.repeats.last_mut() {
            _ if length == BigUint::ZERO => {}
            Some((last, count)) if *last == length => *count += 1,
            _ => self.repeats.push((length, 1)),
        }
    }

    fn pop(&mut self) -> Option<BigUint> {
        let (length, count) = self.repeats.pop()?;
        self.repeats.extend((count > 1).then(|| (length.clone(), count - 1)));
        Some(length)
    }

    /// Deletes the end of the game and, in normal play, the whole last run, which has moves to it.
    fn foreclose(&mut self, measure: Measure) -> Option<()> {
        if measure.is_normal() {
            self.pop()?;
        }
        self.current = self.pop()? - 1u8;
        self.end_run();
        Some(())
    }

    /// The value of the first position, for a function that is a mex.
    pub(crate) fn value(mut self, measure: Measure) -> Value {
        self.end_run();
        let is_grundy = measure.function == Function::Grundy;
        if !is_grundy && self.foreclose(measure).is_none() {
            return Value::Absent;
        }
        let end = BigUint::from(is_grundy && !measure.is_normal());
        // Over equal runs the value alternates between q − 1 and q.
        let start = |end, (length, count): (BigUint, u64)| {
            let is_lower = (length <= end) == (count % 2 == 1);
            length - u8::from(is_lower)
        };
        Value::Number(self.repeats.into_iter().rfold(end, start))
    }
}
