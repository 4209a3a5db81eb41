//! From the words of a line to its parts.

use std::collections::VecDeque;

use remoteness_text::expression::has_arrow;
use remoteness_text::split_words;

use super::error::LineError;
use super::rules::TypedRules;
use super::words::{Word, classify, is_rule};
use crate::games::entry::GameEntry;
use crate::games::parameter::{Parameter, ParameterKind};

/// The words between two `+`.
#[derive(Debug, Default)]
pub(super) struct Part {
    /// The game's name or its JSON, and then its piles, or its file and vertices.
    pub words: Vec<String>,
    pub rules: TypedRules,
}

impl Part {
    pub(super) fn is_graph(&self) -> bool {
        self.words.first().is_some_and(|name| name.trim().eq_ignore_ascii_case("graph"))
    }

    /// Whether this word after a `+` begins the next part. Else the `+` is within a number, or is a vertex.
    fn ends_before(&self, word: &str) -> bool {
        let name = word.split_whitespace().next().unwrap_or_default();
        is_json(word)
            || is_rule(word)
            || if self.is_graph() {
                GameEntry::find(name).is_some()
            } else {
                name.starts_with(char::is_alphabetic)
            }
    }
}

pub(super) fn is_json(word: &str) -> bool {
    word.trim_start().starts_with('{')
}

fn is_misere(word: &str) -> bool {
    ["misère", "misere"].contains(&word.to_lowercase().as_str())
}

/// A line that is cut at each `+`.
pub(super) struct Parts {
    pub parts: Vec<Part>,
    /// The kinds that `--compound` names.
    pub kinds: Vec<String>,
    /// Whether it begins with "misère", or ends with "in misère play".
    pub is_misere: bool,
}

pub(super) fn parts(words: Vec<Word>) -> Result<Parts, LineError> {
    let (mut parts, mut part, mut kinds) = (Vec::new(), Part::default(), Vec::new());
    let (mut words, mut begins_misere) = (VecDeque::from(words), false);
    // The pieces of a quoted argument are not cut again: this counts those still to come.
    let mut pieces = 0usize;
    while let Some(word) = words.pop_front() {
        let is_piece = pieces > 0;
        pieces = pieces.saturating_sub(1);
        let text = match word {
            Word::Plain(text) => text,
            Word::Rule(parameter, mut text) => {
                while let Some(more) = rest_of_list(parameter, &text, &words) {
                    text.extend([" ", more]);
                    words.pop_front();
                    pieces = pieces.saturating_sub(1);
                }
                part.rules.0.push((parameter, text));
                continue;
            }
            Word::Compound(kind) => {
                kinds.push(kind);
                continue;
            }
        };
        if parts.is_empty() && part.words.is_empty() && is_misere(&text) {
            begins_misere = true;
            continue;
        }
        let inner = match part.words.len() {
            _ if is_rule(&text) => None,
            0 if is_piece => None,
            0 => opened(&text)?,
            _ if part.is_graph()
                || text == "+"
                || text.starts_with(['[', '{']) && has_arrow(&text) =>
            {
                None
            }
            _ => cut_at_plus(&text, words.front())?,
        };
        if let Some(inner) = inner {
            pieces += inner.len();
            inner.into_iter().rev().for_each(|word| words.push_front(word));
        } else if text == "+" && next_plain(&words).is_some_and(|next| part.ends_before(next)) {
            parts.push(std::mem::take(&mut part));
        } else {
            part.words.push(text);
        }
    }
    let ends_misere = !part.is_graph()
        && matches!(&part.words[..], [.., first, second, third] if first == "in" && is_misere(second) && third == "play");
    if ends_misere {
        part.words.truncate(part.words.len() - 3);
    }
    parts.push(part);
    Ok(Parts { parts, kinds, is_misere: begins_misere || ends_misere })
}

/// The next word, if a comma joins it to an option's list, as in `--take 1, 2, 3`.
fn rest_of_list<'a>(
    parameter: &Parameter,
    list: &str,
    words: &'a VecDeque<Word>,
) -> Option<&'a str> {
    use ParameterKind::{List, ListOrName, Lists};
    let Word::Plain(next) = words.front()? else { return None };
    let is_joined =
        (list.ends_with(',') || next.starts_with(',')) && !next.starts_with(char::is_alphabetic);
    (matches!(parameter.kind, List | Lists | ListOrName) && is_joined).then_some(next)
}

fn next_plain(words: &VecDeque<Word>) -> Option<&str> {
    words
        .iter()
        .find_map(|word| if let Word::Plain(text) = word { Some(text.as_str()) } else { None })
}

/// The words of a quoted argument that holds more than a game's name or one position in JSON.
fn opened(text: &str) -> Result<Option<Vec<Word>>, LineError> {
    let words = split_words(text).map_err(LineError::Usage)?;
    let is_sum = words.get(1).is_some_and(|next| next.starts_with('+'));
    let is_several = words.len() > 1 && (is_sum || !is_json(text));
    is_several.then(|| classify(words)).transpose()
}

/// Sets apart a `+` that begins a part, as in `4+kayles` or `4+ kayles`. No number has one before a letter.
fn cut_at_plus(text: &str, next: Option<&Word>) -> Result<Option<Vec<Word>>, LineError> {
    let begins_part = |after: &str| after.starts_with(char::is_alphabetic) || is_json(after);
    let following = if let Some(Word::Plain(next)) = next { next } else { "" };
    let found = text.match_indices('+').map(|(at, _)| at).find(|&at| {
        let after = text[at + 1..].trim_start();
        begins_part(if after.is_empty() { following } else { after })
    });
    let Some(at) = found else { return Ok(None) };
    let mut words = Vec::from_iter((at > 0).then(|| Word::Plain(text[..at].into())));
    words.push(Word::Plain("+".into()));
    words.extend(classify(split_words(&text[at + 1..]).map_err(LineError::Usage)?)?);
    Ok(Some(words))
}
