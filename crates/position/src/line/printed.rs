//! A position in the form in which it is printed, such as `Moore's NIM [k = 2] (3, 5, 7)` or `Sum {NIM (3); Kayles [0.77] (4)}`.

use itertools::Itertools;
use remoteness_text::{Named, bracketed, parse_ranges, quoted};

use super::error::LineError;
use super::parts::Part;
use super::words::is_rule;
use crate::compound::kinds::CompoundKind;
use crate::games::entry::GameEntry;
use crate::games::parameter::{Arguments, Parameter, ParameterKind};

/// Options of a game's rules, each with its text.
type Options = Vec<(&'static Parameter, String)>;

/// The paper's name for Wythoff's game, which has a and b in round brackets.
const WYT: &str = "wyt";

/// Turns a part that begins with a game's title into the game's name, its options and its piles. Any other part is
/// left as it is.
pub(super) fn respell(part: &mut Part) -> Result<(), LineError> {
    if part.words.first().is_some_and(|name| is_rule(name)) {
        return Ok(());
    }
    let text = part.words.join(" ");
    let (title, rest) = split_title(&text);
    let Some((entry, mut options)) = game_titled(&title) else { return Ok(()) };
    let piles = match bracketed(rest).map(|(inside, after)| (inside, after.trim_start())) {
        Some((inside, after)) if rest.starts_with('(') && title == [WYT] => {
            options.extend(in_order(entry, inside)?);
            after
        }
        // Square brackets hold the piles if nothing else does.
        Some((_, "")) if parse_ranges(rest).is_ok() => rest,
        Some((inside, after)) if rest.starts_with('[') => match parameters(entry, inside.trim()) {
            Err(_) if after.is_empty() => rest,
            found => {
                options.extend(found?);
                after
            }
        },
        _ => rest,
    };
    let is_as_typed =
        piles == rest && title.len() == 1 && GameEntry::find(&part.words[0]).is_some();
    if !is_as_typed {
        part.words = [entry.name, piles]
            .into_iter()
            .filter(|word| !word.is_empty())
            .map(String::from)
            .collect();
        part.rules.0.extend(options);
    }
    Ok(())
}

/// The kind and the parts of a printed compound, if the text is one.
pub(super) fn compound(text: &str) -> Option<(CompoundKind, Vec<&str>)> {
    let (title, rest) = split_title(text);
    let kind = match &title[..] {
        [sum] if sum == "sum" => CompoundKind::Disjunctive,
        [kind, compound] if compound == "compound" => CompoundKind::named(kind).ok()?,
        _ => return None,
    };
    let (mut rest, _) =
        bracketed(rest).filter(|(_, after)| rest.starts_with('{') && after.trim().is_empty())?;
    let mut parts = Vec::new();
    while !rest.trim().is_empty() {
        let end = part_length(rest);
        parts.push(&rest[..end]);
        rest = rest.get(end + 1..).unwrap_or_default();
    }
    Some((kind, parts))
}

/// The length of the text before its first semicolon outside brackets.
fn part_length(text: &str) -> usize {
    let mut depth = 0usize;
    let end = text.bytes().position(|byte| {
        depth = (depth + usize::from(b"([{".contains(&byte)))
            .saturating_sub(b")]}".contains(&byte).into());
        depth == 0 && byte == b';'
    });
    end.unwrap_or(text.len())
}

/// The words before the first bracket or number, in lower case and without apostrophes, and the rest of the text.
fn split_title(text: &str) -> (Vec<String>, &str) {
    let (mut title, mut rest) = (Vec::new(), text.trim_start());
    while rest.starts_with(char::is_alphabetic) {
        let end = rest.find(|next: char| next.is_whitespace() || "([{".contains(next));
        let (word, after) = rest.split_at(end.unwrap_or(rest.len()));
        title.push(word.to_lowercase().replace(['\'', '’'], ""));
        rest = after.trim_start();
    }
    (title, rest)
}

/// The game of a title such as "Lasker's NIM" or "Dawson's Kayles", and the flag of one such as "Euclid to zero".
fn game_titled(title: &[String]) -> Option<(&'static GameEntry, Options)> {
    let title = match title {
        [name @ .., last] if !name.is_empty() && (last == "nim" || last == "game") => name,
        _ => title,
    };
    let find = |name: &str| {
        let name = if name == WYT { "wythoff" } else { name };
        let entry = GameEntry::find(name).or_else(|| GameEntry::find(name.strip_suffix('s')?));
        entry.filter(|entry| entry.has_piles())
    };
    if let Some(entry) = find(&title.join("-")) {
        return Some((entry, Vec::new()));
    }
    let (entry, flag) = (find(title.first()?)?, title[1..].join("_"));
    let flag = entry
        .parameters
        .iter()
        .find(|known| known.kind == ParameterKind::Flag && known.name == flag)?;
    Some((entry, vec![(flag, String::new())]))
}

/// The options of `WYT(2, 3)`, which are not named.
fn in_order(entry: &'static GameEntry, values: &str) -> Result<Options, LineError> {
    let values = values.split(',').map(String::from).collect_vec();
    if values.len() != entry.parameters.len() {
        return Err(LineError::usage("WYT has a and b in its brackets, as in `WYT(2,3) 5 8`"));
    }
    Ok(entry.parameters.iter().zip(values).collect())
}

/// The options in a title's square brackets: a code or a rule, or else names with their values.
fn parameters(entry: &'static GameEntry, text: &str) -> Result<Options, LineError> {
    let unknown = || {
        let (text, name, example) = (quoted(text), entry.name, entry.example_line());
        LineError::usage(format!(
            "{text} does not give the rules of {name}; write it as in `{example}`"
        ))
    };
    match entry.parameters {
        // The name says all, and the brackets must agree with it.
        [] => {
            let title = entry.rules(&Arguments::default(), 1)?.title(true);
            return title.ends_with(&format!("[{text}]")).then(Vec::new).ok_or_else(unknown);
        }
        [only] if only.kind == ParameterKind::Text => return Ok(vec![(only, text.into())]),
        _ => {}
    }
    let (mut options, mut current) = (Options::new(), None);
    for word in text.replace('=', " ").replace(" to ", "..").split_whitespace() {
        let named = entry.parameters.iter().find(|known| known.name.eq_ignore_ascii_case(word));
        if named.is_some() {
            current = named;
            continue;
        }
        let parameter = current.ok_or_else(unknown)?;
        match options.last_mut() {
            Some((last, value))
                if last.name == parameter.name && last.kind != ParameterKind::Lists =>
            {
                value.extend([" ", word]);
            }
            _ => options.push((parameter, word.into())),
        }
    }
    for (_, value) in &mut options {
        value.truncate(value.trim_end_matches(',').len());
    }
    Some(options).filter(|options| !options.is_empty()).ok_or_else(unknown)
}
