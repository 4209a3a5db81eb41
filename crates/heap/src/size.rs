//! A lower bound on the positions that play reaches from some heaps, whatever their order. It lets
//! hopeless listings be refused at once.

use remoteness_core::Size;

use crate::moves::RuleKind;

/// The greatest pieces for which the count of breaks is tried.
const PIECE_LIMITS: [u64; 4] = [6, 10, 16, 24];

/// Pieces of this many stones in all are more than any listing holds, so no more are counted.
const ENOUGH_STONES: u64 = 1000;

/// The bound for heaps of these sizes. Each position but one is reached by some move.
pub(crate) fn size(kind: &RuleKind, heaps: impl Iterator<Item = u64> + Clone) -> Size {
    let breaks = PIECE_LIMITS.map(|limit| by_breaking(kind, heaps.clone(), limit).unwrap_or(1));
    let positions = breaks.into_iter().fold(by_taking(kind, heaps).unwrap_or(1), u128::max);
    Size::at_least(positions, positions - 1)
}

/// The least amount that a move may take if it leaves a number of heaps as `wanted`, with that number.
fn least_take(kind: &RuleKind, wanted: impl Fn(usize) -> bool) -> Option<(u64, usize)> {
    // A code has no more different digits than this, and any other rules have only one.
    let mut takes = kind.takes::<u64>().take(if matches!(kind, RuleKind::Code(_)) {
        crate::code::MAX_DIGITS + 1
    } else {
        1
    });
    takes.find_map(|(taken, digit)| {
        Some((taken, (1..8).find(|&heaps| wanted(heaps) && digit.allows(heaps))?))
    })
}

/// Each heap can lose the same amount again and again, whatever the others do. Of n heaps, at most n!
/// such choices give the same position.
fn by_taking(kind: &RuleKind, heaps: impl Iterator<Item = u64>) -> Option<u128> {
    let (taken, _) = least_take(kind, |heaps| heaps == 1)?;
    let (mut positions, mut count) = (1u128, 0);
    for choices in heaps.map(|heap| u128::from(heap / taken)) {
        if choices > count + 1 {
            count += 1;
            positions = positions.saturating_mul(choices) / count;
        }
    }
    Some(positions)
}

/// A move can break any small piece off a large heap. So each multiset of pieces of up to `limit`
/// stones gives a position of its own, as long as what is left of the heaps is larger than that.
fn by_breaking(kind: &RuleKind, heaps: impl Iterator<Item = u64>, limit: u64) -> Option<u128> {
    let (taken, left) = least_take(kind, |heaps| heaps > 1)?;
    // Where the move leaves more than two heaps, the others are 1, 2, ..., and the piece is larger.
    let others = left as u64 - 2;
    let cost = |piece: u64| piece + taken + others * (others + 1) / 2;
    // Pieces that are dealt out to several heaps may leave less than one piece's cost unused in each.
    let mut spare = heaps.map(|heap| heap.saturating_sub(limit + 1)).filter(|&spare| spare > 0);
    let first = spare.next()?;
    let stones = spare
        .fold(first, |sum, spare| sum.saturating_add(spare.saturating_sub(cost(limit))))
        .min(ENOUGH_STONES);

    let mut multisets = vec![0u128; stones as usize + 1];
    multisets[0] = 1;
    // A piece with no move is no part of a position.
    for piece in (others + 1..=limit).filter(|&piece| kind.remains(piece).next().is_some()) {
        for total in cost(piece)..=stones {
            multisets[total as usize] =
                multisets[total as usize].saturating_add(multisets[(total - cost(piece)) as usize]);
        }
    }
    Some(multisets.into_iter().fold(0, u128::saturating_add))
}
