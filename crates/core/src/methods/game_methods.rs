//! What a game says about how to solve it.

use num_bigint::BigUint;

use super::plan::Plan;
use crate::answer::measure::Measure;
use crate::listing::options::{Attempt, Options};
use crate::listing::value_table::ValueTable;
use crate::{Budget, Convention, Game, IllegalMove, Solution, Value};

/// The method name of every answer that comes from a closed form.
pub const FORMULA: &str = "formula";

/// The fast methods of a game. Only [`check`](Self::check) is required.
///
/// Each may decline by giving `Ok(None)`, which is the default, and [`fallback`](super::fallback) then tries
/// the next way. A method must decline every [`Function`](crate::Function) that it does not know by name,
/// since later releases add more.
pub trait Methods: Game {
    /// As [`Solve::check_move`](crate::Solve::check_move).
    fn check(&self, to: &Self) -> Result<(), IllegalMove>;

    /// The remoteness and an optimal move.
    fn fast_solution(&self, _plan: Plan, _budget: &Budget) -> Attempt<Solution<Self>> {
        Ok(None)
    }

    /// The outcome and a winning move.
    fn fast_decision(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        self.fast_solution(convention.into(), budget)
    }

    /// An optimal move, if that is cheaper than the remoteness. The game has not ended.
    fn fast_best_move(&self, _convention: Convention, _budget: &Budget) -> Attempt<Self> {
        Ok(None)
    }

    /// A value. The remoteness and the outcome may be left to the first two methods.
    fn fast_value(&self, _measure: Measure, _budget: &Budget) -> Attempt<Value> {
        Ok(None)
    }

    /// An option whose value is `value`. The caller knows that there is one.
    fn fast_move_to(&self, _measure: Measure, _value: &BigUint, _budget: &Budget) -> Attempt<Self> {
        Ok(None)
    }

    /// All the options whose value is `value`, lazily. Some may come more than once.
    fn fast_moves_to<'a>(
        &'a self,
        _measure: Measure,
        _value: &BigUint,
        _budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        Ok(None)
    }

    /// An option with the Sprague-Grundy value `value`, if a formula shows that the position's
    /// value is greater without computing it. For example, any winning move leads to the value 0.
    fn fast_move_if_above(&self, _value: &BigUint, _budget: &Budget) -> Attempt<Self> {
        Ok(None)
    }

    /// All the winning moves from an N-position.
    fn fast_winning_moves<'a>(
        &'a self,
        _convention: Convention,
        _budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        Ok(None)
    }

    /// If the position is proved to be [tame](super::tame): whether it is swapped.
    fn is_swapped(&self, _budget: &Budget) -> Attempt<bool> {
        Ok(None)
    }

    /// Whether the methods above give the value cheaply here, and at every position below.
    fn is_closed_form(&self, _measure: Measure, _budget: &Budget) -> bool {
        false
    }

    /// Whether play may reach infinitely many positions. A [`Search`](crate::Search) then looks for the remoteness
    /// where listing them fails.
    fn may_be_infinite(&self) -> bool {
        false
    }

    /// The values of this position and of all below it.
    fn value_table(&self, _measure: Measure, _budget: &Budget) -> Attempt<ValueTable<Self>> {
        Ok(None)
    }
}
