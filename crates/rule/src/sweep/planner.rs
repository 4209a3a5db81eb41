//! Gives each move of a rule the cheapest shape that it has in a box.
//!
//! In order, those are: a vector, ray or cone; a few of them, one for each value of a short loop; a ray with bounds;
//! a list of vectors, as in `n-k^2`; and else none, so that it is listed.

use std::sync::Arc;

use foldhash::HashSet;
use itertools::Itertools;
use remoteness_core::Stop;
use remoteness_core::boxes::flat::{ALWAYS, Batch, BoundedRay, Cone, Gate, Moves};
use remoteness_core::methods::Attempt;
use remoteness_text::expression::Binary;

use super::affine::{Affine, Translation, Vector};
use super::layout::{Amounts, Layout, amounts};
use crate::bounds::constraints;
use crate::definition::{Definition, Move};
use crate::expression::Expression;
use crate::growth::Growth;
use crate::integer::task;
use crate::interval::{End, Estimator, Interval};
use crate::lanes::{Listing, Machine, Program, listing_steps, machine, unless_unfit};
use crate::linear::Linear;
use crate::pruning::Pruner;

/// A loop that never has more values is unrolled, as long as the move falls into no more pieces than the second figure.
const MAX_UNROLLED: i64 = 16;
const MAX_PIECES: i64 = 256;

/// The word operations of analysing a move, for each of evaluating it.
const ANALYSIS_COST: usize = 256;

/// The memory of a vector from its listing to the sweep's schedule.
const VECTOR_BYTES: usize = 192;

/// A rule's moves in a box.
#[derive(Default)]
pub(super) struct Shapes {
    pub moves: Moves,
    /// The programs of the listed moves, each with a bound on the lanes of one position.
    pub listed: Vec<(Arc<Program>, u128)>,
    /// A bound on the options of a position.
    pub options: u128,
    /// Whether the sweep may fail on its way.
    pub may_fail: bool,
    /// The conditions of the gates.
    gates: Vec<Expression>,
}

pub(super) struct Planner<'a, 'b, 'c> {
    pub rule: (&'a Definition, &'a Growth),
    pub layout: &'a Layout,
    pub estimator: &'a mut Estimator<'b, 'c>,
    pub shapes: Shapes,
}

impl Planner<'_, '_, '_> {
    /// `None` if some move cannot be swept.
    pub(super) fn shapes(mut self) -> Attempt<Shapes> {
        let (definition, growth) = self.rule;
        let is_alive = definition.is_alive();
        // It is evaluated even if no move needs it, since it may fail.
        if self.gate(std::slice::from_ref(&is_alive))?.is_none() {
            return Ok(None);
        }
        for (index, of) in definition.moves.iter().enumerate() {
            self.estimator.meter.count(ANALYSIS_COST * (of.work + is_alive.work()), task)?;
            let ranges = match amounts(of, &self.layout.corner, self.estimator)? {
                Amounts::Empty => continue,
                Amounts::Within(ranges) => ranges,
                Amounts::Unbounded => return Ok(None),
            };
            let lengths = ranges[of.results.len()..]
                .iter()
                .filter_map(Interval::words)
                .map(|[low, high]| (high - low + 1) as u128);
            let options = lengths.fold(1, u128::saturating_mul);
            self.shapes.options = self.shapes.options.saturating_add(options);
            if growth.effects[index].is_translation
                && self.add_translation(of, &is_alive, &ranges)?
            {
                continue;
            }
            let Some(program) = self.layout.listing(self.rule, index, &ranges, self.estimator)?
            else {
                return Ok(None);
            };
            let mut running = self.start(&program)?;
            self.shapes.moves.listed.push(Box::new(move |batch, meter| running.list(batch, meter)));
            self.shapes.listed.push((program, options));
        }
        Ok(Some(self.shapes))
    }

    /// A machine for the sweep, which is told what that costs.
    fn start(&mut self, program: &Arc<Program>) -> Result<Box<dyn Machine>, Stop> {
        let Shapes { moves, may_fail, .. } = &mut self.shapes;
        moves.work += program.position_work() as u128 / 8;
        moves.bytes += program.bytes() as u128;
        *may_fail |= program.may_fail();
        self.estimator.meter.spend(0, moves.bytes as usize, task).map(|()| machine(program))
    }

    /// The gate that is open where all these conditions hold.
    fn gate(&mut self, conditions: &[Expression]) -> Attempt<Gate> {
        let condition = Expression::all(conditions);
        self.estimator.meter.count(self.shapes.gates.len(), task)?;
        if condition == Expression::TRUE {
            return Ok(Some(ALWAYS));
        } else if let Some(known) = self.shapes.gates.iter().position(|known| *known == condition) {
            return Ok(Some(known));
        }
        let Some(program) =
            self.layout.compiler(self.estimator).function(std::slice::from_ref(&condition))?
        else {
            return Ok(None);
        };
        let mut running = self.start(&program)?;
        self.shapes.moves.conditions.push(Box::new(move |first, truths, meter| {
            running.start(first..first + truths.len());
            running.truths(truths, meter)
        }));
        self.shapes.gates.push(condition);
        Ok(Some(self.shapes.gates.len() - 1))
    }

    /// Adds a move that takes the same from every position, if it has a shape.
    fn add_translation(
        &mut self,
        of: &Move,
        is_alive: &Expression,
        ranges: &[Interval],
    ) -> Result<bool, Stop> {
        let piles = of.results.len();
        let mut translation = Translation {
            taken: (0..piles).map(|pile| of.taken(pile)).collect(),
            conditions: Vec::new(),
        };
        is_alive.conjuncts(&mut translation.conditions);
        for (variable, own) in (piles..).map(Expression::Variable).zip(&of.loops) {
            translation
                .conditions
                .push(own.low.clone().binary(Binary::LessOrEqual, variable.clone()));
            translation.conditions.push(variable.binary(Binary::LessOrEqual, own.high.clone()));
        }
        of.condition.conjuncts(&mut translation.conditions);

        let affine = translation.affine(ranges, 0, self.estimator)?;
        if let Some(cones) = affine.as_ref().map_or(Ok(None), |affine| self.cones(affine))? {
            self.shapes.moves.cones.extend(cones);
            return Ok(true);
        }
        Ok(self.add_unrolled(of, &translation, ranges)?
            || affine.map_or(Ok(false), |affine| self.add_bounded_ray(&affine))?
            || self.add_vectors(of, &translation, ranges)?)
    }

    fn index(&self, vector: &Vector) -> Option<usize> {
        self.layout.index(vector.iter().copied())
    }

    fn cones(&mut self, affine: &Affine) -> Attempt<Vec<Cone>> {
        let is_along_row = |direction: &&Vector| {
            self.index(direction).is_some_and(|index| index < self.layout.grid.width())
        };
        let Some(cones) =
            affine.cones().filter(|_| affine.directions.iter().filter(is_along_row).count() <= 1)
        else {
            return Ok(None);
        };
        let (Some(from), Some(to)) = (self.gate(&affine.from)?, self.gate(&affine.to)?) else {
            return Ok(None);
        };
        // A cone that does not fit in the box has no move in it.
        let cone = |(offset, directions): &(Vector, Vec<Vector>)| {
            let directions =
                directions.iter().map(|direction| self.index(direction)).collect::<Option<_>>()?;
            Some(Cone { offset: self.index(offset)?, directions, from, to })
        };
        Ok(Some(cones.iter().filter_map(cone).collect()))
    }

    /// Adds a move as the cones for each value of its short loops, if all are cones.
    fn add_unrolled(
        &mut self,
        of: &Move,
        translation: &Translation,
        ranges: &[Interval],
    ) -> Result<bool, Stop> {
        let (piles, mut short, mut pieces) = (of.results.len(), Vec::new(), 1);
        let any_piles = vec![Interval::new(0, End::PlusInfinity); piles];
        let mut pruner = Pruner { of, ranges: any_piles, target: None, estimator: self.estimator };
        while let Some(Interval { low, high, .. }) = pruner.next_loop()? {
            let variable = pruner.ranges.len();
            let [first, last] = ranges[variable].words().unwrap_or_default();
            let is_short = pruner.last_candidate(first, MAX_UNROLLED - 1, &high)?.is_some();
            if is_short && pieces * (last - first + 1).min(MAX_PIECES + 1) <= MAX_PIECES {
                short.push((variable, first..=last));
                pieces *= last - first + 1;
            }
            pruner.ranges.push(Interval::new(low.clone(), high.max(low)));
        }
        if short.is_empty() {
            return Ok(false);
        }
        let (fixed, mut all) = (short.iter().map(|(variable, _)| 1 << variable).sum(), Vec::new());
        for values in short.iter().map(|(_, values)| values.clone()).multi_cartesian_product() {
            self.estimator.meter.count(ANALYSIS_COST * of.work, task)?;
            let mut ranges = ranges.to_vec();
            short
                .iter()
                .zip(values)
                .for_each(|((variable, _), value)| ranges[*variable] = Interval::new(value, value));
            let Some(affine) = translation.affine(&ranges, fixed, self.estimator)? else {
                return Ok(false);
            };
            let Some(cones) = self.cones(&affine)? else { return Ok(false) };
            all.extend(cones);
        }
        self.shapes.moves.cones.append(&mut all);
        Ok(true)
    }

    fn add_bounded_ray(&mut self, affine: &Affine) -> Result<bool, Stop> {
        let Some(steps) = affine.steps() else { return Ok(false) };
        let (Some(offset), Some(direction)) =
            (self.index(&affine.shortest), self.index(&affine.directions[0]))
        else {
            return Ok(false);
        };
        let Some(program) = self.layout.compiler(self.estimator).function(&steps)? else {
            return Ok(false);
        };
        let mut running = self.start(&program)?;
        self.shapes.moves.bounded_rays.push(BoundedRay {
            offset,
            direction,
            bounds: Box::new(move |first, pairs, meter| {
                running.start(first..first + pairs.len());
                running.pairs(pairs, meter)
            }),
        });
        Ok(true)
    }

    /// Adds a move as the vectors that it has at the corner. That is right if each condition on both the piles and the
    /// amounts gets no harder as the piles grow, and holds already at the least position that has room for the vector.
    fn add_vectors(
        &mut self,
        of: &Move,
        translation: &Translation,
        ranges: &[Interval],
    ) -> Result<bool, Stop> {
        let piles = of.results.len();
        let (has_pile, has_amount) = (
            |variables: u128| variables & ((1 << piles) - 1) != 0,
            |variables: u128| variables >> piles != 0,
        );
        let is_monotone = |constraint: &Expression| {
            let linear = Linear::of(constraint);
            !has_pile(linear.other_variables())
                && (0..piles).all(|pile| linear.coefficient(pile) >= 0)
        };
        let least_position = Vec::from_iter(
            translation
                .taken
                .iter()
                .cloned()
                .chain((piles..ranges.len()).map(Expression::Variable)),
        );
        let (mut from, mut on_amounts, mut assertions) = (Vec::new(), Vec::new(), Vec::new());
        for condition in &translation.conditions {
            let variables = condition.variables();
            if !has_amount(variables) {
                from.push(condition.clone());
                continue;
            }
            let is_allowed = !has_pile(variables)
                || constraints(condition).is_some_and(|all| all.iter().all(is_monotone));
            if !is_allowed || self.estimator.range(condition, ranges)?.may_fail {
                return Ok(false);
            }
            on_amounts.push(condition.clone());
            assertions.extend(has_pile(variables).then(|| condition.substituted(&least_position)));
        }
        let listing = Listing {
            of: &Move { condition: Expression::all(&on_amounts), ..of.clone() },
            is_alive: &Expression::TRUE,
            axes: &self.layout.axes,
            ranges,
            never_raises: false,
            always_lowers: false,
            assertion: Expression::all(&assertions),
        };
        let Some(program) = self.layout.compile(&listing, self.estimator)? else {
            return Ok(false);
        };
        let (Some(offsets), Some(from)) =
            (unless_unfit(self.corner_vectors(&program))?, self.gate(&from)?)
        else {
            return Ok(false);
        };
        let vector = |offset| Cone { offset, directions: Vec::new(), from, to: ALWAYS };
        self.shapes.moves.cones.extend(offsets.into_iter().map(vector));
        Ok(true)
    }

    /// The different vectors of a listing at the corner.
    fn corner_vectors(&mut self, program: &Arc<Program>) -> Result<HashSet<usize>, Stop> {
        let (corner, meter) = (self.layout.grid.positions() - 1, &mut *self.estimator.meter);
        meter.spend(0, program.bytes(), task)?;
        listing_steps(program, corner..corner + 1, meter)?;
        let (mut running, mut batch, mut vectors) =
            (machine(program), Batch::default(), HashSet::default());
        running.start(corner..corner + 1);
        while running.list(&mut batch, meter)? {
            vectors.extend(batch.options.iter().map(|&option| corner - option as usize));
            let bytes = (vectors.len() + self.shapes.moves.cones.len()) * VECTOR_BYTES;
            meter.spend(batch.options.len() / 8, bytes, task)?;
        }
        Ok(vectors)
    }
}
