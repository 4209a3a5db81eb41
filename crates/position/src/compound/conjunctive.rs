//! The remoteness of a conjunctive compound: the least of its parts', from whatever is known of them.

use itertools::Itertools;
use remoteness_core::methods::{Attempt, Meter, Plan, fallback, first_option, nth_option};
use remoteness_core::{BigUint, Budget, Game, Outcome, Remoteness, Solution};

use super::Compound;
use super::parts::PART_WORK;
use crate::Position;

pub(super) const METHOD: &str = "minimum";

/// A lower bound on the remoteness of a part that has not ended.
fn low(solution: &Solution<Position>) -> &BigUint {
    solution.remoteness().at_least().unwrap_or(&BigUint::ONE)
}

fn high(solution: &Solution<Position>) -> Option<&BigUint> {
    Some(solution.remoteness().bounds()?.1)
}

/// A move that this part can make in an optimal move of the compound: an optimal one, or any
/// winning one.
fn safe_move(solution: &Solution<Position>) -> Option<&Position> {
    let is_optimal = matches!(solution.remoteness(), Remoteness::Exact(_) | Remoteness::Infinite);
    solution.best_move().filter(|_| is_optimal || solution.outcome() == Some(Outcome::N))
}

/// Solves the parts as far as they can bear on the minimum.
fn solve_parts(leaves: &[&Position], plan: Plan, budget: &Budget) -> Vec<Solution<Position>> {
    let (mut meter, mut stop) = (Meter::new(budget), None);
    let mut solve = |part: &Position, bound| {
        stop = stop.take().or_else(|| meter.tick(PART_WORK).err());
        stop.clone().map_or_else(
            || fallback::solve(part, plan.with_bound(bound), budget),
            |stop| Solution::stopped(stop, METHOD),
        )
    };
    // First the bounds that cost next to nothing. A part that is sure to outlast another is done.
    let mut all = leaves.iter().map(|part| solve(part, Some(&BigUint::ZERO))).collect_vec();
    let mut least = all.iter().filter_map(high).min().cloned();
    for index in (0..all.len()).sorted_by_key(|&index| low(&all[index])) {
        let known = &all[index];
        let outlasts = least.as_ref().is_some_and(|least| low(known) >= least);
        let is_whole =
            matches!(known.remoteness(), Remoteness::Exact(_) | Remoteness::Infinite) || outlasts;
        let is_done =
            (least == Some(BigUint::ONE) && outlasts) || (is_whole && safe_move(known).is_some());
        if !is_done {
            let again = solve(leaves[index], None);
            least = least.into_iter().chain(high(&again).cloned()).min();
            all[index] = if again.outcome().is_none() {
                known.clone().with_stop(again.stop().cloned())
            } else {
                again
            };
        }
    }
    all
}

impl Compound {
    /// The game has not ended.
    pub(super) fn minimum(&self, plan: Plan, budget: &Budget) -> Solution<Self> {
        let leaves = self.leaves();
        let all = solve_parts(&leaves, plan, budget);
        let finite = || all.iter().filter(|solution| solution.outcome() != Some(Outcome::D));
        let (least, greatest) = (finite().map(low).min(), all.iter().filter_map(high).min());
        // After a move that ends a part, the other parts' moves do not matter.
        let any_will_do = greatest == Some(&BigUint::ONE);
        let part_move = |(part, solution): (&&Position, &Solution<Position>)| {
            let mut meter = Meter::new(budget);
            let goes_on = |option: &Position| Ok(!option.is_terminal_within(&mut meter)?);
            match safe_move(solution) {
                Some(option) => Ok(Some(option.clone())),
                None if !any_will_do => Ok(None),
                None if high(solution) == greatest
                    && first_option(*part, budget, goes_on)?.is_some() =>
                {
                    Ok(None)
                }
                None => nth_option(*part, 0, budget),
            }
        };
        let moves: Attempt<Vec<Position>> = leaves.iter().zip(&all).map(part_move).collect();
        let (failure, moves) = (moves.as_ref().err().cloned(), moves.ok().flatten());
        let best_move = moves.map(|moves| self.after(moves.into_iter().enumerate()));
        let Some(least) = least else { return Solution::draw(best_move, METHOD) };
        let stop = all.iter().find_map(|solution| solution.stop().cloned()).or(failure);
        if greatest == Some(least) {
            let stop = stop.filter(|_| best_move.is_none());
            return Solution::exact(least.clone(), plan.convention, best_move, METHOD)
                .with_stop(stop);
        }
        // The outcome is still known if all the parts that may end first agree on it.
        let first =
            finite().filter(|solution| greatest.is_none_or(|greatest| low(solution) <= greatest));
        let outcome = first.map(Solution::outcome).all_equal_value().ok().flatten();
        let remoteness = match greatest {
            Some(greatest) => Remoteness::Between(least.clone(), greatest.clone()),
            None if *least > BigUint::ONE => Remoteness::AtLeast(least.clone()),
            None => Remoteness::Unknown,
        };
        let winning_move = best_move.filter(|_| outcome == Some(Outcome::N));
        Solution::partial(outcome, remoteness, winning_move, METHOD, stop)
    }
}
