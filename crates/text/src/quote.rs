//! The user's own text in our output: short in messages, and harmless to a terminal or a spreadsheet.

use std::borrow::Cow;

/// The text with its control characters escaped.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return text.into();
    }
    let show = |character: char| {
        if character.is_control() {
            character.escape_default().to_string()
        } else {
            character.into()
        }
    };
    text.chars().map(show).collect()
}

/// The same, cut after 40 characters.
pub fn abridged(text: &str) -> String {
    let shown = visible(&String::from_iter(text.chars().take(40))).into_owned();
    match text.chars().nth(40) {
        Some(_) => shown + "...",
        None if text.is_empty() => "nothing".into(),
        None => shown,
    }
}

/// The text in quotes, cut after 40 characters.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => escaped(&text[..end]) + "...",
        None => escaped(text),
    }
}

/// The whole text in quotes.
pub fn escaped(text: &str) -> String {
    format!("{text:?}")
}

/// "did you mean ...?", if one of the `known` words is close.
pub fn suggestion(given: &str, known: &[&str]) -> Option<String> {
    let given: String = given.trim().chars().take(40).flat_map(char::to_lowercase).collect();
    let distances = known.iter().map(|word| (strsim::damerau_levenshtein(&given, word), word));
    let (_, word) =
        distances.filter(|(distance, word)| *distance < word.len().div_ceil(2)).min()?;
    Some(format!("did you mean \"{word}\"?"))
}

/// Appends text as one cell, which no spreadsheet takes for a formula.
pub fn write_cell(out: &mut Vec<u8>, text: &str) {
    let text = visible(text);
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if text.contains(['"', ',', ';']) || text.trim().len() < text.len() {
        out.extend(format!("\"{guard}{}\"", text.replace('"', "\"\"")).bytes());
    } else {
        out.extend(guard.bytes().chain(text.bytes()));
    }
}

/// The bytes that are outside double quotes, with their offsets. A backslash escapes a quote.
pub fn outside_strings(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let (mut is_inside, mut is_escaped) = (false, false);
    text.bytes().enumerate().filter(move |&(_, byte)| {
        let is_quote = byte == b'"' && !is_escaped;
        is_escaped = is_inside && byte == b'\\' && !is_escaped;
        is_inside ^= is_quote;
        !is_inside && !is_quote
    })
}
