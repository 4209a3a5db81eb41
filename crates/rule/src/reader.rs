//! What reading a rule and reading a condition share: expressions, and errors that point at their place.

use std::fmt::Display;
use std::ops::Range;

use itertools::Itertools;
use remoteness_core::InvalidInput;
use remoteness_text::expression::{Dialect, Fault, Semantics, Token, Tokens, functions, parse};
use remoteness_text::limits::MAX_NESTING;
use remoteness_text::quoted;

use crate::expression::Expression;
use crate::pointing::point_at;
use crate::typing::Typed;

/// The offset of a token in front of which a line break stands for a symbol, with that symbol.
pub(crate) type Implied = (usize, &'static str);

pub(crate) struct Reader<'a, S> {
    text: &'a str,
    /// What messages call the text.
    noun: &'static str,
    pub tokens: Tokens<'a>,
    pub typing: S,
    /// That of the deepest expression so far.
    pub depth: usize,
}

impl<'a, S: Semantics<Value = Typed>> Reader<'a, S> {
    pub(crate) fn new(text: &'a str, noun: &'static str, typing: S) -> Self {
        Self { text, noun, tokens: Tokens::new(text, Dialect::Formula), typing, depth: 0 }
    }

    pub(crate) fn error_over(&self, place: Range<usize>, message: impl Display) -> InvalidInput {
        point_at(self.text, self.noun, place, message)
    }

    /// An error at the token that begins at an offset.
    pub(crate) fn error(&self, offset: usize, message: impl Display) -> InvalidInput {
        let length = Tokens::new(&self.text[offset..], Dialect::Formula).spelling().len();
        self.error_over(offset..offset + length, message)
    }

    pub(crate) fn expected(&self, what: impl Display) -> InvalidInput {
        let found = if self.tokens.token() == Token::End {
            "the end".into()
        } else {
            quoted(self.tokens.spelling())
        };
        self.error(self.tokens.offset(), format_args!("expected {what}, but found {found}"))
    }

    pub(crate) fn expect(&mut self, wanted: &str, hint: &str) -> Result<(), InvalidInput> {
        if self.tokens.eat(wanted) {
            Ok(())
        } else {
            Err(self.expected(format_args!("\"{wanted}\"{hint}")))
        }
    }

    /// The offset of the last token's end.
    pub(crate) fn end(&self) -> usize {
        self.tokens.offset() - self.tokens.space().len()
    }

    pub(crate) fn expression(&mut self, is_condition: bool) -> Result<Expression, InvalidInput> {
        let start = self.tokens.offset();
        let typed =
            parse(&mut self.tokens, &mut self.typing).map_err(|(offset, fault)| match fault {
                Fault::Expected(what) => self.expected(what),
                Fault::TooDeep => self.error(
                    offset,
                    format_args!("this is nested more than {MAX_NESTING} deep, which is the limit"),
                ),
                Fault::Invalid(error) => self.error(offset, error),
            })?;
        self.depth = self.depth.max(typed.depth);
        let message = match (typed.is_condition, is_condition) {
            (true, false) => "expected a number, but this is a condition",
            (false, true) if self.tokens.token() == Token::Symbol("(") => {
                return Err(self.no_function());
            }
            (false, true) => "expected a condition such as k < n, but this is a number",
            _ if self.tokens.token() == Token::Symbol("(") && self.tokens.space().is_empty() => {
                return Err(self.no_function());
            }
            _ => return Ok(typed.expression),
        };
        Err(self.error_over(start..self.end(), message))
    }

    fn no_function(&self) -> InvalidInput {
        let message = format!(
            "expected an operator such as * before this bracket; the functions are {}",
            functions().join(", ")
        );
        self.error(self.tokens.offset(), message)
    }

    /// The text on one line, with each symbol in its plain form.
    pub(crate) fn plain_text(&self, implied: &[Implied]) -> String {
        let (mut tokens, mut text) = (Tokens::new(self.text, Dialect::Formula), String::new());
        let mut implied = implied.iter().peekable();
        while tokens.token() != Token::End {
            match implied.next_if(|(offset, _)| *offset == tokens.offset()) {
                Some((_, "|")) => text += " | ",
                Some(_) => text += "; ",
                None if !text.is_empty() && !tokens.space().is_empty() => text += " ",
                None => {}
            }
            text +=
                if let Token::Symbol(plain) = tokens.token() { plain } else { tokens.spelling() };
            tokens.advance();
        }
        text
    }
}
