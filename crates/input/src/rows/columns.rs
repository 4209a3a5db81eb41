//! Which columns of a header are the piles.

use foldhash::HashMap;
use itertools::Itertools;
use remoteness_core::InvalidInput;
use remoteness_text::quoted;
use remoteness_text::wording::ordinal;

/// Words in the name of a column that is likely something else than a pile.
const NOT_PILES: &[&str] = &[
    "#",
    "answer",
    "case",
    "comment",
    "date",
    "example",
    "exercise",
    "expected",
    "foreclosed",
    "game",
    "grundy",
    "height",
    "id",
    "idx",
    "index",
    "key",
    "label",
    "line",
    "name",
    "nimber",
    "nimsum",
    "no",
    "note",
    "notes",
    "nr",
    "outcome",
    "problem",
    "puzzle",
    "question",
    "remoteness",
    "result",
    "round",
    "row",
    "rowid",
    "score",
    "sum",
    "suspense",
    "task",
    "test",
    "time",
    "total",
    "unnamed",
    "winner",
    "xor",
    "year",
];

const ORDINALS: &[&str] =
    &["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];

/// The names of a column that holds a whole position in each cell.
const LISTS: &[&str] = &["position", "piles", "heaps", "best_move"];

/// This many names are shown in a message.
const SHOWN: usize = 20;

pub(super) fn holds_lists(name: &str) -> bool {
    LISTS.iter().any(|list| name.eq_ignore_ascii_case(list))
}

/// The names of these columns, for a message.
pub(super) fn listed(header: &[&str], columns: impl ExactSizeIterator<Item = usize>) -> String {
    let more = if columns.len() > SHOWN { ", ..." } else { "" };
    let name = |column: usize| {
        header.get(column).map_or_else(|| format!("column {}", column + 1), |name| quoted(name))
    };
    columns.take(SHOWN).map(name).join(", ") + more
}

/// The columns with these names in the header, or these numbers counted from 1.
pub(super) fn choose(wanted: &[String], header: &[&str]) -> Result<Vec<usize>, InvalidInput> {
    let find = |wanted: &String| {
        if let Some(column) =
            wanted.trim().parse::<usize>().ok().and_then(|number| number.checked_sub(1))
        {
            return Ok(column);
        }
        let exact = header.iter().positions(|name| *name == wanted.trim()).collect_vec();
        let any_case =
            || header.iter().positions(|name| name.eq_ignore_ascii_case(wanted.trim())).collect();
        let wanted = quoted(wanted);
        Err(InvalidInput::new(match if exact.is_empty() { any_case() } else { exact }[..] {
            [column] => return Ok(column),
            [] if header.is_empty() => {
                format!("there is no column {wanted}; there is no header, so count from 1")
            }
            [] => format!(
                "there is no column {wanted}; the header has {}",
                listed(header, 0..header.len())
            ),
            _ => format!("several columns are named {wanted}; count from 1"),
        }))
    };
    wanted.iter().map(find).collect()
}

/// The series that a name belongs to, if any: `x0` and `x1` are of one, and so are `first` and `second`,
/// and letters that follow each other among the header's `letters`.
fn series(name: &str, letters: u32) -> Option<String> {
    match name.as_bytes() {
        &[letter @ b'a'..=b'z'] => {
            let is_present = |earlier: &u8| letters >> (earlier - b'a') & 1 == 1;
            let first = (b'a'..=letter).rev().take_while(is_present).last();
            first.map(|first| format!("letters from {first}"))
        }
        _ if ORDINALS.contains(&name) => Some("ordinals".into()),
        _ => name
            .contains(|sign: char| sign.is_ascii_digit())
            .then(|| name.replace(|sign: char| sign.is_ascii_digit(), "")),
    }
}

/// For each column, whether it may be something else than a pile.
///
/// Columns that are called piles rule out all others, and so does a series of names. Failing both,
/// only a telling word does.
fn doubts(header: &[&str]) -> Vec<bool> {
    let names = header.iter().map(|name| name.to_lowercase()).collect_vec();
    let is_pile =
        |name: &String| name.contains("pile") || name.contains("heap") || name == "position";
    if names.iter().any(is_pile) {
        return names.iter().map(|name| !is_pile(name)).collect();
    }
    let letter = |name: &String| {
        if let &[letter @ b'a'..=b'z'] = name.as_bytes() { 1 << (letter - b'a') } else { 0 }
    };
    let letters = names.iter().map(letter).fold(0, |all, bit| all | bit);
    let all_series = names.iter().map(|name| series(name, letters)).collect_vec();
    let mut sizes = HashMap::default();
    all_series.iter().flatten().for_each(|series| *sizes.entry(series).or_insert(0usize) += 1);
    let has_others = |series: &Option<_>| series.as_ref().is_some_and(|series| sizes[series] > 1);
    let in_series = all_series.iter().map(has_others).collect_vec();
    if in_series.contains(&true) {
        return in_series.into_iter().map(|is_member| !is_member).collect();
    }
    let is_other = |name: &String| {
        name.is_empty()
            || name.split([' ', '_', '-', '.', ':']).any(|word| NOT_PILES.contains(&word))
    };
    names.iter().map(is_other).collect()
}

/// Whether the names are those of piles in a series, so that they are a header whatever lies below.
pub(super) fn is_series(header: &[&str]) -> bool {
    let is_short = |name: &&str| {
        name.len() == 1 || (name.len() < 8 && name.ends_with(|last: char| last.is_ascii_digit()))
    };
    header.len() > 1
        && header.iter().all(|name| name.starts_with(char::is_alphabetic) && is_short(name))
}

/// Refuses a header with a column that may not be a pile.
pub(super) fn check(header: &[&str]) -> Result<(), InvalidInput> {
    let doubts = doubts(header);
    let Some(column) = doubts.iter().position(|&is_doubtful| is_doubtful) else { return Ok(()) };
    let others =
        doubts.iter().positions(|&is_doubtful| !is_doubtful).map(|index| index + 1).join(",");
    Err(InvalidInput::new(format!(
        "the {} column, {}, may not be a pile; name the piles' columns, as in --columns {}",
        ordinal(column),
        quoted(header[column]),
        if others.is_empty() { "1,2" } else { &others }
    )))
}
