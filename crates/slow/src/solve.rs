//! The answers.

use remoteness_core::boxes::BOX;
use remoteness_core::methods::{Attempt, FORMULA, Measure, Methods, Plan, ValueTable};
use remoteness_core::piles::non_empty;
use remoteness_core::piles::symmetric::height;
use remoteness_core::{BigUint, Budget, Convention, Function, Game, IllegalMove, Solution, Value};

use crate::sorted_box::SortedBox;
use crate::{Position, formula};

impl Position {
    /// Whether a closed form gives the remoteness of this position and all below it in normal play:
    /// when k = 1, or at most k + 1 piles are non-empty.
    pub fn has_formula(&self) -> bool {
        self.k() == 1 || non_empty(self.piles()).len().saturating_sub(1) <= self.k()
    }

    /// Whether every play has the same length, so that the players have no choice that matters.
    fn is_forced(&self) -> bool {
        self.k() == 1 || non_empty(self.piles()).len() <= self.k()
    }

    fn odd_piles(&self) -> Vec<usize> {
        (0..self.piles().len()).filter(|&pile| self.piles()[pile].bit(0)).collect()
    }

    fn longest_play(&self) -> BigUint {
        height(self.k(), self.piles().to_vec())
    }
}

impl Methods for Position {
    fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check_taking(to)
    }

    fn fast_solution(&self, plan: Plan, _: &Budget) -> Attempt<Solution<Self>> {
        let convention = plan.convention;
        if self.is_forced() {
            let (length, only_move) = (self.longest_play(), self.moves().next());
            return Ok(Some(Solution::exact(length, convention, only_move, FORMULA)));
        }
        if convention != Convention::Normal || !self.has_formula() {
            return Ok(None);
        }
        let mut indices = non_empty(self.piles());
        let piles: Vec<BigUint> = indices.iter().map(|&i| self.piles()[i].clone()).collect();
        indices.remove(formula::spared(&piles));
        let remoteness = formula::remoteness(self.k(), &piles);
        Ok(Some(Solution::exact(remoteness, convention, Some(self.after(indices)), FORMULA)))
    }

    /// A player who leaves all piles even can answer each move in the same k piles, and so moves last.
    fn fast_decision(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        let solved = self.fast_solution(convention.into(), budget)?;
        if solved.is_some() || convention != Convention::Normal {
            return Ok(solved);
        }
        let odd = self.odd_piles();
        Ok(match odd.len() {
            0 => Some(Solution::decision(None, false, FORMULA)),
            count if count == self.k() => {
                Some(Solution::decision(Some(self.after(odd)), true, FORMULA))
            }
            _ => None,
        })
    }

    fn fast_value(&self, measure: Measure, _: &Budget) -> Attempt<Value> {
        if measure == Function::Grundy.under(Convention::Normal) && self.odd_piles().is_empty() {
            return Ok(Some(Value::Number(BigUint::ZERO)));
        }
        if measure.function != Function::Height && !self.is_forced() {
            return Ok(None);
        }
        let (length, misere) = (self.longest_play(), !measure.is_normal());
        Ok(Some(match measure.function {
            Function::Foreclosed if length < (2 - u8::from(misere)).into() => Value::Absent,
            Function::Grundy | Function::Foreclosed => {
                Value::Number((length.bit(0) != misere).into())
            }
            Function::Remoteness | Function::Outcome | Function::Height | Function::Suspense => {
                measure.value_of(length)
            }
            _ => return Ok(None),
        }))
    }

    fn is_swapped(&self, _: &Budget) -> Attempt<bool> {
        Ok(self.is_forced().then_some(true))
    }

    fn is_closed_form(&self, measure: Measure, budget: &Budget) -> bool {
        let is_normal_remoteness = measure.follows_remoteness() && measure.is_normal();
        measure.function == Function::Height
            || (self.is_forced() && matches!(self.fast_value(measure, budget), Ok(Some(_))))
            || (is_normal_remoteness && self.has_formula())
    }

    fn value_table(&self, measure: Measure, budget: &Budget) -> Attempt<ValueTable<Self>> {
        let solved =
            SortedBox::new(self, measure, budget).map(|solved| ValueTable::new(solved, BOX));
        solved.or_else(|stop| ValueTable::listed_briefly(self, measure, stop, budget)).map(Some)
    }
}

remoteness_core::solve_by_methods! { #[inline] Position }
