//! Conditions on a position and its values, in the language of rules.

mod names;

use arith::with_room;
use itertools::Itertools;
use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::{BigUint, Function, InvalidInput, Outcome, Stop, Value};
use remoteness_text::expression::Token;
use remoteness_text::wording::brief_piles;

use self::names::{Named, Names, OUTCOMES, Variable};
use crate::expression::Expression;
use crate::integer::{Failure, Integer, task};
use crate::interval::{End, Estimator, Interval};
use crate::lanes::truths_of_columns;
use crate::limits::MAX_RULE_BYTES;
use crate::reader::Reader;

/// A statement about a position of any game with piles, such as `P == (xor(x,y,z) == 0)`.
///
/// It may name the piles, the truths `P`, `N` and `D`, and values such as `remoteness` and `grundy`. It knows no game,
/// and asks its caller for those.
///
/// ```
/// use remoteness_core::methods::Meter;
/// use rule::{Budget, Condition, Function, Value};
///
/// let condition = Condition::new("grundy == xor(x, y)", 2, &[])?;
/// assert_eq!(condition.functions(), [Function::Grundy]);
/// let (piles, grundy) = ([3u8, 5].map(Into::into), |_| Ok(Value::Number(6u8.into())));
/// assert!(condition.holds(&piles, grundy, &mut Meter::new(&Budget::default()))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Condition {
    text: String,
    expression: Expression,
    named: Named,
    depth: usize,
    work: usize,
}

#[inline]
fn integer(value: &Value) -> Option<Integer> {
    match value {
        Value::Number(number) => Some(number.into()),
        Value::Outcome(outcome) => {
            Some(Integer::Small(OUTCOMES.iter().position(|known| known == outcome)? as i64))
        }
        _ => None,
    }
}

impl Condition {
    /// Reads a condition on `piles` piles. If a rule has named them, those are the `names`.
    ///
    /// # Errors
    ///
    /// If the text is no condition, or is past the [limits](crate::limits) of a rule. The message points at the place.
    pub fn new(text: &str, piles: usize, names: &[String]) -> Result<Self, InvalidInput> {
        if text.len() > MAX_RULE_BYTES {
            let message =
                format!("the condition has more than {MAX_RULE_BYTES} bytes, which is the limit");
            return Err(InvalidInput::new(message));
        }
        with_room(text.len() / 8, || {
            let mut reader = Reader::new(text, "condition", Names::new(piles, names));
            let expression = reader.expression(true)?;
            if reader.tokens.token() != Token::End {
                return Err(reader.expected("an operator, \"and\", \"or\" or the end"));
            }
            let (text, work) = (reader.plain_text(&[]), expression.work());
            Ok(Self { text, expression, named: reader.typing.named, depth: reader.depth, work })
        })
    }

    /// Its text on one line, with each symbol in its plain form.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The indices of the piles that it names.
    pub fn piles(&self) -> &[usize] {
        &self.named.piles
    }

    /// The functions that it names. A truth stands for the outcome.
    pub fn functions(&self) -> &[Function] {
        &self.named.functions
    }

    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    /// Its expression, with each pile's index as its variable, and another expression for each function.
    pub(crate) fn in_piles(&self, value: impl Fn(Function) -> Expression) -> Expression {
        let meaning = |variable: &Variable| match *variable {
            Variable::Pile(index) => Expression::Variable(self.named.piles[index]),
            Variable::Function(index) => value(self.named.functions[index]),
        };
        self.expression.substituted(&self.named.variables.iter().map(meaning).collect_vec())
    }

    /// Whether it holds at some piles. `value` is asked for a function only where `and` and `or` have not stopped early.
    ///
    /// # Errors
    ///
    /// If `value` fails or the budget runs out. [`Stop::Undefined`] if the condition divides by zero or the like, or
    /// needs a value that the position does not have.
    ///
    /// # Panics
    ///
    /// If there are fewer piles than it was read for.
    pub fn holds(
        &self,
        piles: &[BigUint],
        mut value: impl FnMut(Function) -> Result<Value, Stop>,
        meter: &mut Meter,
    ) -> Result<bool, Stop> {
        let undefined = |what: &str, mend: &str| {
            let message =
                format!("the condition {what} at the position {}{mend}", brief_piles(piles));
            Stop::Undefined(InvalidInput::new(message).into())
        };
        let mut variable = |index: usize| match self.named.variables[index] {
            Variable::Pile(pile) => Ok((&piles[self.named.piles[pile]]).into()),
            Variable::Function(function) => {
                let function = self.named.functions[function];
                let mend = if function == Function::Remoteness {
                    ", which is a draw; test D first, as in `D or ...` or `not D and ...`"
                } else {
                    ""
                };
                let missing =
                    || undefined(&format!("needs {}, but there is none", function.name()), mend);
                Ok(integer(&value(function)?).ok_or_else(missing)?)
            }
        };
        meter.count(self.work, task)?;
        match self.expression.evaluate_with(&mut (&mut variable as &mut dyn FnMut(_) -> _), meter) {
            Ok(truth) => Ok(truth == Integer::ONE),
            Err(Failure::Undefined(what)) => Err(undefined(what, "")),
            Err(Failure::Stopped(stop)) => Err(stop),
        }
    }

    /// A value as [`holds_at_each`](Self::holds_at_each) takes it, if it has one and that is a word.
    #[inline]
    pub fn word(value: &Value) -> Option<i64> {
        integer(value)?.word()
    }

    /// Whether it holds at each of `count` positions, which is many times faster than one by one. There is a column of
    /// that length for each of its [`piles`](Self::piles) and of its [`functions`](Self::functions).
    ///
    /// It declines if an operation is undefined, or a number may not fit in a word.
    ///
    /// # Errors
    ///
    /// If the budget runs out.
    ///
    /// # Panics
    ///
    /// If a column is missing or too short.
    pub fn holds_at_each(
        &self,
        count: usize,
        piles: &[Vec<i64>],
        values: &[Vec<i64>],
        meter: &mut Meter,
    ) -> Attempt<Vec<bool>> {
        let column = |variable: &Variable| match *variable {
            Variable::Pile(index) => &piles[index][..count],
            Variable::Function(index) => &values[index][..count],
        };
        let columns = self.named.variables.iter().map(column).collect_vec();
        with_room(self.depth / 4, || truths_of_columns(&self.expression, &columns, count, meter))
    }

    /// Its truth at all the positions with this outcome, if that alone is seen to decide it.
    ///
    /// # Errors
    ///
    /// If the budget runs out.
    pub fn given_outcome(&self, outcome: Outcome, meter: &mut Meter) -> Attempt<bool> {
        let range = |variable: &Variable| match (*variable, integer(&Value::Outcome(outcome))) {
            (Variable::Function(index), Some(outcome))
                if self.named.functions[index] == Function::Outcome =>
            {
                Interval::point(&outcome)
            }
            // A value may be missing.
            _ => Interval {
                may_fail: matches!(variable, Variable::Function(_)),
                ..Interval::new(0, End::PlusInfinity)
            },
        };
        let ranges = self.named.variables.iter().map(range).collect_vec();
        let range = with_room(self.depth / 4, || {
            Estimator::new(0, meter).range(&self.expression, &ranges)
        })?;
        Ok([false, true].into_iter().find(|&truth| range.is_always(truth)))
    }
}
