//! Sprague-Grundy values of a subtraction game with many amounts, one value at a time.
//!
//! A heap has the value v if it has no lower one, and no move leads to a heap with v. So each value is a
//! sieve on the heaps that the lower ones have left open. The heaps with v are a bit set. Those of the next
//! block that can move into it are the union of its shifted windows, one for each amount, and a vector holds
//! hundreds of heaps. Only moves within the block are tried one by one.

use arith::vector::vectorised;
use remoteness_core::Stop;
use remoteness_core::methods::Meter;

/// The words of a window, which fit in the vector registers. It has one more than a block, since an amount
/// need not be whole bytes.
const WINDOW_WORDS: usize = 32;
const WINDOW: usize = 8 * WINDOW_WORDS;
const BLOCK_WORDS: usize = WINDOW_WORDS - 1;
const BLOCK: usize = 64 * BLOCK_WORDS;

/// This many pairs of a value and an amount cost each heap as much as one move that is tried alone.
pub(crate) const PAIRS_PER_MOVE: usize = 256;

/// The memory that it takes to go up to `end`: the values, the heaps in their order, and two bit sets.
pub(crate) fn bytes(end: usize) -> usize {
    8 * end + end / 4 + 4 * WINDOW
}

/// Finds the values of the heaps below `end`, and `charge`s the moves that each block is worth. The `amounts`
/// are all those below `end`, ascending. After an error, the values are as they were.
pub(crate) fn extend(
    values: &mut Vec<u32>,
    amounts: &[usize],
    end: usize,
    meter: &mut Meter,
    charge: impl Fn(&mut Meter, usize) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let first = values.len();
    let (solved, mut sieve) = (by_value(values, meter)?, Sieve::new(amounts, first, end));
    let (mut later, mut value) = (&solved[..], 0);
    values.resize(end, 0);
    while sieve.open_count > 0 {
        let (holders, rest) =
            later.split_at(later.partition_point(|&heap| values[heap as usize] == value));
        let sifted = sieve.sift(holders, |heap| values[heap] = value, meter, &charge);
        sifted.inspect_err(|_| values.truncate(first))?;
        (later, value) = (rest, value + 1);
    }
    Ok(())
}

/// The heaps in the order of their values, by a counting sort.
fn by_value(values: &[u32], meter: &mut Meter) -> Result<Vec<u32>, Stop> {
    let mut places = vec![0; values.iter().max().map_or(0, |&most| most as usize + 1)];
    values.iter().for_each(|&value| places[value as usize] += 1);
    places.iter_mut().fold(0, |start, place| start + std::mem::replace(place, start));
    let mut heaps = vec![0; values.len()];
    for (heap, &value) in (0..).zip(values) {
        meter.tick(8)?;
        heaps[places[value as usize]] = heap;
        places[value as usize] += 1;
    }
    Ok(heaps)
}

struct Sieve<'a> {
    amounts: &'a [usize],
    /// The amounts in whole bytes, by their remainder.
    shifts: [Vec<usize>; 8],
    /// The byte of the first block.
    first_byte: usize,
    /// From there on, the heaps that have no value yet.
    open: Vec<u64>,
    open_count: usize,
    /// The heaps with the value in hand. A window of zeros stands before heap 0, and one after the last.
    holders: Vec<u8>,
}

impl<'a> Sieve<'a> {
    fn new(amounts: &'a [usize], first: usize, end: usize) -> Self {
        let mut shifts = [const { Vec::new() }; 8];
        amounts.iter().for_each(|amount| shifts[amount % 8].push(amount / 8));
        let mut open = vec![0; end.div_ceil(64) - first / 64];
        (first..end).for_each(|heap| open[heap / 64 - first / 64] |= 1 << (heap % 64));
        let holders = vec![0; end / 8 + 2 * WINDOW];
        Self { amounts, shifts, first_byte: first / 64 * 8, open, open_count: end - first, holders }
    }

    /// Gives the next value to each open heap that has no move to it. The `solved` heaps have it already.
    fn sift(
        &mut self,
        solved: &[u32],
        mut give: impl FnMut(usize),
        meter: &mut Meter,
        charge: impl Fn(&mut Meter, usize) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        self.holders.fill(0);
        solved.iter().for_each(|&heap| self.holders[WINDOW + heap as usize / 8] |= 1 << (heap % 8));
        let mut counts = [0; 8];
        for (start, open) in
            (self.first_byte..).step_by(BLOCK / 8).zip(self.open.chunks_mut(BLOCK_WORDS))
        {
            if open.iter().all(|&heaps| heaps == 0) {
                continue;
            }
            for (count, shifts) in counts.iter_mut().zip(&self.shifts) {
                *count +=
                    shifts[*count..].iter().take_while(|&&shift| shift < start + BLOCK / 8).count();
            }
            let shifts = std::array::from_fn(|bits| &self.shifts[bits][..counts[bits]]);
            let mut reaching = vectorised(
                #[inline(always)]
                || reach(&self.holders[..2 * WINDOW + start - 1], shifts),
            );
            let mut moves = WINDOW + counts.iter().sum::<usize>() * BLOCK / PAIRS_PER_MOVE;
            for word in 0..open.len() {
                while let bit @ ..64 = (open[word] & !reaching[word]).trailing_zeros() as usize {
                    let offset = 64 * word + bit;
                    open[word] ^= 1 << bit;
                    self.holders[WINDOW + start + offset / 8] |= 1 << (offset % 8);
                    self.open_count -= 1;
                    give(8 * start + offset);
                    let reached = self.amounts.iter().map(|amount| offset + amount);
                    for above in reached.take_while(|&above| above < BLOCK) {
                        reaching[above / 64] |= 1 << (above % 64);
                        moves += 1;
                    }
                }
            }
            charge(meter, moves)?;
            meter.tick(moves)?;
        }
        Ok(())
    }
}

/// The heaps of a block from which an amount leads to one of the `holders`. Their last window begins one byte
/// before that block.
#[inline(always)]
fn reach(holders: &[u8], shifts: [&[usize]; 8]) -> [u64; BLOCK_WORDS] {
    let mut reaching = [0; BLOCK_WORDS];
    for (bits, shifts) in shifts.into_iter().enumerate().filter(|(_, shifts)| !shifts.is_empty()) {
        let mut union = [0; WINDOW_WORDS];
        for shift in shifts {
            let (window, _) = holders[holders.len() - WINDOW - shift..][..WINDOW].as_chunks();
            for word in 0..WINDOW_WORDS {
                union[word] |= u64::from_le_bytes(window[word]);
            }
        }
        for word in 0..BLOCK_WORDS {
            reaching[word] |= union[word] >> (8 - bits) | union[word + 1] << (56 + bits);
        }
    }
    reaching
}
