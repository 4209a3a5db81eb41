//! The definition on sorted heaps, for what the nim-sum does not give.

use std::hash::{Hash, Hasher};
use std::sync::{Mutex, PoisonError};

use remoteness_core::internal::listing::Memo;
use remoteness_core::internal::methods::{Lookup, Measure};
use remoteness_core::internal::piles::saturate;
use remoteness_core::{Budget, Game, Size, Stop};

use crate::{Position, Rules};

/// Nothing bounds this work beforehand. So that a hopeless try ends soon, a move counts as so many
/// steps: the more where the winner is known anyway, and should not wait.
const STEPS_PER_MOVE: [u64; 2] = [16, 160];

const LARGE_HEAP: u64 = 500;

/// Heaps that have a move, ascending.
#[derive(Clone, PartialEq, Eq)]
struct Heaps {
    heaps: Vec<u64>,
    rules: Rules,
    /// A bit for each small heap that has no move.
    dead: u64,
}

impl Hash for Heaps {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.heaps.hash(state);
    }
}

impl Heaps {
    fn with(&self, mut heaps: Vec<u64>) -> Self {
        heaps.retain(|&heap| heap >= 64 || self.dead >> heap & 1 == 0);
        heaps.sort_unstable();
        Self { heaps, rules: self.rules.clone(), dead: self.dead }
    }
}

impl Game for Heaps {
    fn moves(&self) -> impl Iterator<Item = Self> {
        let heaps = &self.heaps;
        let distinct =
            (0..heaps.len()).filter(move |&index| heaps.get(index + 1) != Some(&heaps[index]));
        distinct.flat_map(move |index| {
            let options = self.rules.kind().remains(heaps[index]);
            options
                .map(move |left| self.with([&heaps[..index], &heaps[index + 1..], &left].concat()))
        })
    }

    /// A heap past a word is hopeless, and is not to be taken for a smaller one.
    fn size(&self) -> Size {
        Size::at_least(if self.heaps.last() == Some(&u64::MAX) { u64::MAX.into() } else { 1 }, 0)
    }

    fn heap_bytes(&self) -> usize {
        24 + size_of_val(&self.heaps[..])
    }
}

/// A memo of sorted heaps, which solves each position when it is asked for.
pub(crate) struct SortedMemo {
    empty: Heaps,
    memo: Mutex<Memo<Heaps, Measure>>,
    steps_per_move: u64,
}

impl SortedMemo {
    pub(crate) fn new(rules: &Rules, measure: Measure) -> Self {
        let is_dead = |&heap: &u64| rules.kind().remains(heap).next().is_none();
        let dead = (0..64).filter(is_dead).map(|heap| 1 << heap).sum();
        Self {
            empty: Heaps { heaps: Vec::new(), rules: rules.clone(), dead },
            memo: Memo::new(measure).into(),
            steps_per_move: STEPS_PER_MOVE
                [usize::from(measure.follows_remoteness() && measure.is_normal())],
        }
    }
}

impl Lookup<Position> for SortedMemo {
    fn code(&self, position: &Position, budget: &Budget) -> Result<u32, Stop> {
        let heaps = position.piles().iter().map(|pile| saturate(pile).min(u64::MAX.into()) as u64);
        let mut memo = self.memo.lock().unwrap_or_else(PoisonError::into_inner);
        // A heap that can be broken has far more positions than stones, so a large one gets a short try.
        let is_large =
            position.rules().kind().most_heaps() > 1 && heaps.clone().any(|heap| heap > LARGE_HEAP);
        let cost = self.steps_per_move * if is_large { 8 } else { 1 };
        memo.value(&self.empty.with(heaps.collect()), &budget.with_step_cost(cost))
    }
}
