//! Finds the quotient part by part.

use std::sync::Arc;

use super::ascending::task;
use super::candidate::{Candidate, Parts, Test};
use super::monoid::Monoid;
use super::verifier::Verifier;
use crate::budget::Meter;
use crate::listing::numbering::check_positions;
use crate::{Progress, Stop};

/// The verified quotient of the first parts of a game, which can take one more.
#[derive(Clone, Debug)]
pub struct Builder {
    verified: Candidate,
    verifier: Verifier,
}

impl Default for Builder {
    fn default() -> Self {
        Self {
            verified: Candidate { monoid: Monoid::trivial().into(), values: Vec::new() },
            verifier: Verifier::trivial(),
        }
    }
}

impl Builder {
    /// That of one part, which has no move.
    pub fn with_ended_part() -> Self {
        let mut builder = Self::default();
        builder.verified.values.push(0);
        builder
    }

    /// The quotient.
    #[inline]
    pub fn monoid(&self) -> &Arc<Monoid> {
        &self.verified.monoid
    }

    /// The value of each part so far.
    #[inline]
    pub fn values(&self) -> &[u32] {
        &self.verified.values
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> usize {
        self.verified.bytes() + self.verifier.bytes()
    }

    /// Takes the next part. If the budget ends that, it stays as it was. The quotient may be infinite, and then only the
    /// budget ends it.
    pub fn add(&mut self, game: &impl Parts, meter: &mut Meter) -> Result<(), Stop> {
        let parts = self.values().len();
        check_positions(parts as u128 + 1, task)?;
        meter.spend(0, self.bytes(), task)?;
        meter.budget().report(|| Progress::Positions(parts as u64));
        if let Some(value) = self.add_with_old_value(game, meter)? {
            self.verified.values.push(value);
            return Ok(());
        }
        let mut candidate = self.verified.clone();
        candidate.values.push(0);
        loop {
            match candidate.test(game, self.bytes(), meter)? {
                Test::FailedAt(position) => {
                    candidate = candidate.refine(&position, game, self.bytes(), meter)?
                }
                Test::Passed(verifier) => {
                    assert!(
                        candidate.monoid.is_monoid(meter)?,
                        "a reduced product of monoids is one"
                    );
                    *self = Self { verified: candidate, verifier };
                    return Ok(());
                }
            }
        }
    }

    /// Finds the element that the next part acts as, if there is one. The verifier then has that part.
    fn add_with_old_value(
        &mut self,
        game: &impl Parts,
        meter: &mut Meter,
    ) -> Result<Option<u32>, Stop> {
        let Self { verified, verifier } = self;
        let (part, monoid) = (verified.values.len() as u32, &verified.monoid);
        let options = verified.option_values(part, game, meter)?;
        if options.is_empty() {
            return Ok(Some(0));
        }
        let contexts = verifier.winning_contexts(&options, meter)?;
        for value in 0..monoid.order() as u32 {
            meter.count(8, task)?;
            if verifier.move_within_p(value, &contexts).is_none()
                && verifier
                    .add(monoid, (part, value, &options), None, verified.bytes(), meter)?
                    .is_none()
            {
                return Ok(Some(value));
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;

    struct Kayles;

    impl Parts for Kayles {
        fn options(
            &self,
            row: u32,
            _: &mut Meter,
            mut visit: impl FnMut(&[u32]),
        ) -> Result<(), Stop> {
            let rests = [1, 2].into_iter().filter_map(|pins| row.checked_sub(pins));
            rests.for_each(|rest| (0..=rest / 2).for_each(|left| visit(&[left, rest - left])));
            Ok(())
        }
    }

    /// Kayles up to the row of 12, whose quotient has the order 24.
    fn kayles(meter: &mut Meter) -> Candidate {
        let mut builder = Builder::default();
        (0..=12).for_each(|_| builder.add(&Kayles, meter).unwrap());
        assert_eq!(builder.monoid().order(), 24);
        builder.verified
    }

    fn passes(candidate: &Candidate, meter: &mut Meter) -> bool {
        matches!(candidate.test(&Kayles, 0, meter).unwrap(), Test::Passed(_))
    }

    #[test]
    fn one_wrong_value_or_one_wrong_member_of_p_is_rejected() {
        let budget = Budget::unlimited();
        let meter = &mut Meter::new(&budget);
        let right = kayles(meter);
        assert!(passes(&right, meter));
        for element in 1..24 {
            let mut wrong = right.clone();
            Arc::make_mut(&mut wrong.monoid).is_p[element] ^= true;
            assert!(!passes(&wrong, meter), "P with {element}");
        }
        for (row, element) in itertools::iproduct!(1..=12, 0..24) {
            let mut wrong = right.clone();
            wrong.values[row] = element;
            assert_eq!(passes(&wrong, meter), element == right.values[row], "{row} as {element}");
        }
    }

    #[test]
    fn one_wrong_product_is_rejected() {
        let budget = Budget::unlimited();
        let meter = &mut Meter::new(&budget);
        let right = kayles(meter);
        for (entry, element) in itertools::iproduct!(0..24 * 24, 0..24) {
            let mut wrong = right.clone();
            Arc::make_mut(&mut wrong.monoid).table[entry] = element;
            let is_accepted = wrong.monoid.is_monoid(meter).unwrap() && passes(&wrong, meter);
            assert_eq!(is_accepted, element == right.monoid.table[entry], "{entry} as {element}");
        }
    }
}
