//! What the pieces of a rule's expressions mean. Numbers and conditions are kept apart.

use remoteness_core::InvalidInput;
use remoteness_text::expression::{Binary, Semantics, Unary};
use remoteness_text::{Numbers, quoted};

use crate::expression::Expression;
use crate::limits::{MAX_RULE_AMOUNTS, MAX_RULE_BYTES, MAX_RULE_DEPTH};

#[derive(Clone)]
pub(crate) struct Typed {
    pub expression: Expression,
    pub is_condition: bool,
    pub depth: usize,
}

/// Builds trees. A move may use a name before its `for`, so the names that are no piles are only collected here.
pub(crate) struct Typing {
    pub piles: Vec<String>,
    /// The other names, each with the offset of its first use. Their variables follow those of the piles.
    pub others: Vec<(String, usize)>,
    numbers: Numbers,
}

pub(crate) fn too_many_amounts() -> InvalidInput {
    InvalidInput::new(format!(
        "the move has more than {MAX_RULE_AMOUNTS} amounts, which is the limit"
    ))
}

impl Typing {
    pub(crate) fn new() -> Self {
        // Each number counts for at least ten digits, and takes at least two bytes with what follows it.
        Self {
            piles: Vec::new(),
            others: Vec::new(),
            numbers: Numbers::with_total(6 * MAX_RULE_BYTES as u64),
        }
    }
}

impl Typed {
    fn leaf(expression: Expression) -> Self {
        Self { expression, is_condition: false, depth: 0 }
    }

    pub(crate) fn variable(variable: usize) -> Self {
        Self::leaf(Expression::Variable(variable))
    }

    fn above(
        depth: usize,
        expression: Expression,
        is_condition: bool,
    ) -> Result<Self, InvalidInput> {
        if depth == MAX_RULE_DEPTH {
            return Err(InvalidInput::new(format!(
                "more than {MAX_RULE_DEPTH} operations lie on top of one another, which is the limit; \
                 group them in brackets"
            )));
        }
        Ok(Self { expression, is_condition, depth: depth + 1 })
    }

    fn expect(&self, is_condition: bool) -> Result<(), InvalidInput> {
        match (self.is_condition, is_condition) {
            (true, false) => {
                Err(InvalidInput::new("this works on numbers, but is given a condition"))
            }
            (false, true) => Err(InvalidInput::new(
                "this works on conditions such as k > 0, but is given a number",
            )),
            _ => Ok(()),
        }
    }
}

impl Semantics for Typing {
    type Value = Typed;

    fn literal(&mut self, text: &str) -> Result<Typed, InvalidInput> {
        let (coefficient, rest) =
            text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
        if self.piles.iter().any(|pile| pile == rest) {
            let text = quoted(text);
            return Err(InvalidInput::new(format!(
                "{text} is ambiguous; write {coefficient}*{rest}, or plain digits"
            )));
        }
        Ok(Typed::leaf(Expression::Constant((&self.numbers.typed(text)?).into())))
    }

    fn name(&mut self, name: &str, offset: usize) -> Result<Typed, InvalidInput> {
        let mut names = self.piles.iter().chain(self.others.iter().map(|(other, _)| other));
        let variable = match names.position(|known| known == name) {
            Some(variable) => variable,
            None if self.others.len() == MAX_RULE_AMOUNTS => return Err(too_many_amounts()),
            None => {
                self.others.push((name.into(), offset));
                self.piles.len() + self.others.len() - 1
            }
        };
        Ok(Typed::variable(variable))
    }

    fn unary(&mut self, operator: Unary, operand: Typed) -> Result<Typed, InvalidInput> {
        operand.expect(operator == Unary::Not)?;
        Typed::above(
            operand.depth,
            operand.expression.unary(operator),
            matches!(operator, Unary::Not | Unary::Prime),
        )
    }

    fn binary(
        &mut self,
        operator: Binary,
        [left, right]: [Typed; 2],
    ) -> Result<Typed, InvalidInput> {
        let (takes_conditions, is_condition) = match operator {
            Binary::And | Binary::Or => (true, true),
            Binary::Equal | Binary::NotEqual if left.is_condition != right.is_condition => {
                return Err(InvalidInput::new(
                    "this compares a number with a condition; put each condition in brackets",
                ));
            }
            Binary::Equal | Binary::NotEqual => (left.is_condition, true),
            Binary::Less | Binary::LessOrEqual => (false, true),
            _ => (false, false),
        };
        left.expect(takes_conditions).and(right.expect(takes_conditions))?;
        Typed::above(
            left.depth.max(right.depth),
            left.expression.binary(operator, right.expression),
            is_condition,
        )
    }

    fn allow_chain(&mut self, middle: &Typed) -> Result<(), InvalidInput> {
        match middle.is_condition {
            true => Err(InvalidInput::new(
                "only two conditions can be compared at a time; add brackets",
            )),
            false => Ok(()),
        }
    }
}
