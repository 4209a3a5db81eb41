//! A monoid that may be the quotient of some parts, and the test whether it is.

use std::sync::Arc;

use super::ascending::task;
use super::monoid::Monoid;
use super::verifier::Verifier;
use crate::Stop;
use crate::budget::Meter;

/// A game whose positions are sums of parts, which are numbered from 0.
pub trait Parts {
    /// Has `visit` see each option of a part, as parts with lower numbers, and counts that work.
    fn options(&self, part: u32, meter: &mut Meter, visit: impl FnMut(&[u32])) -> Result<(), Stop>;
}

/// A monoid, and for each of the first parts a value. Those generate it, and a part without a move has the identity.
#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub monoid: Arc<Monoid>,
    pub values: Vec<u32>,
}

/// The result of testing a candidate.
pub(super) enum Test {
    Passed(Verifier),
    /// The least position that it predicts wrongly, in descending order.
    FailedAt(Vec<u32>),
}

impl Candidate {
    pub(super) fn bytes(&self) -> usize {
        self.monoid.bytes() + 8 * self.values.len()
    }

    /// The different values of a part's options.
    pub(super) fn option_values(
        &self,
        part: u32,
        game: &impl Parts,
        meter: &mut Meter,
    ) -> Result<Vec<u32>, Stop> {
        let (monoid, values) = (&*self.monoid, &self.values[..]);
        let mut is_seen = vec![false; monoid.order()];
        game.options(part, meter, |parts| {
            let values = parts.iter().map(|&part| values[part as usize]);
            is_seen[values.reduce(|all, value| monoid.times(all, value)).unwrap_or(0) as usize] =
                true;
        })?;
        meter.count(Meter::WORK_PER_STEP + is_seen.len(), task)?;
        Ok((0..).zip(is_seen).filter_map(|(value, is_seen)| is_seen.then_some(value)).collect())
    }

    /// Tests all the sums of its parts. The caller has `held` bytes.
    pub(super) fn test(
        &self,
        game: &impl Parts,
        held: usize,
        meter: &mut Meter,
    ) -> Result<Test, Stop> {
        let mut held = held + self.bytes();
        let mut verifier = Verifier::new(&self.monoid, held, meter)?;
        let (mut failure, mut live) = (None::<Vec<u32>>, Vec::new());
        for (part, &value) in (0..).zip(&self.values) {
            let options = self.option_values(part, game, meter)?;
            if let Some(context) =
                verifier.move_within_p(value, &verifier.winning_contexts(&options, meter)?)
            {
                let mut position = self.monoid.least_position(context);
                position.insert(position.partition_point(|&other| other > part), part);
                failure = failure.into_iter().chain([position]).min();
            }
            held += 64 + 4 * options.len();
            meter.spend(0, held + verifier.bytes(), task)?;
            live.extend((!options.is_empty()).then_some((part, value, options)));
        }
        for (part, value, options) in live {
            let halt = verifier.add(
                &self.monoid,
                (part, value, &options),
                failure.as_deref(),
                held,
                meter,
            )?;
            if halt.is_some() {
                failure = failure.into_iter().chain(halt).min();
                break;
            }
        }
        Ok(failure.map_or(Test::Passed(verifier), Test::FailedAt))
    }
}
