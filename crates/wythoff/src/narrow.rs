//! Positions with one small pile, answered from a [`Strip`] that their rules keep.

use std::sync::Arc;

use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Budget, Convention, Function};

use crate::Position;
use crate::strip::Strip;
use crate::sweep::Sweep;

/// The periods grow fast with the smaller pile and with a. Past this, none is looked for.
const MAX_WIDTH: u128 = 64;

/// The first sweep has this many rows, and each further one twice as many.
const FIRST_LENGTH: usize = 512;

/// The search for a period gets one step in this many, as it may find none.
const SHARE: u64 = 8;

impl Position {
    /// A strip that holds this position, if one is kept or costs less than the box would.
    pub(crate) fn strip(&self, budget: &Budget) -> Attempt<Arc<Strip>> {
        let ((x, y), rules) = (self.sorted(), self.rules());
        if rules.b() > 1 || saturate(x).max(rules.a().into()) > MAX_WIDTH {
            return Ok(None);
        }
        let (width, mut length) = (saturate(x) as usize, FIRST_LENGTH);
        if let Some(kept) = rules.kept_strip(width) {
            return Ok(Some(kept));
        }
        while 4 * length as u128 <= saturate(y) {
            match self.try_strip(width, length, &budget.with_step_cost(SHARE)) {
                Ok(Some(strip)) => return Ok(Some(rules.keep_strip(strip, budget))),
                Ok(None) => length *= 2,
                Err(stop) if stop.is_refusal() => break,
                Err(stop) => return Err(stop),
            }
        }
        Ok(None)
    }

    fn try_strip(&self, width: usize, length: usize, budget: &Budget) -> Attempt<Strip> {
        let (corner, cells) =
            (self.with_piles([width.into(), length.into()]), (width + 1) * (length + 1));
        let grundy = Function::Grundy.under(Convention::Normal);
        let sweep = Sweep::new(&corner, grundy, false, &budget.reserving(5 * cells))?;
        let mut rows = vec![0; cells];
        sweep.run(budget, |y, codes| {
            rows[y * (width + 1)..][..codes.len()].copy_from_slice(codes);
            // The sweep leaves out the mirror images.
            if y <= width {
                codes.iter().enumerate().for_each(|(x, &code)| rows[x * (width + 1) + y] = code);
            }
        })?;
        Strip::prove(width, self.rules().a() as usize, rows, &mut Meter::new(budget))
    }

    /// Options among which is each whose value is within 1 of `value`: those that lower the small pile,
    /// and those that leave a large pile near that value.
    pub(crate) fn options_near(
        &self,
        strip: &Strip,
        value: &BigUint,
    ) -> impl Iterator<Item = Self> {
        let ((x, y), a, drift) = (self.sorted(), self.rules().a() as usize, strip.drift + 1);
        let least = value.max(&drift.into()) - drift;
        let lower_large =
            (0..=2 * drift).map(move |above| &least + above).filter(move |left| left < y);
        let takings = (1..=saturate(x) as usize).flat_map(move |taken| {
            [0].into_iter()
                .chain(taken.saturating_sub(a - 1)..taken + a)
                .map(move |other| (taken, other))
        });
        let lower_small = takings
            .filter(move |&(_, other)| other as u128 <= saturate(y))
            .map(move |(taken, other)| self.with_sorted(x - taken, y - other));
        lower_large.map(move |left| self.with_sorted(x.clone(), left)).chain(lower_small)
    }
}
