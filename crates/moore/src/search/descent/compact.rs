//! A smaller kernel for a point that has many fixed piles. A step's time is in proportion to its blocks.

use arith::vector::shorts::{Block, LANES, Simd, Vector};

use super::kernel::Kernel;
use super::point::Point;
use super::units::{COARSE_PICK, PICK};
use crate::bits::ones;

/// Drops a point's fixed piles, and moves the open ones into `blocks` blocks, which must hold them. Its kernel
/// was `old`, and is `new` from then on.
#[inline(always)]
pub(super) fn compact(
    simd: impl Simd,
    point: &mut Point,
    old: &Kernel,
    new: &mut Kernel,
    blocks: usize,
) {
    new.copy_from(old, blocks);
    drop_fixed(simd, point, old, new);
    let mut beyond = point.open(simd);
    let free = beyond.map(|word| !word);
    for (index, word) in beyond.iter_mut().enumerate() {
        *word &= u64::MAX.unbounded_shl((blocks * LANES).saturating_sub(64 * index) as u32);
    }
    let (first, rest) = point.piles.split_at_mut(blocks);
    for (from, to) in ones(beyond).zip(ones(free)) {
        new.adopt(to, old, from);
        let (one, other) = (&mut first[to / LANES], &rest[from / LANES - blocks]);
        let (to, from) = (to % LANES, from % LANES);
        (one.high.0[to], one.picks.0[to]) = (PICK, other.picks.0[from]);
        (one.coarse.0[to], one.score.0[to]) = (other.coarse.0[from], other.score.0[from]);
    }
    point.piles.truncate(blocks);
    new.renew_tiles(simd);
}

/// Counts the fixed piles once and for all, and empties their lanes.
#[inline(always)]
fn drop_fixed(simd: impl Simd, point: &mut Point, old: &Kernel, new: &mut Kernel) {
    for place in ones(point.places(simd, |piles| [piles.low, Block::default()])) {
        point.count(simd, old, place, COARSE_PICK, 0);
        new.taken.push(old.pile(place));
        new.left -= 1;
        for (spare, row) in new.spare.iter_mut().zip(old.rows(place)) {
            *spare = (simd.load(*spare) + simd.if_bits(row, simd.splat(1))).store();
        }
    }
    for place in ones(point.places(simd, |piles| [piles.coarse, piles.high])) {
        point.count(simd, old, place, 0, 0);
    }
    for piles in &mut point.piles {
        let (low, high) = (simd.load(std::mem::take(&mut piles.low)), simd.load(piles.high));
        for picks in [&mut piles.high, &mut piles.picks, &mut piles.coarse] {
            *picks = high.if_above(low, simd.load(*picks)).store();
        }
    }
}
