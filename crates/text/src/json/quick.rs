//! A short cut through the plainest JSON: text with no escapes, whole numbers, and lists of those.
//!
//! It says `None` to everything else, valid or not, which serde_json then reads and judges.

use std::borrow::Cow;

use crate::limits::MAX_ITEMS;

/// The bytes before the first quote, backslash or control character. Eight are judged at once.
#[inline(always)]
fn plain_length(text: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let (eights, rest) = text.as_chunks::<8>();
    for (index, &eight) in eights.iter().enumerate() {
        // The first byte below a bound borrows, and so sets a top bit that it did not have.
        let word = u64::from_le_bytes(eight);
        let below =
            |byte: u8, bound: u64| (word ^ (ONES * u64::from(byte))).wrapping_sub(ONES * bound);
        let found = (below(0, 32) | below(b'"', 1) | below(b'\\', 1)) & !word & (ONES << 7);
        if found != 0 {
            return 8 * index + found.trailing_zeros() as usize / 8;
        }
    }
    let is_plain = |&&byte: &&u8| byte >= b' ' && byte != b'"' && byte != b'\\';
    8 * eights.len() + rest.iter().take_while(is_plain).count()
}

struct Cursor<'a> {
    json: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    #[inline]
    fn peek(&self) -> Option<u8> {
        self.json.as_bytes().get(self.at).copied()
    }

    #[inline]
    fn skip(&mut self, wanted: impl Fn(u8) -> bool) {
        self.at += self.json.as_bytes()[self.at..].iter().take_while(|&&byte| wanted(byte)).count();
    }

    /// Passes a symbol if it is next, with the spaces on both sides.
    #[inline]
    fn eat(&mut self, symbol: u8) -> bool {
        self.skip(|byte| byte == b' ');
        let found = self.peek() == Some(symbol);
        self.at += usize::from(found);
        self.skip(|byte| byte == b' ');
        found
    }

    #[inline(always)]
    fn scalar(&mut self) -> Option<&'a str> {
        let start = self.at;
        match self.peek()? {
            b'"' => {
                self.at += 1 + plain_length(&self.json.as_bytes()[start + 1..]);
                self.at += self.peek().filter(|&byte| byte == b'"').map(|_| 1)?;
            }
            b'0' => self.at += 1,
            b'1'..=b'9' => self.skip(|byte| byte.is_ascii_digit()),
            _ => return None,
        }
        Some(&self.json[start..self.at])
    }

    /// Passes the items between two brackets, and stops right after the closing one.
    #[inline]
    fn items(
        &mut self,
        [open, close]: [u8; 2],
        mut item: impl FnMut(&mut Self) -> Option<()>,
    ) -> Option<()> {
        self.eat(open).then_some(())?;
        while {
            item(self)?;
            self.eat(b',')
        } {}
        self.at += self.peek().filter(|&byte| byte == close).map(|_| 1)?;
        Some(())
    }
}

/// Longer text is not tried. This much can pass no limit on items, nor on the digits of short numbers.
const MAX_BYTES: usize = MAX_ITEMS;

/// What `read` makes of each item, if the text is a plain list and it takes them all.
pub fn list<'a, T>(json: &'a str, read: impl Fn(&'a str) -> Option<T>) -> Option<Vec<T>> {
    let (mut cursor, mut items) = (Cursor { json, at: 0 }, Vec::with_capacity(4));
    (json.len() <= MAX_BYTES).then_some(())?;
    cursor.items(*b"[]", |cursor| read(cursor.scalar()?).map(|item| items.push(item)))?;
    (cursor.at == json.len()).then_some(items)
}

pub(super) fn object<'a, T>(
    json: &'a str,
    wrap: impl Fn(&'a str) -> T,
) -> Option<Vec<(Cow<'a, str>, T)>> {
    let (mut cursor, mut fields) = (Cursor { json, at: 0 }, Vec::with_capacity(4));
    (json.len() <= MAX_BYTES).then_some(())?;
    cursor.items(*b"{}", |cursor| {
        let name = cursor.scalar()?.strip_prefix('"')?.strip_suffix('"')?;
        let start = cursor.eat(b':').then_some(cursor.at)?;
        if cursor.peek()? == b'[' {
            cursor.items(*b"[]", |cursor| cursor.scalar().map(drop))?
        } else {
            cursor.scalar().map(drop)?
        }
        fields.push((name.into(), wrap(&json[start..cursor.at])));
        Some(())
    })?;
    (cursor.at == json.len()).then_some(fields)
}
