//! Looks for the counter-examples to a claim.

use itertools::Itertools;
use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Budget, Game, GameSolver, InvalidInput, Stop};

use super::bounds::{Bounds, task};
use super::scan::{OwnValues, Scan};
use super::walk::{Step, Walk};
use super::{Region, Verdict};
use crate::own_game::values_of;

impl Region {
    /// Tests a claim, which is a [condition](remoteness_position::rule::Condition), at every position. If the budget runs out, the verdict says how
    /// far it got.
    ///
    /// # Errors
    ///
    /// If the text is no condition on these piles.
    pub fn check(&self, claim: &str, budget: &Budget) -> Result<Verdict, InvalidInput> {
        self.check_text(claim, None, budget)
    }

    /// The same for a game of your own. `position` makes a position from its numbers, which may be of any integer type
    /// that holds them.
    ///
    /// # Errors
    ///
    /// If the text is no condition on these piles.
    pub fn check_with<G: Game, N: TryFrom<BigUint>>(
        &self,
        solver: &mut impl GameSolver<G>,
        position: impl FnMut(&[N]) -> G,
        claim: &str,
        budget: &Budget,
    ) -> Result<Verdict, InvalidInput> {
        self.check_text(claim, Some(&mut values_of(solver, position, self.convention)), budget)
    }

    /// The same for a claim that is a function of the piles. Each call counts as one step.
    pub fn check_by(&self, mut claim: impl FnMut(&[BigUint]) -> bool, budget: &Budget) -> Verdict {
        let mut verdict = Verdict::new(self, None);
        verdict.stop =
            self.call_everywhere(&mut claim, &mut verdict, &mut Meter::new(budget)).err();
        verdict
    }

    /// A check goes on until it has this many counter-examples.
    fn most_failures(&self) -> u64 {
        self.limit.max(1)
    }

    fn call_everywhere(
        &self,
        claim: &mut dyn FnMut(&[BigUint]) -> bool,
        verdict: &mut Verdict,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let mut walk = Walk::new(Bounds::of(self), self.is_sorted, None);
        while verdict.failures < self.most_failures() && !verdict.is_complete {
            match walk.step(meter)? {
                Step::Ended => verdict.is_complete = true,
                Step::Searching => {}
                Step::Found => {
                    meter.budget().check().and_then(|()| meter.spend(1, 0, task))?;
                    if !claim(&walk.piles) {
                        verdict.failures += 1;
                        verdict.first.get_or_insert_with(|| walk.piles.clone());
                    }
                    verdict.positions += 1u8;
                    verdict.last.get_or_insert_default().clone_from(&walk.piles);
                    walk.pass(1);
                }
            }
        }
        Ok(())
    }

    fn check_text(
        &self,
        claim: &str,
        own: Option<OwnValues>,
        budget: &Budget,
    ) -> Result<Verdict, InvalidInput> {
        let claim = self.condition(claim)?;
        let mut verdict = Verdict::new(self, Some(claim.text().into()));
        // Positions are skipped only where their number follows from the ranges.
        let checked = Scan::new(self, claim, (!self.is_sorted).then_some(false), budget).and_then(
            |mut scan| {
                let scanned = self.scan_for_failures(&mut scan, own, &mut verdict, budget);
                if scan.walk.formula.is_some() {
                    let bounds = &scan.walk.bounds;
                    let last = if verdict.is_complete {
                        Some(&bounds.highs)
                    } else {
                        verdict.last.as_ref()
                    };
                    verdict.positions = last.map_or(BigUint::ZERO, |last| bounds.rank(last) + 1u8);
                }
                scanned
            },
        );
        verdict.stop = checked.err();
        Ok(verdict)
    }

    fn scan_for_failures(
        &self,
        scan: &mut Scan,
        mut own: Option<OwnValues>,
        verdict: &mut Verdict,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let mut batch = Vec::new();
        while scan.next(&mut batch, own.as_deref_mut(), budget)? {
            for (piece, truths) in batch.iter().filter(|(_, truths)| !truths.is_empty()) {
                let failures = || truths.iter().positions(|&truth| !truth);
                let (count, room) =
                    (failures().count() as u64, self.most_failures() - verdict.failures);
                let last = if count < room { None } else { failures().nth(room as usize - 1) };
                let last = last.unwrap_or(truths.len() - 1);
                if verdict.first.is_none()
                    && let Some(index) = failures().next()
                {
                    let first = verdict.first.insert(Vec::new());
                    piece.position(index, first);
                    verdict.values = scan.named_values(first, own.as_deref_mut(), budget);
                }
                piece.position(last, verdict.last.get_or_insert_default());
                verdict.positions += last + 1;
                verdict.failures += count.min(room);
                if count >= room {
                    return Ok(());
                }
            }
        }
        verdict.is_complete = true;
        Ok(())
    }
}
