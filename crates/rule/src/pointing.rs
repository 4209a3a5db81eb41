//! Messages that quote a rule or a condition, and point at a place in it.

use std::fmt::Display;
use std::ops::Range;

use remoteness_core::InvalidInput;

/// The most characters that are shown before the place, and from it on.
const BEFORE: usize = 40;
const AFTER: usize = 56;

pub(crate) const RULE: &str = "rule";

/// The message, the line of a text that holds a place, and marks under that place. The `noun` says what the text is.
pub(crate) fn point_at(
    text: &str,
    noun: &str,
    place: Range<usize>,
    message: impl Display,
) -> InvalidInput {
    let is_break = |character| matches!(character, '\n' | '\r');
    let before = text[..place.start].rsplit(is_break).next().unwrap_or_default();
    let after = text[place.start..].split(is_break).next().unwrap_or_default();
    let column = before.chars().count();
    let line = match text.trim().contains('\n') {
        true => format!("line {}, ", text[..place.start].matches('\n').count() + 1),
        false => String::new(),
    };
    let printable = |character: char| if character.is_control() { ' ' } else { character };
    let dots = |is_cut| if is_cut { "..." } else { "" };
    let front =
        dots(column > BEFORE).chars().chain(before.chars().skip(column.saturating_sub(BEFORE)));
    let front = String::from_iter(front.map(printable));
    let back = String::from_iter(after.chars().take(AFTER).map(printable))
        + dots(after.chars().nth(AFTER).is_some());
    let (indent, marks) = (
        " ".repeat(front.chars().count()),
        "^".repeat(text[place].chars().count().clamp(1, AFTER)),
    );
    InvalidInput::new(format!(
        "at {line}column {} of the {noun}: {message}\n  {front}{back}\n  {indent}{marks}",
        column + 1
    ))
}
