//! Recognises the moves that subtract a fixed vector and multiples of others.
//!
//! Each amount is counted from its first value, and each pile is written as its result plus what the move takes. A
//! condition that is then always true is dropped, and one that then names no amount is about the result alone.

use remoteness_core::methods::Attempt;
use remoteness_text::expression::Binary;

use crate::bounds::{Bound, Constraint, constraints};
use crate::expression::Expression;
use crate::interval::{Estimator, Interval};
use crate::linear::Linear;

/// A cone with more directions that may be left out is listed. Each doubles its pieces.
const MAX_OPTIONAL: usize = 6;

/// A vector, by the piles.
pub(super) type Vector = Vec<u128>;

/// A move as what it takes from each pile, with all that must hold for it: its loops' ends and its condition.
pub(super) struct Translation {
    pub taken: Vec<Expression>,
    pub conditions: Vec<Expression>,
}

/// The move that subtracts `shortest` and any multiples of the directions, where some conditions hold.
pub(super) struct Affine {
    pub shortest: Vector,
    pub directions: Vec<Vector>,
    /// The variable of each direction, and its first value.
    amounts: Vec<(usize, i64)>,
    /// The conditions on the position, on the result, and all that are not on the position alone.
    pub from: Vec<Expression>,
    pub to: Vec<Expression>,
    others: Vec<Expression>,
}

impl Translation {
    /// The move for piles and amounts within `ranges`. The `fixed` amounts have their first value.
    pub(super) fn affine(
        &self,
        ranges: &[Interval],
        fixed: u128,
        estimator: &mut Estimator,
    ) -> Attempt<Affine> {
        let piles = self.taken.len();
        let first = |variable: usize| ranges[variable].low.word().unwrap_or_default();
        let value = |variable: usize| {
            if fixed >> variable & 1 == 1 {
                first(variable).into()
            } else {
                Expression::Variable(variable)
            }
        };
        let with_fixed = Vec::from_iter((0..ranges.len()).map(value));
        let amounts = Vec::from_iter(
            (piles..ranges.len())
                .filter(|variable| fixed >> variable & 1 == 0)
                .map(|variable| (variable, first(variable))),
        );
        let mut rebased = with_fixed.clone();
        amounts.iter().for_each(|&(variable, first)| {
            rebased[variable] = Expression::Variable(variable) + first.into()
        });
        let taken =
            Vec::from_iter(self.taken.iter().map(|taken| Linear::of(&taken.substituted(&rebased))));
        let Some(mut affine) = Affine::of(&taken, amounts) else { return Ok(None) };

        let mut rebased_ranges = ranges.to_vec();
        for (&(variable, _), direction) in affine.amounts.iter().zip(&affine.directions) {
            let steps = direction
                .iter()
                .zip(ranges)
                .filter_map(|(&part, pile)| pile.high.word()?.checked_div(part as i64));
            rebased_ranges[variable] = Interval::new(0, steps.min().unwrap_or_default());
        }
        for (pile, taken) in taken.into_iter().enumerate() {
            rebased[pile] = Expression::Variable(pile) + taken.into_expression();
        }
        for written in &self.conditions {
            let (condition, on_result) =
                (written.substituted(&with_fixed), written.substituted(&rebased).simplified());
            let may_fail = estimator.range(&condition, ranges)?.may_fail;
            let range = estimator.range(&on_result, &rebased_ranges)?;
            if range.is_always(true) && !may_fail {
                continue;
            } else if condition.variables() >> piles == 0 {
                affine.from.push(condition);
            } else if may_fail || range.may_fail {
                return Ok(None);
            } else {
                affine.to.extend((on_result.variables() >> piles == 0).then_some(on_result));
                affine.others.push(condition);
            }
        }
        Ok(Some(affine))
    }
}

impl Affine {
    /// `None` unless what is taken is linear in the amounts alone, is never negative, and grows with each amount.
    fn of(taken: &[Linear], amounts: Vec<(usize, i64)>) -> Option<Self> {
        let is_linear = |part: &Linear| {
            part.others.is_empty()
                && part.terms.iter().all(|&(variable, _)| variable >= taken.len())
        };
        let vector = |of: &dyn Fn(&Linear) -> i64| {
            taken.iter().map(|part| u128::try_from(of(part)).ok()).collect::<Option<Vector>>()
        };
        let direction = |&(variable, _): &(usize, i64)| {
            vector(&|part| part.coefficient(variable)).filter(|direction| !is_zero(direction))
        };
        let directions = amounts
            .iter()
            .map(direction)
            .collect::<Option<_>>()
            .filter(|_| taken.iter().all(is_linear))?;
        let (from, to, others) = Default::default();
        Some(Self {
            shortest: vector(&|part| part.constant)?,
            directions,
            amounts,
            from,
            to,
            others,
        })
    }

    /// The move as cones, each an offset and directions of which it takes at least one step. A direction that the
    /// shortest move does not hold is taken in one cone, and left out in another.
    pub(super) fn cones(&self) -> Option<Vec<(Vector, Vec<Vector>)>> {
        let (mut offset, mut needed, mut optional) =
            (self.shortest.clone(), Vec::new(), Vec::new());
        for direction in &self.directions {
            let rest = offset.iter().zip(direction).map(|(&part, &step)| part.checked_sub(step));
            if let Some(rest) = rest.collect() {
                offset = rest;
                needed.push(direction.clone());
            } else {
                optional.push(direction);
            }
        }
        let is_shaped =
            self.others.len() == self.to.len() && (self.to.is_empty() || is_zero(&offset));
        let cone = |choice: usize| {
            let chosen = optional.iter().enumerate().filter(|(place, _)| choice >> place & 1 == 1);
            let directions = Vec::from_iter(
                needed.iter().chain(chosen.map(|(_, &direction)| direction)).cloned(),
            );
            // The position itself is no move.
            (!directions.is_empty() || !is_zero(&offset)).then(|| (offset.clone(), directions))
        };
        (is_shaped && optional.len() <= MAX_OPTIONAL)
            .then(|| (0..1 << optional.len()).filter_map(cone).collect())
    }

    /// For a ray whose conditions only bound its amount: the fewest and the most steps beyond the shortest move. The
    /// first is the greater where there is no move, and neither is negative.
    pub(super) fn steps(&self) -> Option<[Expression; 2]> {
        let (&[(amount, first)], [direction]) = (&self.amounts[..], &self.directions[..]) else {
            return None;
        };
        let (mut lows, mut highs) =
            (vec![Expression::from(i64::from(is_zero(&self.shortest)))], Vec::new());
        for condition in &self.others {
            for expression in constraints(condition)? {
                match Constraint::on(amount, &expression)?.exact_bound()? {
                    Bound::Least(low) => lows.push(low - first.into()),
                    Bound::Greatest(high) => highs.push(high - first.into()),
                }
            }
        }
        let mut exists = self.from.clone();
        for (pile, (&shortest, &step)) in self.shortest.iter().zip(direction).enumerate() {
            let room = Expression::Variable(pile) - (shortest as i64).into();
            match step {
                0 => exists.push(Expression::from(0).binary(Binary::LessOrEqual, room)),
                _ => highs.push(room.binary(Binary::Divide, (step as i64).into())),
            }
        }
        let (low, high) =
            (Expression::joined(Binary::Max, 0, &lows), Expression::joined(Binary::Min, 0, &highs));
        exists.push(low.clone().binary(Binary::LessOrEqual, high.clone()));
        let exists = Expression::all(&exists);
        Some([(low - 1.into()) * exists.clone() + 1.into(), high * exists])
    }
}

fn is_zero(vector: &[u128]) -> bool {
    vector.iter().all(|&part| part == 0)
}
