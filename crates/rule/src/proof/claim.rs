//! Decides a linear conjecture for all piles.

use arith::with_room;
use automata::{Automaton, Comparison, Product};
use itertools::Itertools;
use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::{BigUint, Budget, Convention, Function, InvalidInput, Outcome, Stop, Value};
use remoteness_text::expression::Binary;

use super::result::Unproved;
use crate::expression::Expression;
use crate::integer::Failure;
use crate::prover::tracks::{OTHER_VALUE, VALUE};
use crate::prover::{Moves, Translator};
use crate::{Condition, Rule};

/// A position at which a claim is false. No other has a smaller sum of the piles.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CounterExample {
    piles: Vec<BigUint>,
    values: Vec<(Function, Value)>,
}

impl CounterExample {
    /// Its piles.
    pub fn piles(&self) -> &[BigUint] {
        &self.piles
    }

    /// The true values there of the functions that the claim names.
    pub fn values(&self) -> &[(Function, Value)] {
        &self.values
    }
}

impl Rule {
    /// Proves a linear claim for all piles, and is then `None`, or finds a counter-example.
    ///
    /// A claim that decides the outcome everywhere, as `P == (...)` does, needs no table. Any other that names the
    /// outcome or the remoteness needs a [proof](Self::prove) of that first.
    ///
    /// ```
    /// use rule::{Budget, Condition, Convention, Rule};
    ///
    /// let rule: Rule = "n -> n-1 | n-2 | n-3 if n > 10^12".parse()?;
    /// let claim = Condition::new("P == (n%3 == 0)", 1, rule.piles())?;
    /// let first = rule.check(&claim, Convention::Normal, &Budget::default())?.unwrap();
    /// assert_eq!(first.piles(), [1_000_000_000_002u64.into()]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the rule or the claim is unfit for a proof, or the budget runs out.
    pub fn check(
        &self,
        claim: &Condition,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Option<CounterExample>, Unproved> {
        let unfit = |message| Err(Unproved::Unfit(InvalidInput::new(message)));
        if let Some(other) = claim
            .functions()
            .iter()
            .find(|function| !function.under(convention).follows_remoteness())
        {
            return unfit(format!(
                "a claim for all piles cannot name {}; give a range for each pile",
                other.name()
            ));
        } else if claim.piles().iter().any(|&pile| pile >= self.piles().len()) {
            return unfit("the claim names more piles than the rule has".into());
        }
        with_room(claim.depth(), || {
            self.counter_example(claim, convention, &mut Meter::new(budget))
        })
    }

    fn counter_example(
        &self,
        claim: &Condition,
        convention: Convention,
        meter: &mut Meter,
    ) -> Result<Option<CounterExample>, Unproved> {
        let binary = self.moves(meter)?;
        // An unfit claim is refused before any search.
        let [if_lost, if_won] = by_outcome(&binary, claim, meter)?;
        let example = |piles, value: &dyn Fn(Function) -> Value| CounterExample {
            piles,
            values: claim.functions().iter().map(|&function| (function, value(function))).collect(),
        };
        let names_remoteness = claim.functions().contains(&Function::Remoteness);
        if claim.functions().is_empty() {
            let first = least(&binary, &if_lost.not(meter)?, meter)?;
            return Ok(first.map(|piles| CounterExample { piles, values: Vec::new() }));
        } else if !names_remoteness && if_lost == if_won.not(meter)? {
            let faults = binary.faults(&if_lost, convention, meter)?;
            let Some(piles) = least(&binary, &faults, meter)? else { return Ok(None) };
            let outcome = if if_lost.contains(&piles, meter)? { Outcome::N } else { Outcome::P };
            return Ok(Some(example(piles, &|_| Value::Outcome(outcome))));
        }

        let function = if names_remoteness { Function::Remoteness } else { Function::Outcome };
        let proved = self.proved(function.under(convention), meter.budget())?;
        let (moves, truth) = (proved.moves(), proved.automaton());
        let failures = if names_remoteness {
            let remoteness = Expression::Variable(moves.piles().len());
            let outcome = (remoteness + i64::from(convention == Convention::Misere).into())
                .binary(Binary::Remainder, 2.into());
            truth.without(&holds(moves, claim, outcome, meter)?, meter)?
        } else {
            let [if_lost, if_won] = by_outcome(moves, claim, meter)?;
            truth.without(&if_lost, meter)?.or(&truth.or(&if_won, meter)?.not(meter)?, meter)?
        };
        let Some(piles) = least(moves, &failures, meter)? else { return Ok(None) };
        let known = proved.value(&piles, meter)?;
        Ok(Some(example(piles, &|function| match &known {
            Value::Number(remoteness) => function.under(convention).value_of(remoteness.clone()),
            outcome => outcome.clone(),
        })))
    }
}

/// Where a claim holds if the outcome is P, and where it does if that is N.
fn by_outcome(moves: &Moves, claim: &Condition, meter: &mut Meter) -> Result<[Automaton; 2], Stop> {
    Ok([holds(moves, claim, 0.into(), meter)?, holds(moves, claim, 1.into(), meter)?])
}

/// Where a claim holds, if an expression gives the outcome: 0 for P, and 1 for N. The variables are the piles, and then
/// the remoteness.
fn holds(
    moves: &Moves,
    claim: &Condition,
    outcome: Expression,
    meter: &mut Meter,
) -> Result<Automaton, Stop> {
    let tracks = [moves.piles(), &[VALUE]].concat();
    let expression = claim.in_piles(|function| match function {
        Function::Outcome => outcome.clone(),
        _ => Expression::Variable(moves.piles().len()),
    });
    match Translator::new(moves.numeration(), &tracks, meter).with_xor().condition(&expression) {
        Ok(holds) => holds.and(&moves.positions, meter),
        Err(Failure::Stopped(stop)) => Err(stop),
        Err(Failure::Undefined(what)) => {
            let message = format!(
                "a claim for all piles must be linear, but this one {what}; give a range for each pile"
            );
            Err(Stop::Undefined(InvalidInput::new(message).into()))
        }
    }
}

/// The position of a set with the least sum, and among those the first in the order of a table.
fn least(moves: &Moves, set: &Automaton, meter: &mut Meter) -> Attempt<Vec<BigUint>> {
    let terms =
        moves.piles().iter().map(|&pile| (pile, 1)).chain([(OTHER_VALUE, -1)]).collect_vec();
    let sum = moves.linear(&terms, 0, Comparison::Zero, meter)?;
    let order = [&[OTHER_VALUE], moves.piles()].concat();
    Ok(Product::new(&[set, &sum], &[])
        .least(&order, meter)?
        .map(|mut numbers| numbers.split_off(1)))
}
