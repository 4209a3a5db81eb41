//! Exact numbers from sums, products and powers of literals.

use arith::{mul, parse_decimal, pow};
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use crate::InvalidInput;
use crate::allowance::{Numbers, too_many_digits};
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
        let mut parser = Parser { text, rest: text, depth: 0, numbers: self };
        let number = parser.sum()?;
        match parser.rest.chars().next() {
            None if has_too_many_digits(&number) => Err(too_many_digits(text)),
            None => Ok(number),
            Some('/') => Err(fraction(text)),
            Some(',') => Err(ambiguous_comma(text)),
            Some(_) => Err(not_a_number(text)),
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

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
    numbers: &'a mut Numbers,
}

impl Parser<'_> {
    fn eat(&mut self, symbol: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    /// Accounts for a result whose logarithm is about `log`.
    fn charge(&mut self, log: f64) -> Result<(), InvalidInput> {
        self.numbers.charge(self.text, log.floor() + 1.0)
    }

    fn sum(&mut self) -> Result<BigUint, InvalidInput> {
        let (mut added, mut taken) = (BigUint::ZERO, BigUint::ZERO);
        let mut minus = !self.eat("+") && (self.eat("-") || self.eat("−"));
        loop {
            *(if minus { &mut taken } else { &mut added }) += self.product()?;
            minus = self.eat("-");
            if !minus && !self.eat("+") {
                return if taken > added { Err(negative(self.text)) } else { Ok(added - taken) };
            }
        }
    }

    fn product(&mut self) -> Result<BigUint, InvalidInput> {
        let mut product = self.power()?;
        while self.eat("*") {
            let factor = self.power()?;
            self.charge(log10(&product) + log10(&factor))?;
            product = mul(&product, &factor);
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<BigUint, InvalidInput> {
        let base = self.atom()?;
        if !self.eat("^") && !self.eat("**") {
            return Ok(base);
        }
        if self.eat("-") {
            return Err(fraction(self.text));
        }
        let exponent = self.nested(Self::power)?;
        if base <= BigUint::ONE {
            return Ok(if exponent.is_zero() { BigUint::ONE } else { base });
        }
        let exponent = exponent.to_u64().unwrap_or(u64::MAX);
        self.charge(log10(&base) * exponent as f64)?;
        Ok(pow(&base, exponent))
    }

    fn atom(&mut self) -> Result<BigUint, InvalidInput> {
        if self.eat("(") {
            let inner = self.nested(Self::sum)?;
            return if self.eat(")") { Ok(inner) } else { Err(not_a_number(self.text)) };
        }
        let (token, rest) = self.rest.split_at(literal_length(self.rest));
        if !token.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
            return Err(not_a_number(self.text));
        }
        self.rest = rest;
        literal(token, Origin::Typed, self.numbers)
    }

    fn nested(
        &mut self,
        parse: fn(&mut Self) -> Result<BigUint, InvalidInput>,
    ) -> Result<BigUint, InvalidInput> {
        if self.depth == MAX_NESTING {
            let message = format!(
                "{} is nested more than {MAX_NESTING} deep, which is the limit",
                abridged(self.text)
            );
            return Err(InvalidInput::new(message));
        }
        self.depth += 1;
        let number = parse(self);
        self.depth -= 1;
        number
    }
}

/// The length of the literal at the start of the text. A sign is part of it only in an exponent.
pub(super) fn literal_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let decimal = !matches!(bytes, [b'0', b'x' | b'X', ..]);
    let belongs = |&index: &usize| match bytes[index] {
        b'+' | b'-' => decimal && index > 0 && bytes[index - 1].eq_ignore_ascii_case(&b'e'),
        byte => byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'.',
    };
    (0..bytes.len()).take_while(belongs).count()
}
