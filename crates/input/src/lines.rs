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
