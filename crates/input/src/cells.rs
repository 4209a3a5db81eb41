//! The lines and cells of a table, as spreadsheets and people write them.

use std::borrow::Cow;

use remoteness_core::InvalidInput;

/// The separators other than the space, from the one that is least likely to stand in a cell.
pub(crate) const SEPARATORS: [u8; 4] = [b';', b'\t', b'|', b','];

fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}' | '\0')
}

/// The text without spaces or invisible marks around it.
#[inline]
pub(crate) fn trimmed(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim_matches(is_blank),
    }
}

/// Whether text begins with a `#` that is not a spreadsheet's error, such as `#N/A` or `#REF!`.
#[inline]
fn is_comment(text: &str) -> bool {
    let after_capitals = |rest: &str| {
        rest.starts_with(char::is_uppercase)
            && rest.trim_start_matches(char::is_uppercase).starts_with(['/', '!', '?'])
    };
    text.strip_prefix('#').is_some_and(|rest| !after_capitals(rest))
}

/// The line without a comment at its end.
pub(crate) fn uncommented(line: &str) -> &str {
    let mut marks = line.match_indices('#').map(|(at, _)| line.split_at(at));
    marks
        .find(|(before, rest)| before.ends_with([' ', '\t']) && is_comment(rest))
        .map_or(line, |(before, _)| before)
}

/// Whether a line is a comment, a Markdown fence, or a row of empty cells.
#[inline]
pub(crate) fn is_void(line: &str) -> bool {
    let line = trimmed(line);
    is_comment(line)
        || ["%", "//", "```"].iter().any(|mark| line.starts_with(mark))
        || line.bytes().all(|byte| b" \t,;\"".contains(&byte))
}

/// The separator that a spreadsheet's line `sep=;` names.
pub(crate) fn declared_separator(line: &str) -> Option<u8> {
    let named = line.trim_matches(['"', '\u{feff}']).strip_prefix("sep=")?.bytes().next();
    named.filter(u8::is_ascii)
}

/// The first of the [`SEPARATORS`] that a line has outside quotes and braces, or else the space.
pub(crate) fn separator(line: &str) -> u8 {
    let line = uncommented(line);
    let line = line.split_once(" {").map_or(line, |(before, _)| before);
    let has = |&separator: &u8| {
        line.split('"').step_by(2).any(|outside| outside.as_bytes().contains(&separator))
    };
    SEPARATORS.into_iter().find(has).unwrap_or(b' ')
}

/// A cell in quotes, in which a quote is doubled, and what follows it.
fn in_quotes(after_quote: &str) -> Result<(Cow<'_, str>, &str), InvalidInput> {
    let mut end = 0;
    loop {
        end += after_quote[end..]
            .find('"')
            .ok_or_else(|| InvalidInput::new("a quote is not closed on its line"))?;
        if !after_quote[end + 1..].starts_with('"') {
            let cell = &after_quote[..end];
            let cell =
                if cell.contains('"') { cell.replace("\"\"", "\"").into() } else { cell.into() };
            return Ok((cell, &after_quote[end + 1..]));
        }
        end += 2;
    }
}

/// Cuts a line into `cells`, without their quotes and without the empty ones at the end. As a
/// separator, the space stands for any run of spaces and tabs, and `#` then begins a comment.
#[inline]
pub(crate) fn split<'a>(
    line: &'a str,
    separator: u8,
    cells: &mut Vec<Cow<'a, str>>,
) -> Result<(), InvalidInput> {
    let by_spaces = separator == b' ';
    let ends = |byte: u8| byte == separator || (by_spaces && byte == b'\t');
    let is_padding = |byte: &u8| matches!(byte, b' ' | b'\t') && (by_spaces || *byte != separator);
    let unpadded = |text: &'a str| &text[text.bytes().take_while(is_padding).count()..];
    cells.clear();
    let mut rest = unpadded(line);
    while !(rest.is_empty() || (by_spaces && is_comment(rest))) {
        let (cell, after) = match rest.strip_prefix('"') {
            Some(inside) => in_quotes(inside)?,
            None => {
                let (cell, after) =
                    rest.split_at(rest.bytes().position(ends).unwrap_or(rest.len()));
                (trimmed(cell).into(), after)
            }
        };
        let after = if by_spaces { after } else { unpadded(after) };
        if after.bytes().next().is_some_and(|byte| !ends(byte)) && !trimmed(after).is_empty() {
            return Err(InvalidInput::new(
                "text follows a closing quote; inside quotes, write a quote twice",
            ));
        }
        cells.push(cell);
        rest = unpadded(after.get(1..).unwrap_or_default());
    }
    while cells.pop_if(|last| last.is_empty()).is_some() {}
    Ok(())
}
