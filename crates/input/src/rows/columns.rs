//! The piles in one row of a file, and which columns hold them.

use std::borrow::Cow;

use itertools::Itertools;
use remoteness_core::internal::wording::{counted, ordinal};
use remoteness_core::{BigUint, InvalidInput};
use remoteness_position::internal::text::{Numbers, abridged, items, quoted, unbracketed};
use remoteness_position::parse_piles;

use crate::cells;

/// Words in the name of a column that is likely something else than a pile.
const NOT_PILES: &[&str] = &[
    "#",
    "answer",
    "case",
    "comment",
    "date",
    "expected",
    "game",
    "grundy",
    "id",
    "idx",
    "index",
    "key",
    "label",
    "line",
    "name",
    "no",
    "note",
    "notes",
    "nr",
    "outcome",
    "remoteness",
    "result",
    "row",
    "rowid",
    "test",
    "unnamed",
    "winner",
];

/// The cells of a row.
pub(super) fn split(line: &str) -> Result<Vec<Cow<'_, str>>, InvalidInput> {
    let line = cells::uncommented(line);
    let bare = cells::trimmed(line).trim_end_matches([',', ';']);
    let line = Some(unbracketed(bare)).filter(|inside| inside.len() < bare.len()).unwrap_or(line);
    let (separator, mut cells) = (cells::separator(line), Vec::new());
    if separator == b' ' && !line.contains('"') {
        return Ok(items(cells::trimmed(line))?.into_iter().map(Cow::from).collect());
    }
    cells::split(line, separator, &mut cells)?;
    if separator == b',' && !line.contains('"') && cells.iter().all(|cell| is_like_number(cell)) {
        // A comma may be grouping digits.
        items(cells::trimmed(line))?;
    }
    Ok(cells)
}

/// Whether a cell begins as a number does, good or bad.
pub(super) fn is_like_number(cell: &str) -> bool {
    let signs = ['(', '[', '{', '-', '+', '.', '\'', '−', ' '];
    cell.trim_start_matches(signs).starts_with(|first: char| first.is_ascii_digit())
}

/// Whether the digits may be in groups of three, as in 1.000 or 1 000.
fn may_be_grouped(cell: &str) -> bool {
    let mut groups = cell.split(['.', ',', ' ', '\u{a0}', '\u{202f}', '\'']);
    let has_digits = |group: &str, least| {
        (least..=3).contains(&group.len()) && group.bytes().all(|byte| byte.is_ascii_digit())
    };
    cell.len() > 4
        && groups.next().is_some_and(|first| has_digits(first, 1))
        && groups.all(|group| has_digits(group, 3))
}

fn pile(cell: &str, numbers: &mut Numbers) -> Result<BigUint, InvalidInput> {
    if may_be_grouped(cell) {
        return Err(InvalidInput::new(format!(
            "{} is ambiguous; write it without separators",
            abridged(cell)
        )));
    }
    if cell.is_empty() {
        return Err(InvalidInput::new("the cell is empty; write 0 for an empty pile"));
    }
    let in_apostrophes =
        cell.strip_prefix('\'').map(|rest| rest.strip_suffix('\'').unwrap_or(rest));
    numbers.typed(in_apostrophes.unwrap_or(cell)).map_err(|error| {
        match cell.starts_with(char::is_alphabetic) {
            true => InvalidInput::new(format!(
                "{error}; if this column is no pile, name the others with --columns"
            )),
            false => error,
        }
    })
}

/// The piles in the `chosen` columns of a row, or in all.
pub(super) fn piles(line: &str, chosen: Option<&[usize]>) -> Result<Vec<BigUint>, InvalidInput> {
    if let Some(grouped) =
        line.split([' ', '\t', ';', ',']).find(|word| !word.is_ascii() && may_be_grouped(word))
    {
        pile(grouped, &mut Numbers::default())?;
    }
    let (all, mut numbers) = (split(line)?, Numbers::default());
    let cell = |&column: &usize| {
        let missing =
            || format!("the row has {}, so no {}", counted(all.len(), "column"), ordinal(column));
        all.get(column).ok_or_else(|| InvalidInput::new(missing()))
    };
    let cells = chosen.map_or_else(
        || Ok(all.iter().collect_vec()),
        |columns| columns.iter().map(cell).collect(),
    )?;
    match cells[..] {
        // One cell may hold a whole list.
        [list] if list.contains([' ', ',']) && !may_be_grouped(list) => parse_piles(list),
        _ => {
            let at = |index| {
                move |error: InvalidInput| error.at(format_args!("the {} pile", ordinal(index)))
            };
            cells
                .iter()
                .enumerate()
                .map(|(index, cell)| pile(cell, &mut numbers).map_err(at(index)))
                .collect()
        }
    }
}

/// The columns with these names in the header, or these numbers counted from 1.
pub(super) fn choose(wanted: &[String], header: &[Cow<str>]) -> Result<Vec<usize>, InvalidInput> {
    let find = |wanted: &String| {
        let by_number =
            wanted.trim().parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        by_number
            .or_else(|| header.iter().position(|name| name.eq_ignore_ascii_case(wanted.trim())))
            .ok_or_else(|| {
                let known = header.iter().take(20).map(|name| quoted(name)).join(", ");
                let mend = if header.is_empty() {
                    "there is no header, so count from 1".into()
                } else {
                    format!("the header has {known}")
                };
                InvalidInput::new(format!("there is no column {}; {mend}", quoted(wanted)))
            })
    };
    wanted.iter().map(find).collect()
}

/// Refuses a header with a column that may not be a pile.
pub(super) fn check(header: &[Cow<str>]) -> Result<(), InvalidInput> {
    let names = header.iter().map(|name| name.to_lowercase()).collect_vec();
    let is_pile = |name: &String| name.contains("pile") || name.contains("heap");
    let is_other = |name: &String| {
        name.is_empty()
            || name.split([' ', '_', '-', '.', ':']).any(|word| NOT_PILES.contains(&word))
    };
    let names_piles = names.iter().any(is_pile);
    let is_doubtful = |name: &String| !is_pile(name) && (names_piles || is_other(name));
    let Some(column) = names.iter().position(is_doubtful) else { return Ok(()) };
    let others = names.iter().positions(|name| !is_doubtful(name)).map(|index| index + 1).join(",");
    Err(InvalidInput::new(format!(
        "the {} column, {}, may not be a pile; name the piles' columns, as in --columns {}",
        ordinal(column),
        quoted(&header[column]),
        if others.is_empty() { "1,2" } else { &others }
    )))
}
