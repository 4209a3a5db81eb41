//! Lists of piles and of ranges, as typed.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use crate::InvalidInput;
use crate::allowance::Numbers;
use crate::literal::literal_length;
use crate::number::{ambiguous_comma, parse_number};
use crate::quote::abridged;
use crate::wording::ordinal;

/// Reads piles written as `3 5 7`, `3,5,7`, `3;5;7`, `(3, 5, 7)` or `[3, 5, 7]`, each a
/// [number](crate::parse_number).
///
/// # Errors
///
/// If an item is missing or is no number, or a comma may be grouping digits, as in `3 1,000`.
pub fn parse_piles(text: &str) -> Result<Vec<BigUint>, InvalidInput> {
    parse_piles_within(text, &mut Numbers::default())
}

/// The same for piles that share the limit on digits with others.
pub fn parse_piles_within(text: &str, numbers: &mut Numbers) -> Result<Vec<BigUint>, InvalidInput> {
    parse_list(text, "pile", numbers, Numbers::typed)
}

/// Reads a list like that of [`parse_piles`], in which an item may be a range: `0-500`, or
/// `0..500`. Both forms include both ends.
///
/// Outside brackets, a single `-` makes a range and is no subtraction.
///
/// # Errors
///
/// As [`parse_piles`], and if a range runs backwards or has several dashes.
pub fn parse_ranges(text: &str) -> Result<Vec<RangeInclusive<BigUint>>, InvalidInput> {
    parse_list(text, "pile", &mut Numbers::default(), range).or_else(|error| {
        // The brackets of a lone `(9-2)` were taken for those of the list.
        let value = Some(text.trim())
            .filter(|text| text.starts_with('('))
            .and_then(|text| parse_number(text).ok());
        value.map(|value| vec![value.clone()..=value]).ok_or(error)
    })
}

/// Reads amounts and ranges of them. `A-B` is a range unless A is the greater, as in `10^9-1`.
pub(crate) fn parse_amounts(text: &str) -> Result<Vec<RangeInclusive<BigUint>>, InvalidInput> {
    parse_list(text, "amount", &mut Numbers::default(), |numbers, item| {
        match range(numbers, item) {
            Err(error) if item.contains("..") => Err(error),
            Err(_) => numbers.typed(item).map(|value| value.clone()..=value),
            range => range,
        }
    })
}

fn parse_list<T>(
    text: &str,
    noun: &str,
    numbers: &mut Numbers,
    parse: impl Fn(&mut Numbers, &str) -> Result<T, InvalidInput>,
) -> Result<Vec<T>, InvalidInput> {
    let item = |(index, item)| {
        parse(numbers, item)
            .map_err(|error| error.at(format_args!("the {} {noun}", ordinal(index))))
    };
    let text = unbracketed(text.trim());
    // Those who write semicolons may group digits by spaces or commas, so then nothing else separates.
    let items = if text.contains(';') {
        text.split_terminator(';').map(str::trim).collect()
    } else {
        items(text)?
    };
    items.into_iter().enumerate().map(item).collect()
}

/// The characters outside round brackets, with their offsets. The brackets of the outermost level
/// count as outside.
fn outside_brackets(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0usize;
    text.char_indices().filter(move |&(_, character)| {
        depth = depth.saturating_sub(usize::from(character == ')'));
        let outside = depth == 0;
        depth += usize::from(character == '(');
        outside
    })
}

/// The list without the brackets around the whole of it.
pub fn unbracketed(text: &str) -> &str {
    let inside = |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close);
    let round = inside('(', ')').filter(|_| outside_brackets(text).count() == 2);
    round.or_else(|| inside('[', ']')).or_else(|| inside('{', '}')).unwrap_or(text).trim()
}

/// Cuts a list at its commas, and at the spaces that are not beside an operator.
///
/// # Errors
///
/// If an item is missing, or a comma may be grouping digits.
pub fn items(text: &str) -> Result<Vec<&str>, InvalidInput> {
    let mut items = Vec::new();
    let (mut start, mut by_space, mut by_spaced_comma) = (0, false, false);
    // For each comma with no space beside it, where the items before and after it begin.
    let mut tight: Vec<(usize, usize)> = Vec::new();
    for (at, character) in outside_brackets(text) {
        if at < start || !(character == ',' || character.is_whitespace()) {
            continue;
        }
        let (item, after) = (&text[start..at], text[at + character.len_utf8()..].trim_start());
        let next = text.len() - after.len();
        if character == ',' {
            if item.trim().is_empty() {
                return Err(InvalidInput::new(format!(
                    "the {} pile is missing before a comma",
                    ordinal(items.len())
                )));
            }
            if next == at + 1 && !after.is_empty() && !item.ends_with(char::is_whitespace) {
                tight.push((start, next));
            }
            by_spaced_comma |= next > at + 1;
        } else if item.ends_with(char::is_whitespace)
            || item.ends_with(['+', '-', '*', '^', '.'])
            || continues(after)
        {
            continue;
        } else {
            by_space = true;
        }
        items.push(item.trim_end());
        start = next;
    }
    items.extend(Some(&text[start..]).filter(|last| !last.is_empty()));
    for (start, next) in tight {
        let group = &text[next..][..literal_length(&text[next..])];
        let like_thousands = group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
        if by_space || (like_thousands && (by_spaced_comma || group.starts_with('0'))) {
            return Err(ambiguous_comma(&text[start..next + group.len()]));
        }
    }
    Ok(items)
}

/// Whether the text after a space goes on with the same item. `5 -3` is two piles, `5 - 3` one.
fn continues(after: &str) -> bool {
    let spaced_sign =
        after.strip_prefix(['+', '-']).is_some_and(|rest| rest.starts_with(char::is_whitespace));
    spaced_sign || after.starts_with([',', '*', '^']) || after.starts_with("..")
}

fn range(numbers: &mut Numbers, text: &str) -> Result<RangeInclusive<BigUint>, InvalidInput> {
    let dashes = outside_brackets(text).filter(|&(at, c)| c == '-' && at > 0);
    let dashes: Vec<usize> = dashes.map(|(at, _)| at).take(2).collect();
    let ends = ["..=", "..", "–", "—"].into_iter().find_map(|mark| text.split_once(mark));
    let (low, high) = match (ends, &dashes[..]) {
        (Some(ends), _) => ends,
        (None, []) => return numbers.typed(text).map(|value| value.clone()..=value),
        (None, &[at]) => (&text[..at], &text[at + 1..]),
        _ => {
            let message =
                format!("{} has several dashes; write the range as LOW..HIGH", abridged(text));
            return Err(InvalidInput::new(message));
        }
    };
    let (low, high) = (numbers.typed(low)?, numbers.typed(high)?);
    if low > high {
        return Err(InvalidInput::new(format!(
            "the range {} runs backwards; put the low end first, or a subtraction in brackets",
            abridged(text)
        )));
    }
    Ok(low..=high)
}
