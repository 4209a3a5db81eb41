//! Hands each question about a [`Position`] to its game's own methods, or to those of its view.

use arith::with_room;
use remoteness_core::methods::{
    Attempt, Lookup, Measure, Methods, Options, Plan, ValueTable, fallback,
};
use remoteness_core::{BigUint, Budget, Convention, IllegalMove, Solution, Stop, Value};

use crate::Position;
use crate::list::{Downcast, each_game};
use crate::view::View;

/// Asks the view or else the game, and converts the position that comes back with `$map`.
macro_rules! forward {
    ($position:expr, $method:ident($($argument:expr),*; $budget:expr), $map:expr) => {
        with_room($position.depth(), || match $position.view_within($budget)? {
            Some(View { inner, back }) => Ok(inner.$method($($argument,)* $budget)?.map(|found| $map(found, &back))),
            None => each_game!($position, game => {
                Ok(game.$method($($argument,)* $budget)?.map(|found| $map(found, Position::from)))
            }),
        })
    };
}

fn apply<G>(option: G, convert: impl FnOnce(G) -> Position) -> Position {
    convert(option)
}

impl Methods for Position {
    fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        each_game!(self, game => game.same_game(to).map(|to| game.check(to)))
            .unwrap_or_else(|| Err(IllegalMove::other_rules()))
    }

    fn fast_solution(&self, plan: Plan, budget: &Budget) -> Attempt<Solution<Self>> {
        forward!(self, fast_solution(plan; budget), Solution::map)
    }

    fn fast_decision(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        forward!(self, fast_decision(convention; budget), Solution::map)
    }

    fn fast_best_move(&self, convention: Convention, budget: &Budget) -> Attempt<Self> {
        forward!(self, fast_best_move(convention; budget), apply)
    }

    fn fast_move_to(&self, measure: Measure, value: &BigUint, budget: &Budget) -> Attempt<Self> {
        forward!(self, fast_move_to(measure, value; budget), apply)
    }

    fn fast_move_if_above(&self, value: &BigUint, budget: &Budget) -> Attempt<Self> {
        forward!(self, fast_move_if_above(value; budget), apply)
    }

    fn fast_value(&self, measure: Measure, budget: &Budget) -> Attempt<Value> {
        with_room(self.depth(), || match self.view_within(budget)? {
            Some(view) => view.inner.fast_value(measure, budget),
            None => each_game!(self, game => game.fast_value(measure, budget)),
        })
    }

    fn fast_winning_moves<'a>(
        &'a self,
        convention: Convention,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        if let Some(View { inner, back }) = self.view_within(budget)? {
            let wins = fallback::into_winning_moves(inner, convention, budget);
            return Ok(Some(Box::new(wins.map(move |option| option.map(&back)))));
        }
        each_game!(self, game => Ok(game.fast_winning_moves(convention, budget)?.map(widened_options)))
    }

    fn fast_moves_to<'a>(
        &'a self,
        measure: Measure,
        value: &BigUint,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        each_game!(self, game => Ok(game.fast_moves_to(measure, value, budget)?.map(widened_options)))
    }

    fn is_swapped(&self, budget: &Budget) -> Attempt<bool> {
        with_room(self.depth(), || match self.view_within(budget)? {
            Some(view) => view.inner.is_swapped(budget),
            None => each_game!(self, game => game.is_swapped(budget)),
        })
    }

    fn is_closed_form(&self, measure: Measure, budget: &Budget) -> bool {
        with_room(self.depth(), || match self.view_within(budget) {
            Ok(Some(view)) => view.inner.is_closed_form(measure, budget),
            Ok(None) => each_game!(self, game => game.is_closed_form(measure, budget)),
            Err(_) => false,
        })
    }

    fn may_be_infinite(&self) -> bool {
        each_game!(self, game => game.may_be_infinite())
    }

    fn value_table(&self, measure: Measure, budget: &Budget) -> Attempt<ValueTable<Self>> {
        self.find_ended_parts(budget)?;
        let table =
            || each_game!(self, game => Ok(game.value_table(measure, budget)?.map(widened)));
        with_room(self.depth(), table)
    }
}

remoteness_core::solve_by_methods!(Position);

fn widened_options<'a, G: Into<Position> + 'a>(options: Options<'a, G>) -> Options<'a, Position> {
    Box::new(options.map(|option| option.map(Into::into)))
}

/// A game's value table, for its positions as [`Position`]s.
struct Widened<G>(ValueTable<G>);

fn widened<G: Methods + Downcast + Into<Position> + Send + Sync + 'static>(
    table: ValueTable<G>,
) -> ValueTable<Position> {
    let method = table.method();
    ValueTable::new(Widened(table), method)
}

fn narrowed<G: Downcast>(position: &Position) -> &G {
    G::downcast(position).expect("play stays within one game")
}

impl<G: Methods + Downcast + Into<Position> + Send + Sync + 'static> Lookup<Position>
    for Widened<G>
{
    fn code(&self, position: &Position, budget: &Budget) -> Result<u32, Stop> {
        with_room(position.depth(), || self.0.code(narrowed(position), budget))
    }

    fn code_of_piles(&self, piles: &[BigUint]) -> Option<u32> {
        self.0.code_of_piles(piles)
    }

    fn codes_along(
        &self,
        piles: &[BigUint],
        along: usize,
        count: usize,
        codes: &mut Vec<u32>,
    ) -> bool {
        self.0.codes_along(piles, along, count, codes)
    }

    fn option(&self, position: &Position, code: u32, budget: &Budget) -> Attempt<Position> {
        with_room(position.depth(), || {
            Ok(self.0.option(narrowed(position), code, budget)?.map(Into::into))
        })
    }
}
