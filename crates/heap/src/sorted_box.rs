//! The definition on several heaps that no move breaks, in one flat array.
//!
//! The sizes that play can reach are numbered from the least up. A position is the list of its heaps'
//! numbers, sorted, and has its rank among such lists as its index. Every option comes earlier.

use std::collections::BTreeSet;

use itertools::Itertools;
use remoteness_core::boxes::{Codes, Ranking, box_task};
use remoteness_core::methods::{Measure, Meter};
use remoteness_core::{Budget, Game, Progress, Stop};

use crate::Position;
use crate::moves::Kind;

/// Moves that take as long as one step of a budget.
const MOVES_PER_STEP: u128 = 8;

/// The bytes of one size or one move while they are being numbered.
const BYTES_PER_ITEM: usize = 40;

pub(crate) struct SortedBox {
    /// The sizes, ascending.
    sizes: Vec<u64>,
    /// The numbers of the corner's heaps, descending.
    tops: Vec<usize>,
    ranking: Ranking,
    codes: Codes,
}

/// The sizes that play reaches from some heaps, ascending, and for each the sizes after its moves.
fn reachable(
    kind: &Kind,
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
        let tops = heaps.iter().map(number).sorted_unstable().rev().collect_vec();
        let ranking = Ranking::new(&tops.iter().map(|&top| top as u128).collect_vec(), 1, budget)?;

        let (count, height) = (ranking.count() as u128, tops.iter().map(|&top| top as u128).sum());
        let moves = options.iter().map(Vec::len).sum::<usize>();
        let work = (moves.div_ceil(sizes.len()) as u128 + 4)
            * tops.len() as u128
            * tops.len().div_ceil(4) as u128;
        Codes::check_height(height, || box_task(count))?;
        let bytes = count * Codes::width(height) + 8 * moves as u128;
        budget.admit(bytes, work.saturating_mul(count) / MOVES_PER_STEP, || box_task(count))?;

        let mut codes = Codes::with_capacity(ranking.count(), height);
        let (mut numbers, mut meter) = (vec![0; tops.len()], Meter::new(budget));
        let (mut after, mut values, mut seen) = (Vec::new(), Vec::new(), Vec::new());
        for index in 0..ranking.count() {
            values.clear();
            for heap in
                (0..tops.len()).filter(|&heap| numbers.get(heap + 1) != Some(&numbers[heap]))
            {
                for &option in &options[numbers[heap]] {
                    numbers.clone_into(&mut after);
                    after[heap] = option;
                    values.push(codes.get(ranking.sort_and_rank(&mut after)));
                }
            }
            codes.extend(&[measure.of(values.iter().copied(), &mut seen)]);
            ranking.advance(&mut numbers);
            if meter.tick(4 * tops.len() * (1 + values.len()))? {
                budget.report(|| Progress::Fraction(index as u64, count as u64));
            }
        }
        Ok(Self { sizes, tops, ranking, codes })
    }

    /// The code of some non-empty heaps, if they lie in the box.
    pub(crate) fn code(&self, heaps: &[u64]) -> Option<u32> {
        let mut numbers: Vec<usize> =
            heaps.iter().map(|heap| self.sizes.binary_search(heap).ok()).collect::<Option<_>>()?;
        numbers.sort_unstable();
        numbers.reverse();
        numbers.resize(self.tops.len().max(numbers.len()), 0);
        let is_inside = numbers.len() == self.tops.len()
            && numbers.iter().zip(&self.tops).all(|(number, top)| number <= top);
        is_inside.then(|| self.codes.get(self.ranking.rank(&numbers)))
    }
}
