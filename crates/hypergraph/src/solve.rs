//! Which method answers which question.

use remoteness_core::methods::{Attempt, FORMULA, Measure, Methods, Plan, ValueTable};
use remoteness_core::{BigUint, Budget, Convention, Function, IllegalMove, Solution, Value};

use crate::formula::Reduced;
use crate::{Class, Position};

impl Position {
    /// The suspense in normal play and a move that attains it. From an MTF position the loser
    /// empties an edge, and what is left is won in one move.
    fn suspense_by_formula(&self, budget: &Budget) -> Attempt<(u8, Option<Self>)> {
        let reduced = Reduced::new(self);
        let Some(class) = reduced.class(budget)? else { return Ok(None) };
        Ok(reduced.normal(budget)?.map(|(remoteness, best_move)| {
            match (class, remoteness.bit(0)) {
                (Class::Mtf, true) => (3, best_move),
                (Class::Mtf, false) => {
                    (2, reduced.live.hypergraph.edges().next().map(|edge| reduced.emptied(&edge)))
                }
                (_, wins) => (wins.into(), best_move),
            }
        }))
    }
}

impl Methods for Position {
    fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check_edge(to)
    }

    fn fast_solution(&self, plan: Plan, budget: &Budget) -> Attempt<Solution<Self>> {
        let (reduced, convention) = (Reduced::new(self), plan.convention);
        let best = if convention == Convention::Normal {
            reduced.normal(budget)
        } else {
            reduced.misere(budget)
        };
        Ok(best?.map(|(remoteness, best_move)| {
            Solution::exact(remoteness, convention, best_move, FORMULA)
        }))
    }

    fn fast_value(&self, measure: Measure, budget: &Budget) -> Attempt<Value> {
        let reduced = Reduced::new(self);
        let number = match measure.function {
            Function::Height => reduced.height(),
            Function::Grundy if reduced.live.piles.is_empty() => {
                Some((!measure.is_normal()).into())
            }
            Function::Grundy => reduced.symmetric(|formula| formula.grundy(measure.convention)),
            Function::Suspense if measure.is_normal() => {
                self.suspense_by_formula(budget)?.map(|(suspense, _)| suspense.into())
            }
            _ => None,
        };
        Ok(number.map(Value::Number))
    }

    fn fast_move_to(&self, measure: Measure, value: &BigUint, budget: &Budget) -> Attempt<Self> {
        let reduced = Reduced::new(self);
        Ok(match measure.function {
            _ if !measure.is_normal() => None,
            Function::Grundy => reduced.symmetric(|formula| {
                reduced.with(formula.move_to_grundy(value).into_iter().enumerate())
            }),
            Function::Suspense => self.suspense_by_formula(budget)?.and_then(|(_, option)| option),
            _ => None,
        })
    }

    fn fast_move_if_above(&self, value: &BigUint, budget: &Budget) -> Attempt<Self> {
        if *value != BigUint::ZERO {
            return Ok(None);
        }
        let best = Reduced::new(self).normal(budget)?;
        Ok(best
            .filter(|(remoteness, _)| remoteness.bit(0))
            .and_then(|(_, winning_move)| winning_move))
    }

    fn is_closed_form(&self, measure: Measure, budget: &Budget) -> bool {
        let reduced = Reduced::new(self);
        match measure.function {
            Function::Height => reduced.live.hypergraph.symmetric_sizes().is_some(),
            Function::Grundy => reduced.symmetric(|_| ()).is_some(),
            Function::Suspense if !measure.is_normal() => false,
            Function::Remoteness | Function::Outcome | Function::Suspense => {
                matches!(reduced.class(budget), Ok(Some(_)))
            }
            _ => false,
        }
    }

    fn value_table(&self, measure: Measure, budget: &Budget) -> Attempt<ValueTable<Self>> {
        let solved = self
            .solve_box(measure, budget)
            .map(|solved| solved.into_value_table(Self::piles, Self::with_piles));
        solved.or_else(|stop| ValueTable::listed_briefly(self, measure, stop, budget)).map(Some)
    }
}

remoteness_core::solve_by_methods! { #[inline] Position }
