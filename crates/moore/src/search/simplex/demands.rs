//! Which demands have a row in the tableau: only those that bind, or nearly.

use arith::vector::floats::{LANES, Simd, Vector};

use super::floats::{BLOCKS, Floats, GROUP};
use super::variable::VariableKind;
use super::{Simplex, Variable};
use crate::search::cover::counts::{Counts, Range};
use crate::search::cover::{Cover, unit};
use crate::search::tuning::{SPARE, VIOLATION};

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
                VariableKind::Surplus => {
                    self.tableau.value(row) > SPARE || counts.is_satisfied(variable.index())
                }
                VariableKind::Surrogate => {
                    self.surrogate.clear();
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
                VariableKind::Surplus => counts.is_satisfied(variable.index()),
                VariableKind::Surrogate => {
                    self.surrogate.iter().all(|&(demand, _)| counts.is_satisfied(demand as usize))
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
    pub(super) fn add_violated(&mut self, simd: impl Simd, cover: &Cover, counts: &Counts) -> bool {
        self.find_violated(simd, cover, counts);
        let count = self.scratch.violated.len();
        if count == 0 {
            return false;
        }
        let free = self.tableau.rows_within(self.max_entries).saturating_sub(self.basic.len());
        let most = free.min(8 + self.basic.len() / 2);
        if count > most {
            self.scratch
                .violated
                .select_nth_unstable_by(most, |one, other| one.1.total_cmp(&other.1));
        }
        for index in 0..count.min(most) {
            let (demand, surplus) = self.scratch.violated[index];
            self.add_row(simd, cover, demand, surplus);
        }
        most > 0
    }

    /// Lists the violated demands that have no row, each with its negative surplus.
    #[inline(always)]
    fn find_violated(&mut self, simd: impl Simd, cover: &Cover, counts: &Counts) {
        let picked = &mut self.scratch.picked;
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
        let surpluses = &mut self.scratch.surpluses;
        supply(simd, cover, &picked[..count], surpluses);

        let (margin, picks) = (self.margin as f32, cover.k as i32);
        let needs = counts.deficits.chunks(LANES).zip(cover.demands.chunks(LANES));
        for (block, (deficits, needs)) in surpluses.0.as_flattened_mut().iter_mut().zip(needs) {
            for ((surplus, &deficit), &need) in block.0.iter_mut().zip(deficits).zip(needs) {
                *surplus -= deficit as f32 + margin * unit(need, picks);
            }
        }
        for variable in self.basic[self.basic_piles..].iter().chain(&self.nonbasic[..self.tight]) {
            if variable.kind == VariableKind::Surplus {
                surpluses[variable.index()] = 0.0;
            }
        }
        self.scratch.violated.clear();
        for (index, &block) in surpluses.blocks().iter().enumerate() {
            let violated = simd.splat(-VIOLATION).lanes_above(simd.load(block));
            for lane in crate::bits::ones([violated.into()]) {
                if !counts.is_satisfied(LANES * index + lane) {
                    self.scratch.violated.push((LANES * index + lane, block.0[lane]));
                }
            }
        }
    }

    /// Writes a demand's surplus in terms of the nonbasic variables.
    #[inline(always)]
    fn add_row(&mut self, simd: impl Simd, cover: &Cover, demand: usize, surplus: f32) {
        let (row, meets) =
            (&mut self.scratch.row, |pile: &Variable| cover.meets(pile.index(), demand));
        row.zero(self.nonbasic.len());
        for (column, pile) in self.nonbasic.iter().enumerate().skip(self.tight) {
            row[column] = f32::from(meets(pile));
        }
        let unit = simd.splat(-cover.unit(demand));
        for (block, &costs) in row.0.as_flattened_mut().iter_mut().zip(self.costs.blocks()) {
            *block = simd.load(*block).plus_product(unit, simd.load(costs)).store();
        }
        self.tableau.add_rows_to(simd, row, self.basic[..self.basic_piles].iter().map(meets));
        let variable = Variable::surplus(VariableKind::Surplus, demand);
        self.tableau.push_row(simd, row, surplus, variable.range());
        self.basic.push(variable);
    }
}

/// Sets `totals` to what fractional picks give each demand.
#[inline(always)]
fn supply(simd: impl Simd, cover: &Cover, picks: &[(u32, f32)], totals: &mut Floats) {
    const _: () = assert!(GROUP == 32, "a group is half a word of a pile's mask");
    totals.resize(cover.demands.len());
    for (index, totals) in totals.0.iter_mut().enumerate() {
        let mut sums = [simd.splat(0.0); BLOCKS];
        for &(pile, amount) in picks {
            let bits = cover.half(pile as usize, index);
            for (byte, sum) in sums.iter_mut().enumerate() {
                *sum = *sum + simd.if_bits(bits, byte, simd.splat(amount));
            }
        }
        for (total, sum) in totals.iter_mut().zip(sums) {
            *total = sum.store();
        }
    }
}
