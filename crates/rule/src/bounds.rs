//! Turns a condition that is linear in an amount into bounds on that amount.

use remoteness_text::expression::{Binary, Unary};

use crate::expression::Expression;

/// For a comparison: expressions that are all at least 0 exactly where it holds.
pub(crate) fn constraints(condition: &Expression) -> Option<Vec<Expression>> {
    let Expression::Binary(operator, operands) = condition else { return None };
    let [left, right] = (**operands).clone();
    let all = match operator {
        Binary::Less => vec![right - left - 1.into()],
        Binary::LessOrEqual => vec![right - left],
        Binary::Equal => vec![right.clone() - left.clone(), left - right],
        _ => return None,
    };
    Some(all.iter().map(Expression::simplified).collect())
}

/// The constraint `rest + slope * amount >= 0`, in which neither part depends on the amount.
pub(crate) struct Constraint {
    pub rest: Expression,
    pub slope: Expression,
}

/// The least or the greatest value of an amount.
pub(crate) enum Bound {
    Least(Expression),
    Greatest(Expression),
}

impl Constraint {
    /// That `expression` is at least 0, if it is linear in the variable `amount`.
    pub(crate) fn on(amount: usize, expression: &Expression) -> Option<Self> {
        let (rest, slope) = match expression {
            _ if expression.variables() >> amount & 1 == 0 => (expression.clone(), 0.into()),
            Expression::Variable(_) => (0.into(), 1.into()),
            Expression::Binary(operator, operands) => {
                let (left, right) =
                    (Self::on(amount, &operands[0])?, Self::on(amount, &operands[1])?);
                let slope = match (operator, left.slope.word(), right.slope.word()) {
                    (Binary::Add | Binary::Subtract, ..) => {
                        left.slope.binary(*operator, right.slope)
                    }
                    (Binary::Multiply, Some(0), _) => left.rest.clone() * right.slope,
                    (Binary::Multiply, _, Some(0)) => left.slope * right.rest.clone(),
                    _ => return None,
                };
                (left.rest.binary(*operator, right.rest), slope)
            }
            _ => return None,
        };
        Some(Self { rest, slope })
    }

    /// The bound that says the same, if the slope is a constant.
    pub(crate) fn exact_bound(&self) -> Option<Bound> {
        let slope = self.slope.word().filter(|&slope| slope != 0)?;
        let quotient = self.rest.simplified().binary(Binary::Divide, slope.checked_abs()?.into());
        Some(if slope > 0 {
            Bound::Least(quotient.unary(Unary::Negate))
        } else {
            Bound::Greatest(quotient)
        })
    }

    /// For a slope that is never positive: a greatest value that holds wherever the constraint does. It is at least
    /// `otherwise` where the slope is 0.
    pub(crate) fn loose_bound(&self, otherwise: i64) -> Expression {
        let (rest, fall) =
            (self.rest.simplified(), self.slope.clone().unary(Unary::Negate).simplified());
        let quotient = rest.binary(Binary::Divide, fall.clone().binary(Binary::Max, 1.into()));
        quotient.binary(Binary::Max, fall.binary(Binary::Equal, 0.into()) * otherwise.into())
    }
}
