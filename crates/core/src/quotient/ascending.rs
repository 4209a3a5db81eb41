//! A list of positions in ascending order, which has with each position all that lack some of its parts.
//!
//! A position is a multiset of numbered parts. Two are compared by their parts in descending order, lexicographically.
//! Adding a part to both keeps that order, and every move leads down. So if a smaller position can stand in for one, the
//! same holds for all that contain it, and those need not be looked at.

use crate::Stop;
use crate::budget::Meter;

/// What a refusal calls the work.
pub(super) fn task() -> String {
    "finding the misère quotient".into()
}

/// A part of a position, and the index in the list of the position without it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Removal {
    pub part: u32,
    pub rest: u32,
}

/// What becomes of a position that is offered to the list.
pub(super) enum Verdict {
    /// It is added, with this value.
    Keep(u32),
    Drop,
    /// The walk ends at it.
    Halt,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ascending {
    values: Vec<u32>,
    /// For each position, one removal for each of its different parts, with the largest part last.
    removals: Vec<Removal>,
    /// Where the removals of each position end.
    ends: Vec<usize>,
}

impl Ascending {
    /// The empty position alone, with the value 0.
    pub(super) fn new() -> Self {
        Self { values: vec![0], removals: Vec::new(), ends: vec![0] }
    }

    pub(super) fn len(&self) -> usize {
        self.values.len()
    }

    pub(super) fn bytes(&self) -> usize {
        2 * (12 * self.len() + size_of_val(&self.removals[..]))
    }

    #[inline]
    pub(super) fn value(&self, index: u32) -> u32 {
        self.values[index as usize]
    }

    #[inline]
    pub(super) fn removals(&self, index: usize) -> &[Removal] {
        &self.removals[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    /// The parts of the position with these removals, in descending order.
    pub(super) fn parts(&self, removals: &[Removal]) -> Vec<u32> {
        let next = |largest: &&Removal| self.removals(largest.rest as usize).last();
        std::iter::successors(removals.last(), next).map(|largest| largest.part).collect()
    }

    /// Forgets all but the first positions.
    pub(super) fn truncate(&mut self, len: usize) {
        self.values.truncate(len);
        self.ends.truncate(len);
        self.removals.truncate(self.ends[len - 1]);
    }

    /// Offers the positions whose largest part is this one, which is above all in the list. They come in ascending
    /// order, as their removals, and only if each removal leads into the list. Gives the position at which `judge` halts.
    pub(super) fn extend(
        &mut self,
        part: u32,
        meter: &mut Meter,
        mut judge: impl FnMut(&Self, &[Removal], &mut Meter) -> Result<Verdict, Stop>,
    ) -> Result<Option<Vec<u32>>, Stop> {
        // For each position so far, the index of the one with `part` added, if that was kept.
        let (mut with_part, mut offered) = (Vec::<Option<u32>>::new(), Vec::new());
        while with_part.len() < self.len() && with_part.first() != Some(&None) {
            let index = with_part.len();
            meter.count(16, task)?;
            offered.clear();
            let mut others = self.removals(index).iter().filter(|removal| removal.part != part);
            let is_offered = others.all(|&Removal { part, rest }| {
                with_part[rest as usize].map(|rest| offered.push(Removal { part, rest })).is_some()
            });
            offered.push(Removal { part, rest: index as u32 });
            match if is_offered { judge(self, &offered, meter)? } else { Verdict::Drop } {
                Verdict::Keep(value) => {
                    with_part.push(Some(self.len() as u32));
                    self.values.push(value);
                    self.removals.extend_from_slice(&offered);
                    self.ends.push(self.removals.len());
                }
                Verdict::Drop => with_part.push(None),
                Verdict::Halt => return Ok(Some(self.parts(&offered))),
            }
        }
        Ok(None)
    }
}
