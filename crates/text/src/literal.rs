//! One written number: `1_000`, `0xff`, `0b101`, `1e30` or `2.5e3`.

use arith::{mul, parse_decimal, pow};
use num_bigint::BigUint;

use crate::InvalidInput;
use crate::allowance::Numbers;
use crate::quote::abridged;

/// Where a number was written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// By a person, or in quotes: an exponent is exact.
    Typed,
    /// As a JSON number: a point or an exponent means that it was a float.
    Bare,
}

fn invalid(text: &str, fault: &str) -> InvalidInput {
    InvalidInput::new(format!("{} {fault}", abridged(text)))
}

pub(super) fn not_a_number(text: &str) -> InvalidInput {
    invalid(text, "is not a number; write one like 12, 1_000, 0xff, 1e30 or 10^100+7")
}

pub(super) fn negative(text: &str) -> InvalidInput {
    invalid(text, "is negative, but it must be 0 or more")
}

pub(super) fn fraction(text: &str) -> InvalidInput {
    invalid(text, "is a fraction, but it must be a whole number")
}

pub(super) fn literal(
    text: &str,
    origin: Origin,
    numbers: &mut Numbers,
) -> Result<BigUint, InvalidInput> {
    if text.starts_with('_') || text.ends_with('_') {
        return Err(not_a_number(text));
    }
    let plain = text.replace('_', "").to_ascii_lowercase();
    for (prefix, radix) in [("0x", 16u32), ("0o", 8), ("0b", 2)] {
        if let Some(digits) = plain.strip_prefix(prefix) {
            numbers.charge(text, digits.len() as f64 * f64::from(radix).log10())?;
            return BigUint::parse_bytes(digits.as_bytes(), radix)
                .ok_or_else(|| not_a_number(text));
        }
    }
    let (mantissa, exponent) = plain.split_once('e').unwrap_or((&plain, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let digits = [whole, decimals].concat();
    if !is_digits(&digits) || !is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent)) {
        return Err(not_a_number(text));
    }
    if origin == Origin::Typed && decimals.len() == 3 && mantissa == plain {
        let mend = "is ambiguous; write a whole number with no point, and group digits as in 1_000";
        return Err(invalid(text, mend));
    }
    let significant = digits.trim_end_matches('0');
    let Some(first) = significant.find(|digit| digit != '0') else { return Ok(BigUint::ZERO) };
    let exponent = exponent.parse::<i32>().unwrap_or(if exponent.starts_with('-') {
        i32::MIN
    } else {
        i32::MAX
    });
    let padding = i64::from(exponent) - decimals.len() as i64;
    let zeros = u64::try_from(padding + (digits.len() - significant.len()) as i64)
        .map_err(|_| fraction(text))?;
    let length = (significant.len() - first) as u64 + zeros;
    let has_point = mantissa.contains('.');
    let was_float = has_point || (origin == Origin::Bare && mantissa != plain);
    // From twelve digits on, spreadsheets round to a few and write an exponent with a plus sign.
    // C's %g does so from seven on, and then shows six.
    let rounded = has_point
        && padding > 0
        && plain.contains('+')
        && (length >= 12 || (length >= 7 && significant.len() == 6));
    let lossy = || {
        invalid(
            text,
            "is a float, which may have lost digits; write all the digits, or an exact form such as \"25e29\"",
        )
    };
    if was_float && (rounded || length > 16) {
        return Err(lossy());
    }
    numbers.charge(text, length as f64)?;
    let number =
        parse_decimal(&significant.as_bytes()[first..]).ok_or_else(|| not_a_number(text))?;
    let number = mul(&number, &pow(&BigUint::from(10u8), zeros));
    if was_float && number.bits() > 53 { Err(lossy()) } else { Ok(number) }
}

/// The length of the literal at the start of the text. A sign is part of it only in an exponent.
pub(super) fn literal_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let decimal = !matches!(bytes, [b'0', b'x' | b'X', ..]);
    let belongs = |&index: &usize| match bytes[index] {
        b'+' | b'-' => decimal && index > 0 && bytes[index - 1].eq_ignore_ascii_case(&b'e'),
        byte => byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'.',
    };
    (0..bytes.len()).take_while(belongs).count()
}
