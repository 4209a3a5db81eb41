//! The Sprague-Grundy values of a game whose moves may break a heap.
//!
//! A heap's value is the first that no option has. Breaks with a small or a [rare](crate::sparse)
//! heap are marked one by one. Each value that is still missing is then sought among the other
//! breaks, a vector at a time, against a reversed copy of the first half of the values.

use arith::vector::Vectors;
use num_traits::PrimInt;
use remoteness_core::Stop;
use remoteness_core::methods::Meter;

use crate::code::{Code, Digit};
use crate::moves::ways_to_leave;
use crate::single_heap::task;
use crate::sparse::Space;

/// Processor cycles, about, that take as long as one step of a budget.
pub(crate) const WORK_PER_STEP: usize = 384;

/// The bytes of values that a search compares between two branches.
const STRIDE_BYTES: usize = 256;

/// The integer type in which values are stored. The narrower it is, the more a vector compares at
/// once.
pub(crate) trait Element: PrimInt + Into<u32> + TryFrom<u32> + Send + Sync {}

impl<T: PrimInt + Into<u32> + TryFrom<u32> + Send + Sync> Element for T {}

#[inline(always)]
fn index(value: impl Into<u32>) -> usize {
    value.into() as usize
}

/// Whether some pair of these, one from each, has the nim-sum `value`, and the pairs looked at.
/// It begins at the end.
#[inline(always)]
fn seek<T: Element>(small: &[T], large: &[T], value: T) -> (bool, usize) {
    let (stride, mut end) = (STRIDE_BYTES / size_of::<T>(), small.len());
    let any = |small: &[T], large: &[T]| {
        small.iter().zip(large).fold(false, |any, (&x, &y)| any | (x ^ y == value))
    };
    while end >= stride {
        end -= stride;
        if any(&small[end..][..stride], &large[end..][..stride]) {
            return (true, small.len() - end);
        }
    }
    (any(&small[..end], &large[..end]), small.len())
}

/// The state for computing a stretch of consecutive heaps. The code has no repeating tail, and a
/// move leaves at most two heaps.
struct Run<'a, T> {
    digits: &'a [Digit],
    /// The amounts after which the rest may be broken.
    breaks: Vec<usize>,
    space: Space,
    /// Breaks with a heap below this are marked one by one.
    marked: usize,
    /// The other rare heaps, with their values.
    rare: Vec<(u32, T)>,
    /// The values of the heaps from the middle down to 0.
    reversed: Vec<T>,
    /// A power of two above every value.
    width: usize,
    /// A ring buffer over the last few numbers of stones. For each, it marks the nim-sums that a
    /// break of those stones into two unequal heaps is known to have.
    sums: Vec<Vec<u8>>,
    options: Vec<u8>,
}

impl<'a, T: Element> Run<'a, T> {
    /// Prepares for the heaps up to twice those that have a value.
    fn new(code: &'a Code, values: &[T], end: usize) -> Self {
        let digits = &code.digits[..];
        let breaks = Vec::from_iter((0..digits.len()).filter(|&taken| digits[taken].allows(2)));
        let width = (values.iter().copied().max().map_or(0, index) + 1).next_power_of_two().max(64);
        let mut counts = vec![0; 2 * width];
        for (heap, &value) in values.iter().enumerate() {
            counts[2 * index(value) + heap % 2] += 1;
        }
        let space = Space::best(&counts, &breaks);
        let typical = values.iter().rev().take(256).map(|&value| index(value)).sum::<usize>() / 256;
        // A dense space leaves every value to be sought, so more marks pay.
        let marked = if space.is_dense() { 16 * typical + 32 } else { 2 * typical + 12 };
        let heaps = values.iter().copied().zip(0..).skip(marked);
        let rare = heaps
            .filter(|&(value, heap)| space.is_rare(value.into(), heap as usize))
            .map(|(value, heap)| (heap, value));
        let reversed = values[..values.len().min(end / 2 + 1)].iter().copied().rev().collect();
        let (sums, options) =
            (vec![vec![0; width]; digits.len().next_power_of_two()], vec![0; width]);
        let rare = rare.collect();
        let mut run = Self { digits, breaks, space, marked, rare, reversed, width, sums, options };
        (values.len().saturating_sub(digits.len())..values.len())
            .for_each(|stones| run.mark(values, stones));
        run
    }

    /// Marks the breaks of `stones` stones that have a small or a rare heap.
    #[inline(always)]
    fn mark(&mut self, values: &[T], stones: usize) {
        let (ring, values) = (self.sums.len() - 1, &values[..stones]);
        let sums = &mut self.sums[stones & ring][..self.width];
        sums.fill(0);
        let (small, mask) = (self.marked.min(stones.div_ceil(2)).saturating_sub(1), self.width - 1);
        if small > 0 {
            let pairs = values[1..=small].iter().zip(values[stones - small..].iter().rev());
            pairs.for_each(|(&one, &other)| sums[index(one ^ other) & mask] = 1);
        }
        // A rare heap of half the stones is an equal break, and is left out.
        let rare = &self.rare[..self.rare.partition_point(|&(heap, _)| (heap as usize) < stones)];
        let middle = rare.binary_search_by_key(&stones, |&(heap, _)| 2 * heap as usize);
        for part in middle.map_or([rare, &[]], |place| [&rare[..place], &rare[place + 1..]]) {
            part.iter().for_each(|&(heap, value)| {
                sums[index(value ^ values[stones - heap as usize]) & mask] = 1
            });
        }
    }

    /// Whether some unequal break of `stones` stones, into two common heaps, has this nim-sum.
    #[inline(always)]
    fn has_sum(&mut self, values: &[T], stones: usize, value: usize, work: &mut usize) -> bool {
        let (end, middle) = (stones.div_ceil(2), self.reversed.len());
        let may_have = end > self.marked && self.space.may_be_sum(value as u32, stones);
        let Some(element) = T::try_from(value as u32).ok().filter(|_| may_have) else {
            return false;
        };
        let small = &self.reversed[middle - end..middle - self.marked];
        let (found, pairs) = seek(small, &values[stones + 1 - end..=stones - self.marked], element);
        *work += 16 + pairs * size_of::<T>() / 32;
        let ring = self.sums.len() - 1;
        self.sums[stones & ring][value] = found.into();
        found
    }

    /// The value of the next heap.
    #[inline(always)]
    fn next(&mut self, values: &[T], work: &mut usize) -> usize {
        let (heap, ring) = (values.len(), self.sums.len() - 1);
        self.mark(values, heap);
        *work += 32 + self.marked + self.rare.len() + self.digits.len() * (4 + self.width / 32);
        self.options.fill(0);
        for (digit, stones) in self.digits.iter().zip((0..=heap).rev()) {
            if digit.allows(2) {
                let sums = &self.sums[stones & ring];
                self.options.iter_mut().zip(sums).for_each(|(mark, sum)| *mark |= sum);
                self.options[0] |= u8::from(stones > 0 && stones % 2 == 0 && !digit.unequal);
            }
            if digit.allows(stones.min(1)) {
                self.options[index(values[stones])] = 1;
            }
        }
        for word in 0..self.width / 64 {
            let marks = self.options[64 * word..][..64].as_chunks::<8>().0.iter();
            // The multiplication gathers the low bits of eight bytes.
            let gather = |bytes: &[u8; 8]| {
                u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56
            };
            let mut missing = !marks.rfold(0, |all, bytes| all << 8 | gather(bytes));
            while missing != 0 {
                let value = 64 * word + missing.trailing_zeros() as usize;
                let mut found = false;
                for place in 0..self.breaks.len() {
                    found = found
                        || (self.breaks[place] <= heap
                            && self.has_sum(values, heap - self.breaks[place], value, work));
                }
                if !found {
                    return value;
                }
                missing &= missing - 1;
            }
        }
        self.width
    }
}

/// Appends the values of the heaps below `end`, for a code with no tail that leaves at most two
/// heaps. It stops early at a value that does not fit in `T`.
pub(crate) fn extend<T: Element>(
    code: &Code,
    values: &mut Vec<T>,
    end: usize,
    vectors: Vectors,
    meter: &mut Meter,
) -> Result<(), Stop> {
    values.reserve_exact(end - values.len());
    values.extend(values.is_empty().then(T::zero));
    let mut fits = true;
    while fits && values.len() < end {
        let last = end.min(2 * values.len());
        let mut run = Run::new(code, values, last);
        vectors.run(
            #[inline(always)]
            || {
                let (mut work, most_rare) = (0, 2 * run.rare.len() + 64 + values.len() / 256);
                while values.len() < last && run.rare.len() <= most_rare {
                    let (heap, value) = (values.len(), run.next(values, &mut work));
                    let Ok(element) = T::try_from(value as u32) else {
                        fits = false;
                        break;
                    };
                    values.push(element);
                    if value == run.width {
                        break;
                    }
                    if heap >= run.marked && run.space.is_rare(value as u32, heap) {
                        run.rare.push((heap as u32, element));
                    }
                    if work > 64 * WORK_PER_STEP {
                        meter.tick(work)?;
                        meter.spend(std::mem::take(&mut work) / WORK_PER_STEP, 0, || task(heap))?;
                    }
                }
                Ok(())
            },
        )?;
    }
    Ok(())
}

/// The same for any code, from the definition. It is the oracle of the fast way too.
///
/// A tail of q digits gives a heap the options that it gave the heap with q stones less, and those
/// of its first q digits. So `inherited` keeps a set for each residue.
pub(crate) fn extend_plainly(
    code: &Code,
    values: &mut Vec<u32>,
    inherited: &mut Vec<Vec<bool>>,
    end: usize,
    meter: &mut Meter,
) -> Result<(), Stop> {
    values.reserve_exact(end - values.len());
    inherited.resize(code.tail.len().max(1), Vec::new());
    let mut width = (values.iter().copied().max().map_or(0, index) + 1).next_power_of_two();
    for heap in values.len()..end {
        let mut mark = |digits: &[Digit], most: Option<usize>, seen: &mut Vec<bool>| {
            seen.resize(width + 1, false);
            for (&digit, stones) in
                digits.iter().zip(most.into_iter().flat_map(|most| (0..=most).rev()))
            {
                if digit.allows(2) {
                    let end = (stones + 2 - usize::from(digit.unequal)) / 2;
                    (1..end).for_each(|small| {
                        seen[index(values[small] ^ values[stones - small])] = true
                    });
                    meter.tick(stones)?;
                    meter.spend(stones / WORK_PER_STEP, 0, || task(heap))?;
                }
                for heaps in ways_to_leave(stones as u64, Digit { bits: digit.bits & !4, ..digit })
                {
                    seen[heaps.iter().fold(0, |sum, &piece| sum ^ index(values[piece as usize]))] =
                        true;
                    meter.tick(64)?;
                    let is_charged = heaps[..].first().is_none_or(|piece| piece % 4 == 1);
                    meter.spend(is_charged.into(), 0, || task(heap))?;
                }
            }
            meter.spend(1 + width / 1024, 0, || task(heap))
        };
        let residue = heap % inherited.len();
        mark(&code.tail, heap.checked_sub(code.digits.len()), &mut inherited[residue])?;
        let mut seen = inherited[residue].clone();
        mark(&code.digits, Some(heap), &mut seen)?;
        let value = seen.iter().take_while(|&&seen| seen).count();
        values.push(value as u32);
        width = width.max((value + 1).next_power_of_two());
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use remoteness_core::Budget;

    use super::*;

    fn check(text: &str, count: usize) {
        let (code, budget) = (Code::parse(text).unwrap(), Budget::unlimited());
        let (mut plain, meter) = (Vec::new(), &mut Meter::new(&budget));
        extend_plainly(&code, &mut plain, &mut Vec::new(), count, meter).unwrap();
        for vectors in Vectors::all() {
            let (mut bytes, mut shorts) = (Vec::<u8>::new(), Vec::<u16>::new());
            extend(&code, &mut bytes, count, vectors, meter).unwrap();
            extend(&code, &mut shorts, count / 3, vectors, meter).unwrap();
            extend(&code, &mut shorts, count, vectors, meter).unwrap();
            let narrow = plain.iter().copied().take_while(|&value| value < 256);
            assert!(bytes.into_iter().map(u32::from).eq(narrow), "{text} {vectors:?}");
            assert!(
                shorts.into_iter().map(u32::from).eq(plain.iter().copied()),
                "{text} {vectors:?}"
            );
        }
    }

    #[test]
    fn every_code_of_three_octal_digits_matches_the_plain_mex() {
        for digits in 0..0o1000 {
            check(&format!("0.{digits:03o}"), 2500);
            check(&format!("4.{digits:03o}"), 1200);
        }
    }

    #[test]
    fn longer_codes_and_unequal_heaps_match_it_too() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let digit = |_| format!("{}{}", rng.u8(..8), if rng.u8(..4) == 0 { "!" } else { "" });
            let digits: String = (0..6).map(digit).collect();
            check(&format!("{}.{digits}", ["0", "4", "4!"][rng.usize(..3)]), 2500);
        }
        ["4!.0", "0.6", "0.104", "0.16", "0.007", "0.6!"]
            .into_iter()
            .for_each(|text| check(text, 40_000));
    }
}
