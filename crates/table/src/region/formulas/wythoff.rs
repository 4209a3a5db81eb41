//! WYT(a, b): the P-positions are the pairs (x_m, y_m) and their mirror images, and both piles grow with m.

use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Budget, Convention, Stop};
use remoteness_position::wythoff::{PPosition, Rules};

use super::formula::Formula;
use crate::region::bounds::{Bounds, task};

/// The work of finding a P-position, for each of its words.
const WORK_PER_WORD: usize = 128;

pub(super) struct Wythoff {
    rules: Rules,
    convention: Convention,
    /// The greatest size of the second pile.
    high: BigUint,
    /// The first pair that the walk has not passed, and the first such mirror image.
    next: [PPosition; 2],
    /// The second pile that goes with the chosen first one.
    partner: BigUint,
}

/// The piles of a pair, for the `side` 0, or of its mirror image.
fn piles(pair: &PPosition, side: usize) -> [&BigUint; 2] {
    if side == 0 { [pair.x(), pair.y()] } else { [pair.y(), pair.x()] }
}

fn pair(
    rules: &Rules,
    convention: Convention,
    index: BigUint,
    budget: &Budget,
) -> Result<PPosition, Stop> {
    if convention == Convention::Normal {
        rules.p_position(index, budget)
    } else {
        rules.misere_p_position(index, budget)
    }
}

/// The first pair that is nowhere below (x, y).
fn first_from(
    rules: &Rules,
    convention: Convention,
    [x, y]: [&BigUint; 2],
    budget: &Budget,
) -> Result<PPosition, Stop> {
    let is_normal = convention == Convention::Normal;
    let by_x = match x.bits() {
        0 => None,
        _ if is_normal => Some(rules.last_with_x_at_most(x - 1u8, budget)?),
        _ => Some(rules.misere_last_with_x_at_most(x - 1u8, budget)?),
    };
    let by_y = match y.bits() {
        0 => None,
        _ if is_normal => Some(rules.last_with_y_at_most(y - 1u8, budget)?),
        _ => rules.misere_last_with_y_at_most(y - 1u8, budget)?,
    };
    let index = by_x.iter().chain(&by_y).map(|below| below.index() + 1u8).max();
    pair(rules, convention, index.unwrap_or_default(), budget)
}

impl Wythoff {
    pub(super) fn new(
        rules: &Rules,
        convention: Convention,
        bounds: &Bounds,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (x, y) = (&bounds.lows[0], &bounds.lows[1]);
        let next = [
            first_from(rules, convention, [x, y], budget)?,
            first_from(rules, convention, [y, x], budget)?,
        ];
        Ok(Self {
            rules: rules.clone(),
            convention,
            high: bounds.highs[1].clone(),
            next,
            partner: BigUint::ZERO,
        })
    }
}

impl Formula for Wythoff {
    fn is_exact(&self) -> bool {
        true
    }

    fn enter(&mut self, _: &[BigUint], _: &mut Meter) -> Result<(), Stop> {
        Ok(())
    }

    fn raise(&mut self, pile: usize, size: &mut BigUint, meter: &mut Meter) -> Result<bool, Stop> {
        if pile == 1 {
            let is_ahead = *size <= self.partner;
            size.clone_from(&self.partner);
            return Ok(is_ahead);
        }
        for (side, next) in self.next.iter_mut().enumerate() {
            while let [first, second] = piles(next, side)
                && first < size
                && *second <= self.high
            {
                meter.count(WORK_PER_WORD * (next.y().bits() as usize / 64 + 1), task)?;
                *next = pair(&self.rules, self.convention, next.index() + 1u8, meter.budget())?;
            }
        }
        let candidates = self.next.iter().enumerate().map(|(side, next)| piles(next, side));
        let Some([first, second]) = candidates.filter(|[_, second]| **second <= self.high).min()
        else {
            return Ok(false);
        };
        (*size, self.partner) = (first.clone(), second.clone());
        Ok(true)
    }
}
