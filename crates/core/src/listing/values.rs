//! The definitions: a position's values from those of its options.

use crate::listing::memo::Definition;
use crate::{Convention, Function};

/// Every value that the general solver finds for a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Values {
    remoteness: u32,
    misere_remoteness: u32,
    grundy: u32,
    misere_grundy: u32,
    height: u32,
    sg_decreasing: bool,
}

impl Values {
    /// Smith's remoteness. The player to move wins if it is odd.
    pub fn remoteness(self) -> u64 {
        self.remoteness.into()
    }

    /// The length of optimal misère play. The player to move wins if it is even.
    pub fn misere_remoteness(self) -> u64 {
        self.misere_remoteness.into()
    }

    /// The Sprague-Grundy value: the least number that is no option's value.
    pub fn grundy(self) -> u64 {
        self.grundy.into()
    }

    /// The same recursion with 1 at the end of the game. It is 0 at the misère P-positions, but
    /// does not add over compounds.
    pub fn misere_grundy(self) -> u64 {
        self.misere_grundy.into()
    }

    /// The length of the longest play.
    pub fn height(self) -> u64 {
        self.height.into()
    }

    /// Whether every move, from here to the end of any play, lowers the Sprague-Grundy value.
    pub fn is_sg_decreasing(self) -> bool {
        self.sg_decreasing
    }

    pub(crate) fn remoteness_in(self, convention: Convention) -> u64 {
        if convention == Convention::Normal { self.remoteness() } else { self.misere_remoteness() }
    }
}

/// The definitions of all the [`Values`], in one pass over the options.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AllValues;

impl Definition for AllValues {
    type Value = Values;

    #[inline]
    fn of(&mut self, options: impl ExactSizeIterator<Item = Values>, seen: &mut Vec<u8>) -> Values {
        const NONE: u32 = u32::MAX;
        let count = options.len();
        seen.clear();
        seen.resize(2 * count + 2, 0);
        let (normal_seen, misere_seen) = seen.split_at_mut(count + 1);
        let normal = Function::Remoteness.under(Convention::Normal);
        let misere = Function::Remoteness.under(Convention::Misere);
        let (mut normal_key, mut misere_key, mut height, mut sg_decreasing) = (NONE, NONE, 0, true);
        for option in options {
            normal_key = normal_key.min(normal.key(option.remoteness, NONE));
            misere_key = misere_key.min(misere.key(option.misere_remoteness, NONE));
            height = height.max(option.height + 1);
            sg_decreasing &= option.sg_decreasing;
            normal_seen[count.min(option.grundy as usize)] = 1;
            misere_seen[count.min(option.misere_grundy as usize)] = 1;
        }
        let mex = |seen: &[u8]| seen[..count].iter().take_while(|&&mark| mark == 1).count() as u32;
        let grundy = mex(normal_seen);
        Values {
            remoteness: normal.after_key(normal_key, NONE),
            misere_remoteness: misere.after_key(misere_key, NONE),
            grundy,
            misere_grundy: if count == 0 { 1 } else { mex(misere_seen) },
            height,
            // The value falls with every move exactly when it equals the height everywhere.
            sg_decreasing: sg_decreasing && grundy == height,
        }
    }
}
