//! The definition of each function from the options' values, on the 32-bit codes that the solvers store.
//!
//! Every general method applies these definitions. No match here has a wildcard for the function, so a new one
//! does not compile until it is defined.
#![deny(clippy::wildcard_enum_match_arm)]

use std::hint::select_unpredictable;

use num_bigint::BigUint;

use crate::Function::{Foreclosed, Grundy, Height, Outcome, Remoteness, Suspense};
use crate::{Convention, Function, Value};

/// A function under a convention, such as the remoteness in misère play. [`Function::under`] makes
/// one, and the solvers take it to know which definition to apply.
///
/// Where many values are held, each is a *code* of 32 bits: the number itself, one with the parity of the
/// remoteness for an outcome, and [`ENDED`] or [`CLOSED`] where there is no foreclosed value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Measure {
    /// The function.
    pub function: Function,
    /// The convention.
    pub convention: Convention,
}

/// The foreclosed code of a position with no move.
pub const ENDED: u32 = u32::MAX;

/// The foreclosed code, in normal play, of a position with a move to the end.
pub const CLOSED: u32 = u32::MAX - 1;

/// The index of a code in a bit set or an array of marks: 0 for [`CLOSED`], 1 for [`ENDED`], and n
/// + 2 for the number n.
#[inline(always)]
pub fn place(code: u32) -> usize {
    code.wrapping_add(2) as usize
}

impl Function {
    /// This function under a convention.
    pub const fn under(self, convention: Convention) -> Measure {
        let convention = if matches!(self, Height) { Convention::Normal } else { convention };
        Measure { function: self, convention }
    }
}

impl Measure {
    /// Whether the convention is normal play.
    #[inline(always)]
    pub fn is_normal(self) -> bool {
        self.convention == Convention::Normal
    }

    /// Whether the value is a mex. The others are 1 more than that of the option the mover picks.
    #[inline(always)]
    pub fn is_mex(self) -> bool {
        match self.function {
            Grundy | Foreclosed => true,
            Remoteness | Outcome | Height | Suspense => false,
        }
    }

    /// Whether the remoteness gives the value.
    pub fn follows_remoteness(self) -> bool {
        matches!(self.function, Remoteness | Outcome)
    }

    /// The value that a code stands for.
    #[inline]
    pub fn value(self, code: u32) -> Value {
        match code {
            ENDED | CLOSED => Value::Absent,
            _ => self.value_of(code.into()),
        }
    }

    /// The value that a number stands for.
    #[inline]
    pub fn value_of(self, number: BigUint) -> Value {
        match self.function {
            Outcome => Value::Outcome(self.convention.outcome(&number)),
            Remoteness | Grundy | Height | Suspense | Foreclosed => Value::Number(number),
        }
    }

    /// A sort key for an option whose value is `length`. The option with the least key is the one
    /// that the mover picks.
    ///
    /// For the remoteness the order is: wins, shortest first, and then losses, longest first. For
    /// the suspense it is wins, longest first, and then losses, shortest first. For the height it
    /// is longest first.
    ///
    /// `none` is the greatest number of the key's type. It is above every key, and stands for "no
    /// option".
    #[inline(always)]
    pub fn key(self, length: u32, none: u32) -> u32 {
        let wins = (length & 1 == 0) == self.is_normal();
        match self.function {
            Height => none - 1 - length,
            Suspense if wins => none / 2 - length / 2,
            Suspense => none / 2 + 1 + length / 2,
            Remoteness | Outcome | Grundy | Foreclosed => {
                select_unpredictable(wins, length / 2, none - 1 - length / 2)
            }
        }
    }

    /// The inverse of [`key`](Self::key), plus the move itself: the value of a position whose
    /// options' least key is `best`.
    #[inline(always)]
    pub fn after_key(self, best: u32, none: u32) -> u32 {
        let wins = best <= none / 2;
        let half = match self.function {
            _ if best == none => return 0,
            Height => return none - best,
            Suspense if wins => none / 2 - best,
            Suspense => best - none / 2 - 1,
            Remoteness | Outcome | Grundy | Foreclosed => best.min(none - 1 - best),
        };
        2 * half + 1 + u32::from(wins != self.is_normal())
    }

    /// The code of a position whose options' mex is `mex`. `can_end` says whether some option has
    /// ended the game, which matters only for foreclosed values.
    #[inline(always)]
    pub fn after_mex(self, mex: u32, has_option: bool, can_end: bool) -> u32 {
        match self.function {
            Foreclosed if !has_option => ENDED,
            Foreclosed if can_end && self.is_normal() => CLOSED,
            _ if !has_option => u32::from(!self.is_normal()),
            Remoteness | Outcome | Grundy | Height | Suspense | Foreclosed => mex,
        }
    }

    /// The definition itself: the code of a position from the codes of its options. `seen` is
    /// scratch space, kept by the caller so that nothing is allocated here.
    #[inline]
    pub fn of(self, options: impl ExactSizeIterator<Item = u32>, seen: &mut Vec<u8>) -> u32 {
        if !self.is_mex() {
            let best = options.fold(u32::MAX, |best, code| best.min(self.key(code, u32::MAX)));
            return self.after_key(best, u32::MAX);
        }
        let count = options.len();
        seen.clear();
        seen.resize(count + 3, 0);
        options.for_each(|code| seen[place(code).min(count + 2)] = 1);
        let mex = seen[2..count + 2].iter().take_while(|&&mark| mark == 1).count();
        self.after_mex(mex as u32, count > 0, seen[place(ENDED)] == 1)
    }
}
