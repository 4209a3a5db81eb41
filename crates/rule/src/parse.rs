//! Reads a rule.
//!
//! ```text
//! rule = names "->" move { "|" move } [ ";" "ends if" condition ]
//! move = expression { "," expression } { "for" name "in" expression ".." expression } [ "if" condition ]
//! ```
//!
//! A line break may stand for a bar or for the semicolon.

use remoteness_core::InvalidInput;
use remoteness_text::expression::{Token, is_reserved};
use remoteness_text::wording::counted;
use remoteness_text::{abridged, quoted};

use crate::definition::{Definition, Loop, Move};
use crate::expression::Expression;
use crate::limits::{MAX_RULE_AMOUNTS, MAX_RULE_BYTES, MAX_RULE_PILES};
use crate::pointing::RULE;
use crate::reader::{Implied, Reader};
use crate::typing::{Typing, too_many_amounts};

/// The names that need no `for`, from the outermost loop in.
const AMOUNTS: [&str; 4] = ["i", "j", "k", "l"];

impl Definition {
    pub(crate) fn parse(text: &str) -> Result<Self, InvalidInput> {
        let too_long = || {
            InvalidInput::new(format!(
                "the rule has more than {MAX_RULE_BYTES} bytes, which is the limit"
            ))
        };
        let read = |text| {
            if str::len(text) > MAX_RULE_BYTES {
                Err(too_long())
            } else {
                Reader::new(text, RULE, Typing::new()).rule()
            }
        };
        let definition = read(text)?;
        // The places of the moves must be those in the plain text.
        if definition.text == text { Ok(definition) } else { read(&definition.text) }
    }
}

impl Reader<'_, Typing> {
    /// Takes a separator, or a line break that stands for it.
    fn separator(&mut self, symbol: &'static str, implied: &mut Vec<Implied>) -> bool {
        let has_break = self.tokens.space().contains(['\n', '\r']);
        let begins = match self.tokens.token() {
            Token::Word("ends") => ";",
            Token::Word(_) | Token::Number(_) | Token::Symbol("(") => "|",
            _ => "",
        };
        if has_break && begins == symbol {
            implied.push((self.tokens.offset(), symbol));
            return true;
        }
        self.tokens.eat(symbol)
    }

    fn rule(mut self) -> Result<Definition, InvalidInput> {
        self.piles()?;
        self.expect("->", " after the piles, as in `x,y -> x-k,y | x,y-k`")?;
        self.tokens.eat("|");
        let (mut moves, mut implied) = (vec![self.one_move()?], Vec::new());
        while self.separator("|", &mut implied) {
            moves.push(self.one_move()?);
        }
        let (mut ends, mut ends_span) = (Expression::FALSE, 0..0);
        if self.separator(";", &mut implied) && self.tokens.token() != Token::End {
            let start = self.tokens.offset();
            self.expect("ends", ", as in `; ends if n < 3`")?;
            self.expect("if", "")?;
            (ends, ends_span) = (self.expression(true)?, start..self.end());
            if let Some((name, offset)) = self.typing.others.first() {
                let message =
                    format!("unknown name {}; `ends if` can use only the piles", quoted(name));
                return Err(self.error(*offset, message));
            }
            self.tokens.eat(";");
        }
        if self.tokens.token() != Token::End {
            let next = if ends_span.is_empty() {
                "\"|\" before another move, \"; ends if\""
            } else {
                "\"and\", \"or\""
            };
            return Err(self.expected(format_args!("an operator, {next} or the end")));
        }
        Ok(Definition {
            text: self.plain_text(&implied),
            piles: self.typing.piles,
            moves,
            ends,
            ends_span,
            depth: self.depth,
        })
    }

    /// A name that is new among the piles and these `loops`.
    fn new_name(&mut self, what: &str, loops: &[Loop]) -> Result<String, InvalidInput> {
        let Token::Word(name) = self.tokens.token() else { return Err(self.expected(what)) };
        let fault = if is_reserved(name) {
            "is a word of the language"
        } else if self
            .typing
            .piles
            .iter()
            .chain(loops.iter().map(|known| &known.name))
            .any(|known| known == name)
        {
            "is a name already"
        } else {
            self.tokens.advance();
            return Ok(name.into());
        };
        Err(self
            .error(self.tokens.offset(), format_args!("{} {fault}; choose another", quoted(name))))
    }

    fn piles(&mut self) -> Result<(), InvalidInput> {
        while self.typing.piles.is_empty() || self.tokens.eat(",") {
            if self.typing.piles.len() == MAX_RULE_PILES {
                let message =
                    format!("the rule has more than {MAX_RULE_PILES} piles, which is the limit");
                return Err(self.error(self.tokens.offset(), message));
            }
            let name = self.new_name("the name of a pile, as in `x,y -> x-k,y | x,y-k`", &[])?;
            self.typing.piles.push(name);
        }
        Ok(())
    }

    fn results(&mut self) -> Result<Vec<Expression>, InvalidInput> {
        let (start, mut results) = (self.tokens.offset(), vec![self.expression(false)?]);
        while self.tokens.eat(",") {
            results.push(self.expression(false)?);
        }
        let (piles, end) = (self.typing.piles.len(), self.end());
        let is_whole = matches!(
            self.tokens.token(),
            Token::End | Token::Symbol("|" | ";") | Token::Word("for" | "if")
        );
        if results.len() < piles && !is_whole {
            Err(self.expected("an operator, or \",\" and the next pile's result"))
        } else if results.len() != piles {
            let (expected, found) = (counted(piles, "result"), results.len());
            Err(self.error_over(
                start..end,
                format_args!("expected {expected}, one for each pile, but found {found}"),
            ))
        } else {
            Ok(results)
        }
    }

    fn one_move(&mut self) -> Result<Move, InvalidInput> {
        let (start, results, mut loops) = (self.tokens.offset(), self.results()?, Vec::new());
        let mut spans = Vec::new();
        while self.tokens.eat("for") {
            if loops.len() == MAX_RULE_AMOUNTS {
                return Err(self.error(self.tokens.offset(), too_many_amounts()));
            }
            let name = self.new_name("a name after \"for\"", &loops)?;
            self.expect("in", ", as in `for k in 1..n`")?;
            let (first, low) = (self.tokens.offset(), self.expression(false)?);
            self.expect("..", " between the ends of the range")?;
            loops.push(Loop { name, low, high: self.expression(false)? });
            spans.push(first..self.end());
        }
        let condition =
            if self.tokens.eat("if") { self.expression(true)? } else { Expression::TRUE };
        if self.tokens.token() == Token::Word("for") {
            return Err(
                self.error(self.tokens.offset(), "expected each \"for\" to come before the \"if\"")
            );
        }
        let written = loops.len();
        let resolved =
            self.resolved(Move { loops, condition, results, span: start..self.end(), work: 0 })?;
        let first = resolved.loops.len() - written;
        for ((index, Loop { low, high, .. }), span) in
            resolved.loops.iter().enumerate().skip(first).zip(spans)
        {
            if (low.variables() | high.variables()) >> (self.typing.piles.len() + index) != 0 {
                return Err(
                    self.error_over(span, "a range can use only the names of an earlier \"for\"")
                );
            }
        }
        Ok(resolved)
    }

    /// Gives each amount its loop, and numbers the variables in the order of the loops.
    fn resolved(&mut self, read: Move) -> Result<Move, InvalidInput> {
        let (others, piles) = (std::mem::take(&mut self.typing.others), self.typing.piles.len());
        let mut variables = Vec::from_iter((0..piles).map(Expression::Variable));
        let is_amount = |name: &&str| {
            others.iter().any(|(used, _)| used == name)
                && read.loops.iter().all(|written| written.name != *name)
        };
        let high = Expression::sum(&variables);
        let amounts = AMOUNTS.into_iter().filter(is_amount).map(|name| Loop {
            name: name.into(),
            low: 1.into(),
            high: high.clone(),
        });
        let mut loops = Vec::from_iter(amounts.chain(read.loops.iter().cloned()));
        if loops.len() > MAX_RULE_AMOUNTS {
            return Err(self.error_over(read.span, too_many_amounts()));
        }
        for (name, offset) in &others {
            let Some(index) = loops.iter().position(|known| known.name == *name) else {
                let (name, piles) = (quoted(name), abridged(&self.typing.piles.join(", ")));
                let expected =
                    format!("a pile ({piles}), an amount (i, j, k, l) or a name with a \"for\"");
                return Err(
                    self.error(*offset, format_args!("unknown name {name}; expected {expected}"))
                );
            };
            variables.push(Expression::Variable(piles + index));
        }
        let (mut condition, mut results, mut work) = (read.condition, read.results, 0);
        let ends = loops.iter_mut().flat_map(|Loop { low, high, .. }| [low, high]);
        for expression in ends.chain(&mut results).chain([&mut condition]) {
            *expression = expression.substituted(&variables);
            work += expression.work();
        }
        Ok(Move { loops, condition, results, span: read.span, work })
    }
}
