//! The ranges of the piles, as tables and regions take them.

use std::ops::RangeInclusive;

use remoteness_core::piles::checked_pile;
use remoteness_core::{BigUint, InvalidInput, Natural};
use remoteness_text::wording::{brief, ordinal};

use crate::limits::MAX_TABLE_PILES;

pub(crate) fn checked_ranges(
    ranges: impl IntoIterator<Item = RangeInclusive<impl Natural>>,
) -> Result<Vec<RangeInclusive<BigUint>>, InvalidInput> {
    let checked = |(index, range): (usize, RangeInclusive<_>)| {
        let (low, high) = range.into_inner();
        let (low, high) = (checked_pile(low, index)?, checked_pile(high, index)?);
        if low > high {
            let (pile, low, high) = (ordinal(index), brief(&low), brief(&high));
            return Err(InvalidInput::new(format!(
                "the {pile} pile's range runs backwards, from {low} to {high}"
            )));
        }
        Ok(low..=high)
    };
    let ranges = ranges.into_iter().take(MAX_TABLE_PILES + 1).enumerate().map(checked);
    let ranges = ranges.collect::<Result<Vec<_>, _>>()?;
    if !(1..=MAX_TABLE_PILES).contains(&ranges.len()) {
        return Err(InvalidInput::new(format!(
            "there must be ranges for 1 to {MAX_TABLE_PILES} piles"
        )));
    }
    Ok(ranges)
}
