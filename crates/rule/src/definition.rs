//! A rule as it is parsed.

use std::ops::Range;

use remoteness_text::expression::Unary;

use crate::expression::Expression;

/// A loop over an amount. It includes both ends.
#[derive(Clone, Debug)]
pub(crate) struct Loop {
    pub name: String,
    pub low: Expression,
    pub high: Expression,
}

/// What stands between two bars of a rule.
#[derive(Clone, Debug)]
pub(crate) struct Move {
    /// From the outermost in: the amounts with no `for`, and then the others.
    pub loops: Vec<Loop>,
    pub condition: Expression,
    /// What it leaves of each pile.
    pub results: Vec<Expression>,
    /// Its place in the rule's text.
    pub span: Range<usize>,
    /// About the word operations of evaluating all its expressions once.
    pub work: usize,
}

impl Move {
    /// What it takes from a pile, with the terms collected.
    pub(crate) fn taken(&self, pile: usize) -> Expression {
        (Expression::Variable(pile) - self.results[pile].clone()).simplified()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    /// The rule on one line, with each symbol in its plain form.
    pub text: String,
    pub piles: Vec<String>,
    pub moves: Vec<Move>,
    /// Where there is no move, and the place of that condition in the text.
    pub ends: Expression,
    pub ends_span: Range<usize>,
    /// The depth of its deepest expression.
    pub depth: usize,
}

impl Definition {
    /// The condition that `ends if` does not hold.
    pub(crate) fn is_alive(&self) -> Expression {
        self.ends.clone().unary(Unary::Not)
    }
}
