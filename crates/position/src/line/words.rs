//! From text to the words of a line, as a shell would cut it.

use super::error::LineError;
use crate::games::parameter::{Kind, Parameter};
use crate::text::{abridged, outside_strings, quoted};

/// One word of a line.
#[derive(Clone, Debug)]
pub enum Word {
    /// A game's name, a pile, a `+`, a file, a vertex, or a position in JSON.
    Plain(String),
    /// An option of a game's rules, with its text.
    Rule(&'static Parameter, String),
    /// The kind after `--compound`.
    Compound(String),
}

/// Cuts text at its spaces. Quotes keep a word together, and so do the braces of JSON.
pub fn split_words(text: &str) -> Result<Vec<String>, LineError> {
    let (mut words, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let (word, after) = match first {
            '"' | '\'' => rest[1..].split_once(first).ok_or_else(|| {
                LineError::usage(format!("the quote in {} is not closed", abridged(rest)))
            })?,
            '{' => rest.split_at(json_length(rest)),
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

/// Sorts the options out from the other words. An option's text may follow a space or `=`, or a
/// single letter directly, as in `-k2`.
pub(super) fn classify(words: Vec<String>) -> Result<Vec<Word>, LineError> {
    let (mut sorted, mut words) = (Vec::new(), words.into_iter());
    while let Some(word) = words.next() {
        let Some((option, attached)) = as_option(&word) else {
            sorted.push(Word::Plain(word));
            continue;
        };
        let mut text = || {
            let text = attached.map(String::from).or_else(|| words.next());
            text.ok_or_else(|| LineError::usage(format!("{option} needs a value")))
        };
        sorted.push(match Parameter::all().find(|parameter| parameter.option() == option) {
            Some(flag) if flag.kind == Kind::Flag && attached.is_some() => {
                return Err(LineError::usage(format!("{option} takes no value")));
            }
            Some(flag) if flag.kind == Kind::Flag => Word::Rule(flag, String::new()),
            Some(parameter) => Word::Rule(parameter, text()?),
            None if option == "--compound" => Word::Compound(text()?),
            None => {
                let message = format!("{} is no option of a game's rules", quoted(option));
                return Err(LineError::usage(message));
            }
        });
    }
    Ok(sorted)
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
