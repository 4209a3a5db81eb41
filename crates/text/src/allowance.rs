//! Holding all the numbers of one position to the limits on digits, before they are computed.

use crate::InvalidInput;
use crate::limits::{MAX_DIGITS, MAX_TOTAL_DIGITS};
use crate::quote::abridged;

/// Reads the numbers of one position, and holds them to the limits before it computes them.
#[derive(Debug)]
pub struct Numbers {
    digits_left: u64,
    total: u64,
}

impl Default for Numbers {
    fn default() -> Self {
        Self::with_total(MAX_TOTAL_DIGITS)
    }
}

impl Numbers {
    /// A reader of numbers that may have `total` digits together.
    pub fn with_total(total: u64) -> Self {
        Self { digits_left: total, total }
    }

    /// Accounts for a number of `digits` digits. An estimate serves, as it only guards a limit.
    #[inline]
    pub(super) fn charge(&mut self, text: &str, digits: f64) -> Result<(), InvalidInput> {
        // A step on the way may pass the limit a little, as in 10^20000000-1.
        if digits > (MAX_DIGITS + 2) as f64 {
            return Err(too_many_digits(text));
        }
        let left = self.digits_left.checked_sub((digits as u64).max(10));
        self.digits_left = left.ok_or_else(|| {
            InvalidInput::new(format!(
                "the numbers together have more than {} digits, which is the limit",
                self.total
            ))
        })?;
        Ok(())
    }
}

pub(super) fn too_many_digits(text: &str) -> InvalidInput {
    let text = abridged(text);
    InvalidInput::new(format!("{text} has more than {MAX_DIGITS} digits, which is the limit"))
}
