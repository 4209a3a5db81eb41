//! A pile or a part, as a player names it.

use remoteness_position::InvalidInput;
use remoteness_text::abridged;
use remoteness_text::wording::index_of_ordinal;

/// The index of `the second pile`, `the second`, `pile 2` or `2`, among `count` of the `noun`.
pub(super) fn read_place(text: &str, noun: &str, count: usize) -> Result<usize, InvalidInput> {
    let lower = text.trim().to_lowercase();
    let bare = lower.trim_start_matches("the ").trim_start_matches(noun).trim_end_matches(noun);
    index_of_ordinal(bare.trim()).filter(|&index| index < count).ok_or_else(|| {
        let bare = abridged(bare.trim());
        InvalidInput::new(format!("there is no {noun} {bare}; they count from 1 to {count}"))
    })
}
