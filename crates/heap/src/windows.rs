//! Any function of one heap when the amounts are ranges. The options of a heap are a window of earlier heaps
//! for each range, and a window gains one heap and loses one as the heap grows. So a heap costs the number
//! of ranges, and not of amounts.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::ops::RangeInclusive;

use remoteness_core::methods::{ENDED, Measure, place};

/// The most bytes that it holds for each heap. The windows do not overlap.
pub(crate) const BYTES_PER_HEAP: u128 = 16;

#[derive(Clone, Default)]
pub(crate) struct Windows {
    /// For a mex: how many options have each code, by its [`place`].
    counts: Vec<u32>,
    /// The numbers among those that no option has, and some that one has again.
    missing: BinaryHeap<Reverse<u32>>,
    is_listed_as_missing: Vec<bool>,
    /// For a length: in each window, the heaps that the mover prefers to all its later ones.
    preferred: Vec<VecDeque<u32>>,
}

impl Windows {
    /// The code of the heap after those that have these `codes`. It must be asked for each heap in turn.
    pub(crate) fn next(
        &mut self,
        measure: Measure,
        ranges: &[RangeInclusive<u64>],
        codes: &[u32],
    ) -> u32 {
        let heap = codes.len() as u64;
        // For each range that fits, the heap that enters its window, and the one that leaves.
        let slides = ranges.iter().take_while(|range| *range.start() <= heap).map(|range| {
            let leaving = (heap - 1).checked_sub(*range.end());
            ((heap - range.start()) as usize, leaving.map(|leaving| leaving as usize))
        });
        if !measure.is_mex() {
            let (key, mut best) =
                (|heap: u32| measure.key(codes[heap as usize], u32::MAX), u32::MAX);
            for (index, (entering, leaving)) in slides.enumerate() {
                self.preferred.resize_with(self.preferred.len().max(index + 1), VecDeque::new);
                let preferred = &mut self.preferred[index];
                while preferred.pop_back_if(|&mut last| key(last) >= key(entering as u32)).is_some()
                {
                }
                preferred.push_back(entering as u32);
                preferred.pop_front_if(|&mut first| Some(first as usize) == leaving);
                best = best.min(key(preferred[0]));
            }
            return measure.after_key(best, u32::MAX);
        }
        let mut has_option = false;
        for (entering, leaving) in slides {
            self.count(codes[entering], 1);
            leaving.into_iter().for_each(|leaving| self.count(codes[leaving], -1));
            has_option = true;
        }
        let can_end = self.counts.get(place(ENDED)).is_some_and(|&count| count > 0);
        measure.after_mex(self.mex(), has_option, can_end)
    }

    fn count(&mut self, code: u32, change: i32) {
        while self.counts.len() <= place(code) {
            self.counts.push(0);
            self.is_listed_as_missing.push(false);
            self.note_if_missing(self.counts.len() - 1);
        }
        self.counts[place(code)] = self.counts[place(code)].wrapping_add_signed(change);
        self.note_if_missing(place(code));
    }

    fn note_if_missing(&mut self, at: usize) {
        if at >= place(0) && self.counts[at] == 0 && !self.is_listed_as_missing[at] {
            self.is_listed_as_missing[at] = true;
            self.missing.push(Reverse((at - place(0)) as u32));
        }
    }

    fn mex(&mut self) -> u32 {
        while let Some(&Reverse(number)) = self.missing.peek() {
            if self.counts[place(number)] == 0 {
                return number;
            }
            self.is_listed_as_missing[place(number)] = false;
            self.missing.pop();
        }
        self.counts.len().saturating_sub(place(0)) as u32
    }
}
