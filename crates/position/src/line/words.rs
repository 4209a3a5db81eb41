//! The words of a line, with the options of the games sorted out.

use remoteness_text::expression::has_arrow;
use remoteness_text::{as_option, plain_option, quoted};

use super::error::LineError;
use crate::games::GameEntry;
use crate::games::parameter::{Parameter, ParameterKind};

/// One word of a line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Word {
    /// A game's name, a pile, a `+`, a file, a vertex, or a position in JSON.
    Plain(String),
    /// An option of a game's rules, with its text.
    Rule(&'static Parameter, String),
    /// The kind after `--compound`.
    Compound(String),
}

/// Whether a word is a rule, which stands for a game's name. A word with quotes in it is JSON, or a whole line, and so
/// is one that begins with the name of a game and its piles, or has the brackets of a printed rule.
pub(super) fn is_rule(word: &str) -> bool {
    let is_line = |(name, rest): (&str, &str)| {
        GameEntry::find(name).is_some() && rest.trim_start().starts_with(char::is_alphanumeric)
    };
    has_arrow(word)
        && !word.contains(['"', '\'', '‘', '“'])
        && !word.trim_start().starts_with(['[', '{'])
        && !word.to_lowercase().contains("rule [")
        && !word.trim_start().split_once(' ').is_some_and(is_line)
}

/// Sorts the options out from the other words. An option's text may follow a space or `=`, or a
/// single letter directly, as in `-k2`.
pub(super) fn classify(words: Vec<String>) -> Result<Vec<Word>, LineError> {
    let (mut sorted, mut words) = (Vec::new(), words.into_iter());
    let is_known = |option: &str| {
        option == "--compound" || Parameter::all().any(|known| known.option() == option)
    };
    while let Some(word) = words.next() {
        let word = plain_option(&word, is_known).unwrap_or(word);
        let Some((option, attached)) = as_option(&word) else {
            sorted.push(Word::Plain(word));
            continue;
        };
        let mut text = || {
            let text = attached.map(String::from).or_else(|| words.next());
            text.ok_or_else(|| LineError::usage(format!("{option} needs a value")))
        };
        sorted.push(match Parameter::all().find(|parameter| parameter.option() == option) {
            Some(flag) if flag.kind == ParameterKind::Flag && attached.is_some() => {
                return Err(LineError::usage(format!("{option} takes no value")));
            }
            Some(flag) if flag.kind == ParameterKind::Flag => Word::Rule(flag, String::new()),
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
