//! The remoteness where play has cycles, remembered from one question to the next.
//!
//! No move leads from a labelled position to one that is not. So a new question lists only the positions
//! that are new, and labels those by Smith's method, with the old ones as ends of known length.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use itertools::Itertools;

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
        // The positions that are known become vertices too, but with no moves.
        let mut vertices: HashMap<u32, u32> = listed.ids.iter().copied().zip(0..).collect();
        let (mut meter, mut next, mut scanned) = (Meter::new(budget), Some(root), 0);
        while let Some(id) = next {
            if let Entry::Vacant(vertex) = vertices.entry(id) {
                vertex.insert(listed.ids.len() as u32);
                if known(memo, id).is_none() {
                    let held = POSITION_BYTES * vertices.len() + MOVE_BYTES * listed.options.len();
                    memo.positions.expand(id, &mut listed.options, held, &mut meter)?;
                }
                listed.ids.push(id);
                listed.ends.push(listed.options.len());
            }
            meter.tick(16)?;
            (next, scanned) = (listed.options.get(scanned).copied(), scanned + 1);
        }
        let Listed { ids, ends, mut options } = listed;
        options.iter_mut().for_each(|option| *option = vertices[option]);
        let graph = Digraph::new(ends, options);
        let label = |convention| {
            let length = |id| known(memo, id).map_or(Some(0), |known| known.under(convention));
            let ends = graph.vertices().filter(|&vertex| graph.options(vertex).is_empty());
            let ends = ends.filter_map(|vertex| Some((length(ids[vertex as usize])?, vertex)));
            graph.label_from(ends.sorted_unstable(), convention, budget)
        };
        let (normal, misere) = (label(Convention::Normal)?, label(Convention::Misere)?);
        let lengths = |vertex| {
            let [normal, misere] =
                [&normal, &misere].map(|labels| labels.remoteness(vertex).unwrap_or(DRAW));
            Lengths { normal, misere }
        };
        self.0.resize(memo.positions.count(), None);
        (0..).zip(ids).for_each(|(vertex, id)| self.0[id as usize] = Some(lengths(vertex)));
        Ok(lengths(vertices[&root]))
    }
}
