//! The linear relaxation, by the dual simplex method on a dense tableau.
//!
//! It maximises the *margin* t by which k fractional picks can exceed every demand. The dual values weigh the demands
//! for [`Node`](super::node::Node), which checks them in integers. So rounding here can cost time, but never an answer.
//!
//! A demand a must be exceeded by t √(1 − a/k). With equal margins, a demand of k − 1 would cap t at 1 and hide all the
//! others. The method works in single precision, with dual steepest edge pricing and the bound-flipping ratio test.
//!
//! Demands are lazy constraints, which join the tableau once they are violated, and fixed piles leave it. At first it
//! holds only a surrogate constraint: a weighted sum of the demands. The better its weights, the fewer pivots follow.

mod demands;
mod floats;
mod least_squares;
mod penalties;
mod pivot;
mod tableau;
mod variable;

use arith::vector::floats::Simd;
use arith::with_simd;
use remoteness_core::Stop;
use remoteness_core::methods::Meter;

use self::floats::Floats;
use self::least_squares::LeastSquares;
use self::tableau::Tableau;
use self::variable::VariableKind;
use super::cover::Cover;
use super::cover::counts::{Counts, Range};
use super::cover::weights::{Share, Weights};

pub(super) use self::variable::Variable;

/// A margin below this is surely negative, and the pivots stop.
const HOPELESS: f64 = -1e-3;

/// The most that the cost perturbation moves the margin. It keeps ties from stalling the pivots.
const NOISE: f32 = 1e-3;

/// The most entries in a tableau, whatever the budget. No demand joins a full one.
const MAX_ENTRIES: u64 = 1 << 24;

#[derive(Default)]
pub(super) struct Simplex {
    /// The variable of each row. The first `basic_piles` are piles, and no others.
    basic: Vec<Variable>,
    basic_piles: usize,
    /// The variable of each column. The piles are those after the first `tight`.
    nonbasic: Vec<Variable>,
    tight: usize,
    tableau: Tableau,
    /// For each column: 1 if its variable can rise, −1 if it can fall, and 0 for the count.
    directions: Floats,
    /// How the margin moves with each nonbasic variable.
    costs: Floats,
    max_entries: usize,
    margin: f64,
    /// The surrogate constraint's weights, until it leaves.
    surrogate: Vec<Share>,
    /// The margin at which the piles got a branching penalty that a node may inherit, if they have one.
    penalties_at: Option<f64>,
    scratch: Scratch,
}

/// Lists that steps fill and forget. They are kept so that no node allocates.
#[derive(Default)]
struct Scratch {
    row: Floats,
    ratings: Floats,
    picked: Vec<(u32, f32)>,
    sorted: Vec<u64>,
    surpluses: Floats,
    violated: Vec<(usize, f32)>,
    least_squares: LeastSquares,
}

impl Simplex {
    /// The relaxation for exactly `picks` picks, with only the surrogate constraint of these weights.
    #[inline(always)]
    pub(super) fn new(cover: &Cover, picks: i32, weights: &mut Weights, max_bytes: u64) -> Self {
        let units = weights.iter().map(|(demand, weight)| weight as f32 * cover.unit(demand));
        let total = units.sum::<f32>().max(1.0);
        let share = |(demand, weight)| (demand as u32, weight as f32 / total);
        let mut simplex = Self {
            nonbasic: vec![Variable::surplus(VariableKind::Surrogate, 0)],
            tight: 1,
            tableau: Tableau::new(1 + cover.len()),
            max_entries: MAX_ENTRIES.min(max_bytes / 8) as usize,
            surrogate: weights.iter().map(share).collect(),
            ..Self::default()
        };
        let mut ones = Floats::default();
        for floats in [&mut simplex.directions, &mut simplex.costs, &mut ones] {
            floats.resize(1 + cover.len());
        }
        (simplex.directions[0], simplex.costs[0]) = (1.0, -1.0);
        simplex.margin -= weights.total_of(&cover.demands) as f64 / f64::from(total);
        // Every pile with a score starts fully picked, and only their number is wrong.
        let mut scores = Vec::new();
        weights.score(cover, &Vec::from_iter(0..cover.len()), &mut scores);
        let (mut rng, noise) = (fastrand::Rng::with_seed(1), NOISE / picks.max(1) as f32);
        let mut count = 0;
        for (pile, (&copies, score)) in cover.copies.iter().zip(scores).enumerate() {
            let (direction, value) = if score > 0 { (-1.0, copies) } else { (1.0, 0) };
            let cost = score as f32 / total - direction * noise * rng.f32();
            simplex.nonbasic.push(Variable::new(VariableKind::Pile, pile, (0, copies)));
            (simplex.directions[1 + pile], simplex.costs[1 + pile], ones[1 + pile]) =
                (direction, cost, 1.0);
            count += value;
            simplex.margin += f64::from(cost) * f64::from(value);
        }
        simplex.basic.push(Variable::new(VariableKind::Count, 0, (picks, picks)));
        with_simd!(|simd| simplex.tableau.push_row(simd, &ones, count as f32, (picks, picks)));
        simplex
    }

    /// Becomes a copy of `other`, in the memory that it already has.
    pub(super) fn copy_from(&mut self, other: &Self) {
        self.basic.clone_from(&other.basic);
        self.nonbasic.clone_from(&other.nonbasic);
        self.tableau.copy_from(&other.tableau);
        self.directions.0.clone_from(&other.directions.0);
        self.costs.0.clone_from(&other.costs.0);
        self.surrogate.clone_from(&other.surrogate);
        (self.basic_piles, self.tight, self.penalties_at) =
            (other.basic_piles, other.tight, other.penalties_at);
        (self.margin, self.max_entries) = (other.margin, other.max_entries);
    }

    pub(super) fn bytes(&self) -> usize {
        let variables = self.basic.capacity() + self.nonbasic.capacity();
        self.tableau.bytes()
            + self.scratch.least_squares.bytes()
            + (size_of::<Variable>() + 24) * variables
            + 8 * self.surrogate.capacity()
    }

    pub(super) fn entries(&self) -> usize {
        (self.basic.len() + 1) * self.nonbasic.len()
    }

    /// The piles that are still here. The basic ones come first, and only they may be fractional.
    pub(super) fn piles(&self) -> [&[Variable]; 2] {
        [&self.basic[..self.basic_piles], &self.nonbasic[self.tight..]]
    }

    /// The fractional picks of a pile, by its place among the [`piles`](Self::piles).
    #[inline(always)]
    pub(super) fn picks(&self, place: usize) -> f32 {
        match place.checked_sub(self.basic_piles) {
            None => self.tableau.value(place),
            Some(place) => self.bound(self.tight + place) as f32,
        }
    }

    /// The pile at a place among the [`piles`](Self::piles).
    pub(super) fn pile(&self, place: usize) -> &Variable {
        let [basic, nonbasic] = self.piles();
        basic.get(place).unwrap_or_else(|| &nonbasic[place - basic.len()])
    }

    #[inline(always)]
    fn pile_mut(&mut self, place: usize) -> &mut Variable {
        match place.checked_sub(self.basic_piles) {
            None => &mut self.basic[place],
            Some(place) => &mut self.nonbasic[self.tight + place],
        }
    }

    /// Changes the range of a pile, by its place. A pile that is fixed may leave at once, and then only
    /// the last changes its place.
    #[inline(always)]
    pub(super) fn narrow(&mut self, place: usize, range: Range) {
        if let Some(place) = place.checked_sub(self.basic_piles) {
            self.set_nonbasic_range(self.tight + place, range);
            self.drop_if_fixed(self.tight + place);
        } else {
            (self.basic[place].low, self.basic[place].high) = range;
            self.tableau.set_range(place, range);
        }
    }

    /// The value of a nonbasic variable: the bound that its direction leads away from.
    fn bound(&self, column: usize) -> i32 {
        let Variable { low, high, .. } = self.nonbasic[column];
        if self.directions[column] > 0.0 { low } else { high }
    }

    #[inline(always)]
    fn set_nonbasic_range(&mut self, column: usize, range: Range) {
        let before = self.bound(column);
        (self.nonbasic[column].low, self.nonbasic[column].high) = range;
        if self.bound(column) != before {
            self.shift_between_pivots(column, (self.bound(column) - before) as f32);
        }
    }

    /// Moves the basic variables and the margin along with a nonbasic one.
    #[inline(always)]
    fn shift(&mut self, simd: impl Simd, column: usize, change: f32) {
        self.margin += f64::from(self.costs[column] * change);
        self.tableau.shift(simd, column, change);
    }

    /// The same, compiled once for its many rare callers.
    #[inline(never)]
    fn shift_between_pivots(&mut self, column: usize, change: f32) {
        with_simd!(|simd| self.shift(simd, column, change));
    }

    #[inline(always)]
    fn drop_if_fixed(&mut self, column: usize) {
        if column >= self.tight && !self.nonbasic[column].is_open() {
            self.nonbasic.swap_remove(column);
            self.directions.swap_remove(column, self.nonbasic.len());
            self.costs.swap_remove(column, self.nonbasic.len());
            self.tableau.swap_remove_column(column);
        }
    }

    /// Pivots until the optimum, or a margin that is surely negative.
    #[inline(never)]
    pub(super) fn optimise(
        &mut self,
        cover: &Cover,
        counts: &Counts,
        tolerance: f32,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        self.drop_slack_demands(counts);
        with_simd!(|simd| {
            // The bound only ends a cycle.
            for _ in 0..1000 + 50 * cover.demands.len().min(cover.len()) {
                meter.tick(self.entries())?;
                let progressed = self.margin >= HOPELESS
                    && match self.tableau.steepest_row(simd, tolerance) {
                        Some(row) => self.pivot_on(simd, row),
                        None => self.add_violated(simd, cover, counts),
                    };
                if !progressed {
                    break;
                }
            }
            Ok(())
        })
    }

    /// Lists the dual values of the demands that bind, and returns the price of a pick.
    #[inline(always)]
    pub(super) fn duals(&self, duals: &mut Vec<Share>) -> f32 {
        duals.clear();
        let mut price = 0.0;
        for (column, variable) in self.nonbasic[..self.tight].iter().enumerate() {
            let cost = self.costs[column];
            match variable.kind {
                VariableKind::Surplus => duals.push((variable.index() as u32, -cost)),
                VariableKind::Surrogate => duals
                    .extend(self.surrogate.iter().map(|&(demand, share)| (demand, -cost * share))),
                _ => price = cost,
            }
        }
        price
    }
}
