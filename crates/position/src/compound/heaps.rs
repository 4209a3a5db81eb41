//! A sum whose parts are heaps of one game, as one position of all those heaps.

use itertools::Itertools;
use remoteness_core::methods::{Lookup, ValueTable};
use remoteness_core::{Budget, Game, Stop};

use super::Compound;
use super::kinds::CompoundKind;
use crate::list::Downcast;

impl Compound {
    /// The unfinished leaves with their indices, if this is a sum and they are of one heap game.
    fn heap_leaves(&self) -> Option<Vec<(usize, &heap::Position)>> {
        let live = self.leaves().into_iter().enumerate().filter(|(_, part)| !part.is_terminal());
        let heaps: Vec<_> = live
            .map(|(index, part)| Some((index, heap::Position::downcast(part)?)))
            .collect::<Option<_>>()?;
        (self.kind == CompoundKind::Disjunctive
            && heaps.iter().map(|(_, part)| part.rules()).all_equal())
        .then_some(heaps)
    }

    pub(super) fn as_heaps(&self) -> Option<heap::Position> {
        let leaves = self.heap_leaves()?;
        let heaps = leaves.iter().flat_map(|(_, part)| part.piles());
        heap::Position::new(leaves.first()?.1.rules(), heaps).ok()
    }

    /// The sum after the move that leads from [`as_heaps`](Self::as_heaps) to `option`.
    pub(super) fn after_heaps(&self, option: &heap::Position) -> Self {
        let leaves = self.heap_leaves().unwrap_or_default();
        let gained =
            option.piles().len() - leaves.iter().map(|(_, part)| part.piles().len()).sum::<usize>();
        // What a move leaves takes the place of its heap, and is smaller.
        let mut piles = option.piles();
        let moved = leaves.into_iter().find_map(|(index, part)| {
            let Some(later) = piles.strip_prefix(part.piles()) else {
                let left = heap::Position::new(part.rules(), &piles[..part.piles().len() + gained]);
                return Some((index, left.expect("lowered piles stay valid").into()));
            };
            piles = later;
            None
        });
        self.after(moved)
    }
}

/// The value table of all the heaps. It sorts the pieces of all parts together, so it is far smaller than
/// the product.
pub(super) struct AllHeaps {
    pub table: ValueTable<heap::Position>,
    pub rules: heap::Rules,
}

impl Lookup<Compound> for AllHeaps {
    fn code(&self, position: &Compound, budget: &Budget) -> Result<u32, Stop> {
        let ended = || heap::Position::new(&self.rules, [0]).expect("an empty heap is valid");
        let heaps = if position.is_terminal() {
            ended()
        } else {
            position.as_heaps().expect("play stays within one game")
        };
        self.table.code(&heaps, budget)
    }
}
