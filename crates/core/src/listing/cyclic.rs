//! The remoteness where play has cycles, remembered from one question to the next.
//!
//! No move leads from a labelled position to one that is not. So a new question lists only the positions
//! that are new, and labels those by Smith's method, with the old ones as ends of known length.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashMap;

use super::digraph::Digraph;
use super::memo::{Listed, Memo};
use super::values::AllValues;
use crate::budget::Meter;
use crate::{Budget, Convention, Game, Stop, Values};

/// The length of a draw.
const DRAW: u32 = u32::MAX;
/// The bytes that labelling takes for each new position and each of its moves, besides their lists.
const POSITION_BYTES: usize = 64;
const MOVE_BYTES: usize = 20;

/// A position's remoteness in each convention.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lengths {
    normal: u32,
    misere: u32,
}

impl Lengths {
    /// `None` for a draw.
    pub(super) fn under(self, convention: Convention) -> Option<u32> {
        let length = if convention == Convention::Normal { self.normal } else { self.misere };
        (length != DRAW).then_some(length)
    }
}

impl From<Values> for Lengths {
    fn from(values: Values) -> Self {
        Self { normal: values.remoteness() as u32, misere: values.misere_remoteness() as u32 }
    }
}

/// The labels, by the ids of a memo.
#[derive(Clone, Debug, Default)]
pub(super) struct CyclicLabels(Vec<Option<Lengths>>);

impl CyclicLabels {
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }

    pub(super) fn get(&self, id: u32) -> Option<Lengths> {
        *self.0.get(id as usize)?
    }

    /// Labels `root`, and all that it reaches. Some of those are `listed` already.
    pub(super) fn extend<G: Game>(
        &mut self,
        memo: &mut Memo<G, AllValues>,
        root: u32,
        mut listed: Listed,
        budget: &Budget,
    ) -> Result<Lengths, Stop> {
        let known = |memo: &Memo<G, _>, id: u32| {
            self.get(id).or_else(|| memo.solved(id).map(Lengths::from))
        };
        let mut places: HashMap<u32, u32> = listed.ids.iter().copied().zip(0..).collect();
        let (mut meter, mut next, mut scanned) = (Meter::new(budget), Some(root), 0);
        while let Some(id) = next {
            if known(memo, id).is_none() && !places.contains_key(&id) {
                places.insert(id, listed.ids.len() as u32);
                let held = POSITION_BYTES * places.len() + MOVE_BYTES * listed.options.len();
                memo.positions.expand(id, &mut listed.options, held, &mut meter)?;
                listed.ids.push(id);
                listed.ends.push(listed.options.len());
            }
            meter.tick(16)?;
            (next, scanned) = (listed.options.get(scanned).copied(), scanned + 1);
        }
        let Listed { ids, ends, options } = listed;
        let moves = Digraph::new(ends, options);
        let new = NewPositions::new(&moves, &places);
        let normal = new.label(Convention::Normal, |id| known(memo, id), &mut meter)?;
        let misere = new.label(Convention::Misere, |id| known(memo, id), &mut meter)?;
        let of_root = known(memo, root);
        self.0.resize(memo.positions.count(), None);
        for (place, id) in ids.into_iter().enumerate() {
            self.0[id as usize] = Some(Lengths { normal: normal[place], misere: misere[place] });
        }
        Ok(of_root.or(self.get(root)).expect("the root was known, or is among the new positions"))
    }
}

/// The positions that one question has listed, each by its place among them.
struct NewPositions<'a> {
    /// The ids of their options.
    moves: &'a Digraph,
    /// The new positions that move to each.
    predecessors: Digraph,
}

impl<'a> NewPositions<'a> {
    fn new(moves: &'a Digraph, places: &HashMap<u32, u32>) -> Self {
        let reversed = (0..moves.vertex_count() as u32).flat_map(|from| {
            moves.options(from).iter().filter_map(move |option| Some([*places.get(option)?, from]))
        });
        Self { moves, predecessors: Digraph::of_pairs(moves.vertex_count(), reversed) }
    }

    /// The length of each. A position hears of its options in the order of their lengths, and is settled by
    /// the first that is lost, or else by the last.
    fn label(
        &self,
        convention: Convention,
        known: impl Fn(u32) -> Option<Lengths>,
        meter: &mut Meter,
    ) -> Result<Vec<u32>, Stop> {
        let places = 0..self.moves.vertex_count() as u32;
        let mut unheard: Vec<usize> =
            places.clone().map(|place| self.moves.options(place).len()).collect();
        let (mut lengths, mut news) = (vec![DRAW; unheard.len()], BinaryHeap::new());
        let tell = |news: &mut BinaryHeap<_>, place: u32, length: u32| {
            news.extend(
                self.predecessors.options(place).iter().map(|&from| Reverse((length, from))),
            );
        };
        for place in places {
            let options = self.moves.options(place);
            meter.tick(16 + 16 * options.len())?;
            let settled = options.iter().filter_map(|&option| known(option)?.under(convention));
            news.extend(settled.map(|length| Reverse((length, place))));
            if options.is_empty() {
                lengths[place as usize] = 0;
                tell(&mut news, place, 0);
            }
        }
        while let Some(Reverse((length, place))) = news.pop() {
            meter.tick(64)?;
            let is_lost = (length % 2 == 0) == (convention == Convention::Normal);
            unheard[place as usize] -= 1;
            if lengths[place as usize] == DRAW && (is_lost || unheard[place as usize] == 0) {
                lengths[place as usize] = length + 1;
                tell(&mut news, place, length + 1);
            }
        }
        Ok(lengths)
    }
}
