//! A sweep that has not begun: the order of its axes, what it keeps, and whether the budget holds it.

use std::sync::Arc;

use arith::with_room;
use remoteness_core::boxes::flat::SweepPlan;
use remoteness_core::boxes::{box_positions, box_task};
use remoteness_core::methods::{Attempt, Measure, Meter};
use remoteness_core::order::{ascending, descending};
use remoteness_core::{Budget, Resource, Stop};

use super::layout::{Layout, closed_corner};
use super::planner::{Planner, Shapes};
use super::table::Table;
use crate::definition::Definition;
use crate::growth::Growth;
use crate::interval::Estimator;
use crate::lanes::{Program, listing_steps, unless_unfit};

/// Values that take no more memory are all kept, even where fewer would do.
const SMALL_BYTES: u128 = 16 << 20;

/// The values that are needed. Others may be forgotten if they are many.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    All,
    /// Those of the corner and its options.
    Options,
    /// The same, but only if the budget cannot hold them all.
    OptionsIfShort,
    /// Each while a table, whose first pile changes slowest, passes it.
    Passing,
}

pub(crate) struct Plan {
    layout: Layout,
    sweep: SweepPlan,
    listed: Vec<(Arc<Program>, u128)>,
    /// Whether the options of a position lie within a fixed distance, and whether the sweep may fail on its way.
    has_only_vectors: bool,
    may_fail: bool,
    keeps_all: bool,
}

/// The question that a plan is for.
struct Task<'a> {
    rule: (&'a Definition, &'a Growth),
    corner: &'a [u128],
    measure: Measure,
    budget: &'a Budget,
}

impl Task<'_> {
    /// The plan with the piles in this order, which keeps all.
    fn plan(&self, order: &[usize]) -> Attempt<Plan> {
        let Self { rule, corner, measure, budget } = *self;
        let (layout, mut meter) = (Layout::new(corner, order, budget)?, Meter::new(budget));
        let planner = Planner {
            rule,
            layout: &layout,
            estimator: &mut Estimator::new(0, &mut meter),
            shapes: Shapes::default(),
        };
        let Some(Shapes { moves, listed, options, may_fail, .. }) = planner.shapes()? else {
            // Listing fewer positions would be refused anyway, if not even a bit for each fits.
            let positions = layout.grid.positions() as u128;
            return budget.admit(positions / 8, 0, || box_task(positions)).map(|()| None);
        };
        let height =
            if rule.1.may_raise { layout.grid.positions() as u128 } else { corner.iter().sum() };
        let greatest = if measure.is_mex() { height.min(options) + 1 } else { height };
        let has_only_vectors = moves.cones.iter().all(|cone| cone.directions.is_empty());
        let sweep = SweepPlan::new(layout.grid.clone(), moves, measure, greatest)?;
        Ok(Some(Plan { layout, sweep, listed, has_only_vectors, may_fail, keeps_all: true }))
    }

    /// For a rule that raises no pile, so that any order of the axes will do.
    fn best_plan(&self, keep: Keep) -> Attempt<Plan> {
        let heights = || self.corner.iter().map(|&pile| pile.min(u64::MAX.into()) as u64);
        // The sweep works on whole rows, so the tallest pile goes last.
        let mut order = ascending(heights());
        let Some(mut plan) = self.plan(&order)? else { return Ok(None) };
        let lacks_memory = match plan.sweep.admit(0, self.budget) {
            Err(Stop::TooLarge(refusal)) => refusal.resource() == Resource::Memory,
            _ => false,
        };
        let is_large = lacks_memory || plan.sweep.value_bytes() > SMALL_BYTES;
        match keep {
            Keep::Options if is_large && plan.has_only_vectors => plan.forget_old_rows(),
            Keep::OptionsIfShort if lacks_memory && plan.has_only_vectors => plan.forget_old_rows(),
            Keep::Passing if is_large && !plan.may_fail && plan.sweep.can_forget() => {
                let slowest = self.corner.iter().position(|&pile| pile > 0).unwrap_or(0);
                order.retain(|&pile| pile != slowest);
                order.insert(0, slowest);
                let Some(passing) = self.plan(&order)? else { return Ok(None) };
                plan = passing;
                plan.forget_old_rows();
            }
            _ => {}
        }
        match plan.sweep.admit(0, self.budget) {
            // With the tallest pile first, there are the fewest lines to keep a set of values for.
            Err(refusal) if self.measure.is_mex() => {
                let other = self.plan(&descending(heights()))?;
                other
                    .filter(|plan| plan.sweep.admit(0, self.budget).is_ok())
                    .map(Some)
                    .ok_or(refusal)
            }
            admitted => admitted.map(|()| Some(plan)),
        }
    }
}

impl Plan {
    /// The plan for the box below a corner, or `None` if the rule cannot be swept there. It is refused unless the
    /// budget holds all its work but the listed moves.
    pub(crate) fn new(
        rule: (&Definition, &Growth),
        corner: &[u128],
        measure: Measure,
        keep: Keep,
        budget: &Budget,
    ) -> Attempt<Self> {
        with_room(rule.0.depth / 4, || Self::new_here(rule, corner, measure, keep, budget))
    }

    fn new_here(
        rule: (&Definition, &Growth),
        corner: &[u128],
        measure: Measure,
        keep: Keep,
        budget: &Budget,
    ) -> Attempt<Self> {
        let (definition, growth) = rule;
        if !growth.may_raise {
            return Task { rule, corner, measure, budget }.best_plan(keep);
        }
        // The sweep itself checks that no move leaves its box, so one that is not proved to be closed is worth a try.
        let is_small = box_positions(corner.iter().copied()) < u32::MAX.into();
        let mut meter = Meter::new(budget);
        let closed = if is_small {
            closed_corner(definition, corner, &mut Estimator::new(0, &mut meter))?
        } else {
            None
        };
        let task = Task { rule, corner: closed.as_deref().unwrap_or(corner), measure, budget };
        task.plan(&growth.order)?.map(|plan| plan.sweep.admit(0, budget).map(|()| plan)).transpose()
    }

    fn forget_old_rows(&mut self) {
        self.keeps_all = !self.sweep.can_forget();
        self.sweep.forget_old_rows();
    }

    pub(crate) fn keeps_all(&self) -> bool {
        self.keeps_all
    }

    pub(crate) fn has_listed_moves(&self) -> bool {
        !self.listed.is_empty()
    }

    pub(crate) fn value_bytes(&self) -> usize {
        self.sweep.value_bytes() as usize
    }

    /// The steps that it is sure to take.
    pub(crate) fn steps(&self) -> u128 {
        self.sweep.steps()
    }

    /// Its steps with those of the listed moves, unless they are too many. They are counted only if that is in doubt, and
    /// else this is an upper bound.
    pub(crate) fn admit_listed(&self, budget: &Budget) -> Result<u128, Stop> {
        let positions = self.layout.grid.positions();
        let most = self
            .listed
            .iter()
            .map(|(program, lanes)| program.steps_for(lanes.saturating_mul(positions as u128)));
        let admit = |steps| self.sweep.admit(steps, budget).map(|()| self.steps() + steps);
        if let Ok(steps) = admit(most.fold(0, u128::saturating_add)) {
            return Ok(steps);
        }
        let mut meter = Meter::new(budget);
        let steps =
            self.listed.iter().map(|(program, _)| listing_steps(program, 0..positions, &mut meter));
        // Counting stops at the limit, so the need may be far greater than it has shown.
        let only_passed = |stop: Stop| match &stop {
            Stop::TooLarge(refusal) if refusal.can_be_raised() => stop.reached(),
            _ => stop,
        };
        steps.sum::<Result<u128, _>>().and_then(admit).map_err(only_passed)
    }

    /// A table that is yet to be swept.
    pub(crate) fn start(self, budget: &Budget) -> Result<Table, Stop> {
        let has_listed_moves = self.has_listed_moves();
        Ok(Table::new(self.layout, self.sweep.start(budget)?, has_listed_moves))
    }

    /// The finished table, or `None` if the rule turns out not to fit the sweep.
    pub(crate) fn run(self, budget: &Budget) -> Attempt<Table> {
        unless_unfit(self.admit_listed(budget).and_then(|_| self.start(budget)?.finish(budget)))
    }
}
