//! Summaries of one word: the best sort key among some positions, or the set of their small values.

use std::hint::select_unpredictable;

use num_traits::{AsPrimitive, PrimInt, WrappingAdd};

use crate::answer::measure::{ENDED, Measure, place};

/// A way to sum up a set of positions in one word. The summary of a union is the merge of those of its sets.
pub(super) trait WordSummary: Copy + Send + Sync + 'static {
    /// What is kept of one position.
    type Cell: Copy + Default + Into<u32> + Send + Sync;
    type Word: Copy + Send + Sync;

    /// The summary of no position.
    fn none() -> Self::Word;

    /// That of one.
    fn of(cell: Self::Cell) -> Self::Word;

    fn merge(one: Self::Word, other: Self::Word) -> Self::Word;

    /// That of a window, from its least cell.
    fn of_least(cell: u32) -> Self::Word;

    /// The position whose options have this summary.
    fn settle(self, options: Self::Word) -> Self::Cell;

    fn code(self, cell: Self::Cell) -> u32;
}

/// For a length such as the remoteness. Cells and words are both [sort keys](Measure::key).
///
/// A position's key follows from its best option's with no branch. On the wins, and again on the losses, that map
/// only reverses the keys and adds a constant. For the height it only adds one.
#[derive(Clone, Copy)]
pub(super) struct BestKey<K> {
    measure: Measure,
    /// All ones to reverse the keys, or else zero.
    reversal: K,
    after_win: K,
    after_loss: K,
    /// The key of a position with no move.
    ended: K,
}

pub(super) trait Key:
    PrimInt + WrappingAdd + Default + Into<u32> + Send + Sync + 'static
{
}

impl<K: PrimInt + WrappingAdd + Default + Into<u32> + Send + Sync + 'static> Key for K {}

impl<K: Key> BestKey<K>
where
    u32: AsPrimitive<K>,
{
    pub(super) fn new(measure: Measure) -> Self {
        let none: u32 = K::max_value().into();
        let key = |length| measure.key(length, none);
        let keeps_direction = (key(2) > key(0)) == (key(3) > key(1));
        let reversal = if keeps_direction { 0 } else { none };
        let constant = |length| key(length + 1).wrapping_sub(key(length) ^ reversal).as_();
        let win = u32::from(!measure.is_normal());
        let (after_win, after_loss) = (constant(win), constant(1 - win));
        Self { measure, reversal: reversal.as_(), after_win, after_loss, ended: key(0).as_() }
    }
}

impl<K: Key> WordSummary for BestKey<K>
where
    u32: AsPrimitive<K>,
{
    type Cell = K;
    type Word = K;

    #[inline(always)]
    fn none() -> K {
        K::max_value()
    }

    #[inline(always)]
    fn of(cell: K) -> K {
        cell
    }

    #[inline(always)]
    fn merge(one: K, other: K) -> K {
        one.min(other)
    }

    #[inline(always)]
    fn of_least(cell: u32) -> K {
        cell.as_()
    }

    #[inline(always)]
    fn settle(self, best: K) -> K {
        let constant =
            select_unpredictable(best <= Self::none() >> 1, self.after_win, self.after_loss);
        if best == Self::none() {
            self.ended
        } else {
            (best ^ self.reversal).wrapping_add(&constant)
        }
    }

    #[inline(always)]
    fn code(self, key: K) -> u32 {
        self.measure.after_key(key.into(), Self::none().into()) - 1
    }
}

/// For a mex that is at most [`MAX_VALUE`](Self::MAX_VALUE). A cell is a code's [`place`], and a word has a bit for
/// each. It serves no windows.
#[derive(Clone, Copy)]
pub(super) struct SmallSet(pub Measure);

impl SmallSet {
    pub(super) const MAX_VALUE: u128 = 60;
}

impl WordSummary for SmallSet {
    type Cell = u8;
    type Word = u64;

    #[inline(always)]
    fn none() -> u64 {
        0
    }

    #[inline(always)]
    fn of(cell: u8) -> u64 {
        1 << cell
    }

    #[inline(always)]
    fn merge(one: u64, other: u64) -> u64 {
        one | other
    }

    fn of_least(_: u32) -> u64 {
        unreachable!("a mex with windows has the kernel of large sets")
    }

    #[inline(always)]
    fn settle(self, set: u64) -> u8 {
        let mex = (set >> place(0)).trailing_ones();
        place(self.0.after_mex(mex, set != 0, set >> place(ENDED) & 1 == 1)) as u8
    }

    #[inline(always)]
    fn code(self, cell: u8) -> u32 {
        u32::from(cell).wrapping_sub(2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Convention, Function};

    #[test]
    fn a_key_leads_to_that_of_one_move_more() {
        for function in [Function::Remoteness, Function::Suspense, Function::Height] {
            for measure in [Convention::Normal, Convention::Misere].map(|play| function.under(play))
            {
                let (summary, key) =
                    (BestKey::<u8>::new(measure), |length| measure.key(length, 255) as u8);
                assert_eq!(summary.settle(u8::MAX), key(0));
                for length in 0..249 {
                    assert_eq!(summary.settle(key(length)), key(length + 1), "{measure:?}");
                    assert_eq!(summary.code(key(length)), length);
                }
            }
        }
    }
}
