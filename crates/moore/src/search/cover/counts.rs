//! What the ranges of the piles add up to, in integers.

use super::{Cover, Picks};

/// The copies of a pile that may be chosen, inclusive.
pub(crate) type Range = (i32, i32);

#[derive(Default)]
pub(crate) struct Counts {
    /// The picks that are certain.
    pub taken: Picks,
    /// The picks that remain to be made.
    pub left: i32,
    /// The copies that are open: neither taken nor excluded.
    pub open: i32,
    /// What each demand lacks after the certain picks.
    pub deficits: Vec<i32>,
    /// The open copies that meet each demand.
    pub supplies: Vec<i32>,
}

impl Counts {
    /// With every copy open. More picks never hurt, so exactly k are left, or all if there are fewer.
    #[inline(always)]
    pub(crate) fn new(cover: &Cover) -> Self {
        let open = cover.copies.iter().sum::<i32>();
        let mut supplies = vec![0; cover.demands.len()];
        for (pile, &copies) in cover.copies.iter().enumerate() {
            cover.credit(pile, copies, &mut supplies);
        }
        let (left, deficits) = (open.min(cover.k as i32), cover.demands.clone());
        Self { taken: Vec::new(), left, open, deficits, supplies }
    }

    /// Becomes a copy of `other`, in the memory that it already has.
    #[inline(always)]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.taken.clone_from(&other.taken);
        self.deficits.clone_from(&other.deficits);
        self.supplies.clone_from(&other.supplies);
        (self.left, self.open) = (other.left, other.open);
    }

    /// Records that a pile's range shrinks.
    #[inline(always)]
    pub(crate) fn narrow(&mut self, cover: &Cover, pile: usize, old: Range, new: Range) {
        let (taken, closed) = (new.0 - old.0, (old.1 - old.0) - (new.1 - new.0));
        if taken > 0 {
            self.taken.extend(std::iter::repeat_n(pile, taken as usize));
            self.left -= taken;
            cover.credit(pile, -taken, &mut self.deficits);
        }
        self.open -= closed;
        cover.credit(pile, -closed, &mut self.supplies);
    }

    /// Whether a demand needs no more thought: it is met, or every open pile meets it.
    pub(crate) fn is_satisfied(&self, demand: usize) -> bool {
        (self.deficits[demand] <= 0) | (self.supplies[demand] == self.open)
    }
}
