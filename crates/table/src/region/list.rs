//! The positions at which a condition holds.

use std::fmt;

use remoteness_core::{BigUint, Budget, Game, GameSolver, InvalidInput, Stop};
use remoteness_position::rule::Condition;

use super::Region;
use super::bounds::task;
use super::scan::{Batch, OwnValues, Scan};
use crate::own_game::values_of;

/// The positions of a [`Region`] at which a condition holds, in the order of a table.
///
/// They are found as they are asked for, so the first few cost little. Its methods fail with a [`Stop`] if the budget
/// runs out, and with [`Stop::Undefined`] if the condition is undefined at a position. All that came before is given
/// first, and every later call fails too. The steps of all calls count together.
pub struct List {
    pub(super) region: Region,
    pub(super) condition: Condition,
    /// It begins with the first call, which brings a budget.
    scan: Option<Scan>,
    batch: Batch,
    found: u64,
}

impl Region {
    /// The positions at which a [condition](Condition) holds, such as `P` or `grundy == 1`.
    ///
    /// # Errors
    ///
    /// If the text is no condition on these piles.
    pub fn list(&self, condition: &str) -> Result<List, InvalidInput> {
        Ok(List {
            region: self.clone(),
            condition: self.condition(condition)?,
            scan: None,
            batch: Vec::new(),
            found: 0,
        })
    }
}

#[expect(clippy::missing_errors_doc, reason = "the type says it once for all")]
impl List {
    /// The piles of the next positions: at least one, or none at the end.
    pub fn next_batch(&mut self, budget: &Budget) -> Result<Vec<Vec<BigUint>>, Stop> {
        self.collect_batch(None, budget)
    }

    /// The same for a game of your own. `position` makes a position from its numbers, which may be of any integer type
    /// that holds them.
    pub fn next_batch_with<G: Game, N: TryFrom<BigUint>>(
        &mut self,
        solver: &mut impl GameSolver<G>,
        position: impl FnMut(&[N]) -> G,
        budget: &Budget,
    ) -> Result<Vec<Vec<BigUint>>, Stop> {
        self.collect_batch(Some(&mut values_of(solver, position, self.region.convention)), budget)
    }

    /// The piles of the positions one by one. An error is the last item.
    pub fn iter<'a>(
        &'a mut self,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<Vec<BigUint>, Stop>> {
        let mut has_failed = false;
        let batches = std::iter::from_fn(move || {
            let batch = (!has_failed).then(|| self.next_batch(budget))?;
            has_failed = batch.is_err();
            Some(batch).filter(|batch| !batch.as_ref().is_ok_and(Vec::is_empty))
        });
        itertools::Itertools::flatten_ok(batches)
    }

    /// The number of all its positions, with those that it has given. Work that is sure to pass the budget is refused
    /// at once, unless the region has a [limit](Region::with_limit).
    pub fn count(&mut self, budget: &Budget) -> Result<u64, Stop> {
        let (needs_all, is_sorted) = (self.region.limit == u64::MAX, self.region.is_sorted);
        let scan = self.scan(budget)?;
        if needs_all {
            scan.stages.skip_to_last();
            budget.admit(0, scan.least_steps(is_sorted), task)?;
        }
        while self.advance(None, None, budget)? {}
        Ok(self.found)
    }

    /// How many positions it has found so far.
    pub fn found(&self) -> u64 {
        self.found
    }

    /// After an error: the last position that was tested. The list is whole up to there.
    pub fn last_tested(&self) -> Option<&[BigUint]> {
        self.scan.as_ref()?.last.as_deref()
    }

    fn scan(&mut self, budget: &Budget) -> Result<&mut Scan, Stop> {
        let begin = || Scan::new(&self.region, self.condition.clone(), Some(true), budget);
        let scan = self.scan.take().map_or_else(begin, Ok)?;
        Ok(self.scan.insert(scan))
    }

    fn collect_batch(
        &mut self,
        mut own: Option<OwnValues>,
        budget: &Budget,
    ) -> Result<Vec<Vec<BigUint>>, Stop> {
        let mut batch = Vec::new();
        while batch.is_empty()
            && self.advance(
                own.as_deref_mut(),
                Some(&mut |piles| batch.push(piles.to_vec())),
                budget,
            )?
        {}
        Ok(batch)
    }

    /// Tests some more positions, and has `visit` see those that belong to the list. It is false at the end.
    pub(super) fn advance(
        &mut self,
        own: Option<OwnValues>,
        mut visit: Option<Visit>,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        if self.found == self.region.limit {
            return Ok(false);
        }
        let mut batch = std::mem::take(&mut self.batch);
        if !self.scan(budget)?.next(&mut batch, own, budget)? {
            return Ok(false);
        }
        let mut piles = Vec::new();
        for (piece, truths) in &batch {
            let count = (truths.iter().filter(|&&truth| truth).count() as u64)
                .min(self.region.limit - self.found);
            self.found += count;
            let Some(visit) = &mut visit else { continue };
            for index in (0..truths.len()).filter(|&index| truths[index]).take(count as usize) {
                piece.position(index, &mut piles);
                visit(&piles);
            }
        }
        self.batch = batch;
        Ok(true)
    }
}

type Visit<'a> = &'a mut dyn FnMut(&[BigUint]);

impl fmt::Debug for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("List")
            .field("region", &self.region)
            .field("condition", &self.condition.text())
            .finish_non_exhaustive()
    }
}
