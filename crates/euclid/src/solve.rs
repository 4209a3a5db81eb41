//! The answers.

use arith::{div_rem, mul};
use remoteness_core::methods::{Attempt, FORMULA, Measure, Methods, Options, Plan};
use remoteness_core::{
    BigUint, Budget, Convention, Function, Game, IllegalMove, Outcome, Remoteness, Solution, Stop,
    Value,
};

use crate::Position;
use crate::half_gcd::runs;
use crate::runs::{Runs, moves_added};

impl Position {
    /// Adds all the subtractions from here to the end of the game.
    fn runs(&self, mut all: Runs, budget: &Budget) -> Result<Runs, Stop> {
        if !self.is_terminal() {
            let (larger, smaller) = self.sorted();
            all = runs(larger, smaller, all, budget)?;
            if self.is_to_zero() {
                all.push_one_more();
            }
        }
        Ok(all)
    }

    /// A Sprague-Grundy value, its misère counterpart, or a foreclosed value.
    fn mex(&self, measure: Measure, budget: &Budget) -> Result<Value, Stop> {
        if measure == Function::Grundy.under(Convention::Normal) && !self.is_to_zero() {
            // Nivasch (2004): ⌊|x/y − y/x|⌋.
            let (x, y) = self.sorted();
            return Ok(Value::Number(div_rem(&mul(&(x + y), &(x - y)), &mul(x, y)).0));
        }
        Ok(self.runs(Runs::keeping_first(), budget)?.into_first().value(measure))
    }

    /// All the options with such a value. With q ≥ 1 steps of the run left, the value is q − 1 or q, and foreclosing may
    /// take one step away. At the run's end it is anything.
    fn options_with_mex(
        &self,
        measure: Measure,
        value: &BigUint,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<Self, Stop>> {
        let ((larger, smaller), end) = (self.sorted(), self.least_left());
        let near = &end + mul(value, smaller);
        let piles = [&near + smaller, &near + smaller + smaller, near, end];
        piles.into_iter().filter(move |left| left < larger).filter_map(move |left| {
            let option = self.with_larger(left);
            let has_value = |found: Value| found.into_number().as_ref() == Some(value);
            option.mex(measure, budget).map(|found| has_value(found).then_some(option)).transpose()
        })
    }

    fn is_lost(&self, convention: Convention, budget: &Budget) -> Result<bool, Stop> {
        if convention != Convention::Normal {
            return Ok(self.mex(Function::Grundy.under(convention), budget)?
                == Value::Number(BigUint::ZERO));
        }
        // Cole and Davie: the mover loses exactly when the piles' ratio is below the golden ratio.
        // Only equal piles are won under the other rule.
        let (larger, smaller) = self.sorted();
        Ok(self.is_terminal()
            || (larger != smaller
                && larger.bits() <= smaller.bits() + 1
                && mul(larger, &(larger - smaller)) < mul(smaller, smaller)))
    }

    /// The end of the first run, and the position one step short of it if that is an option.
    fn choices(&self) -> (Self, Option<Self>) {
        let ((larger, smaller), left) = (self.sorted(), self.least_left());
        let short_of_end = Some(&left + smaller).filter(|pile| pile < larger);
        (self.with_larger(left), short_of_end.map(|pile| self.with_larger(pile)))
    }

    /// The only move from a P-position, or the only winning one from an N-position.
    fn optimal_move(&self, convention: Convention, budget: &Budget) -> Result<Self, Stop> {
        Ok(match self.choices() {
            (end, Some(short_of_end)) if !end.is_lost(convention, budget)? => short_of_end,
            (end, _) => end,
        })
    }

    fn solution(&self, convention: Convention, budget: &Budget) -> Result<Solution<Self>, Stop> {
        if self.is_terminal() {
            return Ok(Solution::exact(BigUint::ZERO, convention, None, FORMULA));
        }
        // Misère play is normal play with one more forced move at the end.
        let ((end, short_of_end), extra) = (self.choices(), convention != Convention::Normal);
        let rest = end.runs(Runs::default(), budget)?.moves_before(extra);
        let moves = moves_added(short_of_end.is_some(), (rest % 2 == 1) != extra);
        let best_move = short_of_end.filter(|_| moves == 2).unwrap_or(end);
        Ok(Solution::exact((rest + moves).into(), convention, Some(best_move), FORMULA))
    }
}

impl Methods for Position {
    fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check_step(to)
    }

    fn fast_solution(&self, plan: Plan, budget: &Budget) -> Attempt<Solution<Self>> {
        self.solution(plan.convention, budget).map(Some).or_else(|stop| {
            let outcome =
                if self.is_lost(plan.convention, budget)? { Outcome::P } else { Outcome::N };
            let best_move = self.optimal_move(plan.convention, budget).ok();
            let unknown = Remoteness::Unknown;
            Ok(Some(Solution::partial(Some(outcome), unknown, best_move, FORMULA, Some(stop))))
        })
    }

    fn fast_decision(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        if self.is_terminal() {
            return self.fast_solution(convention.into(), budget);
        }
        let wins = !self.is_lost(convention, budget)?;
        let winning_move = wins.then(|| self.optimal_move(convention, budget)).transpose()?;
        Ok(Some(Solution::decision(winning_move, wins, FORMULA)))
    }

    fn fast_best_move(&self, convention: Convention, budget: &Budget) -> Attempt<Self> {
        self.optimal_move(convention, budget).map(Some)
    }

    fn fast_value(&self, measure: Measure, budget: &Budget) -> Attempt<Value> {
        let convention = measure.convention;
        Ok(Some(match measure.function {
            Function::Grundy | Function::Foreclosed => self.mex(measure, budget)?,
            Function::Outcome => Value::Outcome(if self.is_lost(convention, budget)? {
                Outcome::P
            } else {
                Outcome::N
            }),
            Function::Height => Value::Number(self.runs(Runs::default(), budget)?.steps()),
            // Neither player ever has two good moves, so the suspense is the remoteness.
            Function::Remoteness | Function::Suspense => Value::Number(
                self.runs(Runs::default(), budget)?.moves_before(!measure.is_normal()).into(),
            ),
            _ => return Ok(None),
        }))
    }

    fn fast_move_to(&self, measure: Measure, value: &BigUint, budget: &Budget) -> Attempt<Self> {
        match measure.function {
            Function::Grundy | Function::Foreclosed => {}
            Function::Remoteness | Function::Suspense => {
                return self.fast_best_move(measure.convention, budget);
            }
            _ => return Ok(None),
        }
        self.options_with_mex(measure, value, budget).next().transpose()
    }

    fn fast_moves_to<'a>(
        &'a self,
        measure: Measure,
        value: &BigUint,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        // From equal piles a move may be made in either.
        let has_one_run = self.piles()[0] != self.piles()[1];
        let applies = has_one_run
            && matches!(measure.function, Function::Grundy | Function::Foreclosed)
            && !self.is_terminal();
        let by_size = |option: &Result<Self, Stop>| {
            option.as_ref().ok().map(|option| option.piles().iter().sum::<BigUint>())
        };
        Ok(applies.then(|| {
            let mut options = Vec::from_iter(self.options_with_mex(measure, value, budget));
            options.sort_by_key(by_size);
            Box::new(options.into_iter()) as Options<Self>
        }))
    }

    fn fast_winning_moves<'a>(
        &'a self,
        convention: Convention,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        let (larger, smaller) = self.sorted();
        if larger == smaller || self.is_terminal() {
            return Ok(None);
        }
        Ok(Some(Box::new([self.optimal_move(convention, budget)].into_iter())))
    }

    /// A run is a NIM heap on top of its end. If that is firm, so is the whole run. If it is swapped, so is the
    /// step before it, and the others reach both.
    fn is_swapped(&self, budget: &Budget) -> Attempt<bool> {
        let grundy = |convention| self.mex(Function::Grundy.under(convention), budget);
        Ok(Some(grundy(Convention::Normal)? != grundy(Convention::Misere)?))
    }

    fn is_closed_form(&self, measure: Measure, _: &Budget) -> bool {
        use Function::{Foreclosed, Grundy, Height, Outcome, Remoteness, Suspense};
        matches!(measure.function, Remoteness | Outcome | Grundy | Height | Suspense | Foreclosed)
    }
}

remoteness_core::solve_by_methods! { #[inline] Position }
