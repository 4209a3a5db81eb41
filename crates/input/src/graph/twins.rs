//! Names that a person would take for one vertex, such as `2` and `2.0`, or for several, such as `2, 1`.

use std::borrow::Cow;

use foldhash::HashMap;
use itertools::Itertools;
use remoteness_position::Error;
use remoteness_text::quoted;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::draft::Draft;
use super::settings::NameRule;
use crate::Note;
use crate::lines::line_at;
use crate::note::bad_line;

pub(super) const ONE_OR_TWO: &str =
    "--names merge makes them one vertex, and --names exact keeps them apart";
pub(super) const ONE_OR_SEVERAL: &str =
    "--names split takes it for several, and --names exact for one";

/// No program writes a float with a greater exponent.
const MAX_EXPONENT: u16 = 400;

/// Applies the user's rule to a graph that was read from `text`, and refuses what that leaves in doubt.
pub(super) fn settle(text: &str, rule: Option<NameRule>, draft: &mut Draft) -> Result<(), Error> {
    match rule {
        Some(NameRule::Exact) => Ok(()),
        Some(NameRule::Split) => {
            let has_moves = draft.has_moves();
            draft.replace(|vertex, name| {
                if has_moves[vertex] { vec![plain(name)] } else { items(name).map(plain).collect() }
            })
        }
        Some(NameRule::Merge) => {
            check_lists(text, draft).and_then(|()| draft.replace(|_, name| vec![plain(name)]))
        }
        None => check_lists(text, draft).and_then(|()| check_twins(text, draft)),
    }
}

/// The one spelling of all the names that a person would take for this one.
fn plain(name: &str) -> Cow<'_, str> {
    let is_word = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if is_word && !name.starts_with('0') {
        return name.into();
    }
    let is_plain_text = name
        .split(' ')
        .all(|word| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_graphic()));
    let text: Cow<str> =
        if is_plain_text { name.into() } else { name.split_whitespace().join(" ").nfc().collect() };
    plain_number(&text).map_or(text, Cow::Owned)
}

/// A decimal number without its exponent, and without the zeros and the sign that say nothing.
fn plain_number(text: &str) -> Option<String> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let exponent =
        exponent.parse::<i16>().ok().filter(|power| power.unsigned_abs() <= MAX_EXPONENT)?;
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if whole.len() + decimals.len() == 0 || !is_digits(whole) || !is_digits(decimals) {
        return None;
    }
    let zeros = "0".repeat(exponent.unsigned_abs().into());
    let padded = [&zeros, whole, decimals, &zeros].concat();
    let (whole, decimals) =
        padded.split_at((zeros.len() + whole.len()).strict_add_signed(exponent.into()));
    let sign = if text.starts_with('-') { "-" } else { "" };
    Some(match (whole.trim_start_matches('0'), decimals.trim_end_matches('0')) {
        ("", "") => "0".into(),
        (whole, "") => format!("{sign}{whole}"),
        (whole, decimals) => format!("{sign}{whole:0>1}.{decimals}"),
    })
}

/// Refuses two names with one plain spelling. If the file has declared both, it only warns.
fn check_twins(text: &str, draft: &mut Draft) -> Result<(), Error> {
    // Boards of one size, such as "X  " and " X ", differ by their spaces on purpose.
    let mut lengths =
        (0..draft.names.len() as u32).map(|vertex| draft.names.name(vertex).chars().count());
    let are_boards = lengths.all_equal();
    // The plain spellings of the names that have another, each with the first such vertex.
    let (mut respelled, mut warning) = (HashMap::default(), None);
    for vertex in 0..draft.names.len() as u32 {
        draft.tick()?;
        let name = draft.names.name(vertex);
        let key = plain(name);
        if key == name || (are_boards && name.contains(' ')) {
            continue;
        }
        let twin = draft.names.find(&key).or_else(|| respelled.insert(key.into_owned(), vertex));
        if let Some(twin) = twin {
            let (other, line) =
                (draft.names.name(twin), || line_at(text, text.find(name).unwrap_or(0)));
            let looks_alike = !(is_nfc(name) && is_nfc(other));
            if twin.max(vertex) >= draft.declared && !looks_alike {
                let message =
                    format!("{} and {} may be one name; {ONE_OR_TWO}", quoted(other), quoted(name));
                return Err(bad_line(line(), message));
            }
            warning.get_or_insert_with(|| {
                let [first, second] = [other, name].map(|name| {
                    String::from_iter(name.chars().take(40).flat_map(char::escape_default))
                });
                Note::new(
                    line(),
                    format!(
                        "warning: {} is two vertices, \"{first}\" and \"{second}\"; {ONE_OR_TWO}",
                        quoted(other)
                    ),
                )
            });
        }
        draft.hold(
            64 + 3 * name.len()
                + usize::from(MAX_EXPONENT) * usize::from(name.contains(['e', 'E'])),
        )?;
    }
    draft.notes.extend(warning);
    Ok(())
}

fn separates(sign: char) -> bool {
    sign.is_whitespace() || matches!(sign, ',' | ';' | '|')
}

/// The items of a list in one name, such as `2, 1` or `['a', 'b']`.
fn items(name: &str) -> impl Iterator<Item = &str> + Clone {
    let inside = name.trim_start_matches(['[', '{', '(']).trim_end_matches([']', '}', ')']);
    // Beside a comma, a space may be part of a name.
    let has_signs = inside.contains([',', ';', '|']);
    let items =
        inside.split(move |sign: char| separates(sign) && !(has_signs && sign.is_whitespace()));
    items.map(|item| item.trim().trim_matches(['\'', '"'])).filter(|item| !item.is_empty())
}

/// Refuses an end whose name lists another vertex, unless vertices that have moves are named like that too.
fn check_lists(text: &str, draft: &mut Draft) -> Result<(), Error> {
    let names = &draft.names;
    let is_list = |vertex: &u32| {
        names.name(*vertex).contains(separates) && items(names.name(*vertex)).count() > 1
    };
    let lists = (0..names.len() as u32).filter(is_list).collect_vec();
    let has_moves = if lists.is_empty() { Vec::new() } else { draft.has_moves() };
    if lists.iter().any(|&vertex| has_moves[vertex as usize]) {
        return Ok(());
    }
    let mut undeclared =
        lists.iter().filter(|&&vertex| vertex >= draft.declared).map(|&vertex| names.name(vertex));
    let Some(name) = undeclared.find(|name| items(name).any(|item| names.find(item).is_some()))
    else {
        return Ok(());
    };
    let message = format!(
        "{} may be several names, since a part of it is a vertex too; {ONE_OR_SEVERAL}",
        quoted(name)
    );
    Err(bad_line(line_at(text, text.find(name).unwrap_or(0)), message))
}
