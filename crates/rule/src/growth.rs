//! What can be proved of a rule at all sizes: which piles a move may raise, and whether play stays finite.

use remoteness_core::methods::Meter;
use remoteness_core::{Budget, Stop};
use remoteness_text::expression::{Binary, Unary};

use crate::definition::{Definition, Move};
use crate::expression::Expression;
use crate::interval::{End, Estimator, Interval};
use crate::linear::Linear;
use crate::pruning::Pruner;

/// One comparison looks at no more parts of an expression. If that does not settle it, it is left unproved.
const MAX_PARTS: usize = 32;

/// What one move is proved to do. A set of piles has a bit for each.
#[derive(Clone, Debug)]
pub(crate) struct Effect {
    may_raise: u64,
    pub lowers: u64,
    keeps_sum: bool,
    /// Whether no result exceeds the greatest pile.
    keeps_greatest: bool,
    /// Whether what it takes depends only on its amounts.
    pub is_translation: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Growth {
    pub effects: Vec<Effect>,
    pub may_raise: bool,
    /// Whether play from any position reaches only finitely many.
    pub is_finite: bool,
    /// The piles in the order in which moves are most likely to lower a position lexicographically.
    pub order: Vec<usize>,
}

impl Growth {
    /// A move that lowers a pile which no other raises can be made only finitely often, so it is set aside. Play is
    /// finite if the moves that remain keep the sum of the piles, or the greatest one, from rising.
    pub(crate) fn of(definition: &Definition) -> Self {
        let budget = Budget::unlimited();
        let effect = |of| Comparer::effect(of, &budget).expect("no limit, and small numbers");
        let (effects, piles) =
            (Vec::from_iter(definition.moves.iter().map(effect)), definition.piles.len());
        let (mut remaining, mut order) = (Vec::from_iter(&effects), Vec::new());
        loop {
            let raised = remaining.iter().fold(0, |all, effect| all | effect.may_raise);
            let Some(pile) =
                (0..piles).find(|pile| raised >> pile & 1 == 0 && !order.contains(pile))
            else {
                break;
            };
            remaining.retain(|effect| effect.lowers >> pile & 1 == 0);
            order.push(pile);
        }
        let is_finite = remaining.iter().all(|effect| effect.keeps_sum)
            || remaining.iter().all(|effect| effect.keeps_greatest);
        order.extend(Vec::from_iter((0..piles).filter(|pile| !order.contains(pile))));
        Self {
            may_raise: effects.iter().any(|effect| effect.may_raise != 0),
            effects,
            is_finite,
            order,
        }
    }
}

/// Compares the results of one move with the piles.
struct Comparer<'a, 'b, 'c> {
    pruner: Pruner<'a, 'b, 'c>,
    parts_left: usize,
}

impl Comparer<'_, '_, '_> {
    fn effect(of: &Move, budget: &Budget) -> Result<Effect, Stop> {
        let (mut meter, piles) =
            (Meter::new(budget), Vec::from_iter((0..of.results.len()).map(Expression::Variable)));
        let (ranges, estimator) = (
            vec![Interval::new(0, End::PlusInfinity); piles.len()],
            &mut Estimator::new(0, &mut meter),
        );
        let mut pruner = Pruner { of, ranges, target: None, estimator };
        while let Some(range) = pruner.next_loop()? {
            pruner.ranges.push(Interval::new(range.low.clone(), range.high.max(range.low)));
        }
        let mut comparer = Comparer { pruner, parts_left: 0 };
        let mut excess = |expression: &Expression, others: &[Expression]| {
            comparer.parts_left = MAX_PARTS;
            comparer.excess(expression, others)
        };
        let mut effect = Effect {
            may_raise: 0,
            lowers: 0,
            keeps_sum: true,
            keeps_greatest: true,
            is_translation: true,
        };
        for (pile, result) in of.results.iter().enumerate() {
            let rise = excess(result, &piles[pile..=pile])?;
            effect.may_raise |= u64::from(rise > End::ZERO) << pile;
            effect.lowers |= u64::from(rise < End::ZERO) << pile;
            effect.keeps_greatest = effect.keeps_greatest
                && (rise <= End::ZERO || excess(result, &piles)? <= End::ZERO);
            let taken = of.taken(pile);
            effect.is_translation &= taken.variables().trailing_zeros() as usize >= piles.len();
        }
        effect.keeps_sum = effect.may_raise == 0
            || excess(&Expression::sum(&of.results), &[Expression::sum(&piles)])? <= End::ZERO;
        Ok(effect)
    }

    fn range(&mut self, expression: &Expression) -> Result<Interval, Stop> {
        self.pruner.estimator.range(expression, &self.pruner.ranges)
    }

    /// An upper bound on what an expression exceeds the greatest of some `others` by.
    fn excess(&mut self, expression: &Expression, others: &[Expression]) -> Result<End, Stop> {
        let Some(parts_left) = self.parts_left.checked_sub(1) else { return Ok(End::PlusInfinity) };
        self.parts_left = parts_left;
        let (mut least, used) = (End::PlusInfinity, Linear::of(expression).terms);
        // Subtracting a pile that cancels no term gives the same bound, whichever it is.
        let may_cancel = |other: &&Expression| {
            used.iter().any(|(variable, _)| other.variables() >> variable & 1 == 1)
        };
        for other in others.iter().filter(may_cancel).take(4).chain(&others[..1]) {
            least = least.min(self.range(&(expression.clone() - other.clone()).simplified())?.high);
        }
        if least < End::ZERO {
            return Ok(least);
        }
        Ok(least.min(self.excess_by_parts(expression, others)?))
    }

    fn excess_by_parts(
        &mut self,
        expression: &Expression,
        others: &[Expression],
    ) -> Result<End, Stop> {
        let of = self.pruner.of;
        let (operator, [left, right]) = match expression {
            Expression::Variable(variable)
                if let Some(index) = variable.checked_sub(of.results.len()) =>
            {
                return self.excess(&of.loops[index].high, others);
            }
            Expression::Unary(Unary::Sqrt, operand) => return self.excess(operand, others),
            Expression::Binary(operator, operands) => (*operator, &**operands),
            _ => return Ok(End::PlusInfinity),
        };
        let (one, other) = (self.range(left)?, self.range(right)?);
        let (first, is_natural) =
            (self.excess(left, others)?, one.low >= End::ZERO && other.low >= End::ZERO);
        Ok(match operator {
            Binary::Add => first.plus(&other.high).min(self.excess(right, others)?.plus(&one.high)),
            Binary::Subtract => first.plus(&self.range(&right.clone().unary(Unary::Negate))?.high),
            Binary::Min => first.min(self.excess(right, others)?),
            Binary::Remainder if is_natural => first.min(self.excess(right, others)?),
            Binary::Max => first.max(self.excess(right, others)?),
            Binary::Gcd if is_natural => first.max(self.excess(right, others)?),
            // A quotient is at most its dividend, or else negative.
            Binary::Divide if other.low >= End::ZERO => first.max(End::from(-1)),
            _ => End::PlusInfinity,
        })
    }
}
