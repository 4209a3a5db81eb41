//! The tokens of the DOT language.

use std::borrow::Cow;

use remoteness_position::Error;

use crate::note::bad_line;

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

#[derive(Debug, PartialEq)]
pub(super) enum Token<'a> {
    Id(Cow<'a, str>),
    /// A keyword in lower case, or a symbol.
    Fixed(&'a str),
}

/// The tokens with their lines.
pub(super) struct Tokens<'a> {
    rest: &'a str,
    line: u64,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    fn advance(&mut self, bytes: usize) -> &'a str {
        let (passed, rest) = self.rest.split_at(bytes);
        self.line += (passed.matches(['\n', '\r']).count() - passed.matches("\r\n").count()) as u64;
        self.rest = rest;
        passed
    }

    fn unclosed(&self, what: &str) -> Error {
        bad_line(self.line, format!("{what} is not closed"))
    }

    fn skip_blanks(&mut self) -> Result<(), Error> {
        loop {
            self.advance(
                self.rest.len()
                    - self
                        .rest
                        .trim_start_matches(|character: char| {
                            character.is_whitespace() || character == '\u{feff}'
                        })
                        .len(),
            );
            if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.advance(self.rest.find(['\n', '\r']).unwrap_or(self.rest.len()));
            } else if let Some(inside) = self.rest.strip_prefix("/*") {
                self.advance(inside.find("*/").ok_or_else(|| self.unclosed("a comment"))? + 4);
            } else {
                return Ok(());
            }
        }
    }

    /// Text in quotes, and more of it after each `+`.
    fn quoted(&mut self) -> Result<String, Error> {
        let mut text = String::new();
        loop {
            let mut characters = self.rest.char_indices().skip(1).peekable();
            let end = loop {
                match characters.next().ok_or_else(|| self.unclosed("a quote"))? {
                    (end, '"') => break end,
                    (_, '\\') => match characters
                        .next_if(|(_, character)| matches!(character, '"' | '\\' | '\n' | '\r'))
                    {
                        Some((_, '\r')) => {
                            _ = characters.next_if(|&(_, character)| character == '\n');
                        }
                        Some((_, '\n')) => {}
                        escaped => text.push(escaped.map_or('\\', |(_, character)| character)),
                    },
                    (_, character) => text.push(character),
                }
            };
            self.advance(end + 1);
            self.skip_blanks()?;
            match self
                .rest
                .strip_prefix('+')
                .map(str::trim_start)
                .filter(|rest| rest.starts_with('"'))
            {
                Some(more) => self.advance(self.rest.len() - more.len()),
                None => return Ok(text),
            };
        }
    }

    fn html(&mut self) -> Result<&'a str, Error> {
        let mut depth = 0;
        let end = self.rest.bytes().position(|byte| {
            depth += i64::from(byte == b'<') - i64::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| self.unclosed("a <"))?;
        Ok(&self.advance(end + 1)[1..end])
    }

    fn token(&mut self) -> Result<Option<(u64, Token<'a>)>, Error> {
        self.skip_blanks()?;
        let is_in_word = |character: char| {
            character.is_ascii_alphanumeric()
                || matches!(character, '_' | '.')
                || !(character.is_ascii() || character.is_whitespace())
        };
        let (line, Some(first)) = (self.line, self.rest.chars().next()) else { return Ok(None) };
        let token = match first {
            '"' => Token::Id(self.quoted()?.into()),
            '<' => Token::Id(self.html()?.into()),
            '-' if self.rest[1..].starts_with(['>', '-']) => Token::Fixed(self.advance(2)),
            _ if is_in_word(first)
                || (first == '-'
                    && self.rest[1..].starts_with(|character: char| {
                        character.is_ascii_digit() || character == '.'
                    })) =>
            {
                let after = self.rest[first.len_utf8()..].trim_start_matches(is_in_word);
                let word = self.advance(self.rest.len() - after.len());
                if first == '-'
                    && !word[1..]
                        .bytes()
                        .all(|character| character.is_ascii_digit() || character == b'.')
                    || after.starts_with('-') && after[1..].starts_with(is_in_word)
                {
                    return Err(bad_line(line, "a name with a dash needs quotes"));
                }
                KEYWORDS
                    .into_iter()
                    .find(|character| character.eq_ignore_ascii_case(word))
                    .map_or(Token::Id(word.into()), Token::Fixed)
            }
            '{' | '}' | '[' | ']' | '=' | ';' | ',' | ':' => Token::Fixed(self.advance(1)),
            _ => {
                return Err(bad_line(
                    line,
                    format!("{first:?} cannot stand outside quotes in DOT"),
                ));
            }
        };
        Ok(Some((line, token)))
    }
}

/// An error is the last item.
impl<'a> Iterator for Tokens<'a> {
    type Item = Result<(u64, Token<'a>), Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.token().inspect_err(|_| self.rest = "").transpose()
    }
}
