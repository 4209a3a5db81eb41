//! The program that lists the options of one move, at any position of a box.

use std::sync::Arc;

use remoteness_core::Stop;
use remoteness_core::methods::Attempt;
use remoteness_text::expression::Binary;

use super::compiler::{Compiled, Compiler};
use super::program::{Column, Operation, Program};
use crate::bounds::{Bound, Constraint, constraints};
use crate::definition::Move;
use crate::expression::Expression;
use crate::interval::{End, Interval};

/// A move in a box.
pub(crate) struct Listing<'a> {
    pub of: &'a Move,
    /// Where the game has not ended.
    pub is_alive: &'a Expression,
    /// The axis of each pile.
    pub axes: &'a [usize],
    /// Those of the piles and of the amounts. They are words, and hold every move.
    pub ranges: &'a [Interval],
    /// Whether it is proved that no pile rises, and that some pile falls.
    pub never_raises: bool,
    pub always_lowers: bool,
    /// What must hold of every move. Where it does not, the program fails.
    pub assertion: Expression,
}

/// A move's condition and its need of results that are not negative, sorted by where they are tested.
struct Tests {
    /// For each loop, its least values and its greatest.
    lows: Vec<Vec<Expression>>,
    highs: Vec<Vec<Expression>>,
    /// A bit for each loop that has a bound with a varying slope. That takes a division, so one must do.
    has_loose_bound: u32,
    /// For each level, those that cannot fail. They come before all that can.
    early: Vec<Vec<Expression>>,
    /// The rest of the condition, and then the tests of the results.
    condition: Vec<Expression>,
    results: Vec<Expression>,
}

impl Listing<'_> {
    /// The program, or `None` if its values may not fit in a word. Its last level gives whether a lane is a move, and
    /// the indices of its option and of its position.
    pub(crate) fn compile(&self, mut compiler: Compiler) -> Attempt<Arc<Program>> {
        let (tests, piles) = (self.tests(&mut compiler)?, self.axes.len());
        let (mut levels, mut reached) = (Vec::new(), compiler.expression(self.is_alive)?);
        for (index, (lows, highs)) in tests.lows.iter().zip(&tests.highs).enumerate() {
            let low = compiler.expression(&Expression::joined(Binary::Max, 0, lows))?;
            let high = compiler.expression(&Expression::joined(Binary::Min, 0, highs))?;
            let passes = compiler.expression(&Expression::all(&tests.early[index]))?.value;
            let ends = Compiled {
                value: passes,
                fault: compiler.binary(Binary::Or, low.fault, high.fault)?,
            };
            let Compiled { value: goes_on, fault } =
                compiler.combined(Binary::And, reached, ends)?;
            levels.push((vec![goes_on, low.value, high.value], fault));
            let amount = compiler.node(
                Operation::Amount(index),
                index + 1,
                self.ranges[piles + index].clone(),
            );
            compiler.variables.push(amount);
            reached = compiler.expression(&Expression::TRUE)?;
        }
        let condition = [&tests.early[self.of.loops.len()][..], &tests.condition].concat();
        let condition = compiler.expression(&Expression::all(&condition))?;
        let reached = compiler.combined(Binary::And, reached, condition)?;
        levels.push(self.last_level(reached, &tests.results, &mut compiler)?);
        compiler.finish(levels)
    }

    fn last_level(
        &self,
        reached: Compiled,
        tests: &[Expression],
        compiler: &mut Compiler,
    ) -> Result<(Vec<Column>, Column), Stop> {
        let (grid, mut terms) = (compiler.grid, Vec::new());
        let mut is_valid = compiler.expression(&Expression::all(tests))?;
        let mut assertions = vec![self.assertion.clone()];
        for (result, &axis) in self.of.results.iter().zip(self.axes) {
            let term =
                compiler.expression(&(result.clone() * (grid.strides()[axis] as i64).into()))?;
            is_valid.fault = compiler.binary(Binary::Or, is_valid.fault, term.fault)?;
            terms.push(term.value);
            let stays_inside =
                result.clone().binary(Binary::Less, (grid.sides()[axis] as i64).into());
            assertions.extend((!self.never_raises).then_some(stays_inside));
        }
        // The terms of the outer levels are added up there.
        let mut option = compiler.constant(0);
        for level in 0..=self.of.loops.len() {
            for &term in &terms {
                option = if compiler.level(term) == level {
                    compiler.binary(Binary::Add, option, term)?
                } else {
                    option
                };
            }
        }
        let position = compiler.index();
        let Compiled { value: mut is_move, fault } =
            compiler.combined(Binary::And, reached, is_valid)?;
        let mut is_sound = compiler.expression(&Expression::all(&assertions))?.value;
        if !self.never_raises {
            let is_earlier = compiler.binary(Binary::LessOrEqual, option, position)?;
            is_sound = compiler.binary(Binary::And, is_sound, is_earlier)?;
        }
        let is_unsound = compiler.binary(Binary::Less, is_sound, is_move)?;
        if !self.always_lowers {
            let differs = compiler.binary(Binary::NotEqual, option, position)?;
            is_move = compiler.binary(Binary::And, is_move, differs)?;
        }
        Ok((vec![is_move, option, position], compiler.binary(Binary::Or, fault, is_unsound)?))
    }

    fn tests(&self, compiler: &mut Compiler) -> Result<Tests, Stop> {
        let (piles, loops) = (self.axes.len(), &self.of.loops);
        let amounts = loops
            .iter()
            .zip(&self.ranges[piles..])
            .map(|(own, range)| (own, range.words().unwrap_or_default()));
        let mut tests = Tests {
            lows: amounts
                .clone()
                .map(|(own, [low, _])| vec![own.low.clone(), low.into()])
                .collect(),
            highs: amounts.map(|(own, [_, high])| vec![own.high.clone(), high.into()]).collect(),
            has_loose_bound: 0,
            early: vec![Vec::new(); loops.len() + 1],
            condition: Vec::new(),
            results: Vec::new(),
        };
        let mut has_risk = false;
        for end in loops.iter().flat_map(|own| [&own.low, &own.high]) {
            has_risk |= compiler.estimator.range(end, self.ranges)?.may_fail;
        }
        let mut conjuncts = Vec::new();
        self.of.condition.conjuncts(&mut conjuncts);
        for conjunct in conjuncts {
            has_risk |= compiler.estimator.range(&conjunct, self.ranges)?.may_fail;
            if has_risk {
                tests.condition.push(conjunct);
            } else if !self.narrow(&conjunct, &mut tests, compiler)? {
                let level = (u128::BITS - conjunct.variables().leading_zeros()) as usize;
                tests.early[level.saturating_sub(piles)].push(conjunct);
            }
        }
        for result in &self.of.results {
            let test = Expression::from(0).binary(Binary::LessOrEqual, result.clone());
            if compiler.estimator.range(result, self.ranges)?.may_fail
                || !self.narrow(&test, &mut tests, compiler)?
            {
                tests.results.push(test);
            }
        }
        Ok(tests)
    }

    /// Narrows the loops by a condition that cannot fail. Says whether it then holds in every lane.
    fn narrow(
        &self,
        condition: &Expression,
        tests: &mut Tests,
        compiler: &mut Compiler,
    ) -> Result<bool, Stop> {
        let Some(all) = constraints(condition) else { return Ok(false) };
        let mut is_exact = true;
        for expression in all {
            let amount = expression.variables().checked_ilog2().map(|variable| variable as usize);
            let amount = amount.filter(|&variable| variable >= self.axes.len());
            let Some((amount, constraint)) =
                amount.and_then(|amount| Some((amount, Constraint::on(amount, &expression)?)))
            else {
                return Ok(false);
            };
            let index = amount - self.axes.len();
            match constraint.exact_bound() {
                Some(Bound::Least(low)) => tests.lows[index].push(low),
                Some(Bound::Greatest(high)) => tests.highs[index].push(high),
                None => {
                    is_exact = false;
                    let never_rises =
                        compiler.estimator.range(&constraint.slope, self.ranges)?.high <= End::ZERO;
                    if never_rises && tests.has_loose_bound >> index & 1 == 0 {
                        tests.has_loose_bound |= 1 << index;
                        tests.highs[index].push(
                            constraint
                                .loose_bound(self.ranges[amount].high.word().unwrap_or_default()),
                        );
                    }
                }
            }
        }
        Ok(is_exact)
    }
}
