//! Which method answers which question.

use remoteness_core::boxes::{EdgeBox, Edges};
use remoteness_core::methods::{
    Attempt, FORMULA, Measure, Method, Methods, Options, Plan, ValueTable,
};
use remoteness_core::piles::symmetric::Symmetric;
use remoteness_core::piles::{non_empty, replaced};
use remoteness_core::{
    BigUint, Budget, Convention, Function, Game, IllegalMove, Outcome, Solution, Value,
};

use crate::bouton::Bouton;
use crate::winning::WinningMoves;
use crate::{Engine, Position};

impl Position {
    fn nim_sum(&self) -> BigUint {
        self.piles().iter().fold(BigUint::ZERO, |sum, pile| sum ^ pile)
    }

    /// For each pile, the move that leaves this of it, if that is less.
    fn lowering_each<'a>(&'a self, leave: impl Fn(&BigUint) -> BigUint + 'a) -> Options<'a, Self> {
        Box::new(self.piles().iter().enumerate().filter_map(move |(index, pile)| {
            let left = leave(pile);
            (left < *pile).then(|| Ok(self.with_piles(replaced(self.piles(), [(index, left)]))))
        }))
    }

    /// How many more piles are non-empty than one move can lower.
    fn spare_piles(&self) -> usize {
        self.piles().iter().filter(|pile| pile.bits() > 0).count().saturating_sub(self.k())
    }

    /// The sizes of the edges on `piles` piles.
    fn sizes(&self, piles: usize) -> Vec<usize> {
        (1..=self.k().min(piles)).collect()
    }

    /// Reads the formula for at most k + 1 non-empty piles, with the indices of those.
    fn symmetric<T>(&self, read: impl FnOnce(Symmetric, &[usize]) -> T) -> Option<T> {
        let live = non_empty(self.piles());
        let (sizes, piles) =
            (self.sizes(live.len()), live.iter().map(|&i| self.piles()[i].clone()));
        Some(read(Symmetric::new(&sizes, piles.collect())?, &live))
    }

    /// The nim-sum for k = 1 (Bouton 1901). Otherwise, from Jenkyns and Mayberry (1980), their
    /// formula for k + 1 piles, and M(x) where that is 0 or 1.
    fn grundy_by_formula(&self, convention: Convention) -> Option<BigUint> {
        let normal = if self.k() == 1 {
            self.nim_sum()
        } else if self.tall_piles() == 0 {
            (non_empty(self.piles()).len() % self.k().saturating_add(1)).into()
        } else if let Some(value) = self.symmetric(|formula, _| formula.grundy(Convention::Normal))
        {
            value
        } else {
            match Bouton::new(self).columns().next() {
                None => BigUint::ZERO,
                Some(top) => ((top.place, top.demand) == (0, 1)).then_some(BigUint::ONE)?,
            }
        };
        let swaps =
            convention != Convention::Normal && normal.bits() <= 1 && self.tall_piles() == 0;
        Some(if swaps { normal ^ BigUint::ONE } else { normal })
    }

    fn is_lost(&self, convention: Convention) -> bool {
        match self.misere_ending(convention) {
            Some(ending) => ending.outcome() == Some(Outcome::P),
            None => Bouton::new(self).is_p_position(),
        }
    }
}

impl Methods for Position {
    fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check_lowering(to)
    }

    fn fast_solution(&self, plan: Plan, budget: &Budget) -> Attempt<Solution<Self>> {
        let engine = match plan.method {
            Method::Scan => Engine::Scan,
            Method::Search => Engine::Search,
            _ => Engine::Auto,
        };
        Ok(Some(self.minimise(engine, plan, budget)))
    }

    fn fast_decision(&self, convention: Convention, _: &Budget) -> Attempt<Solution<Self>> {
        Ok(Some(self.misere_ending(convention).unwrap_or_else(|| {
            let winning_move = self.winning_move();
            let wins = winning_move.is_some();
            Solution::decision(winning_move, wins, FORMULA)
        })))
    }

    fn fast_value(&self, measure: Measure, _: &Budget) -> Attempt<Value> {
        let is_lost = || self.is_lost(measure.convention);
        Ok(match measure.function {
            Function::Outcome => {
                Some(Value::Outcome(if is_lost() { Outcome::P } else { Outcome::N }))
            }
            Function::Height => Some(Value::Number(self.piles().iter().sum())),
            Function::Grundy => self.grundy_by_formula(measure.convention).map(Value::Number),
            // From k + 1 piles the loser empties one, and the winner must then take all.
            Function::Suspense if measure.is_normal() => match self.spare_piles() {
                0 => Some(u8::from(!self.is_terminal())),
                1 => Some(if is_lost() { 2 } else { 3 }),
                _ => None,
            }
            .map(|suspense| Value::Number(suspense.into())),
            _ => None,
        })
    }

    fn fast_move_to(&self, measure: Measure, value: &BigUint, budget: &Budget) -> Attempt<Self> {
        let piles = self.piles();
        let changed = |changes: Vec<_>| self.with_piles(replaced(piles, changes));
        Ok(match measure.function {
            _ if !measure.is_normal() => None,
            Function::Suspense if self.spare_piles() <= 1 => {
                let empty_one = || changed(vec![(non_empty(piles)[0], BigUint::ZERO)]);
                Some(self.winning_move().unwrap_or_else(empty_one))
            }
            Function::Grundy if *value == BigUint::ZERO => {
                self.fast_move_if_above(value, budget)?
            }
            Function::Grundy if self.k() == 1 => {
                let change = self.nim_sum() ^ value;
                let index = piles.iter().position(|pile| pile.bit(change.bits().saturating_sub(1)));
                index.map(|index| changed(vec![(index, change ^ &piles[index])]))
            }
            Function::Grundy if self.tall_piles() == 0 => {
                let grundy = self.grundy_by_formula(Convention::Normal).unwrap_or_default();
                let emptied =
                    non_empty(piles).into_iter().take(usize::try_from(grundy - value).unwrap_or(0));
                Some(changed(emptied.map(|index| (index, BigUint::ZERO)).collect()))
            }
            Function::Grundy => self.symmetric(|formula, live| {
                changed(live.iter().copied().zip(formula.move_to_grundy(value)).collect())
            }),
            _ => None,
        })
    }

    fn fast_moves_to<'a>(
        &'a self,
        measure: Measure,
        value: &BigUint,
        _: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        if self.k() > 1 || measure != Function::Grundy.under(Convention::Normal) {
            return Ok(None);
        }
        let change = self.nim_sum() ^ value;
        Ok(Some(self.lowering_each(move |pile| &change ^ pile)))
    }

    fn fast_move_if_above(&self, value: &BigUint, _: &Budget) -> Attempt<Self> {
        Ok(if *value == BigUint::ZERO { self.winning_move() } else { None })
    }

    fn fast_winning_moves<'a>(
        &'a self,
        convention: Convention,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        if self.k() > 1 {
            return Ok(Some(Box::new(WinningMoves::new(self, convention, budget))));
        }
        // For k = 1 the nim-sum does the same walk for all the columns at once.
        let (sum, tall) = (self.nim_sum(), self.tall_piles());
        Ok(Some(self.lowering_each(move |pile| {
            let others_are_single = tall == usize::from(pile.bits() > 1);
            &sum ^ pile ^ BigUint::from(others_are_single && convention != Convention::Normal)
        })))
    }

    fn is_swapped(&self, _: &Budget) -> Attempt<bool> {
        let grundy = || non_empty(self.piles()).len() % self.k().saturating_add(1);
        Ok(Some(self.tall_piles() == 0 && grundy() <= 1))
    }

    fn is_closed_form(&self, measure: Measure, _: &Budget) -> bool {
        match measure.function {
            Function::Grundy => self.k() == 1 || self.spare_piles() <= 1 || self.tall_piles() == 0,
            Function::Suspense => measure.is_normal() && self.spare_piles() <= 1,
            Function::Remoteness | Function::Outcome | Function::Height => true,
            _ => false,
        }
    }

    fn value_table(&self, measure: Measure, budget: &Budget) -> Attempt<ValueTable<Self>> {
        let live = non_empty(self.piles());
        let edges = Edges::Sizes(self.sizes(live.len()));
        let solved = EdgeBox::new(self.piles(), live, edges, measure, budget)?;
        Ok(Some(solved.into_value_table(Self::piles, Self::with_piles)))
    }
}

remoteness_core::solve_by_methods! { #[inline] Position }
