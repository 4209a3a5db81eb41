//! Cuts an expression into numbers, words and symbols.

use crate::literal::literal_length;

/// Each spelling of a symbol with its plain form. A spelling comes before those that it begins with.
const NUMBER_SYMBOLS: &[(&str, &str)] = &[
    ("**", "^"),
    ("^", "^"),
    ("*", "*"),
    ("+", "+"),
    ("-", "-"),
    ("−", "-"),
    ("(", "("),
    (")", ")"),
];

/// The further ones of a formula, which come first.
#[rustfmt::skip]
const FORMULA_SYMBOLS: &[(&str, &str)] = &[
    ("->", "->"), ("−>", "->"), ("–>", "->"), ("→", "->"), ("⟶", "->"), ("↦", "->"),
    ("<=", "<="), ("≤", "<="), ("⩽", "<="), (">=", ">="), ("≥", ">="), ("⩾", ">="), ("<", "<"), (">", ">"),
    ("==", "=="), ("=", "=="), ("!=", "!="), ("≠", "!="),
    ("–", "-"), ("×", "*"), ("·", "*"), ("/", "/"), ("%", "%"),
    ("..=", ".."), ("..", ".."), (",", ","), ("|", "|"), (";", ";"),
];

/// Whether a text has an arrow, in any spelling.
pub fn has_arrow(text: &str) -> bool {
    FORMULA_SYMBOLS.iter().any(|&(spelling, plain)| plain == "->" && text.contains(spelling))
}

/// Which expressions are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// A typed number: sums, products and powers of literals. A division would round in silence, so there is none.
    Number,
    /// A rule's expressions and conditions, with names.
    Formula,
}

/// A piece of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// A literal, which may be malformed.
    Number(&'a str),
    /// A name, a function or a keyword.
    Word(&'a str),
    /// A symbol in its plain form.
    Symbol(&'static str),
    /// A character that begins no token.
    Unknown(char),
    /// The end of the text.
    End,
}

/// A place in a text, with the token that stands there.
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    text: &'a str,
    pub(super) dialect: Dialect,
    token: Token<'a>,
    /// The offsets of the last token's end, and of this one's start and end.
    gap: usize,
    start: usize,
    end: usize,
}

impl<'a> Tokens<'a> {
    /// The start of a text.
    pub fn new(text: &'a str, dialect: Dialect) -> Self {
        let mut tokens = Self { text, dialect, token: Token::End, gap: 0, start: 0, end: 0 };
        tokens.advance();
        tokens
    }

    /// The token at this place.
    pub fn token(&self) -> Token<'a> {
        self.token
    }

    /// Its offset in the text.
    pub fn offset(&self) -> usize {
        self.start
    }

    /// The space in front of it.
    pub fn space(&self) -> &'a str {
        &self.text[self.gap..self.start]
    }

    /// The token as it is written.
    pub fn spelling(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    /// Goes on if the token is this symbol or word.
    pub fn eat(&mut self, wanted: &str) -> bool {
        let is_found =
            matches!(self.token, Token::Symbol(found) | Token::Word(found) if found == wanted);
        if is_found {
            self.advance();
        }
        is_found
    }

    /// Goes on to the next token.
    pub fn advance(&mut self) {
        let is_formula = self.dialect == Dialect::Formula;
        // Text that is pasted from a file or a page may hold marks of no width.
        let is_space =
            |next: char| next.is_whitespace() || (is_formula && "\u{feff}\u{200b}".contains(next));
        let rest = self.text[self.end..].trim_start_matches(is_space);
        let mut symbols = FORMULA_SYMBOLS.iter().filter(|_| is_formula).chain(NUMBER_SYMBOLS);
        let number = |length| (Token::Number(&rest[..length]), length);
        let (token, length) = match rest.chars().next() {
            None => (Token::End, 0),
            Some('0'..='9') if is_formula => number(coefficient_length(rest)),
            Some('0'..='9' | '.') if !is_formula => number(literal_length(rest)),
            Some(first) if is_formula && first.is_alphabetic() => {
                let ends =
                    |next: char| !(next.is_alphabetic() || next.is_ascii_digit() || next == '_');
                let length = rest.find(ends).unwrap_or(rest.len());
                (Token::Word(&rest[..length]), length)
            }
            Some(first) => match symbols.find(|(spelling, _)| rest.starts_with(spelling)) {
                Some((spelling, plain)) => (Token::Symbol(plain), spelling.len()),
                None => (Token::Unknown(first), first.len_utf8()),
            },
        };
        (self.token, self.gap, self.start) = (token, self.end, self.text.len() - rest.len());
        self.end = self.start + length;
    }
}

/// The length of a literal that a name or `..` may follow directly, as in `2k` and `1..n`.
fn coefficient_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let digits_from = |start: usize, radix| {
        let is_digit = |&&byte: &&u8| char::from(byte).is_digit(radix) || byte == b'_';
        start + bytes[start..].iter().take_while(is_digit).count()
    };
    match bytes {
        [b'0', b'x' | b'X', next, ..] if next.is_ascii_hexdigit() => return digits_from(2, 16),
        [b'0', b'o' | b'O' | b'b' | b'B', b'0'..=b'9', ..] => return digits_from(2, 10),
        _ => {}
    }
    let mut end = digits_from(0, 10);
    if let [b'.', b'0'..=b'9', ..] = bytes[end..] {
        end = digits_from(end + 1, 10);
    }
    if let [b'e' | b'E', b'0'..=b'9', ..] = bytes[end..] { digits_from(end + 1, 10) } else { end }
}
