//! The definition on several heaps that no move breaks, in one flat array.
//!
//! The sizes that play can reach are numbered from the least up. A position is the list of its heaps'
//! numbers, sorted, and has its rank among such lists as its index. Every option comes earlier.

use std::collections::BTreeSet;

use itertools::Itertools;
use remoteness_core::boxes::{BoxValues, Ranking, box_task};
use remoteness_core::methods::{Measure, Meter};
use remoteness_core::{Budget, Game, Stop};

use crate::Position;
use crate::moves::RuleKind;

/// Moves that take as long as one step of a budget.
const MOVES_PER_STEP: u128 = 8;

/// The bytes of one size or one move while they are being numbered.
const BYTES_PER_ITEM: usize = 40;

pub(crate) struct SortedBox {
    /// The sizes, ascending.
    sizes: Vec<u64>,
    /// How many heaps the corner has.
    heaps: usize,
    values: BoxValues,
}

/// The sizes that play reaches from some heaps, ascending, and for each the sizes after its moves.
fn reachable(
    kind: &RuleKind,
    heaps: &[u64],
    budget: &Budget,
) -> Result<(Vec<u64>, Vec<Vec<u64>>), Stop> {
    let (mut waiting, mut meter) = (BTreeSet::from([0]), Meter::new(budget));
    let (mut found, mut items) = (Vec::new(), 0);
    waiting.extend(heaps);
    while let Some(size) = waiting.pop_last() {
        let mut options = Vec::new();
        for left in kind.remains(size) {
            items += 1;
            meter.tick(128)?;
            meter.spend(1, BYTES_PER_ITEM * (items + found.len()), || {
                box_task(found.len() as u128)
            })?;
            options.push(left.first().copied().unwrap_or(0));
        }
        waiting.extend(&options);
        found.push((size, options));
    }
    Ok(found.into_iter().rev().unzip())
}

impl SortedBox {
    /// Solves all the positions below these heaps of a corner.
    pub(crate) fn new(
        corner: &Position,
        heaps: &[u64],
        measure: Measure,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let least = corner.size().positions();
        budget.admit(least, least / MOVES_PER_STEP, || box_task(least))?;
        let (sizes, options) = reachable(corner.rules().kind(), heaps, budget)?;
        let number = |size: &u64| sizes.partition_point(|other| other < size);
        let options =
            options.into_iter().map(|left| left.iter().map(number).collect_vec()).collect_vec();
        let tops = heaps.iter().map(|heap| number(heap) as u128).collect_vec();
        let (height, ranking) = (tops.iter().sum(), Ranking::new([tops], budget)?);

        let moves = options.iter().map(Vec::len).sum::<usize>();
        let work = (moves.div_ceil(sizes.len()) + 4) as u128
            * heaps.len() as u128
            * heaps.len().div_ceil(4) as u128;
        let steps = work.saturating_mul(ranking.count() as u128) / MOVES_PER_STEP;
        let budget = &budget.reserving(8 * moves);
        let values = BoxValues::sweep(ranking, measure, height, steps, budget, |cursor| {
            cursor.lower_one_pile(|_, number| options[number].iter().copied());
            cursor.meter.tick(cursor.piles.len() * cursor.options.len()).map(drop)
        })?;
        Ok(Self { sizes, heaps: heaps.len(), values })
    }

    /// The code of some non-empty heaps, if they lie in the box.
    pub(crate) fn code(&self, heaps: &[u64]) -> Option<u32> {
        let mut numbers: Vec<usize> =
            heaps.iter().map(|heap| self.sizes.binary_search(heap).ok()).collect::<Option<_>>()?;
        numbers.resize(self.heaps.max(numbers.len()), 0);
        self.values.code(&mut numbers)
    }
}
