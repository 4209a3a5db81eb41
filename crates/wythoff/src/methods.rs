//! Which method answers which question.

use std::sync::Arc;

use remoteness_core::boxes::BOX;
use remoteness_core::methods::{Attempt, Measure, Methods, Options, Plan, ValueTable};
use remoteness_core::piles::saturate;
use remoteness_core::{
    BigUint, Budget, Convention, Function, Game, IllegalMove, Outcome, Solution, Stop, Value,
};

use crate::Position;
use crate::strip::Strip;
use crate::sweep::Sweep;

/// Whether a [`Sweep`] gives the function.
fn is_swept(measure: Measure) -> bool {
    matches!(measure.function, Function::Grundy | Function::Foreclosed)
}

impl Position {
    /// The Sprague-Grundy value or its misère counterpart, where it is known to be 0 or 1.
    fn small_grundy(&self, convention: Convention, budget: &Budget) -> Attempt<u8> {
        Ok(if self.is_lost(convention, budget)? {
            Some(0)
        } else {
            self.swaps(budget)?.then_some(1)
        })
    }

    /// Whether G is 0 or 1 and G⁻ is the other. That holds at the P-positions of both conventions if
    /// a > 1, and otherwise at the first two of each. Everywhere else G⁻ = G.
    fn swaps(&self, budget: &Budget) -> Result<bool, Stop> {
        let may_swap = self.rules().a() > 1 || *self.sorted().1 <= (self.rules().b() + 1).into();
        Ok(may_swap
            && (self.is_lost(Convention::Normal, budget)?
                || self.is_lost(Convention::Misere, budget)?))
    }

    /// G or G⁻ of a position in a strip.
    fn grundy_in(
        &self,
        strip: &Strip,
        convention: Convention,
        budget: &Budget,
    ) -> Result<BigUint, Stop> {
        let (x, y) = self.sorted();
        let grundy = strip.grundy(saturate(x) as usize, y);
        let swaps = convention != Convention::Normal && grundy.bits() <= 1 && self.swaps(budget)?;
        Ok(grundy ^ BigUint::from(swaps))
    }

    /// The suspense, and a move that attains it. The loser ends the game if one move can, and else
    /// empties a pile, after which the winner has no choice.
    fn suspense_by_formula(
        &self,
        convention: Convention,
        budget: &Budget,
    ) -> Result<(u8, Option<Self>), Stop> {
        let end = self.with_piles([BigUint::ZERO; 2]);
        let when_lost = |position: &Self| match convention {
            _ if position.is_terminal() => (0, None),
            _ if position.check_amounts(&end).is_ok() => (1, Some(end.clone())),
            Convention::Normal => {
                (2, Some(position.with_sorted(BigUint::ZERO, position.sorted().1.clone())))
            }
            _ => (3, Some(position.with_sorted(BigUint::ZERO, position.sorted().1.clone()))),
        };
        let wins = self.wins(convention, budget)?.into_iter();
        let slowest =
            wins.map(|option| (when_lost(&option).0 + 1, Some(option))).max_by_key(|win| win.0);
        Ok(slowest.unwrap_or_else(|| when_lost(self)))
    }
}

impl Methods for Position {
    fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check_amounts(to)
    }

    fn fast_solution(&self, plan: Plan, budget: &Budget) -> Attempt<Solution<Self>> {
        self.solution(plan.convention, budget).map(Some)
    }

    fn fast_value(&self, measure: Measure, budget: &Budget) -> Attempt<Value> {
        let convention = measure.convention;
        let swept = || Ok(measure.value(Sweep::new(self, measure, false, budget)?.corner(budget)?));
        Ok(Some(match measure.function {
            Function::Remoteness => Value::Number(self.length(convention, budget)?),
            Function::Outcome => Value::Outcome(if self.is_lost(convention, budget)? {
                Outcome::P
            } else {
                Outcome::N
            }),
            Function::Height => Value::Number(self.piles().iter().sum()),
            Function::Suspense => {
                Value::Number(self.suspense_by_formula(convention, budget)?.0.into())
            }
            Function::Grundy => match self.small_grundy(convention, budget)? {
                Some(value) => Value::Number(value.into()),
                None => match self.strip(budget)? {
                    Some(strip) => Value::Number(self.grundy_in(&strip, convention, budget)?),
                    None => swept()?,
                },
            },
            Function::Foreclosed => swept()?,
            _ => return Ok(None),
        }))
    }

    fn fast_move_to(&self, measure: Measure, value: &BigUint, budget: &Budget) -> Attempt<Self> {
        if measure.function == Function::Suspense {
            return Ok(self.suspense_by_formula(measure.convention, budget)?.1);
        }
        if measure == Function::Grundy.under(Convention::Normal)
            && let Some(option) = self.fast_move_if_above(value, budget)?
        {
            return Ok(Some(option));
        }
        if measure.function == Function::Grundy
            && let Some(strip) = self.strip(budget)?
        {
            for option in self.options_near(&strip, value) {
                budget.check()?;
                if option.grundy_in(&strip, measure.convention, budget)? == *value {
                    return Ok(Some(option));
                }
            }
        }
        let Some(code) = u32::try_from(value).ok().filter(|_| is_swept(measure)) else {
            return Ok(None);
        };
        let option = Sweep::new(self, measure, false, budget)?.option(code, budget)?;
        Ok(option.map(|[x, y]| self.with_sorted(x.into(), y.into())))
    }

    fn fast_move_if_above(&self, value: &BigUint, budget: &Budget) -> Attempt<Self> {
        let convention = match u8::try_from(value) {
            Ok(0) => Convention::Normal,
            Ok(1) if self.rules().a() > 1 && !self.is_lost(Convention::Normal, budget)? => {
                Convention::Misere
            }
            _ => return Ok(None),
        };
        let solution = self.solution(convention, budget)?;
        Ok(solution.best_move().filter(|_| solution.outcome() == Some(Outcome::N)).cloned())
    }

    fn fast_winning_moves<'a>(
        &'a self,
        convention: Convention,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        Ok(Some(Box::new(self.wins(convention, budget)?.into_iter().map(Ok))))
    }

    fn is_swapped(&self, budget: &Budget) -> Attempt<bool> {
        self.swaps(budget).map(Some)
    }

    fn is_closed_form(&self, measure: Measure, budget: &Budget) -> bool {
        let is_kept = |strip: Arc<Strip>| self.rules().kept_strip(strip.width()).is_some();
        match measure.function {
            Function::Remoteness | Function::Outcome | Function::Height | Function::Suspense => {
                true
            }
            Function::Grundy => self.strip(budget).ok().flatten().is_some_and(is_kept),
            _ => false,
        }
    }

    fn value_table(&self, measure: Measure, budget: &Budget) -> Attempt<ValueTable<Self>> {
        if !is_swept(measure) {
            return Ok(None);
        }
        Ok(Some(ValueTable::new(Sweep::new(self, measure, true, budget)?.keep(budget)?, BOX)))
    }
}

remoteness_core::solve_by_methods! { #[inline] Position }
