//! What a game of this workspace says about how to solve it.

#[doc(hidden)]
pub(crate) mod fallback;
pub(crate) mod solve;
#[doc(hidden)]
pub(crate) mod tame;

use num_bigint::BigUint;
use remoteness_text::{Choice, Named};

use crate::answer::measure::Measure;
use crate::listing::options::{Attempt, Options};
use crate::listing::value_table::ValueTable;
use crate::{Budget, Convention, Game, IllegalMove, Solution, Value};

/// The method name of every answer that comes from a closed form.
pub const FORMULA: &str = "formula";

/// Which method solves a position. All that finish give the same value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The fastest that applies.
    #[default]
    Auto,
    /// As `Auto`, but the scan for Moore's NIM.
    Scan,
    /// As `Auto`, but the search for Moore's NIM.
    Search,
    /// The general solver, for any game. No formula is used.
    Definition,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Auto, Self::Scan, Self::Search, Self::Definition];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Scan => "scan",
            Self::Search => "search",
            Self::Definition => "definition",
        }
    }
}

impl Named for Method {
    const NOUN: &'static str = "method";

    fn choices() -> Vec<Choice<Self>> {
        Self::ALL.iter().map(|&method| Choice::new(method, method.name())).collect()
    }
}

/// How to solve.
#[derive(Clone, Copy, Debug, Default)]
pub struct Plan<'a> {
    /// The convention.
    pub convention: Convention,
    /// The method.
    pub method: Method,
    /// The work may stop as soon as it is known whether the remoteness is at most this.
    pub bound: Option<&'a BigUint>,
}

impl From<Convention> for Plan<'_> {
    fn from(convention: Convention) -> Self {
        Self { convention, ..Self::default() }
    }
}

/// The fast methods that a game's crate offers.
///
/// Each may decline by giving `Ok(None)`, which is the default.
/// [`fallback`](crate::internal::methods::fallback) then tries the next way: a formula, a value
/// table, the definition. Every question goes through that one order.
#[doc(hidden)]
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

    /// If the position is proved to be [tame](crate::internal::methods::tame): whether it is swapped.
    fn is_swapped(&self, _budget: &Budget) -> Attempt<bool> {
        Ok(None)
    }

    /// Whether the methods above give the value cheaply here, and at every position below.
    fn is_closed_form(&self, _measure: Measure, _budget: &Budget) -> bool {
        false
    }

    /// The values of this position and of all below it.
    fn value_table(&self, _measure: Measure, _budget: &Budget) -> Attempt<ValueTable<Self>> {
        Ok(None)
    }
}

/// Implements [`Solve`](crate::Solve) for a type with [`Methods`].
///
/// The general solvers behind these methods are large. With `#[inline]` before the type, they are compiled
/// only into the programs that call them, and not into the game's crate.
#[doc(hidden)]
#[macro_export]
macro_rules! solve_by_methods {
    ($(#[$inline:meta])? $game:ty) => {const _: () = {
        use $crate::internal::methods::{Methods, fallback};
        use $crate::{BigUint, Budget, Convention, Function, IllegalMove, Solution, Stop, Value};

        impl $crate::Solve for $game {
            $(#[$inline])?
            fn solve(&self, budget: &Budget) -> Solution<Self> {
                fallback::solve(self, Convention::Normal.into(), budget)
            }

            $(#[$inline])?
            fn solve_misere(&self, budget: &Budget) -> Solution<Self> {
                fallback::solve(self, Convention::Misere.into(), budget)
            }

            fn check_move(&self, to: &Self) -> Result<(), IllegalMove> {
                Methods::check(self, to)
            }

            $(#[$inline])?
            fn solve_outcome(&self, convention: Convention, budget: &Budget) -> Solution<Self> {
                fallback::decide(self, convention, budget)
            }

            $(#[$inline])?
            fn value(&self, function: Function, convention: Convention, budget: &Budget) -> Result<Value, Stop> {
                fallback::value(self, function.under(convention), budget)
            }

            $(#[$inline])?
            fn at_most(&self, bound: &BigUint, budget: &Budget) -> Result<bool, Stop> {
                fallback::at_most(self, bound, budget)
            }

            $(#[$inline])?
            fn best_move(&self, budget: &Budget) -> Result<Option<Self>, Stop> {
                fallback::best_move(self, Convention::Normal.into(), budget)
            }

            $(#[$inline])?
            fn optimal_play_in<'a>(
                &'a self,
                convention: Convention,
                budget: &'a Budget,
            ) -> impl Iterator<Item = Result<Self, Stop>> {
                fallback::play(self.clone(), convention.into(), budget)
            }

            $(#[$inline])?
            fn all_winning_moves<'a>(
                &'a self,
                convention: Convention,
                budget: &'a Budget,
            ) -> impl Iterator<Item = Result<Self, Stop>> {
                fallback::winning_moves(self, convention.into(), budget)
            }

            $(#[$inline])?
            fn move_to_grundy(&self, value: &BigUint, budget: &Budget) -> Result<Option<Self>, Stop> {
                fallback::move_to_grundy(self, value, budget)
            }
        }
    };};
}
