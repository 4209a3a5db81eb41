//! The linear relaxation, by the dual simplex method on a dense tableau.
//!
//! It maximises the *margin* t by which k fractional picks can exceed every demand. The dual
//! values weigh the demands for [`Node`](super::node::Node), which checks them in integers. So
//! rounding here can cost time, but never an answer. Demands join the tableau only once they are
//! violated, and fixed piles leave it. At first it holds only a *blend* of them: a weighted sum, which
//! they imply. The nearer its weights are to the best ones, the fewer pivots follow.

use std::collections::BinaryHeap;

use super::cover::Cover;

const TOLERANCE: f64 = 1e-6;

/// A margin below this is surely negative, and the pivots stop.
const HOPELESS: f64 = -1e-4;

/// The most that random costs move the margin. They keep ties from stalling the pivots.
const NOISE: f64 = 3e-4;

/// How far a demand that no longer matters is relaxed, so that it soon leaves the tableau.
const RELAXATION: f64 = 4.0;

/// The most entries in a tableau, whatever the budget. No demand joins a full one.
const MAX_ENTRIES: u64 = 1 << 24;

/// Most long steps are short, and a few scans for the best variable beat building a heap.
const FLIPS_BEFORE_HEAP: usize = 8;

const SAMPLE: usize = 64;

/// The copies of a pile that may be chosen, inclusive.
pub(super) type Range = (i32, i32);

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Pile(u32),
    /// What the picks give a demand beyond its need and the margin.
    Surplus(u32),
    /// The same for the blend.
    Blend,
    /// The number of picks, which is fixed.
    Count,
}

/// A pile's bounds are whole numbers that only [`Simplex::restrict`] changes, so they are exact.
#[derive(Clone, Copy)]
struct Variable {
    kind: Kind,
    low: f64,
    high: f64,
    value: f64,
}

impl Variable {
    fn range(&self) -> Range {
        (self.low as i32, self.high as i32)
    }
}

#[derive(Default)]
pub(super) struct Simplex {
    basic: Vec<Variable>,
    nonbasic: Vec<Variable>,
    /// 1 for a nonbasic variable that can rise, −1 for one that can fall, and 0 for the count.
    directions: Vec<f64>,
    /// How the margin moves with each nonbasic variable.
    costs: Vec<f64>,
    /// How each basic variable moves with each nonbasic one, in rows of `stride`.
    tableau: Vec<f64>,
    stride: usize,
    max_entries: usize,
    margin: f64,
    /// How many of the fixed piles, which have left, meet each demand.
    settled: Vec<f64>,
    /// The blend's weights for the first demands, until it leaves.
    blend: Vec<f64>,
}

#[inline(always)]
fn add_multiple(row: &mut [f64], factor: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(entry, other)| *entry += factor * other);
}

/// Folds in eight lanes, which the compiler can vectorise although floats do not associate.
#[inline(always)]
fn squared_norm(row: &[f64]) -> f64 {
    let (chunks, rest) = row.as_chunks::<8>();
    let mut lanes = [0.0; 8];
    for chunk in chunks {
        lanes.iter_mut().zip(chunk).for_each(|(lane, x)| *lane += x * x);
    }
    lanes.iter().sum::<f64>() + rest.iter().map(|x| x * x).sum::<f64>()
}

impl Simplex {
    /// The relaxation for exactly `picks` picks, with only the blend of these weights.
    #[inline(always)]
    pub(super) fn new(cover: &Cover, picks: i32, weights: &[i64], max_bytes: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut simplex = Self { settled: vec![0.0; cover.demands.len()], ..Self::default() };
        simplex.max_entries = MAX_ENTRIES.min(max_bytes / 8) as usize;
        let total = weights.iter().enumerate().map(|(d, &weight)| weight as f64 * unit(cover, d));
        let total = total.sum::<f64>().max(1e-9);
        simplex.blend = weights.iter().map(|&weight| weight as f64 / total).collect();
        let scores = cover.scores(&Vec::from_iter(0..cover.len()), weights);
        let (noise, mut count) = (NOISE / f64::from(picks.max(1)), 0.0);
        for (pile, (&copies, score)) in cover.copies.iter().zip(scores).enumerate() {
            let (high, direction) = (f64::from(copies), if score > 0 { -1.0 } else { 1.0 });
            let (kind, value) = (Kind::Pile(pile as u32), if score > 0 { high } else { 0.0 });
            simplex.nonbasic.push(Variable { kind, low: 0.0, high, value });
            simplex.directions.push(direction);
            simplex.costs.push(score as f64 / total - direction * noise * rng.f64());
            count += value;
            simplex.margin += simplex.costs[pile] * value;
        }
        simplex.nonbasic.push(Variable { kind: Kind::Blend, ..surplus(0, 0.0) });
        simplex.directions.push(1.0);
        simplex.costs.push(-1.0);
        let needs = simplex.blend.iter().zip(&cover.demands);
        simplex.margin -= needs.map(|(weight, &demand)| weight * f64::from(demand)).sum::<f64>();
        let picks = f64::from(picks);
        simplex.basic.push(Variable { kind: Kind::Count, low: picks, high: picks, value: count });
        simplex.stride = cover.len() + 1;
        simplex.tableau = vec![1.0; simplex.stride];
        simplex.tableau[cover.len()] = 0.0;
        simplex
    }

    /// Becomes a copy of `other`, in the memory that it already has.
    pub(super) fn copy_from(&mut self, other: &Self) {
        self.basic.clone_from(&other.basic);
        self.nonbasic.clone_from(&other.nonbasic);
        self.directions.clone_from(&other.directions);
        self.costs.clone_from(&other.costs);
        self.settled.clone_from(&other.settled);
        self.blend.clone_from(&other.blend);
        (self.stride, self.margin) = (other.costs.len(), other.margin);
        self.max_entries = other.max_entries;
        self.tableau.clear();
        (0..other.basic.len()).for_each(|row| self.tableau.extend_from_slice(other.row(row)));
    }

    /// Takes in one more demand, which so many of the piles that have left meet.
    pub(super) fn push_demand(&mut self, settled: i32) {
        self.settled.push(settled.into());
    }

    pub(super) fn variables(&self) -> usize {
        self.basic.len() + self.nonbasic.len()
    }

    pub(super) fn bytes(&self) -> usize {
        8 * (self.tableau.capacity() + self.settled.len() + self.blend.len())
            + 48 * self.nonbasic.capacity()
    }

    pub(super) fn entries(&self) -> usize {
        (self.basic.len() + 1) * self.costs.len()
    }

    #[inline(always)]
    fn row(&self, row: usize) -> &[f64] {
        &self.tableau[row * self.stride..][..self.costs.len()]
    }

    /// Each pile that is still here, with its range and its fractional picks.
    #[inline(always)]
    pub(super) fn piles(&self) -> impl Iterator<Item = (usize, Range, f64)> {
        self.basic.iter().chain(&self.nonbasic).filter_map(|variable| match variable.kind {
            Kind::Pile(pile) => Some((pile as usize, variable.range(), variable.value)),
            _ => None,
        })
    }

    /// Lets `narrow` change the range of each pile that is not fixed, in the order of
    /// [`piles`](Self::piles).
    #[inline(always)]
    pub(super) fn restrict(&mut self, mut narrow: impl FnMut(usize, Range) -> Range) {
        for variable in self.basic.iter_mut().chain(&mut self.nonbasic) {
            if let Kind::Pile(pile) = variable.kind
                && variable.low < variable.high
            {
                let (low, high) = narrow(pile as usize, variable.range());
                (variable.low, variable.high) = (low.into(), high.into());
            }
        }
    }

    /// Moves a nonbasic variable, and with it the basic ones and the margin.
    #[inline(always)]
    fn shift(&mut self, column: usize, value: f64) {
        let change = value - std::mem::replace(&mut self.nonbasic[column].value, value);
        if change != 0.0 {
            self.margin += self.costs[column] * change;
            for (variable, row) in self.basic.iter_mut().zip(self.tableau.chunks(self.stride)) {
                variable.value += row[column] * change;
            }
        }
    }

    /// Brings the nonbasic variables to their bounds, and drops what is fixed or `satisfied`.
    #[inline(always)]
    fn tidy(&mut self, cover: &Cover, satisfied: &impl Fn(usize) -> bool) {
        for row in (0..self.basic.len()).rev() {
            let Variable { kind, value, .. } = self.basic[row];
            let leaves = match kind {
                Kind::Surplus(demand) => value > 1.0 || satisfied(demand as usize),
                Kind::Blend => {
                    self.blend.clear();
                    true
                }
                _ => false,
            };
            if leaves {
                self.basic.swap_remove(row);
                let last = self.basic.len() * self.stride;
                self.tableau.copy_within(last.., row * self.stride);
                self.tableau.truncate(last);
            }
        }
        for column in (0..self.nonbasic.len()).rev() {
            let variable = &mut self.nonbasic[column];
            let is_satisfied = match variable.kind {
                Kind::Surplus(demand) => satisfied(demand as usize),
                Kind::Blend => {
                    self.blend.iter().enumerate().all(|(d, &weight)| weight == 0.0 || satisfied(d))
                }
                _ => false,
            };
            if is_satisfied {
                variable.low = -RELAXATION;
            }
            let Variable { kind, low, high, .. } = *variable;
            self.shift(column, if self.directions[column] > 0.0 { low } else { high });
            if let Kind::Pile(pile) = kind
                && low == high
            {
                if low > 0.0 {
                    cover.met_by(pile as usize).for_each(|demand| self.settled[demand] += low);
                }
                self.nonbasic.swap_remove(column);
                self.directions.swap_remove(column);
                self.costs.swap_remove(column);
                let last = self.costs.len();
                self.tableau.chunks_mut(self.stride).for_each(|row| row[column] = row[last]);
            }
        }
    }

    /// Pivots until the optimum, a hopeless margin, or `allowed` says no to more entries.
    #[inline(always)]
    pub(super) fn optimise(
        &mut self,
        cover: &Cover,
        satisfied: impl Fn(usize) -> bool,
        mut allowed: impl FnMut(usize) -> bool,
    ) {
        self.tidy(cover, &satisfied);
        // The bound only ends a cycle.
        for _ in 0..1000 + 50 * cover.demands.len().min(cover.len()) {
            if self.margin < HOPELESS || !allowed(self.entries()) {
                return;
            }
            let progressed = match self.leaving_row() {
                Some(row) => self.pivot_on(row),
                None => self.add_violated(cover, &satisfied),
            };
            if !progressed {
                return;
            }
        }
    }

    /// The basic variable that is farthest out of bounds for the length of its row.
    #[inline(always)]
    fn leaving_row(&self) -> Option<usize> {
        let (mut best, mut steepest) = (None, 0.0);
        for (row, variable) in self.basic.iter().enumerate() {
            let excess = (variable.low - variable.value).max(variable.value - variable.high);
            if excess > TOLERANCE {
                let steepness = excess * excess / (1.0 + squared_norm(self.row(row)));
                if steepness > steepest {
                    (best, steepest) = (Some(row), steepness);
                }
            }
        }
        best
    }

    /// How fast each nonbasic variable moves a row in direction `sign`, per unit of lost margin.
    #[inline(always)]
    fn efficiencies(&self, row: usize, sign: f64) -> Vec<f64> {
        let mut entries = self.row(row).to_vec();
        for ((entry, direction), cost) in entries.iter_mut().zip(&self.directions).zip(&self.costs)
        {
            *entry = (sign * *entry * direction - 1e-7) / (cost.abs() + 1e-12);
        }
        entries
    }

    /// Brings a basic variable to its bound, and exchanges it. Says whether that was possible.
    #[inline(always)]
    fn pivot_on(&mut self, row: usize) -> bool {
        let Variable { low, high, value, .. } = self.basic[row];
        let (sign, bound) = if value < low { (1.0, low) } else { (-1.0, high) };
        let mut efficiencies = self.efficiencies(row, sign);
        // The long step: a variable that reaches its other bound first just flips.
        let mut flips = 0;
        let mut heap = BinaryHeap::new();
        // Positive floats order as their bits do, and integers vectorise.
        let rank = |efficiency: &f64| efficiency.to_bits() as i64;
        let column = loop {
            if flips >= FLIPS_BEFORE_HEAP && heap.is_empty() {
                // Only those near the best are likely to be needed. A sample says how near.
                let stride = (efficiencies.len() / SAMPLE).max(1);
                let mut sample: Vec<i64> = efficiencies.iter().step_by(stride).map(rank).collect();
                let place = sample.len().saturating_sub(2 + 4 * flips / stride);
                let least = *sample.select_nth_unstable(place).1.max(&mut 1);
                heap.extend(
                    efficiencies.iter().map(rank).zip(0..).filter(|&(rank, _)| rank >= least),
                );
            }
            let next = if flips < FLIPS_BEFORE_HEAP {
                let best = efficiencies.iter().map(rank).max().filter(|&rank| rank > 0);
                best.and_then(|best| efficiencies.iter().position(|other| rank(other) == best))
            } else {
                heap.pop().map(|(_, column)| column)
            };
            let Some(column) = next else { return false };
            let Variable { low, high, .. } = self.nonbasic[column];
            let reach = self.row(row)[column].abs() * (high - low);
            if reach + TOLERANCE >= sign * (bound - self.basic[row].value) {
                break column;
            }
            self.directions[column] *= -1.0;
            self.shift(column, if self.directions[column] > 0.0 { low } else { high });
            efficiencies[column] = 0.0;
            flips += 1;
        };
        let pivot = self.row(row)[column];
        self.shift(column, self.nonbasic[column].value + (bound - self.basic[row].value) / pivot);
        self.basic[row].value = bound;
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
        self.directions[column] = if low == high { 0.0 } else { sign };

        let mut solved = efficiencies;
        solved.iter_mut().zip(self.row(row)).for_each(|(new, old)| *new = old * (-1.0 / pivot));
        solved[column] = 1.0 / pivot;
        let width = solved.len();
        for other in self.tableau.chunks_mut(self.stride).chain([&mut self.costs[..]]) {
            let factor = std::mem::take(&mut other[column]);
            if factor.abs() > 1e-12 {
                add_multiple(&mut other[..width], factor, &solved);
            }
        }
        self.tableau[row * self.stride..][..width].copy_from_slice(&solved);
        true
    }

    /// Adds rows for the most violated demands. Says whether there were any.
    #[inline(always)]
    fn add_violated(&mut self, cover: &Cover, satisfied: &impl Fn(usize) -> bool) -> bool {
        let mut supply = self.settled.clone();
        for (pile, _, value) in self.piles().filter(|&(_, _, value)| value != 0.0) {
            cover.met_by(pile).for_each(|demand| supply[demand] += value);
        }
        for variable in self.basic.iter().chain(&self.nonbasic) {
            if let Kind::Surplus(demand) = variable.kind {
                supply[demand as usize] = f64::INFINITY;
            }
        }
        let surpluses = (0..supply.len())
            .map(|d| (d, supply[d] - self.margin * unit(cover, d) - f64::from(cover.demands[d])));
        let mut violated: Vec<_> =
            surpluses.filter(|&(d, value)| value < -1e-4 && !satisfied(d)).collect();
        violated.sort_unstable_by(|one, other| one.1.total_cmp(&other.1));
        let room = (self.max_entries / self.stride).saturating_sub(self.basic.len());
        violated.truncate(room.min(8 + self.basic.len() / 2));
        for &(demand, value) in &violated {
            let meets =
                |v: &Variable| matches!(v.kind, Kind::Pile(p) if cover.meets(p as usize, demand));
            let start = self.tableau.len();
            let unit = unit(cover, demand);
            let nonbasic = self.nonbasic.iter().zip(&self.costs);
            self.tableau.extend(
                nonbasic.map(|(variable, cost)| f64::from(u8::from(meets(variable))) - unit * cost),
            );
            self.tableau.resize(start + self.stride, 0.0);
            let (rows, new) = self.tableau.split_at_mut(start);
            for (_, row) in
                self.basic.iter().zip(rows.chunks(self.stride)).filter(|(v, _)| meets(v))
            {
                add_multiple(&mut new[..self.costs.len()], 1.0, row);
            }
            self.basic.push(surplus(demand, value));
        }
        !violated.is_empty()
    }

    /// The dual values as integers from 0 to `scale`: a weight for each demand, and the price of a pick.
    #[inline(always)]
    pub(super) fn duals(&self, scale: f64) -> (Vec<i64>, i64) {
        let (mut weights, mut price) = (vec![0.0; self.settled.len()], 0.0);
        for (variable, &cost) in self.nonbasic.iter().zip(&self.costs) {
            match variable.kind {
                Kind::Pile(_) => {}
                Kind::Surplus(demand) => weights[demand as usize] -= cost,
                Kind::Blend => add_multiple(&mut weights, -cost, &self.blend),
                Kind::Count => price = cost,
            }
        }
        let most =
            weights.iter().fold(f64::abs(price), |most, weight: &f64| most.max(weight.abs()));
        let factor = scale / most.max(f64::MIN_POSITIVE);
        let whole = |dual: f64| ((dual * factor) as i64).clamp(0, scale as i64);
        (weights.into_iter().map(whole).collect(), whole(price))
    }
}

/// What one unit of margin asks of a demand: its share of the picks that may miss it.
///
/// With equal units, a demand of k − 1 would cap the margin at 1 and hide all the others.
fn unit(cover: &Cover, demand: usize) -> f64 {
    let picks = cover.k.max(1) as f64;
    (picks - f64::from(cover.demands.get(demand).copied().unwrap_or(0))).max(1.0) / picks
}

fn surplus(demand: usize, value: f64) -> Variable {
    Variable { kind: Kind::Surplus(demand as u32), low: 0.0, high: f64::INFINITY, value }
}
