//! What the box recurrences keep of a set of positions: the best sort key among them, or the set of
//! their values.

use std::marker::PhantomData;

use num_traits::{AsPrimitive, PrimInt};

use crate::answer::measure::{ENDED, Measure, place};

/// A way to sum up a set of positions in a few words. The summary of a union comes from merging
/// word by word, and the sets may overlap.
pub(super) trait Summary {
    type Word: Copy;

    /// Each word of the summary of no options.
    fn none() -> Self::Word;

    fn words(&self) -> usize;

    fn merge(one: Self::Word, other: Self::Word) -> Self::Word;

    /// Takes the summary of a position's options, and returns the position's code. `summary` is
    /// overwritten with the summary of that position alone.
    fn settle(&self, summary: &mut [Self::Word]) -> u32;

    #[inline(always)]
    fn merge_all(into: &mut [Self::Word], others: &[Self::Word]) {
        into.iter_mut().zip(others).for_each(|(word, &other)| *word = Self::merge(*word, other));
    }
}

/// For a length such as the remoteness: the least [sort key](Measure::key) in the set, as a `K`.
pub(super) struct BestKey<K>(pub Measure, pub PhantomData<K>);

impl<K: PrimInt + AsPrimitive<u32>> Summary for BestKey<K>
where
    u32: AsPrimitive<K>,
{
    type Word = K;

    #[inline(always)]
    fn none() -> K {
        K::max_value()
    }

    #[inline(always)]
    fn words(&self) -> usize {
        1
    }

    #[inline(always)]
    fn merge(one: K, other: K) -> K {
        one.min(other)
    }

    #[inline(always)]
    fn settle(&self, summary: &mut [K]) -> u32 {
        let length = self.0.after_key(summary[0].as_(), Self::none().as_());
        summary[0] = self.0.key(length, Self::none().as_()).as_();
        length
    }
}

/// For a mex such as the Sprague-Grundy value: a bit for each code in the set, in the given number of words.
pub(super) struct ValueSet(pub Measure, pub usize);

impl Summary for ValueSet {
    type Word = u64;

    #[inline(always)]
    fn none() -> u64 {
        0
    }

    #[inline(always)]
    fn words(&self) -> usize {
        self.1
    }

    #[inline(always)]
    fn merge(one: u64, other: u64) -> u64 {
        one | other
    }

    #[inline(always)]
    fn settle(&self, set: &mut [u64]) -> u32 {
        let (has_option, can_end) =
            (set.iter().any(|&word| word != 0), set[0] >> place(ENDED) & 1 == 1);
        set[0] |= 0b11;
        let full = set.iter().take_while(|&&word| word == u64::MAX).count();
        let code =
            self.0.after_mex(64 * full as u32 + set[full].trailing_ones() - 2, has_option, can_end);
        set.fill(0);
        set[place(code) / 64] = 1 << (place(code) % 64);
        code
    }
}
