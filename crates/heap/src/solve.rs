//! Which method answers which question.

use itertools::Itertools;
use remoteness_core::methods::tame::{self, Tame};
use remoteness_core::methods::{
    Attempt, Measure, Methods, Options, Plan, ValueTable, first_option, options_where,
};
use remoteness_core::{
    BigUint, Budget, Convention, Function, Game, IllegalMove, Outcome, Solution, Stop, Value,
};

use crate::Position;
use crate::formula::Formula;
use crate::rules::GRUNDY;
use crate::sorted::SortedHeaps;
use crate::values::HeapValues;

/// The method name of answers that come from the values of single heaps.
const METHOD: &str = "sequence";

const MISERE_GRUNDY: Measure = Function::Grundy.under(Convention::Misere);
const MISERE_OUTCOME: Measure = Function::Outcome.under(Convention::Misere);

impl Position {
    pub(crate) fn is_single(&self) -> bool {
        self.piles().iter().filter(|pile| pile.bits() > 0).nth(1).is_none()
    }

    /// Whether its outcome comes from the [sieve](crate::sieve), and not from Sprague-Grundy values.
    fn is_sieved(&self) -> bool {
        let (rules, heap) = (self.rules(), self.largest());
        rules.sieves(heap) && self.is_single() && rules.kept(GRUNDY, heap).is_none()
    }

    /// The winning moves of such a position.
    fn sieved_wins<'a>(
        &'a self,
        convention: Convention,
        budget: &'a Budget,
    ) -> Result<Options<'a, Self>, Stop> {
        let outcomes = HeapValues::new(self, Function::Outcome.under(convention), budget)?;
        let is_lost =
            move |option: &Self| Ok(outcomes.value(option.largest()) == Value::Outcome(Outcome::P));
        Ok(if is_lost(self)? {
            Box::new(std::iter::empty())
        } else {
            options_where(self, budget, is_lost)
        })
    }

    /// The function of single heaps that gives a value of this position, if one does.
    fn needed_for(&self, measure: Measure) -> Option<Measure> {
        let is_single = self.is_single();
        let needed = match measure.function {
            Function::Outcome => Function::Grundy.under(measure.convention),
            Function::Remoteness
            | Function::Grundy
            | Function::Height
            | Function::Suspense
            | Function::Foreclosed => measure,
            _ => return None,
        };
        if needed == MISERE_GRUNDY && self.rules().is_tame() {
            return None;
        }
        let is_enough = self.rules().kind().most_heaps() == 1
            && (is_single || needed.function == Function::Height);
        (needed == GRUNDY || is_enough).then_some(needed)
    }

    fn values(&self, measure: Measure, budget: &Budget) -> Attempt<HeapValues> {
        self.needed_for(measure).map(|needed| HeapValues::new(self, needed, budget)).transpose()
    }

    /// The length of every play, if there is just one amount to take.
    fn forced_length(&self) -> Option<BigUint> {
        let Some(Formula::Range(range)) = self.rules().formula() else { return None };
        range.only_amount().map(|amount| self.piles().iter().map(|heap| heap / amount).sum())
    }

    /// A move from tame heaps to a G⁻ below their own: any from one heap, and 0 from several.
    fn tame_move(&self, heaps: &[Tame], wanted: &BigUint, budget: &Budget) -> Attempt<Self> {
        let mut unfinished = self.piles().iter().positions(|heap| heap.bits() > 0);
        let (Some(first), second) = (unfinished.next(), unfinished.next()) else { return Ok(None) };
        if second.is_none() {
            return self.tame_move_in_single(first, wanted, budget);
        }
        let singles =
            self.piles().iter().map(|heap| self.with_piles(vec![heap.clone()])).collect_vec();
        let found = if wanted.bits() == 0 {
            tame::winning_move(&singles.iter().collect_vec(), heaps, budget)?
        } else {
            None
        };
        Ok(found.map(|(index, option)| self.leaving(index, option.piles().to_vec())))
    }

    /// The same for one heap, which is at `index`.
    fn tame_move_in_single(
        &self,
        index: usize,
        wanted: &BigUint,
        budget: &Budget,
    ) -> Attempt<Self> {
        if !self.rules().is_tame() {
            let wanted = Some(Value::Number(wanted.clone()));
            return first_option(self, budget, |option| {
                Ok(option.fast_value(MISERE_GRUNDY, budget)? == wanted)
            });
        }
        // Such a heap is swapped wherever G is 0 or 1, and its options with those values are single heaps.
        let (values, normal) =
            (HeapValues::new(self, GRUNDY, budget)?, wanted ^ BigUint::from(wanted.bits() <= 1));
        let heaps = values.remains(self, &self.piles()[index], normal, budget)?;
        Ok(heaps.map(|heaps| self.leaving(index, heaps)))
    }

    /// The winning moves in misère play of a tame game. One leaves the nim-sum 1 if no heap then has a value above 1, and
    /// otherwise the nim-sum 0.
    fn tame_wins<'a>(&'a self, budget: &'a Budget) -> Result<Options<'a, Self>, Stop> {
        let values = HeapValues::new(self, GRUNDY, budget)?;
        let firm = self
            .piles()
            .iter()
            .positions(|heap| values.number(heap).bits() > 1)
            .take(2)
            .collect_vec();
        let (may_stay_firm, breaks) = (firm.clone(), self.rules().breaks());
        let to_zero = move |index| breaks || may_stay_firm.iter().any(|&other| other != index);
        let to_one = move |index| firm.iter().all(|&other| other == index);
        let moves = values.moves_to_grundy(self, &BigUint::ZERO, to_zero, budget);
        let moves = moves.chain(values.moves_to_grundy(self, &BigUint::ONE, to_one, budget));
        Ok(Box::new(moves.filter_ok(move |option| {
            let is_swapped = option.piles().iter().all(|heap| values.number(heap).bits() <= 1);
            values.nim_sum(option.piles()) == is_swapped.into()
        })))
    }

    /// An option of a single heap with this value.
    fn option_of_single(
        &self,
        values: &HeapValues,
        wanted: &BigUint,
        budget: &Budget,
    ) -> Attempt<Self> {
        first_option(self, budget, |option| {
            Ok(values.value(option.largest()).into_number().as_ref() == Some(wanted))
        })
    }
}

impl Methods for Position {
    fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check_heaps(to)
    }

    fn fast_solution(
        &self,
        Plan { convention, .. }: Plan,
        budget: &Budget,
    ) -> Attempt<Solution<Self>> {
        if let Some(length) = self.forced_length() {
            return Ok(Some(Solution::exact(length, convention, self.moves().next(), METHOD)));
        }
        let Some(values) = self.values(Function::Remoteness.under(convention), budget)? else {
            return Ok(None);
        };
        let remoteness = values.number(self.largest());
        let best_move = match (&values, self.piles().iter().position_max()) {
            _ if remoteness.bits() == 0 => None,
            (HeapValues::Formula(Formula::Range(range), _), Some(index)) => range
                .after_best_move(self.largest(), convention)
                .map(|left| self.leaving(index, vec![left])),
            _ => self.option_of_single(&values, &(&remoteness - 1u8), budget)?,
        };
        Ok(Some(Solution::exact(remoteness, convention, best_move, METHOD)))
    }

    fn fast_decision(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        if self.is_sieved() && !self.is_terminal() {
            let winning_move = self.sieved_wins(convention, budget)?.next().transpose()?;
            let wins = winning_move.is_some();
            return Ok(Some(Solution::decision(winning_move, wins, METHOD)));
        }
        let grundy = Function::Grundy.under(convention);
        let Some(value) = self.fast_value(grundy, budget)? else {
            return self.decide_by_quotient(budget);
        };
        if self.is_terminal() {
            return Ok(Some(Solution::exact(BigUint::ZERO, convention, None, METHOD)));
        }
        let wins = value != Value::Number(BigUint::ZERO);
        let winning_move =
            if wins { self.fast_move_to(grundy, &BigUint::ZERO, budget)? } else { None };
        Ok(Some(Solution::decision(winning_move, wins, METHOD)))
    }

    fn fast_value(&self, measure: Measure, budget: &Budget) -> Attempt<Value> {
        if measure.function == Function::Outcome && self.is_sieved() {
            return Ok(Some(HeapValues::new(self, measure, budget)?.value(self.largest())));
        } else if measure == MISERE_OUTCOME
            && let Some(quotient) = self.rules().kept_quotient().at_hand(self.largest())
        {
            return Ok(Some(Value::Outcome(quotient.outcome(self.piles()))));
        } else if measure.function == Function::Outcome {
            let grundy = self.fast_value(Function::Grundy.under(measure.convention), budget)?;
            let is_lost = grundy.map(|grundy| grundy == Value::Number(BigUint::ZERO));
            let outcome = match is_lost {
                Some(is_lost) => Some(if is_lost { Outcome::P } else { Outcome::N }),
                None => self.quotient(budget)?.map(|quotient| quotient.outcome(self.piles())),
            };
            return Ok(outcome.map(Value::Outcome));
        }
        if matches!(measure.function, Function::Remoteness | Function::Height | Function::Suspense)
            && let Some(length) = self.forced_length()
        {
            return Ok(Some(Value::Number(length)));
        }
        if measure == MISERE_GRUNDY && self.needed_for(measure).is_none() {
            return Ok(self
                .tame_heaps(budget)?
                .map(|heaps| Value::Number(Tame::sum(&heaps).misere_grundy())));
        }
        Ok(self.values(measure, budget)?.map(|values| match measure.function {
            _ if measure == GRUNDY => Value::Number(values.nim_sum(self.piles())),
            Function::Height => {
                Value::Number(self.piles().iter().map(|heap| values.number(heap)).sum())
            }
            _ => values.value(self.largest()),
        }))
    }

    fn fast_move_to(&self, measure: Measure, value: &BigUint, budget: &Budget) -> Attempt<Self> {
        match self.values(measure, budget)? {
            Some(values) if measure == GRUNDY => values.move_to_grundy(self, value, budget),
            Some(values) if measure.function != Function::Height => {
                self.option_of_single(&values, value, budget)
            }
            None if measure == MISERE_GRUNDY => match self.tame_heaps(budget)? {
                Some(heaps) => self.tame_move(&heaps, value, budget),
                None => Ok(None),
            },
            _ => Ok(None),
        }
    }

    fn fast_winning_moves<'a>(
        &'a self,
        convention: Convention,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        if self.is_sieved() {
            return self.sieved_wins(convention, budget).map(Some);
        } else if convention == Convention::Normal {
            return self.fast_moves_to(GRUNDY, &BigUint::ZERO, budget);
        }
        if self.rules().is_tame() {
            return self.tame_wins(budget).map(Some);
        }
        Ok(self.quotient(budget)?.map(|quotient| self.moves_into_p(quotient, budget)))
    }

    fn fast_moves_to<'a>(
        &'a self,
        measure: Measure,
        value: &BigUint,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        let values =
            (measure == GRUNDY).then(|| HeapValues::new(self, GRUNDY, budget)).transpose()?;
        Ok(values.map(|values| values.moves_to_grundy(self, value, |_| true, budget)))
    }

    fn is_swapped(&self, budget: &Budget) -> Attempt<bool> {
        Ok(self.tame_heaps(budget)?.map(|heaps| Tame::sum(&heaps).is_swapped))
    }

    fn is_closed_form(&self, measure: Measure, budget: &Budget) -> bool {
        let is_kept = |needed| self.rules().kept(needed, self.largest()).is_some();
        if measure.function == Function::Outcome && self.is_sieved() {
            return HeapValues::new(self, measure, budget).is_ok() && is_kept(measure);
        }
        if measure == MISERE_OUTCOME && matches!(self.quotient(budget), Ok(Some(_))) {
            return self.rules().kept_quotient().at_hand(self.largest()).is_some();
        }
        let follows_grundy = matches!(measure.function, Function::Grundy | Function::Outcome)
            && self.rules().is_tame();
        let measure = if follows_grundy { GRUNDY } else { measure };
        match self.values(measure, budget) {
            Ok(Some(HeapValues::Formula(..))) => true,
            Ok(Some(_)) => self.needed_for(measure).is_some_and(is_kept),
            _ => false,
        }
    }

    fn value_table(&self, measure: Measure, budget: &Budget) -> Attempt<ValueTable<Self>> {
        SortedHeaps::table(self, measure, budget).map(Some)
    }
}

remoteness_core::solve_by_methods! { #[inline] Position }
