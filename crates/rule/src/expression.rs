//! Expressions as trees, and their exact values.

use std::ops::{Add, Mul, Sub};
use std::sync::Arc;

use remoteness_core::methods::Meter;
use remoteness_text::expression::{Binary, Unary};

use crate::integer::{Failure, Integer, on_words};

/// A number or a condition. The variables are the piles, and then a move's amounts from the outermost loop in.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Expression {
    Constant(Integer),
    Variable(usize),
    Unary(Unary, Arc<Expression>),
    Binary(Binary, Arc<[Expression; 2]>),
}

impl From<i64> for Expression {
    fn from(word: i64) -> Self {
        Self::Constant(Integer::Small(word))
    }
}

impl Expression {
    pub(crate) const TRUE: Self = Self::Constant(Integer::ONE);
    pub(crate) const FALSE: Self = Self::Constant(Integer::ZERO);

    /// Its value, if it is a constant that fits in a word.
    pub(crate) fn word(&self) -> Option<i64> {
        if let Self::Constant(constant) = self { constant.word() } else { None }
    }

    pub(crate) fn unary(self, operator: Unary) -> Self {
        match (operator, self.word()) {
            (Unary::Negate, _) => Self::from(0) - self,
            (Unary::Not, Some(truth)) => (1 - truth).into(),
            _ => Self::Unary(operator, self.into()),
        }
    }

    /// An operation. Small constants are folded, and neutral ones dropped.
    pub(crate) fn binary(self, operator: Binary, other: Self) -> Self {
        use Binary::{Add, And, Divide, Multiply, Subtract};
        match (operator, self.word(), other.word()) {
            (_, Some(a), Some(b)) if let Some(word) = on_words(operator, a, b) => word.into(),
            (Add | Subtract, _, Some(0)) | (Multiply | Divide | And, _, Some(1)) => self,
            (Add, Some(0), _) | (Multiply | And, Some(1), _) => other,
            _ => Self::Binary(operator, [self, other].into()),
        }
    }

    /// Some expressions joined by an associative operator, in a tree of the least depth.
    pub(crate) fn joined(operator: Binary, neutral: i64, items: &[Self]) -> Self {
        match items {
            [] => neutral.into(),
            [only] => only.clone(),
            _ => {
                let (front, back) = items.split_at(items.len() / 2);
                Self::joined(operator, neutral, front)
                    .binary(operator, Self::joined(operator, neutral, back))
            }
        }
    }

    pub(crate) fn sum(terms: &[Self]) -> Self {
        Self::joined(Binary::Add, 0, terms)
    }

    pub(crate) fn all(conditions: &[Self]) -> Self {
        Self::joined(Binary::And, 1, conditions)
    }

    /// Appends the conditions that it joins by `and`, in their order.
    pub(crate) fn conjuncts(&self, conjuncts: &mut Vec<Self>) {
        match self {
            Self::Binary(Binary::And, operands) => {
                operands.iter().for_each(|operand| operand.conjuncts(conjuncts))
            }
            _ if *self == Self::TRUE => {}
            _ => conjuncts.push(self.clone()),
        }
    }

    /// A bit for each variable in it.
    pub(crate) fn variables(&self) -> u128 {
        match self {
            Self::Constant(_) => 0,
            Self::Variable(variable) => 1 << variable,
            Self::Unary(_, operand) => operand.variables(),
            Self::Binary(_, operands) => operands[0].variables() | operands[1].variables(),
        }
    }

    /// About the word operations that it takes to evaluate it.
    pub(crate) fn work(&self) -> usize {
        4 + match self {
            Self::Constant(_) | Self::Variable(_) => 0,
            Self::Unary(_, operand) => operand.work(),
            Self::Binary(operator, operands) => {
                operands[0].work()
                    + operands[1].work()
                    + if *operator == Binary::Gcd { 40 } else { 0 }
            }
        }
    }

    /// The expression with another in the place of each variable.
    pub(crate) fn substituted(&self, values: &[Self]) -> Self {
        match self {
            Self::Constant(_) => self.clone(),
            Self::Variable(variable) => values[*variable].clone(),
            Self::Unary(operator, operand) => operand.substituted(values).unary(*operator),
            Self::Binary(operator, operands) => {
                operands[0].substituted(values).binary(*operator, operands[1].substituted(values))
            }
        }
    }

    /// Its value. The meter counts only the work on large numbers.
    #[inline]
    pub(crate) fn evaluate(
        &self,
        values: &[Integer],
        meter: &mut Meter,
    ) -> Result<Integer, Failure> {
        self.evaluate_with(&mut |variable: usize| Ok(values[variable].clone()), meter)
    }

    /// The same with a function that gives each variable when it is needed.
    #[inline]
    pub(crate) fn evaluate_with(
        &self,
        values: &mut impl Variables,
        meter: &mut Meter,
    ) -> Result<Integer, Failure> {
        match self {
            Self::Constant(constant) => Ok(constant.clone()),
            Self::Variable(variable) => values(*variable),
            Self::Unary(operator, operand) => evaluate_unary(*operator, operand, values, meter),
            Self::Binary(operator, operands) => evaluate_binary(*operator, operands, values, meter),
        }
    }
}

pub(crate) trait Variables: FnMut(usize) -> Result<Integer, Failure> {}

impl<F: FnMut(usize) -> Result<Integer, Failure>> Variables for F {}

fn evaluate_unary(
    operator: Unary,
    operand: &Expression,
    values: &mut impl Variables,
    meter: &mut Meter,
) -> Result<Integer, Failure> {
    operand.evaluate_with(values, meter)?.unary(operator, meter)
}

fn evaluate_binary(
    operator: Binary,
    [left, right]: &[Expression; 2],
    values: &mut impl Variables,
    meter: &mut Meter,
) -> Result<Integer, Failure> {
    let left = left.evaluate_with(values, meter)?;
    match (operator, left.word()) {
        (Binary::And, Some(0)) | (Binary::Or, Some(1)) => Ok(left),
        _ => left.binary(operator, &right.evaluate_with(values, meter)?, meter),
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $operator:ident),*) => {$(
        impl $trait for Expression {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.binary(Binary::$operator, other)
            }
        }
    )*};
}

operators!(Add add Add, Sub sub Subtract, Mul mul Multiply);
