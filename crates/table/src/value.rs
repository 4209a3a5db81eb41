//! A table's cells as text.

use arith::to_decimal;
use remoteness_core::{BigUint, Value};
use remoteness_text::json::write_word;

/// Appends a value. `absent` stands where there is none.
#[inline]
pub(crate) fn write_value(out: &mut Vec<u8>, value: &Value, absent: &str) {
    match value {
        Value::Number(number) => write_digits(out, number),
        Value::Outcome(outcome) => out.extend(outcome.letter().bytes()),
        Value::Absent => out.extend(absent.bytes()),
        _ => out.push(b'?'),
    }
}

pub(crate) fn write_digits(out: &mut Vec<u8>, number: &BigUint) {
    match u64::try_from(number) {
        Ok(word) => write_word(out, word),
        Err(_) => out.extend(to_decimal(number).bytes()),
    }
}
