//! The misère winner of wild heaps, and their winning moves, from the quotient.

use std::sync::Arc;

use itertools::Itertools;
use remoteness_core::methods::{Attempt, Options, Share};
use remoteness_core::{BigUint, Budget, Game, Outcome, Solution};

use crate::Position;
use crate::breaks::{Breaks, Summed};
use crate::growing::Growing;
use crate::period::Period;

/// The method name of these answers.
const METHOD: &str = "quotient";

/// The quotient may be infinite. So it gets one step for this many that the definition is likely to take, and where that
/// is less than the least, it is not tried.
const DEFINITION_STEPS_PER_STEP: u64 = 16;
const LEAST_STEPS: u64 = 1 << 12;

impl Growing {
    /// The product of an element and the value of a heap that it has.
    fn times(&self, element: u32, heap: &BigUint) -> u32 {
        self.product(element, self.value(heap).expect("the quotient has the heaps of the position"))
    }

    fn product(&self, x: u32, y: u32) -> u32 {
        self.builder.monoid().product(x as usize, y as usize).expect("both are elements") as u32
    }

    pub(crate) fn outcome(&self, heaps: &[BigUint]) -> Outcome {
        let element = heaps.iter().fold(0, |all, heap| self.times(all, heap));
        if self.is_goal(element) { Outcome::P } else { Outcome::N }
    }
}

impl Summed for Growing {
    fn period(&self) -> Option<Period> {
        self.period
    }

    fn plus(&self, total: u32, heap: &BigUint) -> u32 {
        self.times(total, heap)
    }

    fn is_goal(&self, total: u32) -> bool {
        self.builder.monoid().is_p(total as usize)
    }
}

impl Position {
    /// About the steps of the definition: the partitions of all the stones if heaps break, and else the box.
    fn likely_steps(&self) -> u64 {
        let heaps = self.piles().iter().map(|heap| u64::try_from(heap).unwrap_or(u64::MAX));
        if !self.rules().breaks() {
            return heaps.fold(1, |all, heap| all.saturating_mul(heap.saturating_add(1)));
        }
        // The partitions of up to n stones number about 8^√n, at the sizes that can be listed.
        1 << heaps.fold(0, u64::saturating_add).saturating_mul(9).isqrt().min(63)
    }

    /// The quotient of its heaps, if they are wild and too many for the definition to be quick, and one is found.
    pub(crate) fn quotient(&self, budget: &Budget) -> Attempt<Arc<Growing>> {
        let (rules, steps) = (self.rules(), self.likely_steps() / DEFINITION_STEPS_PER_STEP);
        let has_sequence = !rules.breaks() && self.is_single();
        if steps < LEAST_STEPS
            || has_sequence
            || rules.is_tame()
            || self.tame_heaps(budget)?.is_some()
        {
            return Ok(None);
        }
        rules.kept_quotient().reach(
            rules.kind(),
            self.largest(),
            &budget.with_share(Share::Likely).with_steps_up_to(steps),
        )
    }

    /// The winner in misère play and a winning move, if the quotient is the way to those. This serves the sums of heaps.
    #[doc(hidden)]
    pub fn decide_by_quotient(&self, budget: &Budget) -> Attempt<Solution<Self>> {
        let Some(quotient) = self.quotient(budget)?.filter(|_| !self.is_terminal()) else {
            return Ok(None);
        };
        let wins = quotient.outcome(self.piles()) == Outcome::N;
        let winning_move =
            if wins { self.moves_into_p(quotient, budget).next().transpose()? } else { None };
        Ok(Some(Solution::decision(winning_move, wins, METHOD)))
    }

    /// Every move to a P-position, lazily.
    pub(crate) fn moves_into_p<'a>(
        &'a self,
        quotient: Arc<Growing>,
        budget: &'a Budget,
    ) -> Options<'a, Self> {
        // A monoid has no division, so the rest of the position is the product of the heaps before and of those after.
        let mut later = vec![0; self.piles().len()];
        (1..later.len()).rev().for_each(|index| {
            later[index - 1] = quotient.times(later[index], &self.piles()[index])
        });
        let (breaks, mut earlier) = (Breaks::new(quotient.clone(), budget), 0);
        Box::new(self.piles().iter().zip(later).enumerate().flat_map(
            move |(index, (heap, later))| {
                let others = quotient.product(earlier, later);
                earlier = quotient.times(earlier, heap);
                breaks
                    .of_heap(self.rules().kind(), heap, others)
                    .map_ok(move |heaps| self.leaving(index, heaps))
            },
        ))
    }
}
