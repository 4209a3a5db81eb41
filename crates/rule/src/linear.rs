//! Collects the terms of sums, so that those which cancel are gone.

use remoteness_text::expression::Binary;

use crate::expression::Expression;

/// A constant, plus a multiple of each of some variables, plus multiples of other expressions.
#[derive(Clone, Debug, Default)]
pub(crate) struct Linear {
    pub constant: i64,
    /// Each variable at most once, and none with the coefficient 0.
    pub terms: Vec<(usize, i64)>,
    /// They stay even with the coefficient 0, as they may be undefined.
    pub others: Vec<(Expression, i64)>,
}

impl Linear {
    pub(crate) fn of(expression: &Expression) -> Self {
        let mut linear = Self::default();
        linear.add(expression, 1);
        linear.terms.retain(|&(_, coefficient)| coefficient != 0);
        linear
    }

    fn add(&mut self, expression: &Expression, factor: i64) {
        if self.absorb(expression, factor).is_none() {
            self.others.push((expression.with_simple_operands(), factor));
        }
    }

    /// `None` if the expression is no sum or multiple, or if a coefficient would overflow. Nothing is added then.
    fn absorb(&mut self, expression: &Expression, factor: i64) -> Option<()> {
        match expression {
            Expression::Constant(constant) => {
                self.constant = self.constant.checked_add(constant.word()?.checked_mul(factor)?)?
            }
            Expression::Variable(variable) => {
                match self.terms.iter_mut().find(|(known, _)| known == variable) {
                    Some((_, coefficient)) => *coefficient = coefficient.checked_add(factor)?,
                    None => self.terms.push((*variable, factor)),
                }
            }
            Expression::Binary(operator, operands) => match (operator, &**operands) {
                (Binary::Add | Binary::Subtract, [left, right]) => {
                    let signed =
                        if *operator == Binary::Add { factor } else { factor.checked_neg()? };
                    self.add(left, factor);
                    self.add(right, signed);
                }
                (Binary::Multiply, [constant, other] | [other, constant])
                    if let Some(word) = constant.word() =>
                {
                    self.add(other, factor.checked_mul(word)?);
                }
                _ => return None,
            },
            Expression::Unary(..) => return None,
        }
        Some(())
    }

    pub(crate) fn coefficient(&self, variable: usize) -> i64 {
        self.terms
            .iter()
            .find(|(known, _)| *known == variable)
            .map_or(0, |(_, coefficient)| *coefficient)
    }

    /// A bit for each variable in its other expressions.
    pub(crate) fn other_variables(&self) -> u128 {
        self.others.iter().fold(0, |all, (other, _)| all | other.variables())
    }

    pub(crate) fn into_expression(self) -> Expression {
        let terms = self
            .terms
            .into_iter()
            .map(|(variable, coefficient)| (Expression::Variable(variable), coefficient));
        let (mut added, mut taken) = (Vec::new(), Vec::new());
        for (term, coefficient) in terms.chain(self.others).chain([(1.into(), self.constant)]) {
            match coefficient.checked_neg().filter(|&negated| negated > 0) {
                Some(negated) => taken.push(term * negated.into()),
                None => added.push(term * coefficient.into()),
            }
        }
        Expression::sum(&added) - Expression::sum(&taken)
    }
}

impl Expression {
    /// An equal expression in which the terms of each sum are collected, and those of both sides of a comparison.
    pub(crate) fn simplified(&self) -> Self {
        Linear::of(self).into_expression()
    }

    fn with_simple_operands(&self) -> Self {
        match self {
            Self::Constant(_) | Self::Variable(_) => self.clone(),
            Self::Unary(operator, operand) => operand.simplified().unary(*operator),
            Self::Binary(operator, operands) => match (operator, (**operands).clone()) {
                (
                    Binary::Less | Binary::LessOrEqual | Binary::Equal | Binary::NotEqual,
                    [left, right],
                ) => Self::from(0).binary(*operator, (right - left).simplified()),
                (_, [left, right]) => left.simplified().binary(*operator, right.simplified()),
            },
        }
    }
}
