//! Numbers as they appear in messages.

use std::fmt::{self, Display};

use arith::to_decimal;
use num_bigint::BigUint;

/// "first" for index 0, "second" for 1, and so on to "11th" and beyond.
pub fn ordinal(index: usize) -> impl Display {
    Ordinal(index)
}

/// The index of the place that is written as in "third", "3rd" or "3".
pub fn index_of_ordinal(word: &str) -> Option<usize> {
    let digits =
        ["st", "nd", "rd", "th"].iter().find_map(|end| word.strip_suffix(end)).unwrap_or(word);
    let number = || digits.parse::<usize>().ok()?.checked_sub(1);
    ORDINALS.iter().position(|known| *known == word).or_else(number)
}

const ORDINALS: [&str; 9] =
    ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];

struct Ordinal(usize);

impl Display for Ordinal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(word) = ORDINALS.get(self.0) {
            return f.write_str(word);
        }
        let number = self.0 + 1;
        let suffix = match (number % 100, number % 10) {
            (11..=13, _) => "th",
            (_, 1) => "st",
            (_, 2) => "nd",
            (_, 3) => "rd",
            _ => "th",
        };
        write!(f, "{number}{suffix}")
    }
}

/// "1 pile" or "3 piles".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// The number in full up to 60 digits, else its two ends and its length.
pub fn brief(number: &BigUint) -> String {
    let digits = to_decimal(number);
    match digits.len() {
        ..=60 => digits,
        len => format!("{}...{} ({len} digits)", &digits[..12], &digits[len - 12..]),
    }
}

/// Piles as in "(3, 5, 7)", each [`brief`].
pub fn brief_piles(piles: &[BigUint]) -> String {
    format!("({})", Vec::from_iter(piles.iter().map(brief)).join(", "))
}

/// The count in full up to ten digits, else rounded down as in "4.2e17".
pub fn rounded(count: u128) -> String {
    let digits = count.to_string();
    match digits.len() {
        ..=10 => digits,
        len => format!("{}.{}e{}", &digits[..1], &digits[1..2], len - 1),
    }
}

/// From here on a count may have saturated on its way, and its figure would mean nothing.
pub const COUNTLESS: u128 = 1 << 100;

/// A lower bound on some things, as in "4.2e17 or more positions".
pub fn or_more(count: u128, plural: &str) -> String {
    if count < COUNTLESS {
        format!("{} or more {plural}", rounded(count))
    } else {
        format!("countless {plural}")
    }
}

/// A count of bytes in the largest unit that it fills.
pub fn bytes(count: u128) -> String {
    let units = [(40, "TiB"), (30, "GiB"), (20, "MiB"), (10, "KiB")];
    let Some((shift, unit)) = units.into_iter().find(|(shift, _)| count >> shift > 0) else {
        return counted(count, "byte");
    };
    let (whole, tenths) = (count >> shift, (count % (1 << shift) * 10) >> shift);
    if tenths == 0 || whole >= 100 {
        format!("{} {unit}", rounded(whole))
    } else {
        format!("{whole}.{tenths} {unit}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_english() {
        let ordinals = [0, 8, 9, 10, 20, 21, 111].map(|index| ordinal(index).to_string());
        assert_eq!(ordinals, ["first", "ninth", "10th", "11th", "21st", "22nd", "112th"]);
        assert_eq!([bytes(1), bytes(1536), bytes(1 << 30)], ["1 byte", "1.5 KiB", "1 GiB"]);
        assert_eq!(rounded(429_000_000_000), "4.2e11");
    }
}
