//! What the names in a condition mean.

use itertools::Itertools;
use remoteness_core::{Function, InvalidInput, Outcome};
use remoteness_text::expression::{Binary, Semantics, Unary};
use remoteness_text::{abridged, quoted, suggestion};

use crate::typing::{Typed, Typing};

/// The names that the first piles have besides `x0`, `x1` and `x2`.
const LETTERS: [&str; 3] = ["x", "y", "z"];

/// An outcome is evaluated as its index here.
pub(super) const OUTCOMES: [Outcome; 3] = [Outcome::P, Outcome::N, Outcome::D];

/// A variable of a condition, by its index among the piles or the functions that the condition names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Variable {
    Pile(usize),
    Function(usize),
}

/// What a condition names, each in the order of first use.
#[derive(Clone, Debug, Default)]
pub(super) struct Named {
    pub variables: Vec<Variable>,
    pub piles: Vec<usize>,
    pub functions: Vec<Function>,
}

/// The index of an item, which is added if it is new.
fn index_of<T: PartialEq>(items: &mut Vec<T>, item: T) -> usize {
    items.iter().position(|known| *known == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    })
}

impl Named {
    fn pile(&mut self, pile: usize) -> Typed {
        Typed::variable(index_of(
            &mut self.variables,
            Variable::Pile(index_of(&mut self.piles, pile)),
        ))
    }

    fn function(&mut self, function: Function) -> Typed {
        let variable = Variable::Function(index_of(&mut self.functions, function));
        Typed::variable(index_of(&mut self.variables, variable))
    }

    /// The condition that the outcome is the one at this index of [`OUTCOMES`].
    fn truth(&mut self, outcome: usize) -> Typed {
        let expression = self
            .function(Function::Outcome)
            .expression
            .binary(Binary::Equal, (outcome as i64).into());
        Typed { expression, is_condition: true, depth: 1 }
    }
}

/// The functions whose values are numbers.
fn numeric_functions() -> impl Iterator<Item = Function> {
    Function::ALL.iter().copied().filter(|&function| function != Function::Outcome)
}

/// Gives the names their meaning, and leaves all else to the typing of rules.
pub(super) struct Names {
    pile_count: usize,
    /// Its piles are the names that a rule has given them, if any.
    typing: Typing,
    pub named: Named,
}

impl Names {
    pub(super) fn new(pile_count: usize, of_rule: &[String]) -> Self {
        let mut typing = Typing::new();
        typing.piles = of_rule.to_vec();
        Self { pile_count, typing, named: Named::default() }
    }

    /// The pile with this name. A rule that has given `x`, `y` or `z` to another pile loses all three, since a reader
    /// could not tell which is meant. The same goes for `x0`, `x1`, and so on.
    fn pile(&self, name: &str) -> Option<usize> {
        let by_letter = |name: &str| LETTERS.iter().position(|letter| *letter == name);
        let by_number = |name: &str| {
            name.strip_prefix('x')?.parse().ok().filter(|pile: &usize| name == format!("x{pile}"))
        };
        let of_rule = &self.typing.piles;
        let unless_taken = |scheme: &dyn Fn(&str) -> Option<usize>| {
            let agrees =
                |(pile, given): (usize, &String)| scheme(given).is_none_or(|meant| meant == pile);
            scheme(name)
                .filter(|&pile| pile < self.pile_count && of_rule.iter().enumerate().all(agrees))
        };
        let by_rule = of_rule.iter().position(|given| given == name);
        by_rule.or_else(|| unless_taken(&by_letter)).or_else(|| unless_taken(&by_number))
    }

    fn unknown(&self, name: &str) -> InvalidInput {
        let piles = match self.pile_count {
            _ if !self.typing.piles.is_empty() => abridged(&self.typing.piles.join(", ")),
            count @ ..=3 => LETTERS[..count].join(", "),
            count => format!("x0 to x{}", count - 1),
        };
        let values = numeric_functions().map(Function::name).collect_vec();
        let mend = suggestion(name, &values).filter(|_| name.len() > 1).unwrap_or_else(|| {
            format!(
                "expected a pile ({piles}), a truth (P, N, D) or a value ({})",
                values.join(", ")
            )
        });
        InvalidInput::new(format!("unknown name {}; {mend}", quoted(name)))
    }
}

impl Semantics for Names {
    type Value = Typed;

    fn name(&mut self, name: &str, _: usize) -> Result<Typed, InvalidInput> {
        let outcome = OUTCOMES.iter().position(|outcome| outcome.letter() == name);
        let function = numeric_functions().find(|function| function.name() == name);
        match (self.pile(name), outcome, function) {
            (Some(pile), None, None) => Ok(self.named.pile(pile)),
            (None, Some(outcome), _) => Ok(self.named.truth(outcome)),
            (None, _, Some(function)) => Ok(self.named.function(function)),
            (None, None, None) => Err(self.unknown(name)),
            (Some(_), ..) => Err(InvalidInput::new(format!(
                "{} is ambiguous, since the rule calls a pile so too; rename that pile",
                quoted(name)
            ))),
        }
    }

    fn literal(&mut self, text: &str) -> Result<Typed, InvalidInput> {
        self.typing.literal(text)
    }

    fn unary(&mut self, operator: Unary, operand: Typed) -> Result<Typed, InvalidInput> {
        self.typing.unary(operator, operand)
    }

    fn binary(&mut self, operator: Binary, operands: [Typed; 2]) -> Result<Typed, InvalidInput> {
        self.typing.binary(operator, operands)
    }

    fn allow_chain(&mut self, middle: &Typed) -> Result<(), InvalidInput> {
        self.typing.allow_chain(middle)
    }
}
