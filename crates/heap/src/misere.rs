//! Which heaps are [tame](remoteness_core::methods::tame), so that misère play on several of them
//! follows from normal play.

use remoteness_core::methods::tame::Tame;
use remoteness_core::methods::{Attempt, Meter, Share};
use remoteness_core::piles::saturate;
use remoteness_core::{Budget, Convention, Function};

use crate::Position;
use crate::code::MAX_DIGITS;
use crate::moves::RuleKind;
use crate::rules::GRUNDY;
use crate::single_heap::task;
use crate::values::HeapValues;

impl Position {
    /// The values of each heap, if all are known to be tame.
    pub(crate) fn tame_heaps(&self, budget: &Budget) -> Attempt<Vec<Tame>> {
        if !self.rules().is_tame() {
            let share = &budget.with_share(Share::Likely);
            let tested = match test_heaps(self.rules().kind(), saturate(self.largest()), share) {
                Err(stop) if stop.is_refusal() => None,
                tested => tested?,
            };
            let tame = |(grundy, is_swapped): (u32, bool)| Tame::new(grundy.into(), is_swapped);
            return Ok(tested.map(|tested| {
                self.piles().iter().map(|heap| tame(tested[saturate(heap) as usize])).collect()
            }));
        }
        // Lasker's game ends as NIM does. In a subtraction game, every heap with G = 0 that has a move has
        // one to G = 1 (Ferguson 1974), and so the two values change places everywhere.
        let values = HeapValues::new(self, GRUNDY, budget)?;
        let tame = |heap| {
            let grundy = values.number(heap);
            let is_swapped = grundy.bits() <= 1;
            Tame::new(grundy, is_swapped)
        };
        Ok(Some(self.piles().iter().map(tame).collect()))
    }
}

/// For each heap up to `last`, its G and whether it is swapped, unless one of them is wild. The options
/// of each are sums of tame heaps.
fn test_heaps(kind: &RuleKind, last: u128, budget: &Budget) -> Attempt<Vec<(u32, bool)>> {
    let (mut heaps, mut meter) = (Vec::<(u32, bool)>::new(), Meter::new(budget));
    let (mut options, mut seen) = (Vec::new(), Vec::new());
    // Each heap is a step, and so is each break. About n/2 of those are in a heap of n, less what a move takes.
    let broken = if kind.most_heaps() > 1 { last.saturating_sub(MAX_DIGITS as u128) } else { 0 };
    budget.admit(0, last.max(broken.saturating_mul(broken) / 4), || task(0))?;
    for heap in (0u64..).take_while(|&heap| u128::from(heap) <= last) {
        options.clear();
        for pieces in kind.remains(heap) {
            meter.tick(128)?;
            meter.spend(1, 16 * (heaps.len() + options.len()), || task(heaps.len()))?;
            let add = |(sum, all): (u32, bool), (grundy, is_swapped): (u32, bool)| {
                (sum ^ grundy, all && is_swapped)
            };
            options.push(pieces.iter().map(|&piece| heaps[piece as usize]).fold((0, true), add));
        }
        meter.tick(128)?;
        meter.spend(1, 16 * heaps.len(), || task(heaps.len()))?;
        let normal = GRUNDY.of(options.iter().map(|&(grundy, _)| grundy), &mut seen);
        let in_misere = options.iter().map(|&(grundy, is_swapped)| grundy ^ u32::from(is_swapped));
        let misere = Function::Grundy.under(Convention::Misere).of(in_misere, &mut seen);
        if normal != misere && normal + misere != 1 {
            return Ok(None);
        }
        heaps.push((normal, normal != misere));
    }
    Ok(Some(heaps))
}
