//! The definition on sorted heaps, for what the nim-sum does not give.

use std::hash::{Hash, Hasher};

use remoteness_core::boxes::BOX;
use remoteness_core::methods::{DEFINITION, Lookup, Measure, ValueTable};
use remoteness_core::piles::saturate;
use remoteness_core::{Budget, Game, Size, Stop};

use crate::size::size;
use crate::sorted_box::SortedBox;
use crate::{Position, Rules};

/// Making and sorting an option takes as long as this many steps.
const STEPS_PER_MOVE: u64 = 3;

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
    fn of(&self, position: &Position) -> Self {
        let word = |pile| saturate(pile).min(u64::MAX.into()) as u64;
        self.with(position.piles().iter().map(word).collect())
    }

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

    fn size(&self) -> Size {
        // A heap past a word was cut down to one, and must not be solved as that.
        if self.heaps.last() == Some(&u64::MAX) {
            return Size::at_least(u64::MAX.into(), 0);
        }
        size(self.rules.kind(), self.heaps.iter().rev().copied())
    }

    fn heap_bytes(&self) -> usize {
        24 + size_of_val(&self.heaps[..])
    }
}

/// The values of a position and of all below it: from a box if that holds them, and else from a memo,
/// which solves each position when it is asked for.
pub(crate) struct SortedHeaps {
    /// `None` where no box applies.
    solved: Option<Result<SortedBox, Stop>>,
    empty: Heaps,
    memo: ValueTable<Heaps>,
}

impl SortedHeaps {
    pub(crate) fn table(
        corner: &Position,
        measure: Measure,
        budget: &Budget,
    ) -> Result<ValueTable<Position>, Stop> {
        let rules = corner.rules();
        let is_dead = |&heap: &u64| rules.kind().remains(heap).next().is_none();
        let dead = (0..64).filter(is_dead).map(|heap| 1 << heap).sum();
        let empty = Heaps { heaps: Vec::new(), rules: rules.clone(), dead };
        let heaps = empty.of(corner).heaps;
        let fits_a_box =
            rules.kind().most_heaps() == 1 && heaps.len() > 1 && heaps.last() != Some(&u64::MAX);
        let solved = match fits_a_box.then(|| SortedBox::new(corner, &heaps, measure, budget)) {
            Some(Err(stop)) if !stop.is_refusal() => return Err(stop),
            // After a refusal, play may still reach only a small part of the box.
            solved => solved,
        };
        let method = if matches!(solved, Some(Ok(_))) { BOX } else { DEFINITION };
        Ok(ValueTable::new(Self { solved, empty, memo: ValueTable::on_demand(measure) }, method))
    }
}

impl Lookup<Position> for SortedHeaps {
    fn code(&self, position: &Position, budget: &Budget) -> Result<u32, Stop> {
        let heaps = self.empty.of(position);
        if let Some(Ok(solved)) = &self.solved
            && let Some(code) = solved.code(&heaps.heaps)
        {
            return Ok(code);
        }
        self.memo.code(&heaps, &budget.with_step_cost(STEPS_PER_MOVE)).map_err(|stop| {
            match &self.solved {
                Some(Err(refusal)) => stop.or_lesser_need(refusal),
                _ => stop,
            }
        })
    }
}
