//! The proofs. Every move lowers the sum of the piles, so each is an induction on that sum.

use automata::{Automaton, Comparison, Product};
use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::{Convention, Stop};

use super::moves::Moves;
use super::tracks::{OTHER_VALUE, VALUE, is_option};

impl Moves {
    /// The positions with a move into a set. Any value on further tracks is handed back along the move.
    fn before(&self, set: &Automaton, meter: &mut Meter) -> Result<Automaton, Stop> {
        let mut found = self.positions.not(meter)?;
        for relation in &self.each {
            let into_set = relation.pairs.and(&relation.of_options(set), meter)?;
            found = found.or(&into_set.project(|track| !is_option(track), meter)?, meter)?;
        }
        Ok(found)
    }

    /// The positions that are won without a move: in misère play those that have none.
    pub(crate) fn won_at_once(
        &self,
        convention: Convention,
        meter: &mut Meter,
    ) -> Result<Automaton, Stop> {
        match convention {
            Convention::Misere => self.before(&self.positions, meter)?.not(meter),
            _ => self.positions.not(meter),
        }
    }

    /// The positions at which a set breaks the definition of the P-positions: a position is one unless it is won at
    /// once, or has a move to one.
    ///
    /// If there is none, the set is the P-positions. Otherwise it is right at all smaller sums than the least among
    /// them, and so it is wrong at each that has this least sum.
    pub(crate) fn faults(
        &self,
        lost: &Automaton,
        convention: Convention,
        meter: &mut Meter,
    ) -> Result<Automaton, Stop> {
        let won = self.before(lost, meter)?.or(&self.won_at_once(convention, meter)?, meter)?;
        won.not(meter)?.symmetric_difference(lost, meter)
    }

    /// Whether a move leads from a position of a set to another, with any values. That refutes most wrong sets, and is far cheaper than
    /// their faults, since it needs no subset construction.
    pub(crate) fn has_move_within(&self, set: &Automaton, meter: &mut Meter) -> Result<bool, Stop> {
        let targets = with_other_value(set);
        for relation in &self.each {
            if !Product::new(&[set, &relation.pairs, &relation.of_options(&targets)], &[])
                .is_empty(meter)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The pairs of any position and its remoteness, if `lost` is just those of the P-positions.
    ///
    /// An N-position gets 1 more than the least value among its options in `lost`. So it remains to check that each
    /// pair `(x, r)` in `lost` obeys the definition: all options of `x` are won in fewer than `r` moves, and unless
    /// `r` is 0, one is won in `r - 1`.
    pub(crate) fn remoteness(
        &self,
        lost: &Automaton,
        convention: Convention,
        meter: &mut Meter,
    ) -> Attempt<Automaton> {
        if !self
            .faults(&lost.project(|track| track != VALUE, meter)?, convention, meter)?
            .is_empty()
        {
            return Ok(None);
        }
        let won_at_most =
            self.raised(&self.before(lost, meter)?, Comparison::NotNegative, meter)?;
        let won_at_most = won_at_most.or(&self.won_at_once(convention, meter)?, meter)?;
        let won_sooner = self.raised(&won_at_most, Comparison::Zero, meter)?;
        for relation in &self.each {
            let too_slow =
                Product::new(&[lost, &relation.pairs], &[&relation.of_options(&won_sooner)]);
            if !too_slow.is_empty(meter)? {
                return Ok(None);
            }
        }
        let won = won_at_most.without(&won_sooner, meter)?;
        let one_more = self.raised(&won, Comparison::Zero, meter)?;
        let mut unexplained =
            lost.and(&self.linear(&[(VALUE, 1)], -1, Comparison::NotNegative, meter)?, meter)?;
        for relation in &self.each {
            let options = relation.of_options(&one_more);
            let explained =
                Product::new(&[&unexplained, &relation.pairs, &options], &[]).automaton(meter)?;
            unexplained = unexplained
                .without(&explained.project(|track| !is_option(track), meter)?, meter)?;
        }
        unexplained.is_empty().then(|| lost.or(&won, meter)).transpose()
    }

    /// The pairs `(x, r)` for which a set has a pair `(x, s)` such that the comparison holds for `r - s - 1`.
    fn raised(
        &self,
        set: &Automaton,
        comparison: Comparison,
        meter: &mut Meter,
    ) -> Result<Automaton, Stop> {
        let step = self.linear(&[(VALUE, 1), (OTHER_VALUE, -1)], -1, comparison, meter)?;
        with_other_value(set).and(&step, meter)?.project(|track| track != OTHER_VALUE, meter)
    }
}

fn with_other_value(set: &Automaton) -> Automaton {
    set.renamed(|track| if track == VALUE { OTHER_VALUE } else { track })
}
