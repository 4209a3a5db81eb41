//! The tokens of the DOT language, cut as Graphviz cuts them.

use std::borrow::Cow;

use remoteness_position::Error;

use crate::note::bad_line;

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

#[derive(Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// A name or a number, bare, in quotes or in angle brackets.
    Id(Cow<'a, str>),
    /// A bare word such as `1a` or `a-b`, which Graphviz would cut in two or refuse. It is harmless
    /// as the value of an attribute, but cannot name a vertex.
    Malformed(&'a str),
    /// A keyword in lower case, or a symbol.
    Fixed(&'a str),
    End,
}

pub(super) struct Tokens<'a> {
    rest: &'a str,
    line: u64,
}

/// To Graphviz every character beyond ASCII is a letter, also a space such as U+00A0.
fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii()
}

fn is_name_or_number(word: &str) -> bool {
    if word.bytes().next().is_some_and(is_letter) {
        return word.bytes().all(|byte| is_letter(byte) || byte.is_ascii_digit());
    }
    let unsigned = word.strip_prefix('-').unwrap_or(word);
    let (whole, decimals) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let mut digits = whole.bytes().chain(decimals.bytes()).peekable();
    digits.peek().is_some() && digits.all(|byte| byte.is_ascii_digit())
}

/// The length of the bare word at the start of the text. It ends before an arrow.
fn word_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let belongs = |&at: &usize| match bytes[at] {
        b'-' => !matches!(bytes.get(at + 1), Some(b'>' | b'-')),
        byte => is_letter(byte) || byte.is_ascii_digit() || byte == b'.',
    };
    (0..bytes.len()).take_while(belongs).count()
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    /// The next token, with the line on which it begins.
    pub(super) fn next_token(&mut self) -> Result<(u64, Token<'a>), Error> {
        self.skip_blanks()?;
        let line = self.line;
        let token = match self.rest.as_bytes() {
            [] => Token::End,
            [b'"' | b'<', ..] => Token::Id(self.concatenation()?),
            [b'-', b'>' | b'-', ..] => Token::Fixed(self.advance(2)),
            [b'{' | b'}' | b'[' | b']' | b'=' | b';' | b',' | b':', ..] => {
                Token::Fixed(self.advance(1))
            }
            [first, ..] => match self.advance(word_length(self.rest)) {
                "" => {
                    let sign = char::from(*first);
                    let message = format!("{sign:?} cannot stand outside quotes in DOT");
                    return Err(bad_line(line, message));
                }
                word if !is_name_or_number(word) => Token::Malformed(word),
                word => {
                    let keyword = KEYWORDS.into_iter().find(|key| key.eq_ignore_ascii_case(word));
                    keyword.map_or(Token::Id(word.into()), Token::Fixed)
                }
            },
        };
        Ok((line, token))
    }

    /// Passes `bytes` bytes, and counts the lines that end in them.
    fn advance(&mut self, bytes: usize) -> &'a str {
        let (passed, rest) = self.rest.split_at(bytes);
        self.line += crate::lines::count_ends(passed);
        self.rest = rest;
        passed
    }

    fn unclosed(&self, what: &str) -> Error {
        bad_line(self.line, format!("{what} is not closed"))
    }

    fn skip_blanks(&mut self) -> Result<(), Error> {
        loop {
            self.advance(self.rest.len() - self.rest.trim_ascii_start().len());
            if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.advance(crate::lines::first_line(self.rest).len());
            } else if let Some(inside) = self.rest.strip_prefix("/*") {
                self.advance(inside.find("*/").ok_or_else(|| self.unclosed("a comment"))? + 4);
            } else {
                return Ok(());
            }
        }
    }

    /// One or more strings that are joined by `+`.
    fn concatenation(&mut self) -> Result<Cow<'a, str>, Error> {
        let mut text = self.string()?;
        self.skip_blanks()?;
        while self.rest.starts_with('+') {
            self.advance(1);
            self.skip_blanks()?;
            text.to_mut().push_str(&self.string()?);
            self.skip_blanks()?;
        }
        Ok(text)
    }

    fn string(&mut self) -> Result<Cow<'a, str>, Error> {
        match self.rest.as_bytes() {
            [b'"', ..] => self.in_quotes(),
            [b'<', ..] => self.in_angle_brackets().map(Cow::from),
            _ => Err(bad_line(self.line, "expected text in quotes after the +")),
        }
    }

    /// Only two things are escapes: `\"` is a quote, and a backslash before the end of a line
    /// removes both. `\\` stays two backslashes, but its second escapes nothing.
    fn in_quotes(&mut self) -> Result<Cow<'a, str>, Error> {
        let (bytes, mut end) = (self.rest.as_bytes(), 1);
        while *bytes.get(end).ok_or_else(|| self.unclosed("a quote"))? != b'"' {
            end += if bytes[end] == b'\\' { 2 } else { 1 };
        }
        let inside = &self.advance(end + 1)[1..end];
        if !inside.contains(['\\', '\r']) {
            return Ok(inside.into());
        }
        let inside = inside.replace("\r\n", "\n").replace('\r', "\n");
        let pieces =
            inside.split(r"\\").map(|piece| piece.replace("\\\"", "\"").replace("\\\n", ""));
        Ok(Vec::from_iter(pieces).join(r"\\").into())
    }

    fn in_angle_brackets(&mut self) -> Result<&'a str, Error> {
        let mut depth = 0;
        let end = self.rest.bytes().position(|byte| {
            depth += i64::from(byte == b'<') - i64::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| self.unclosed("a <"))?;
        Ok(&self.advance(end + 1)[1..end])
    }
}
