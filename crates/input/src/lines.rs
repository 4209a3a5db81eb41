//! Lines of text, whichever way they end: with a line feed, a carriage return, or both.

/// The text up to the end of its first line.
#[inline]
pub(crate) fn first_line(text: &str) -> &str {
    // Most lines are too short for memchr to pay.
    let end = text.bytes().position(|byte| byte == b'\n' || byte == b'\r');
    &text[..end.unwrap_or(text.len())]
}

/// How many lines end in the text.
#[inline]
pub(crate) fn count_ends(text: &str) -> u64 {
    let (mut count, mut previous) = (0, 0);
    for byte in text.bytes() {
        count += u64::from(byte == b'\r' || (byte == b'\n' && previous != b'\r'));
        previous = byte;
    }
    count
}

/// The line of the byte at `offset`, counted from 1.
pub(crate) fn line_at(text: &str, offset: usize) -> u64 {
    1 + count_ends(&text[..text.floor_char_boundary(offset)])
}

/// The text after the end of a line that it begins with.
#[inline]
pub(crate) fn after_end(text: &str) -> &str {
    text.strip_prefix("\r\n").or(text.get(1..)).unwrap_or_default()
}

/// The lines with their numbers, counted from 1.
pub(crate) fn numbered(text: &str) -> impl Iterator<Item = (u64, &str)> + Clone {
    let mut rest = text;
    (1..).map_while(move |number| {
        let line = (!rest.is_empty()).then(|| first_line(rest))?;
        rest = after_end(&rest[line.len()..]);
        Some((number, line))
    })
}

/// The text without spaces or invisible marks around it.
#[inline]
pub(crate) fn trimmed(text: &str) -> &str {
    let is_blank = |character: char| {
        character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}' | '\0')
    };
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] | [b'!'..=b'~'] => text,
        _ => text.trim_matches(is_blank),
    }
}

/// What follows the `#`, `%` or `//` that the text begins with. A spreadsheet's error, such as `#N/A`
/// or `#REF!`, is no comment.
#[inline]
pub(crate) fn after_comment_mark(text: &str) -> Option<&str> {
    let Some(rest) = text.strip_prefix('#') else {
        return text.strip_prefix('%').or_else(|| text.strip_prefix("//"));
    };
    let after_capitals = rest.trim_start_matches(char::is_uppercase);
    let is_error = after_capitals.len() < rest.len() && after_capitals.starts_with(['/', '!', '?']);
    (!is_error).then_some(rest)
}

/// Whether a line holds nothing in any format: it is blank, a row of empty cells, or a Markdown fence.
#[inline]
pub(crate) fn is_blank(line: &str) -> bool {
    let line = trimmed(line);
    line.starts_with("```") || line.bytes().all(|byte| b" \t,;".contains(&byte))
}

/// Whether a line is blank or a comment.
pub(crate) fn is_void(line: &str) -> bool {
    is_blank(line) || after_comment_mark(trimmed(line)).is_some()
}
