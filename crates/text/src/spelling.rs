//! Options and quotes as a phone, a word processor or the caps lock has spelled them.

/// What such programs make of `-` and `--`.
const DASHES: [char; 4] = ['-', '–', '—', '−'];

/// The plain spelling of an option such as `--MISERE`, `—misère` or `–k`, if it `is_known` in that spelling.
pub fn plain_option(word: &str, is_known: impl Fn(&str) -> bool) -> Option<String> {
    let (typed, attached) = word.split_at(word.find('=').unwrap_or(word.len()));
    let name = typed.trim_start_matches(DASHES);
    // After one plain dash, more letters are the value of the first, as in `-ofile`.
    let has_value = name.len() > 1 && typed.strip_prefix('-') == Some(name);
    if name == typed || has_value || is_known(typed) {
        return None;
    }
    let name = name.to_lowercase().replace(DASHES, "-").replace('è', "e");
    let option = format!("{}{name}", if name.len() == 1 { "-" } else { "--" });
    is_known(&option).then(|| option + attached)
}

/// JSON whose quotes are all curly, with straight ones. In any other, a curly quote is part of a string.
pub fn plain_json(text: &str) -> std::borrow::Cow<'_, str> {
    if text.contains('"') { text.into() } else { text.replace(['“', '”'], "\"").into() }
}
