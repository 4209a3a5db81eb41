//! Positions that are the same game as one of another kind, whose faster methods then answer.

use itertools::Itertools;
use remoteness_core::methods::Attempt;
use remoteness_core::piles::replaced;
use remoteness_core::{Budget, Game};

use crate::compound::Compound;
use crate::compound::kinds::CompoundKind;
use crate::list::Downcast;
use crate::{Position, Rules};

/// An equivalent position, and the way back from its options.
pub(crate) struct View<'a> {
    pub inner: Position,
    /// From an option of `inner` to the same option of the position that is viewed.
    pub back: Box<dyn Fn(Position) -> Position + 'a>,
}

impl<'a> View<'a> {
    fn new(inner: Position, back: impl Fn(Position) -> Position + 'a) -> Self {
        Self { inner, back: Box::new(back) }
    }
}

impl Position {
    /// The view of a compound depends on which parts have ended, and finding that out may take work.
    pub(crate) fn view_within(&self, budget: &Budget) -> Attempt<View<'_>> {
        self.find_ended_parts(budget).map(|()| self.view())
    }

    pub(crate) fn view(&self) -> Option<View<'_>> {
        match self {
            Self::Hypergraph(position) => as_moore(position),
            Self::Heap(position) => as_nim(position),
            _ => Compound::downcast(self)?.as_one_game(),
        }
    }
}

/// The piles that can still be moved in, if their edges are those of Moore's NIM.
fn as_moore(position: &hypergraph::Position) -> Option<View<'_>> {
    let (live, hypergraph) = position.live_part();
    let live_piles = live.iter().map(|&pile| &position.piles()[pile]);
    let inner = Rules::Moore(hypergraph.moore_k()?).position(live_piles).ok()?;
    Some(View::new(inner, move |option| {
        let changes = live.iter().copied().zip(option.piles().unwrap_or_default().iter().cloned());
        let piles = replaced(position.piles(), changes);
        let option = hypergraph::Position::new(position.hypergraph(), piles);
        option.expect("lowered piles stay valid").into()
    }))
}

/// Several heaps from which any amount may be taken.
fn as_nim(position: &heap::Position) -> Option<View<'_>> {
    if position.piles().len() < 2 || !position.is_nim() {
        return None;
    }
    Some(View::new(Rules::Moore(1).position(position.piles()).ok()?, |option| {
        let option = heap::Position::new(position.rules(), option.piles().unwrap_or_default());
        option.expect("lowered piles stay valid").into()
    }))
}

/// Rules under which a disjunctive compound of such parts is one position of all their piles.
fn summand_rules(part: &Position) -> Option<Rules> {
    let Position::Moore(moore) = part else {
        return heap::Position::downcast(part)?.is_nim().then_some(Rules::Moore(1));
    };
    let heaps = moore.piles().iter().filter(|pile| pile.bits() > 0);
    (moore.k() == 1 || heaps.count() <= 1).then_some(Rules::Moore(1))
}

impl Compound {
    /// The same game as one position: its only unfinished part, or all the piles of a sum of heaps.
    fn as_one_game(&self) -> Option<View<'_>> {
        let leaves = self.leaves();
        if let Some(index) = self.only_leaf() {
            // That part may be such a compound in turn. One view goes all the way down.
            let (mut path, mut inner) = (vec![(self, index)], leaves[index]);
            while let Some(compound) = Self::downcast(inner)
                && let Some(index) = compound.only_leaf()
            {
                path.push((compound, index));
                inner = compound.leaves()[index];
            }
            let wrap = |option, &(compound, index): &(&Self, usize)| {
                compound.after([(index, option)]).into()
            };
            return Some(View::new(inner.clone(), move |option| path.iter().rfold(option, wrap)));
        }
        let is_live =
            |part: &Position| self.kind == CompoundKind::Disjunctive && !part.is_terminal();
        let live = leaves.into_iter().enumerate().filter(|(_, part)| is_live(part)).collect_vec();
        let rules = live.iter().map(|(_, part)| summand_rules(part)).all_equal_value().ok()??;
        let inner = rules
            .position(live.iter().flat_map(|(_, part)| part.piles().unwrap_or_default()))
            .ok()?;
        Some(View::new(inner, move |option| {
            let mut piles = option.piles().unwrap_or_default().iter();
            let parts = live.iter().filter_map(|&(index, part)| {
                let share = piles.by_ref().take(part.piles()?.len());
                Some((index, part.rules()?.position(share).ok()?))
            });
            self.after(parts).into()
        }))
    }
}
