//! Which method answers which question about a compound.

use remoteness_core::methods::tame::Tame;
use remoteness_core::methods::{
    Attempt, Lookup, Measure, Methods, Options, Plan, Share, ValueTable, fallback,
};
use remoteness_core::{
    BigUint, Budget, Convention, Function, Game, IllegalMove, Solution, Stop, Value,
};

use super::heaps::AllHeaps;
use super::kinds::{CompoundKind, Mover};
use super::parts::each_part;
use super::winning::nim_sum;
use super::{Compound, conjunctive, product};
use crate::Position;

impl Compound {
    /// The function that this kind adds up by the nim-sum in a convention.
    fn summed(&self, convention: Convention) -> Option<Measure> {
        match self.kind {
            CompoundKind::Disjunctive if convention == Convention::Normal => {
                Some(Function::Grundy.under(convention))
            }
            CompoundKind::Diminished => Some(Function::Foreclosed.under(convention)),
            _ => None,
        }
    }

    /// The game has not ended.
    fn longest_play(&self, measure: Measure, budget: &Budget) -> Result<BigUint, Stop> {
        if self.kind == CompoundKind::Conjunctive {
            // A part with a cycle sets no bound.
            let height = |part: &Position| match fallback::value(part, measure, budget) {
                Err(Stop::Cycle) => Ok(None),
                value => value.map(Value::into_number),
            };
            let heights = each_part(&self.leaves(), budget, height)?;
            return heights.into_iter().flatten().min().ok_or(Stop::Cycle);
        }
        let heights = self.numbers(measure, budget)?.unwrap_or_default();
        // Under the short rule, all the parts but one stop a move before their end.
        let unplayed = if self.kind.is_short() { heights.len() - 1 } else { 0 };
        Ok(match self.kind.mover() {
            Mover::All => heights.into_iter().max().unwrap_or_default(),
            _ => heights.into_iter().sum::<BigUint>() - unplayed,
        })
    }
}

/// A rule that meets a cycle does not apply.
fn unless_cycle<T>(attempt: Attempt<T>) -> Attempt<T> {
    if matches!(attempt, Err(Stop::Cycle)) { Ok(None) } else { attempt }
}

impl Methods for Compound {
    fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check_parts(to)
    }

    fn fast_solution(&self, plan: Plan, budget: &Budget) -> Attempt<Solution<Self>> {
        let budget = &budget.clone().without_progress();
        match self.kind {
            _ if self.is_terminal() => {
                Ok(Some(Solution::exact(BigUint::ZERO, plan.convention, None, conjunctive::METHOD)))
            }
            CompoundKind::Conjunctive => Ok(Some(self.minimum(plan, budget))),
            CompoundKind::Selective => self.selective_pair(plan, budget),
            _ => {
                let Some(heaps) = self.as_heaps() else { return Ok(None) };
                Ok(heaps
                    .fast_solution(plan, budget)?
                    .map(|solution| solution.map(|option| self.after_heaps(&option))))
            }
        }
    }

    fn fast_decision(&self, convention: Convention, budget: &Budget) -> Attempt<Solution<Self>> {
        if self.is_terminal() {
            return self.fast_solution(convention.into(), budget);
        }
        unless_cycle(self.by_rule(convention, &budget.clone().without_progress()))
    }

    fn fast_value(&self, measure: Measure, budget: &Budget) -> Attempt<Value> {
        let number = |number: Option<BigUint>| Some(number.map_or(Value::Absent, Value::Number));
        Ok(match measure.function {
            _ if self.is_terminal() => None,
            _ if self.summed(measure.convention) == Some(measure) => {
                number(self.numbers(measure, budget)?.map(|values| nim_sum(&values)))
            }
            Function::Grundy if self.kind == CompoundKind::Disjunctive => self
                .tame_leaves(budget)?
                .map(|values| Value::Number(Tame::sum(&values).misere_grundy())),
            Function::Suspense if self.kind == CompoundKind::Continued => {
                number(self.numbers(measure, budget)?.into_iter().flatten().max())
            }
            Function::Height => number(Some(self.longest_play(measure, budget)?)),
            _ => None,
        })
    }

    fn fast_move_to(&self, measure: Measure, value: &BigUint, budget: &Budget) -> Attempt<Self> {
        let values = || self.numbers(measure, budget).map(Option::unwrap_or_default);
        match measure.function {
            _ if self.summed(measure.convention) == Some(measure) => {
                self.move_to_sum(measure, &values()?, value, budget)
            }
            Function::Suspense if self.kind == CompoundKind::Continued => {
                self.stall(measure, &values()?, budget)
            }
            _ => Ok(None),
        }
    }

    fn fast_winning_moves<'a>(
        &'a self,
        convention: Convention,
        budget: &'a Budget,
    ) -> Attempt<Options<'a, Self>> {
        let Some(measure) = self.summed(convention) else {
            let wins = self
                .by_quotient(budget)?
                .map(|(heaps, _)| fallback::into_winning_moves(heaps, convention, budget));
            return Ok(
                wins.map(|wins| Box::new(wins.map(|option| Ok(self.after_heaps(&option?)))) as _)
            );
        };
        Ok(unless_cycle(self.numbers(measure, budget))?
            .map(|values| self.moves_to_zero(measure, values, budget)))
    }

    fn value_table(&self, measure: Measure, budget: &Budget) -> Attempt<ValueTable<Self>> {
        if self.is_terminal() {
            return Ok(None);
        }
        if let Some(index) = self.only_leaf() {
            let table = fallback::value_table(self.leaves()[index], measure, budget)?;
            let method = table.method();
            return Ok(Some(ValueTable::new(OnlyLeaf { index, table }, method)));
        }
        if let Some(heaps) = self.as_heaps().filter(|heaps| heaps.rules().breaks()) {
            let table = fallback::value_table(&heaps, measure, budget)?;
            let (method, rules) = (table.method(), heaps.rules().clone());
            return Ok(Some(ValueTable::new(AllHeaps { table, rules }, method)));
        }
        if self.kind.mover() != Mover::All {
            return product::solve(self, measure, budget);
        }
        // Where a move is made in all parts, most of the product may be out of reach.
        match ValueTable::listed(self, measure, &budget.with_share(Share::FirstTry)) {
            Err(refusal) if refusal.is_refusal() => match product::solve(self, measure, budget) {
                Err(refusal) if refusal.is_refusal() && self.kind.is_short() => {
                    ValueTable::listed(self, measure, budget)
                        .map(Some)
                        .map_err(|stop| stop.or_lesser_need(&refusal))
                }
                Err(refusal) => {
                    ValueTable::listed_briefly(self, measure, refusal, budget).map(Some)
                }
                solved => solved,
            },
            listed => listed.map(Some),
        }
    }
}

/// The value table of the only leaf that matters.
struct OnlyLeaf {
    index: usize,
    table: ValueTable<Position>,
}

impl Lookup<Compound> for OnlyLeaf {
    fn code(&self, position: &Compound, budget: &Budget) -> Result<u32, Stop> {
        self.table.code(position.leaves()[self.index], budget)
    }

    fn option(&self, position: &Compound, code: u32, budget: &Budget) -> Attempt<Compound> {
        let option = self.table.option(position.leaves()[self.index], code, budget)?;
        Ok(option.map(|option| position.after([(self.index, option)])))
    }
}
