//! Tribulations and Epstein's game.

use num_traits::Zero;
use remoteness_core::methods::{Attempt, Measure, Methods, Options, Plan, fallback, options_where};
use remoteness_core::piles::{checked_pile, piles_bytes};
use remoteness_core::{
    BigUint, Budget, Convention, Function, Game, IllegalMove, InvalidInput, Natural, Outcome,
    Search, Size, Solution, Stop, Value,
};
use remoteness_text::wording::brief;

use crate::Set;

/// A move here takes a square root, and a search may never end. It counts as this many steps.
const STEPS_PER_MOVE: u64 = 16;

/// One heap. A move adds or takes the greatest triangular number, or square, within it.
///
/// There are cycles, and no bound on the heap, so the remoteness comes from a [`Search`] of growing
/// depth. What it does not settle stays unknown, with a lower bound. Play can always go on for ever,
/// so the other numbers do not exist.
///
/// ```
/// use heap::{Budget, Outcome, PutOrTake, Solve};
///
/// let budget = Budget::default();
/// assert_eq!(PutOrTake::epstein(11)?.remoteness(&budget)?, 3u8.into());
/// assert_eq!(PutOrTake::epstein(2)?.outcome(&budget)?, Outcome::D);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PutOrTake {
    set: Set,
    heap: BigUint,
}

impl PutOrTake {
    /// Simon Norton's Tribulations, with triangular numbers.
    ///
    /// # Errors
    ///
    /// If the heap is negative, or past the limit on digits.
    pub fn tribulations(heap: impl Natural) -> Result<Self, InvalidInput> {
        Ok(Self { set: Set::Triangular, heap: checked_pile(heap, 0)? })
    }

    /// Epstein's Put or Take a Square.
    ///
    /// # Errors
    ///
    /// If the heap is negative, or past the limit on digits.
    pub fn epstein(heap: impl Natural) -> Result<Self, InvalidInput> {
        Ok(Self { set: Set::Squares, heap: checked_pile(heap, 0)? })
    }

    /// [`Set::Triangular`] or [`Set::Squares`].
    pub fn set(&self) -> Set {
        self.set
    }

    /// The one heap.
    pub fn piles(&self) -> &[BigUint] {
        std::slice::from_ref(&self.heap)
    }

    /// The budget of a search. The root of a long heap takes longer.
    fn costly(&self, budget: &Budget) -> Budget {
        budget.with_step_cost(STEPS_PER_MOVE * (1 + self.heap.bits() / 64))
    }
}

impl Game for PutOrTake {
    fn moves(&self) -> impl Iterator<Item = Self> {
        let amount = self.set.figure_within(&self.heap);
        let heaps =
            [&self.heap - &amount, &self.heap + amount].into_iter().filter(|_| !self.is_terminal());
        heaps.map(|heap| Self { heap, set: self.set })
    }

    fn is_terminal(&self) -> bool {
        self.heap.is_zero()
    }

    fn size(&self) -> Size {
        Size::at_least(if self.is_terminal() { 1 } else { u128::MAX }, 0)
    }

    fn heap_bytes(&self) -> usize {
        piles_bytes(self.piles()) - piles_bytes(&[BigUint::ZERO])
    }
}

impl Methods for PutOrTake {
    fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        match self.moves().any(|option| option == *to) {
            _ if self.set != to.set => Err(IllegalMove::other_rules()),
            true => Ok(()),
            false => Err(IllegalMove::new(format!(
                "a move adds or takes {}",
                brief(&self.set.figure_within(&self.heap))
            ))),
        }
    }

    fn fast_solution(
        &self,
        Plan { convention, bound, .. }: Plan,
        budget: &Budget,
    ) -> Attempt<Solution<Self>> {
        let (mut search, budget) = (Search::on_one_thread(), &self.costly(budget));
        Ok(Some(match bound.and_then(|bound| u64::try_from(bound).ok()) {
            Some(bound) => search.solve_at_most(self, bound, convention, budget),
            None => search.solve(self, convention, budget),
        }))
    }

    fn fast_decision(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        Ok(Some(Search::on_one_thread().solve_outcome(self, convention, &self.costly(budget))))
    }

    fn fast_value(&self, measure: Measure, _: &Budget) -> Attempt<Value> {
        if measure.follows_remoteness() || self.is_terminal() { Ok(None) } else { Err(Stop::Cycle) }
    }

    fn fast_winning_moves<'a>(
        &'a self,
        convention: Convention,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        let outcome = move |option: &Self| {
            fallback::value(option, Function::Outcome.under(convention), budget)
        };
        Ok(Some(options_where(self, budget, move |option| {
            Ok(outcome(option)? == Value::Outcome(Outcome::P))
        })))
    }
}

remoteness_core::solve_by_methods! { #[inline] PutOrTake }
