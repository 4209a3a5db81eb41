//! Conway's rules for who wins, each with its winning move. The game has not ended.

use itertools::Itertools;
use remoteness_core::methods::{Attempt, Measure, Meter, Options, Plan, fallback};
use remoteness_core::{
    BigUint, Budget, Convention, Function, Game, Outcome, Remoteness, Solution, Stop, Value,
};

use super::Compound;
use super::kinds::CompoundKind;
use super::parts::each_part;
use crate::Position;

pub(super) fn nim_sum(values: &[BigUint]) -> BigUint {
    values.iter().fold(BigUint::ZERO, |sum, value| sum ^ value)
}

/// The outcome and the winning move of each part, if all are known and none is a draw.
fn decisions(
    leaves: &[&Position],
    convention: Convention,
    budget: &Budget,
) -> Attempt<Vec<Solution<Position>>> {
    let decide = |part: &Position| {
        let decision = fallback::decide(part, convention, budget);
        decision.stop().cloned().map_or(Ok(decision), Err)
    };
    let all = each_part(leaves, budget, decide)?;
    Ok(all.iter().all(|decision| decision.outcome() != Some(Outcome::D)).then_some(all))
}

/// The winning moves of the parts that have one, with their indices.
fn winning_moves(decisions: &[Solution<Position>]) -> Vec<(usize, Position)> {
    let parts = decisions.iter().enumerate();
    parts.filter_map(|(index, decision)| Some((index, decision.best_move()?.clone()))).collect()
}

impl Compound {
    /// The numbers that a function gives the leaves, or `None` if one of them has none.
    pub(super) fn numbers(&self, measure: Measure, budget: &Budget) -> Attempt<Vec<BigUint>> {
        let values =
            each_part(&self.leaves(), budget, |part| fallback::value(part, measure, budget))?;
        Ok(values.into_iter().map(Value::into_number).collect())
    }

    /// A move in one leaf that lowers the nim-sum of these values to `wanted`.
    pub(super) fn move_to_sum(
        &self,
        measure: Measure,
        values: &[BigUint],
        wanted: &BigUint,
        budget: &Budget,
    ) -> Attempt<Self> {
        let change = nim_sum(values) ^ wanted;
        let top = change.bits().checked_sub(1);
        let Some(index) = values.iter().position(|value| top.is_some_and(|top| value.bit(top)))
        else {
            return Ok(None);
        };
        let option =
            fallback::move_to(self.leaves()[index], measure, &(change ^ &values[index]), budget)?;
        Ok(option.map(|option| self.after([(index, option)])))
    }

    /// Every move in one leaf that makes the nim-sum 0, whether it lowers that leaf's value or not.
    pub(super) fn moves_to_zero<'a>(
        &'a self,
        measure: Measure,
        values: Vec<BigUint>,
        budget: &'a Budget,
    ) -> Options<'a, Self> {
        let sum = nim_sum(&values);
        let parts = self.leaves().into_iter().zip(values).enumerate();
        Box::new(parts.flat_map(move |(index, (part, value))| {
            let options =
                fallback::options_with(part, measure, Value::Number(value ^ &sum), budget);
            options.map_ok(move |option| self.after([(index, option)]))
        }))
    }

    /// A move in every unfinished leaf that lowers its suspense by one.
    pub(super) fn stall(
        &self,
        measure: Measure,
        values: &[BigUint],
        budget: &Budget,
    ) -> Attempt<Self> {
        let mut values = values.iter();
        let moves = each_part(&self.leaves(), budget, |part| {
            match values.next().filter(|value| value.bits() > 0) {
                Some(value) => fallback::move_to(part, measure, &(value - 1u8), budget),
                None => Ok(None),
            }
        })?;
        Ok(Some(self.after(
            moves.into_iter().enumerate().filter_map(|(index, option)| Some((index, option?))),
        )))
    }

    /// The disjunctive and the diminished compound.
    fn by_nim_sum(&self, measure: Measure, budget: &Budget) -> Attempt<Self> {
        if let Some(values) = self.numbers(measure, budget)? {
            return self.move_to_sum(measure, &values, &BigUint::ZERO, budget);
        }
        // A part with no foreclosed value can be ended at once, by its fastest win.
        let leaves = self.leaves();
        let values = each_part(&leaves, budget, |part| fallback::value(part, measure, budget))?;
        let index = values.iter().position(|value| *value == Value::Absent).unwrap_or(0);
        let option = fallback::best_move(leaves[index], measure.convention.into(), budget)?;
        Ok(option.map(|option| self.after([(index, option)])))
    }

    /// A misère selective compound with two or more unfinished parts is won as in normal play,
    /// unless that would leave fewer than two. Then one part must be left as a misère P-position.
    fn leave_one_lost(
        &self,
        mut moves: Vec<(usize, Position)>,
        budget: &Budget,
    ) -> Result<Vec<(usize, Position)>, Stop> {
        let (leaves, mut after) = (self.leaves(), self.leaves());
        moves.iter().for_each(|(index, option)| after[*index] = option);
        each_part(&after, budget, |part| part.is_terminal_within(&mut Meter::new(budget)))?;
        let Ok(left) = after.iter().positions(|part| !part.is_terminal()).at_most_one() else {
            return Ok(moves);
        };
        let kept = left.unwrap_or(moves[0].0);
        let decision = fallback::decide(leaves[kept], Convention::Misere, budget);
        decision.stop().cloned().map_or(Ok(()), Err)?;
        moves.retain(|(index, _)| *index != kept);
        let place = moves.partition_point(|(index, _)| *index < kept);
        moves.splice(place..place, decision.best_move().map(|option| (kept, option.clone())));
        Ok(moves)
    }

    /// The outcome and a winning move, where a rule gives them. The rules that add or compare values
    /// need parts whose plays end.
    pub(super) fn by_rule(
        &self,
        convention: Convention,
        budget: &Budget,
    ) -> Attempt<Solution<Self>> {
        let (leaves, is_normal) = (self.leaves(), convention == Convention::Normal);
        let is_endless = || leaves.iter().any(|part| part.may_go_on_for_ever(budget));
        let (winning_move, method) = match self.kind {
            CompoundKind::Disjunctive if !is_normal => return self.decide_misere_sum(budget),
            CompoundKind::Disjunctive => {
                (self.by_nim_sum(Function::Grundy.under(convention), budget)?, "nim-sum")
            }
            CompoundKind::Diminished => {
                (self.by_nim_sum(Function::Foreclosed.under(convention), budget)?, "nim-sum")
            }
            CompoundKind::Continued => {
                let measure = Function::Suspense.under(convention);
                let values = self.numbers(measure, budget)?.unwrap_or_default();
                let wins =
                    values.iter().max().is_some_and(|most| convention.outcome(most) == Outcome::N);
                (if wins { self.stall(measure, &values, budget)? } else { None }, "maximum")
            }
            CompoundKind::Selective if !is_normal && is_endless() => return Ok(None),
            CompoundKind::Selective | CompoundKind::Shortened => {
                let judged = if self.kind == CompoundKind::Selective {
                    Convention::Normal
                } else {
                    convention
                };
                let Some(all) = decisions(&leaves, judged, budget)? else { return Ok(None) };
                let mut moves = winning_moves(&all);
                if judged != convention && !moves.is_empty() {
                    moves = self.leave_one_lost(moves, budget)?;
                }
                ((!moves.is_empty()).then(|| self.after(moves)), "outcomes")
            }
            CompoundKind::Conjunctive => {
                // Where the parts agree on the winner, it does not matter which ends first.
                let all = decisions(&leaves, convention, budget).ok().flatten();
                let Some(all) = all.filter(|all| all.iter().map(Solution::outcome).all_equal())
                else {
                    return Ok(Some(self.minimum(convention.into(), budget)));
                };
                let moves = winning_moves(&all);
                ((!moves.is_empty()).then(|| self.after(moves)), "outcomes")
            }
        };
        let wins = winning_move.is_some();
        Ok(Some(Solution::decision(winning_move, wins, method)))
    }

    /// A selective compound of two parts in normal play has R = R_1 + R_2, less 1 if both are odd.
    pub(super) fn selective_pair(&self, plan: Plan, budget: &Budget) -> Attempt<Solution<Self>> {
        let leaves = self.leaves();
        let Some(pair) = leaves.iter().positions(|part| !part.is_terminal()).collect_array::<2>()
        else {
            return Ok(None);
        };
        if plan.convention != Convention::Normal
            || pair.iter().any(|&index| leaves[index].may_go_on_for_ever(budget))
        {
            return Ok(None);
        }
        let both = pair.map(|index| fallback::solve(leaves[index], plan.with_bound(None), budget));
        if let Some(stop) = both.iter().find_map(Solution::stop) {
            let unknown = || Solution::partial(None, Remoteness::Unknown, None, "outcomes", None);
            let decision =
                self.by_rule(plan.convention, budget).ok().flatten().unwrap_or_else(unknown);
            return Ok(Some(decision.with_stop(Some(stop.clone()))));
        }
        let mut movers =
            (0..2).filter(|&part| both[part].outcome() == Some(Outcome::N)).collect_vec();
        let remoteness = both.iter().filter_map(|part| part.remoteness().exact()).sum::<BigUint>()
            - movers.len() / 2;
        movers.resize(movers.len().max(1), 0);
        let moves = movers
            .into_iter()
            .filter_map(|part| Some((pair[part], both[part].best_move()?.clone())));
        Ok(Some(Solution::exact(remoteness, plan.convention, Some(self.after(moves)), "outcomes")))
    }
}
