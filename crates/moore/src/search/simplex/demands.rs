//! Which demands have a row in the tableau: only those that bind, or nearly.

use super::variable::Kind;
use super::{Simplex, Variable};
use crate::search::counts::{Counts, Range};
use crate::search::cover::{Cover, unit};

/// A demand joins when the picks fall short of it by more than this.
const VIOLATION: f32 = 1e-2;

/// A demand leaves when they exceed it by more than this.
const SPARE: f32 = 1.0;

/// How far a demand that no longer matters is relaxed, so that it soon leaves.
const RELAXED: Range = (-4, i32::MAX);

impl Simplex {
    /// Drops the rows of the demands that are amply met, and relaxes those that still bind but can no
    /// longer fail.
    #[inline(always)]
    pub(super) fn drop_slack_demands(&mut self, counts: &Counts) {
        for row in (self.basic_piles..self.basic.len()).rev() {
            let variable = &self.basic[row];
            let leaves = match variable.kind {
                Kind::Surplus => {
                    self.tableau.value(row) > SPARE || counts.is_satisfied(variable.index())
                }
                Kind::Blend => {
                    self.blend.clear();
                    true
                }
                _ => false,
            };
            if leaves {
                self.basic.swap_remove(row);
                self.tableau.swap_remove_row(row);
            }
        }
        for column in 0..self.tight {
            let variable = &self.nonbasic[column];
            let is_satisfied = match variable.kind {
                Kind::Surplus => counts.is_satisfied(variable.index()),
                Kind::Blend => {
                    let mut shares = self.blend.iter().enumerate();
                    shares.all(|(demand, &share)| share == 0.0 || counts.is_satisfied(demand))
                }
                _ => false,
            };
            if is_satisfied {
                self.set_nonbasic_range(column, RELAXED);
            }
        }
    }

    /// Adds rows for the most violated demands. Says whether there were any.
    #[inline(always)]
    pub(super) fn add_violated_demands(&mut self, cover: &Cover, counts: &Counts) -> bool {
        self.find_violated(cover, counts);
        let count = self.room.violated.len();
        if count == 0 {
            return false;
        }
        let free = self.tableau.rows_within(self.max_entries).saturating_sub(self.basic.len());
        let most = free.min(8 + self.basic.len() / 2);
        if count > most {
            self.room.violated.select_nth_unstable_by(most, |one, other| one.1.total_cmp(&other.1));
        }
        for index in 0..count.min(most) {
            let (demand, surplus) = self.room.violated[index];
            self.add_row(cover, demand, surplus);
        }
        most > 0
    }

    /// Lists the violated demands that have no row, each with its negative surplus.
    #[inline(always)]
    fn find_violated(&mut self, cover: &Cover, counts: &Counts) {
        let picked = &mut self.room.picked;
        picked.resize(self.basic.len() + self.nonbasic.len(), (0, 0.0));
        for (row, (slot, pile)) in
            picked.iter_mut().zip(&self.basic[..self.basic_piles]).enumerate()
        {
            *slot = (pile.index() as u32, self.tableau.value(row) - pile.low as f32);
        }
        let mut count = self.basic_piles;
        for (column, pile) in self.nonbasic.iter().enumerate().skip(self.tight) {
            picked[count] = (pile.index() as u32, (pile.high - pile.low) as f32);
            count += usize::from(self.directions[column] < 0.0);
        }
        let surpluses = &mut self.room.surpluses;
        cover.supply(&picked[..count], surpluses);

        let (margin, picks) = (self.margin as f32, cover.k as i32);
        for ((surplus, &deficit), &need) in
            surpluses.iter_mut().zip(&counts.deficits).zip(&cover.demands)
        {
            *surplus -= deficit as f32 + margin * unit(need, picks);
        }
        for variable in self.basic[self.basic_piles..].iter().chain(&self.nonbasic[..self.tight]) {
            if variable.kind == Kind::Surplus {
                surpluses[variable.index()] = 0.0;
            }
        }
        self.room.violated.clear();
        for (index, chunk) in surpluses.as_chunks::<32>().0.iter().enumerate() {
            let violated =
                (0..32).fold(0u32, |all, bit| all | u32::from(chunk[bit] < -VIOLATION) << bit);
            for bit in crate::bits::ones([violated.into()]) {
                if !counts.is_satisfied(32 * index + bit) {
                    self.room.violated.push((32 * index + bit, chunk[bit]));
                }
            }
        }
    }

    /// Writes a demand's surplus in terms of the nonbasic variables.
    #[inline(always)]
    fn add_row(&mut self, cover: &Cover, demand: usize, surplus: f32) {
        let (row, chosen) = (&mut self.room.row, &mut self.room.ratings);
        for (floats, piles, first) in [
            (&mut *row, &self.nonbasic[..], self.tight),
            (&mut *chosen, &self.basic[..self.basic_piles], 0),
        ] {
            floats.0.clear();
            floats.resize(piles.len());
            for (place, pile) in piles.iter().enumerate().skip(first) {
                floats[place] = f32::from(cover.meets(pile.index(), demand));
            }
        }
        let unit = cover.unit(demand);
        row.0
            .iter_mut()
            .zip(&self.costs.0)
            .for_each(|(block, &costs)| *block = block.plus_multiple(-unit, costs));
        self.tableau.add_rows_to(row, chosen);
        let variable = Variable::surplus(Kind::Surplus, demand);
        self.tableau.push_row(row, surplus, variable.range());
        self.basic.push(variable);
    }
}
