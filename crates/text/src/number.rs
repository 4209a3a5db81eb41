//! Exact numbers from sums, products and powers of literals.

use arith::{mul, parse_decimal, pow, with_room};
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{Signed, ToPrimitive, Zero};

use crate::InvalidInput;
use crate::allowance::{Numbers, too_many_digits};
use crate::expression::{Binary, Dialect, Fault, Semantics, Token, Tokens, Unary, parse};
use crate::limits::{MAX_DIGITS, MAX_NESTING, has_too_many_digits};
use crate::literal::{Origin, fraction, literal, negative, not_a_number};
use crate::quote::abridged;

/// Reads a whole number exactly.
///
/// It takes decimal digits, `0x`, `0o` and `0b` forms, `_` between digits, exponents as in `1e30`,
/// and `+`, `-`, `*`, `^` and brackets. It refuses a negative number, a fraction, a float that may
/// have lost digits, and a number past the [limit](crate::limits::MAX_DIGITS).
///
/// # Errors
///
/// If the text is no such number. The message says what is wrong with it.
pub fn parse_number(text: &str) -> Result<BigUint, InvalidInput> {
    Numbers::default().typed(text)
}

impl Numbers {
    /// The number, if the text is plain digits.
    #[inline]
    fn plain(&mut self, text: &str) -> Result<Option<BigUint>, InvalidInput> {
        if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(None);
        }
        if text.len() as u64 > MAX_DIGITS {
            return Err(too_many_digits(text));
        }
        self.charge(text, text.len() as f64)?;
        Ok(parse_decimal(text.as_bytes()))
    }

    /// A number that needs no reading.
    #[cfg(feature = "json")]
    pub(crate) fn given(&mut self, number: &BigUint) -> Result<BigUint, InvalidInput> {
        self.charge("a number", log10(number)).map(|()| number.clone())
    }

    /// A JSON number.
    ///
    /// # Errors
    ///
    /// If the text is no such number. The message says what is wrong with it.
    pub fn bare(&mut self, text: &str) -> Result<BigUint, InvalidInput> {
        match self.plain(text)? {
            Some(number) => Ok(number),
            None if text.starts_with('-') => Err(negative(text)),
            None => literal(text, Origin::Bare, self),
        }
    }

    /// A number as a person types it.
    ///
    /// # Errors
    ///
    /// If the text is no such number. The message says what is wrong with it.
    pub fn typed(&mut self, text: &str) -> Result<BigUint, InvalidInput> {
        let text = text.trim();
        if let Some(number) = self.plain(text)? {
            return Ok(number);
        }
        let mut tokens = Tokens::new(text, Dialect::Number);
        // Only brackets and powers nest, and a few dozen levels fit any stack.
        let levels = text.matches(['(', '^']).count() + text.matches("**").count();
        let number =
            with_room(levels / 4, || parse(&mut tokens, &mut Computing { text, numbers: self }))
                .map_err(|(_, fault)| match fault {
                    Fault::Expected(_) => not_a_number(text),
                    Fault::TooDeep => InvalidInput::new(format!(
                        "{} is nested more than {MAX_NESTING} deep, which is the limit",
                        abridged(text)
                    )),
                    Fault::Invalid(error) => error,
                })?;
        let number = BigUint::try_from(number).map_err(|_| negative(text))?;
        match tokens.token() {
            Token::End if has_too_many_digits(&number) => Err(too_many_digits(text)),
            Token::End => Ok(number),
            Token::Unknown('/') => Err(fraction(text)),
            Token::Unknown(',') => Err(ambiguous_comma(text)),
            _ => Err(not_a_number(text)),
        }
    }
}

pub(super) fn ambiguous_comma(text: &str) -> InvalidInput {
    InvalidInput::new(format!(
        "the comma in {} is ambiguous; group digits as in 1_000, and separate all piles the same way",
        abridged(text)
    ))
}

/// log10 of a positive number, closely.
fn log10(number: &BigUint) -> f64 {
    let shift = number.bits().saturating_sub(64);
    (number >> shift).to_f64().map_or(0.0, f64::log10) + shift as f64 * std::f64::consts::LOG10_2
}

/// Computes a typed number as it is parsed.
struct Computing<'a> {
    text: &'a str,
    numbers: &'a mut Numbers,
}

impl Computing<'_> {
    /// Accounts for a result whose logarithm is about `log`.
    fn charge(&mut self, log: f64) -> Result<(), InvalidInput> {
        self.numbers.charge(self.text, log.floor() + 1.0)
    }

    fn power(&mut self, base: &BigInt, exponent: &BigInt) -> Result<BigInt, InvalidInput> {
        let (sign, base) =
            (if exponent.bit(0) { base.sign() } else { Sign::Plus }, base.magnitude());
        let magnitude = if exponent.is_negative() {
            return Err(fraction(self.text));
        } else if *base <= BigUint::ONE {
            if exponent.is_zero() { BigUint::ONE } else { base.clone() }
        } else {
            let exponent = exponent.to_u64().unwrap_or(u64::MAX);
            self.charge(log10(base) * exponent as f64)?;
            pow(base, exponent)
        };
        Ok(BigInt::from_biguint(sign, magnitude))
    }
}

impl Semantics for Computing<'_> {
    type Value = BigInt;

    fn literal(&mut self, text: &str) -> Result<BigInt, InvalidInput> {
        literal(text, Origin::Typed, self.numbers).map(BigInt::from)
    }

    fn name(&mut self, _: &str, _: usize) -> Result<BigInt, InvalidInput> {
        Err(not_a_number(self.text))
    }

    fn unary(&mut self, operator: Unary, operand: BigInt) -> Result<BigInt, InvalidInput> {
        if operator == Unary::Negate { Ok(-operand) } else { Err(not_a_number(self.text)) }
    }

    fn binary(
        &mut self,
        operator: Binary,
        [left, right]: [BigInt; 2],
    ) -> Result<BigInt, InvalidInput> {
        match operator {
            Binary::Add => Ok(left + right),
            Binary::Subtract => Ok(left - right),
            Binary::Multiply => {
                let (one, other) = (left.magnitude(), right.magnitude());
                self.charge(log10(one) + log10(other))?;
                Ok(BigInt::from_biguint(left.sign() * right.sign(), mul(one, other)))
            }
            Binary::Power => self.power(&left, &right),
            _ => Err(not_a_number(self.text)),
        }
    }
}
