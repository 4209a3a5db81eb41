//! Sprague-Grundy values of a subtraction game with many amounts, for a block of heaps at once.
//!
//! Each value has a bit set of the heaps that have it. An amount that is longer than a block leads only to
//! heaps that are solved. So the heaps of the block that can reach a value by such an amount are the union
//! of some windows of its bit set, and a vector holds hundreds of heaps. The few short amounts are tried
//! one by one.

use arith::vector::vectorised;
use remoteness_core::Stop;
use remoteness_core::internal::work::Meter;

/// The bytes of a window. It has one more than a block, since an amount need not be whole bytes.
const WINDOW: usize = 512;
pub(crate) const BLOCK: usize = 8 * (WINDOW - 1);

/// So many pairs of a value and a long amount cost each heap as much as one short amount does.
pub(crate) const PAIRS_PER_MOVE: usize = 256;

/// For each value, the heaps that have it. A window of zeros stands before heap 0.
struct Holders {
    sets: Vec<Vec<u8>>,
    bytes: usize,
}

impl Holders {
    fn insert(&mut self, heap: usize, value: u32) {
        if self.sets.len() <= value as usize {
            self.sets.resize_with(value as usize + 1, || vec![0; self.bytes]);
        }
        self.sets[value as usize][WINDOW + heap / 8] |= 1 << (heap % 8);
    }
}

/// The memory that it takes to go up to `end`, with so many values.
pub(crate) fn bytes(end: usize, values: usize) -> usize {
    values.saturating_mul(2 * WINDOW + end / 8 + 1)
}

/// Finds the values of the heaps below `end`, and `charge`s the moves that each block is worth, with the
/// bytes that are held. The `amounts` are all those below `end`, ascending.
pub(crate) fn extend(
    values: &mut Vec<u32>,
    amounts: &[usize],
    end: usize,
    meter: &mut Meter,
    charge: impl Fn(&mut Meter, usize, usize) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let mut holders = Holders { sets: Vec::new(), bytes: WINDOW + end / 8 + 1 };
    for (heap, &value) in values.iter().enumerate() {
        meter.tick(8)?;
        holders.insert(heap, value);
    }
    let (short, long) = amounts.split_at(amounts.partition_point(|&amount| amount < BLOCK));
    // The long amounts in whole bytes, by their remainder.
    let (mut long, mut shifts) = (long.iter().peekable(), [const { Vec::new() }; 8]);
    let (mut reaching, mut seen_at) = (Vec::new(), Vec::new());
    for start in (values.len() / 8 * 8..end).step_by(BLOCK) {
        while let Some(amount) = long.next_if(|&&amount| amount < start + BLOCK) {
            shifts[amount % 8].push(amount / 8);
        }
        let (known, count) = (holders.sets.len(), shifts.iter().map(Vec::len).sum::<usize>());
        charge(
            meter,
            BLOCK * (short.len() + known + known * count / PAIRS_PER_MOVE),
            bytes(end, known),
        )?;
        reaching.clear();
        for set in &holders.sets {
            meter.tick(count * WINDOW / 32)?;
            reaching.push(vectorised(
                #[inline(always)]
                || reach(&set[..WINDOW + start / 8], &shifts),
            ));
        }
        for heap in values.len()..end.min(start + BLOCK) {
            meter.tick(short.len() + known)?;
            seen_at.resize(holders.sets.len() + 1, usize::MAX);
            for amount in short.iter().take_while(|&&amount| amount <= heap) {
                seen_at[values[heap - amount] as usize] = heap;
            }
            let (byte, bit) = ((heap - start) / 8, 1 << (heap % 8));
            let is_option = |value: &usize| {
                (seen_at[*value] == heap)
                    | reaching.get(*value).is_some_and(|heaps| heaps[byte] & bit != 0)
            };
            let mex = (0..).take_while(is_option).count() as u32;
            values.push(mex);
            holders.insert(heap, mex);
        }
    }
    Ok(())
}

/// The heaps of the block after the `solved` ones from which a long amount leads to one in that set.
#[inline(always)]
fn reach(solved: &[u8], shifts: &[Vec<usize>; 8]) -> [u8; WINDOW] {
    let window = |shift: usize| &solved[solved.len() - shift - 1..][..WINDOW];
    let mut reaching = [0; WINDOW];
    for (bits, shifts) in shifts.iter().enumerate().filter(|(_, shifts)| !shifts.is_empty()) {
        let mut union = [0; WINDOW];
        // Four windows to each store. The last amount stands in for those that are missing.
        for four in shifts.chunks(4) {
            let nth = |index: usize| window(four[index.min(four.len() - 1)]);
            let (a, b, c, d) = (nth(0), nth(1), nth(2), nth(3));
            for byte in 0..WINDOW {
                union[byte] |= a[byte] | b[byte] | c[byte] | d[byte];
            }
        }
        for byte in 0..WINDOW - 1 {
            reaching[byte] |=
                (u16::from_le_bytes([union[byte], union[byte + 1]]) >> (8 - bits)) as u8;
        }
    }
    reaching
}
