//! The cells of one row, and the pile in a cell.

use itertools::Itertools;
use remoteness_core::{BigUint, InvalidInput};
use remoteness_text::{Numbers, abridged, items, unbracketed};

use crate::csv::{self, Cell, SEPARATORS};
use crate::lines::{after_comment_mark, trimmed};

/// Whether a cell begins as a number does, good or bad.
pub(super) fn is_like_number(cell: &str) -> bool {
    let signs = ['(', '[', '{', '-', '+', '.', '\'', '−', ' '];
    cell.trim_start_matches(signs).starts_with(|first: char| first.is_ascii_digit())
}

/// The row without a comment at its end. In a table with a header, `#5` is text and `# 5` a comment.
pub(super) fn uncommented(row: &str, has_header: bool) -> &str {
    let mut is_in_quotes = false;
    for (at, byte) in row.bytes().enumerate() {
        is_in_quotes ^= byte == b'"';
        if byte == b'#'
            && !is_in_quotes
            && row[..at].ends_with([' ', '\t'])
            && after_comment_mark(&row[at..])
                .is_some_and(|comment| !has_header || comment.starts_with(' '))
        {
            return &row[..at];
        }
    }
    row
}

/// The list inside brackets that are around a whole row.
pub(super) fn in_brackets(row: &str) -> Option<&str> {
    let bare = trimmed(row).trim_end_matches([',', ';']);
    Some(unbracketed(bare)).filter(|inside| inside.len() < bare.len())
}

/// Cuts a row at one separator. The space stands for any run of spaces and tabs.
pub(super) fn cut(row: &str, separator: u8) -> Result<Vec<Cell<'_>>, InvalidInput> {
    if separator == b' ' && !row.contains('"') {
        return Ok(items(trimmed(row))?.into_iter().map(Cell::bare).collect());
    }
    let mut cells = Vec::new();
    if csv::cut(row, separator, &mut cells)?.len() < row.len() {
        return Err(InvalidInput::new("a quote is not closed on its line"));
    }
    cells.retain(|cell| separator != b' ' || cell.is_quoted || !cell.is_empty());
    Ok(cells)
}

/// The separator that a row shows by itself: the first that sets a number apart, or else the space.
/// A row of one cell shows none.
pub(super) fn separator(row: &str) -> Option<u8> {
    let is_outside_quotes =
        |separator: &u8| row.split('"').step_by(2).any(|part| part.as_bytes().contains(separator));
    let sets_number_apart = |&separator: &u8| {
        let is_number = |cell: &Cell| {
            is_like_number(cell)
                && !cell.split([' ', ',', ';']).any(|word| word.starts_with(char::is_alphabetic))
        };
        cut(row, separator).is_ok_and(|cells| cells.iter().any(is_number))
    };
    let present = SEPARATORS.into_iter().filter(is_outside_quotes).collect_vec();
    let is_spaced =
        |cells: Vec<Cell>| cells.len() > 1 && (present.is_empty() || is_like_number(&cells[0]));
    let by_numbers = present.iter().copied().find(sets_number_apart);
    by_numbers
        .or_else(|| cut(row, b' ').is_ok_and(is_spaced).then_some(b' '))
        .or(present.first().copied())
}

fn is_digits(text: &str, lengths: std::ops::RangeInclusive<usize>) -> bool {
    lengths.contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the digits may be in groups of three, as in 1.000 or 1 000.
pub(super) fn may_be_grouped(cell: &str) -> bool {
    let mut groups = cell.split(['.', ',', ' ', '\u{a0}', '\u{202f}', '\'']);
    cell.len() > 4
        && groups.next().is_some_and(|first| is_digits(first, 1..=3))
        && groups.all(|group| is_digits(group, 3..=3))
}

/// Whether a difference looks like a date: 2023-12-25, 25-12-23, 2023-12 or 25-12.
fn is_like_date(cell: &str) -> bool {
    if !cell.contains('-') {
        return false;
    }
    let is_up_to = |part: &str, most: u8| {
        is_digits(part, 2..=2) && part.parse().is_ok_and(|number| (1..=most).contains(&number))
    };
    match cell.split('-').take(4).collect_vec()[..] {
        [first, middle, last] => {
            is_digits(middle, 1..=2) && is_digits(first, 1..=4) && is_digits(last, 1..=4)
        }
        [year, month] if is_digits(year, 4..=4) => {
            ("1900".."2200").contains(&year) && is_up_to(month, 12)
        }
        [one, other] => is_up_to(one, 31) && is_up_to(other, 31) && is_up_to(one.min(other), 12),
        _ => false,
    }
}

pub(super) fn ambiguous(text: &str) -> InvalidInput {
    InvalidInput::new(format!("{} is ambiguous; write it without separators", abridged(text)))
}

/// The pile in a cell. `numbers` holds those of one row to the limit on digits.
pub(super) fn pile(cell: &str, numbers: &mut Numbers) -> Result<BigUint, InvalidInput> {
    let in_apostrophes =
        cell.strip_prefix('\'').map(|rest| rest.strip_suffix('\'').unwrap_or(rest));
    let cell = in_apostrophes.unwrap_or(cell);
    let mend = "if this column is no pile, name the others with --columns";
    if may_be_grouped(cell) {
        return Err(ambiguous(cell));
    } else if cell.is_empty() {
        return Err(InvalidInput::new("the cell is empty; write 0 for an empty pile"));
    } else if is_like_date(cell) {
        return Err(InvalidInput::new(format!(
            "{cell} looks like a date; write a difference with spaces around the -, or {mend}"
        )));
    }
    numbers.typed(cell).map_err(|error| match cell.starts_with(char::is_alphabetic) {
        true => InvalidInput::new(format!("{error}; {mend}")),
        false => error,
    })
}
