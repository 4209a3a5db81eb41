//! The one parser of expressions, for typed numbers, rules and conditions.
//!
//! It works by precedence climbing, and builds nothing itself. A [`Semantics`] says what each piece means: a
//! typed number is computed on the way, and a rule becomes a tree.

mod tokens;

pub use self::tokens::{Dialect, Token, Tokens, has_arrow};
use crate::InvalidInput;
use crate::limits::MAX_NESTING;

/// An operation on one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names say it")]
pub enum Unary {
    Negate,
    Abs,
    Sqrt,
    Prime,
    Not,
}

/// An operation on two values. `a > b` is `b < a`, and likewise for `>=`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names say it")]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Min,
    Max,
    Gcd,
    Xor,
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
}

/// The functions of one argument, and those of any number.
const UNARY_FUNCTIONS: [(&str, Unary); 3] =
    [("abs", Unary::Abs), ("sqrt", Unary::Sqrt), ("prime", Unary::Prime)];
const BINARY_FUNCTIONS: [(&str, Binary); 4] =
    [("min", Binary::Min), ("max", Binary::Max), ("gcd", Binary::Gcd), ("xor", Binary::Xor)];

const KEYWORDS: [&str; 7] = ["and", "or", "not", "if", "for", "in", "ends"];

/// The names of the functions.
pub fn functions() -> impl Iterator<Item = &'static str> {
    BINARY_FUNCTIONS.map(|(name, _)| name).into_iter().chain(UNARY_FUNCTIONS.map(|(name, _)| name))
}

/// Whether a word belongs to the language, and so can name nothing.
pub fn is_reserved(word: &str) -> bool {
    KEYWORDS.contains(&word) || functions().any(|name| name == word)
}

/// What the pieces of an expression mean.
pub trait Semantics {
    /// The meaning of an expression.
    type Value: Clone;

    /// That of a number.
    fn literal(&mut self, text: &str) -> Result<Self::Value, InvalidInput>;

    /// That of a name, which stands at `offset` in the text.
    fn name(&mut self, name: &str, offset: usize) -> Result<Self::Value, InvalidInput>;

    /// That of an operation on one value.
    fn unary(&mut self, operator: Unary, operand: Self::Value)
    -> Result<Self::Value, InvalidInput>;

    /// That of an operation on two.
    fn binary(
        &mut self,
        operator: Binary,
        operands: [Self::Value; 2],
    ) -> Result<Self::Value, InvalidInput>;

    /// Accepts a value as the middle of a chain such as `a < b < c`.
    fn allow_chain(&mut self, _middle: &Self::Value) -> Result<(), InvalidInput> {
        Ok(())
    }
}

/// What is wrong with an expression.
#[derive(Debug)]
pub enum Fault {
    /// The token there is not what is named here.
    Expected(&'static str),
    /// Brackets, powers or signs are nested past [`MAX_NESTING`].
    TooDeep,
    /// Anything else, in words.
    Invalid(InvalidInput),
}

/// A fault and its offset in the text.
pub type SyntaxError = (usize, Fault);

/// How tightly an operator binds, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    /// A factor that must not have a coefficient, since `n/2k` and `2^2k` have two readings.
    Power,
}

/// An operator between two values, with its precedence and that of its right side.
fn infix(token: Token) -> Option<(Binary, Precedence, Precedence)> {
    use Precedence::{And, Comparison, Not, Or, Power, Product, Sum};
    let (Token::Symbol(text) | Token::Word(text)) = token else { return None };
    Some(match text {
        "or" => (Binary::Or, Or, And),
        "and" => (Binary::And, And, Not),
        "<" | ">" => (Binary::Less, Comparison, Sum),
        "<=" | ">=" => (Binary::LessOrEqual, Comparison, Sum),
        "==" => (Binary::Equal, Comparison, Sum),
        "!=" => (Binary::NotEqual, Comparison, Sum),
        "+" => (Binary::Add, Sum, Product),
        "-" => (Binary::Subtract, Sum, Product),
        "*" => (Binary::Multiply, Product, Power),
        "/" => (Binary::Divide, Product, Power),
        "%" => (Binary::Remainder, Product, Power),
        "^" => (Binary::Power, Power, Power),
        _ => return None,
    })
}

/// Reads one expression, and leaves `tokens` at what follows it.
pub fn parse<S: Semantics>(
    tokens: &mut Tokens,
    semantics: &mut S,
) -> Result<S::Value, SyntaxError> {
    Parser { tokens, semantics, depth: 0 }.expression(Precedence::Or, None)
}

struct Parser<'a, 't, S> {
    tokens: &'a mut Tokens<'t>,
    semantics: &'a mut S,
    depth: usize,
}

fn placed<T>(offset: usize, result: Result<T, InvalidInput>) -> Result<T, SyntaxError> {
    result.map_err(|error| (offset, Fault::Invalid(error)))
}

impl<S: Semantics> Parser<'_, '_, S> {
    /// An expression whose operators bind at least as tightly as `least`. It is the right side of `after`, if any.
    fn expression(
        &mut self,
        least: Precedence,
        after: Option<Binary>,
    ) -> Result<S::Value, SyntaxError> {
        let is_number = matches!(self.tokens.token(), Token::Number(_));
        let mut left = self.operand(least, after)?;
        if is_number && self.has_factor() {
            left = self.times_factor(left, after)?;
        }
        // The right side of the last comparison, with which a chain goes on.
        let mut compared: Option<S::Value> = None;
        while let Some((operator, precedence, right_side)) =
            infix(self.tokens.token()).filter(|found| found.1 >= least)
        {
            let (offset, is_reversed) =
                (self.tokens.offset(), matches!(self.tokens.token(), Token::Symbol(">" | ">=")));
            self.tokens.advance();
            let right = match operator {
                Binary::Power => self.nested(right_side, Some(operator)),
                _ => self.expression(right_side, Some(operator)),
            }?;
            let is_comparison = precedence == Precedence::Comparison;
            let middle = std::mem::replace(&mut compared, is_comparison.then(|| right.clone()));
            let ordered = |one, other| if is_reversed { [other, one] } else { [one, other] };
            left = placed(
                offset,
                match middle.filter(|_| is_comparison) {
                    Some(middle) => self.semantics.allow_chain(&middle).and_then(|()| {
                        let link = self.semantics.binary(operator, ordered(middle, right))?;
                        self.semantics.binary(Binary::And, [left, link])
                    }),
                    None => self.semantics.binary(operator, ordered(left, right)),
                },
            )?;
        }
        Ok(left)
    }

    fn nested(
        &mut self,
        least: Precedence,
        after: Option<Binary>,
    ) -> Result<S::Value, SyntaxError> {
        if self.depth == MAX_NESTING {
            return Err((self.tokens.offset(), Fault::TooDeep));
        }
        self.depth += 1;
        let value = self.expression(least, after);
        self.depth -= 1;
        value
    }

    /// Whether a factor follows a number with no space between, as in `2k` and `3(x+1)`.
    fn has_factor(&self) -> bool {
        let is_factor = match self.tokens.token() {
            Token::Word(word) => !KEYWORDS.contains(&word),
            token => token == Token::Symbol("("),
        };
        is_factor && self.tokens.space().is_empty() && self.tokens.dialect == Dialect::Formula
    }

    fn times_factor(
        &mut self,
        coefficient: S::Value,
        after: Option<Binary>,
    ) -> Result<S::Value, SyntaxError> {
        let offset = self.tokens.offset();
        let readings = match after {
            Some(Binary::Divide) => "n/(2k) or (n/2)*k",
            Some(Binary::Remainder) => "n%(2k) or (n%2)*k",
            Some(Binary::Power) => "2^(2k) or (2^2)*k",
            _ => {
                let factor = self.expression(Precedence::Power, None)?;
                return placed(
                    offset,
                    self.semantics.binary(Binary::Multiply, [coefficient, factor]),
                );
            }
        };
        placed(
            offset,
            Err(InvalidInput::new(format!(
                "this product is ambiguous; add brackets, as in {readings}"
            ))),
        )
    }

    fn operand(
        &mut self,
        least: Precedence,
        after: Option<Binary>,
    ) -> Result<S::Value, SyntaxError> {
        let (offset, token) = (self.tokens.offset(), self.tokens.token());
        // In a typed number, `2--3` is likelier a range than a difference.
        let may_have_sign =
            self.tokens.dialect == Dialect::Formula || matches!(after, None | Some(Binary::Power));
        let (operator, operand) = match token {
            Token::Number(text) => {
                self.tokens.advance();
                return placed(offset, self.semantics.literal(text));
            }
            Token::Word(name) if !is_reserved(name) => {
                self.tokens.advance();
                return placed(offset, self.semantics.name(name, offset));
            }
            Token::Word(name) if !KEYWORDS.contains(&name) => return self.call(name),
            _ if self.tokens.eat("(") => {
                let inner = self.nested(Precedence::Or, None)?;
                return self.expect(")", "\")\"").map(|()| inner);
            }
            _ if least <= Precedence::Not && self.tokens.eat("not") => {
                (Unary::Not, self.nested(Precedence::Not, None)?)
            }
            _ if may_have_sign && self.tokens.eat("+") => {
                return self.nested(Precedence::Power, after.or(Some(Binary::Add)));
            }
            _ if may_have_sign && self.tokens.eat("-") => {
                (Unary::Negate, self.nested(Precedence::Power, after.or(Some(Binary::Subtract)))?)
            }
            _ => return Err((offset, Fault::Expected("a number, a name or \"(\""))),
        };
        placed(offset, self.semantics.unary(operator, operand))
    }

    /// A function with its arguments.
    fn call(&mut self, name: &str) -> Result<S::Value, SyntaxError> {
        let offset = self.tokens.offset();
        self.tokens.advance();
        self.expect("(", "\"(\" after a function")?;
        let mut value = self.nested(Precedence::Or, None)?;
        if let Some(&(_, operator)) = UNARY_FUNCTIONS.iter().find(|(known, _)| *known == name) {
            self.expect(")", "\")\", as this function takes one argument")?;
            return placed(offset, self.semantics.unary(operator, value));
        }
        let found = BINARY_FUNCTIONS.iter().find(|(known, _)| *known == name);
        let &(_, operator) = found.expect("a function is in one of the two lists");
        self.expect(",", "\",\", as this function takes two or more arguments")?;
        loop {
            let next = self.nested(Precedence::Or, None)?;
            value = placed(offset, self.semantics.binary(operator, [value, next]))?;
            if !self.tokens.eat(",") {
                return self.expect(")", "\",\" or \")\"").map(|()| value);
            }
        }
    }

    fn expect(&mut self, symbol: &str, expected: &'static str) -> Result<(), SyntaxError> {
        if self.tokens.eat(symbol) {
            Ok(())
        } else {
            Err((self.tokens.offset(), Fault::Expected(expected)))
        }
    }
}
