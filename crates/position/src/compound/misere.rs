//! Misère sums whose parts are all [tame], or are heaps of one game with a quotient.

use remoteness_core::methods::tame::{self, Tame, Tester};
use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::{Budget, Solution, Stop};

use super::Compound;
use super::parts::PART_WORK;

impl Compound {
    /// The values of the leaves, or `None` if one is wild, has a cycle, or is too large to tell.
    pub(super) fn tame_leaves(&self, budget: &Budget) -> Attempt<Vec<Tame>> {
        let (mut tester, mut meter, mut values) =
            (Tester::default(), Meter::new(budget), Vec::new());
        for part in self.leaves() {
            meter.tick(PART_WORK)?;
            match tester.test(part, budget) {
                Ok(Some(tame)) => values.push(tame),
                Ok(None) | Err(Stop::Cycle | Stop::TooLarge(_)) => return Ok(None),
                Err(stop) => return Err(stop),
            }
        }
        Ok(Some(values))
    }

    /// The sum as one position of heaps, and its decision, if their quotient gives that.
    pub(super) fn by_quotient(
        &self,
        budget: &Budget,
    ) -> Attempt<(heap::Position, Solution<heap::Position>)> {
        let Some(heaps) = self.as_heaps() else { return Ok(None) };
        Ok(heaps.decide_by_quotient(budget)?.map(|decision| (heaps, decision)))
    }

    /// The outcome and a winning move of a sum that has not ended.
    pub(super) fn decide_misere_sum(&self, budget: &Budget) -> Attempt<Solution<Self>> {
        if let Some((_, decision)) = self.by_quotient(budget)? {
            return Ok(Some(decision.map(|option| self.after_heaps(&option))));
        }
        let Some(values) = self.tame_leaves(budget)? else { return Ok(None) };
        let winning_move = tame::winning_move(&self.leaves(), &values, budget)?;
        let wins = Tame::sum(&values).misere_grundy().bits() > 0;
        Ok(Some(Solution::decision(winning_move.map(|found| self.after([found])), wins, "nim-sum")))
    }
}
