//! From a typed line to its words, as a shell would cut it.

use crate::InvalidInput;
use crate::expression::has_arrow;
use crate::quote::{abridged, outside_strings};

/// Cuts text at its spaces. Quotes keep a word together, and so do the braces of JSON, and square brackets
/// around a rule.
pub fn split_words(text: &str) -> Result<Vec<String>, InvalidInput> {
    let (mut words, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let (word, after) = match first {
            // A phone or a word processor makes quotes curly.
            '"' | '\'' | '‘' | '“' => {
                rest[first.len_utf8()..].split_once(closing(first)).ok_or_else(|| {
                    InvalidInput::new(format!("the quote in {} is not closed", abridged(rest)))
                })?
            }
            '{' => rest.split_at(json_length(rest)),
            '[' if rule_length(rest) > 0 => rest.split_at(rule_length(rest)),
            _ => {
                let end = rest.find(|next: char| next.is_whitespace() || next == '{');
                rest.split_at(end.unwrap_or(rest.len()))
            }
        };
        words.push(word.into());
        rest = after.trim_start();
    }
    Ok(words)
}

/// The text that [`split_words`] cuts into these words, which it has given. A word gets quotes where it needs them.
pub fn join_words(words: &[String]) -> String {
    let typed = |word: &String| {
        let is_whole = split_words(word).is_ok_and(|words| words == [word.as_str()]);
        let quote = ['\'', '"', '‘', '“'].into_iter().find(|&quote| !word.contains(closing(quote)));
        match quote.filter(|_| !is_whole) {
            Some(quote) => format!("{quote}{word}{}", closing(quote)),
            None => word.clone(),
        }
    };
    words.iter().map(typed).collect::<Vec<_>>().join(" ")
}

fn closing(quote: char) -> char {
    match quote {
        '‘' => '’',
        '“' => '”',
        plain => plain,
    }
}

/// The length of the square brackets that the text begins with, if they hold a rule, and else 0.
fn rule_length(text: &str) -> usize {
    let end = 1 + text[1..].find(['[', ']']).unwrap_or_default();
    if text[end..].starts_with(']') && has_arrow(&text[..end]) { end + 1 } else { 0 }
}

/// If the text begins with a bracket that is closed: what is inside, and what follows.
pub fn bracketed(text: &str) -> Option<(&str, &str)> {
    let pairs = [(b'(', b')'), (b'[', b']'), (b'{', b'}')];
    let (open, close) =
        pairs.into_iter().find(|&(open, _)| text.as_bytes().starts_with(&[open]))?;
    let mut depth = 0usize;
    let end = text.bytes().position(|byte| {
        depth = depth + usize::from(byte == open) - usize::from(byte == close);
        depth == 0
    })?;
    Some((&text[1..end], &text[end + 1..]))
}

/// The length of the object that the text begins with, or of all the text if that is not closed.
fn json_length(text: &str) -> usize {
    let mut depth = 0usize;
    for (at, byte) in outside_strings(text) {
        depth = depth + usize::from(byte == b'{') - usize::from(byte == b'}');
        if depth == 0 {
            return at + 1;
        }
    }
    text.len()
}

/// An option's name with its dashes, and the text that is attached to it. A negative number is no option.
pub fn as_option(word: &str) -> Option<(&str, Option<&str>)> {
    let name = word.strip_prefix("--").or_else(|| word.strip_prefix('-'))?;
    if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        return None;
    }
    Some(match word.split_once('=') {
        Some((option, text)) => (option, Some(text)),
        None if word.starts_with("--") || word.len() == 2 => (word, None),
        None => (&word[..2], Some(&word[2..])),
    })
}
