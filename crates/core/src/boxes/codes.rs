//! Arrays of values that take one, two or four bytes each, whichever the greatest value needs.

use crate::answer::measure::{Measure, place};
use crate::budget::stop::{Resource, Stop};

/// An array of [codes](crate::answer::measure::Measure). Each is stored as its [`place`], so that
/// the two special codes are small numbers too.
#[derive(Debug)]
pub enum Codes {
    /// One byte each.
    Bytes(Vec<u8>),
    /// Two.
    Shorts(Vec<u16>),
    /// Four.
    Words(Vec<u32>),
}

impl Codes {
    /// The bytes for each code in a game whose plays have at most `height` moves, since no value exceeds
    /// that.
    pub fn width(height: u128) -> u128 {
        match height {
            ..250 => 1,
            250..65_530 => 2,
            _ => 4,
        }
    }

    /// Refuses a table whose values may not fit in a code, whatever the budget. It has at least as many
    /// positions as its longest play has moves. `task` names it.
    pub fn check_height(height: u128, task: impl Fn() -> String) -> Result<(), Stop> {
        const MAX_HEIGHT: u64 = u32::MAX as u64 - 256;
        if height <= MAX_HEIGHT.into() {
            return Ok(());
        }
        Err(Stop::too_large(task(), Resource::Positions, height, MAX_HEIGHT))
    }

    /// An empty array with room for `count` codes of that game.
    pub fn with_capacity(count: usize, height: u128) -> Self {
        match Self::width(height) {
            1 => Self::Bytes(Vec::with_capacity(count)),
            2 => Self::Shorts(Vec::with_capacity(count)),
            _ => Self::Words(Vec::with_capacity(count)),
        }
    }

    /// Appends codes.
    #[inline]
    pub fn extend(&mut self, codes: &[u32]) {
        let places = codes.iter().map(|&code| place(code));
        match self {
            Self::Bytes(array) => array.extend(places.map(|place| place as u8)),
            Self::Shorts(array) => array.extend(places.map(|place| place as u16)),
            Self::Words(array) => array.extend(places.map(|place| place as u32)),
        }
    }

    /// The code of a position whose options are at these indices. It is not inlined, so that the sweeps of
    /// all games share one copy.
    pub(super) fn of(&self, measure: Measure, options: &[usize], seen: &mut Vec<u8>) -> u32 {
        let (options, code) = (options.iter(), |place: u32| place.wrapping_sub(2));
        match self {
            Self::Bytes(array) => measure.of(options.map(|&at| code(array[at].into())), seen),
            Self::Shorts(array) => measure.of(options.map(|&at| code(array[at].into())), seen),
            Self::Words(array) => measure.of(options.map(|&at| code(array[at])), seen),
        }
    }

    /// The code at an index.
    #[inline]
    pub fn get(&self, index: usize) -> u32 {
        let place: u32 = match self {
            Self::Bytes(array) => array[index].into(),
            Self::Shorts(array) => array[index].into(),
            Self::Words(array) => array[index],
        };
        place.wrapping_sub(2)
    }
}
