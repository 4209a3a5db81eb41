//! One step of the dual simplex method: a basic variable that is out of its range changes places with
//! the nonbasic one that brings it back for the least loss of margin.

use arith::vector::floats::{Simd, Vector};

use super::floats::{Floats, GROUP, Greatest};
use super::variable::VariableKind;
use super::{Simplex, Variable};
use crate::search::tuning::FLIPS_BEFORE_SORTING;

/// A row that comes this near its bound has reached it.
const TOLERANCE: f32 = 1e-4;

/// No pivot is on an entry smaller than this, which would blow up the rounding errors.
const LEAST_PIVOT: f32 = 1e-3;

/// A reduced cost counts for at least this, so that of two columns with next to none the larger entry wins.
const LEAST_COST: f32 = 1e-7;

/// This many columns are sampled to guess which are worth sorting.
const SAMPLE: usize = 64;

impl Simplex {
    /// Brings a basic variable to its bound, and exchanges it. Says whether that was possible.
    #[inline(always)]
    pub(super) fn pivot_on(&mut self, simd: impl Simd, row: usize) -> bool {
        let Variable { low, high, .. } = self.basic[row];
        let (sign, bound) = if self.tableau.value(row) < low as f32 {
            (1.0, low as f32)
        } else {
            (-1.0, high as f32)
        };
        self.tableau.read_row(simd, row, &mut self.scratch.row);
        let Some(column) = self.entering_column(simd, row, sign, bound) else { return false };
        let change = (bound - self.tableau.value(row)) / self.scratch.row[column];
        self.shift(simd, column, change);
        self.tableau.set_value(row, self.bound(column) as f32 + change);
        self.tableau.set_range(row, self.nonbasic[column].range());
        self.tableau.pivot(simd, (row, column), &mut self.scratch.row, &mut self.costs);
        self.directions[column] = if low == high { 0.0 } else { sign };
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
        let column = self.regroup(row, column);
        self.drop_if_fixed(column);
        true
    }

    /// Keeps the piles together on both sides after an exchange, and returns the column's new place.
    #[inline(always)]
    fn regroup(&mut self, row: usize, column: usize) -> usize {
        let is_pile = |variable: &Variable| variable.kind == VariableKind::Pile;
        let (new_row, new_column) =
            match (is_pile(&self.basic[row]), is_pile(&self.nonbasic[column])) {
                (true, false) => {
                    (self.basic_piles, self.tight) = (self.basic_piles + 1, self.tight + 1);
                    (self.basic_piles - 1, self.tight - 1)
                }
                (false, true) => {
                    (self.basic_piles, self.tight) = (self.basic_piles - 1, self.tight - 1);
                    (self.basic_piles, self.tight)
                }
                _ => return column,
            };
        self.basic.swap(row, new_row);
        self.tableau.swap_rows(row, new_row);
        self.nonbasic.swap(column, new_column);
        self.directions.swap(column, new_column);
        self.costs.swap(column, new_column);
        self.tableau.swap_columns(column, new_column);
        new_column
    }

    /// The bound-flipping ratio test: a variable that reaches its other bound before the row
    /// reaches `bound` just flips, and the next best is tried.
    #[inline(always)]
    fn entering_column(
        &mut self,
        simd: impl Simd,
        row: usize,
        sign: f32,
        bound: f32,
    ) -> Option<usize> {
        let mut column = self.rate_columns(simd, sign)?;
        self.scratch.sorted.clear();
        for flips in 1.. {
            let span = self.nonbasic[column].high as f32 - self.nonbasic[column].low as f32;
            if self.scratch.row[column].abs() * span + TOLERANCE
                >= sign * (bound - self.tableau.value(row))
            {
                return Some(column);
            }
            self.shift(simd, column, self.directions[column] * span);
            self.directions[column] *= -1.0;
            self.scratch.ratings[column] = 0.0;
            column = if flips < FLIPS_BEFORE_SORTING {
                self.scratch.ratings.position_of_greatest(simd)?
            } else {
                if self.scratch.sorted.is_empty() {
                    self.scratch.sorted = likely_columns(&self.scratch.ratings, flips);
                }
                self.scratch.sorted.pop()? as u32 as usize
            };
        }
        None
    }

    /// Notes how fast each nonbasic variable moves the row toward its range, per unit of lost margin, and
    /// returns the best.
    #[inline(always)]
    fn rate_columns(&mut self, simd: impl Simd, sign: f32) -> Option<usize> {
        self.scratch.ratings.resize(self.nonbasic.len());
        let mut best = Greatest::new(simd);
        let groups = self.scratch.row.0.iter().zip(&self.directions.0).zip(&self.costs.0);
        for (ratings, ((entries, directions), costs)) in
            self.scratch.ratings.0.iter_mut().zip(groups)
        {
            for (block, ratings) in ratings.iter_mut().enumerate() {
                let speed =
                    simd.load(entries[block]) * simd.load(directions[block]) * simd.splat(sign);
                let cost = simd.load(costs[block]).abs() + simd.splat(LEAST_COST);
                let rating = speed.if_above(simd.splat(LEAST_PIVOT), speed) / cost;
                best.offer(rating);
                *ratings = rating.store();
            }
        }
        best.position()
    }
}

/// The columns with the highest positive ratings, the best last: about four times as many as have flipped
/// so far. Each is in the lower half of a word, under the bits of its rating, which order as that does.
fn likely_columns(ratings: &Floats, flips: usize) -> Vec<u64> {
    let key = |column: usize| u64::from(ratings[column].to_bits()) << 32 | column as u64;
    let (columns, stride) = (0..ratings.0.len() * GROUP, (ratings.0.len() * GROUP / SAMPLE).max(1));
    let mut keys: Vec<u64> = columns.clone().step_by(stride).map(key).collect();
    let place = keys.len().saturating_sub(2 + 4 * flips / stride);
    let least = (*keys.select_nth_unstable(place).1).max(1 << 32);
    keys.resize(columns.len(), 0);
    let mut count = 0;
    for key in columns.map(key) {
        keys[count] = key;
        count += usize::from(key >= least);
    }
    keys.truncate(count);
    keys.sort_unstable();
    keys
}
