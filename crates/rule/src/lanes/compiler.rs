//! Makes programs. Each operation is done once, on the outermost level that it can be, and not at all if interval
//! arithmetic shows its value.

use std::sync::Arc;

use foldhash::HashMap;
use remoteness_core::Stop;
use remoteness_core::boxes::flat::Grid;
use remoteness_core::methods::Attempt;
use remoteness_text::expression::{Binary, Unary};

use super::program::{Column, Level, Operation, Program};
use crate::expression::Expression;
use crate::integer::{Integer, task};
use crate::interval::{End, Estimator, Interval};

/// Primes are looked up in a sieve up to this many times the positions of the box, but not beyond the second figure.
const SIEVE_PER_POSITION: usize = 16;
const MAX_SIEVE: usize = 1 << 24;

/// The word operations of compiling one operation.
const WORK_PER_OPERATION: usize = 256;

struct Node {
    operation: Operation,
    level: usize,
    range: Interval,
}

/// The column of an expression, and that of the lanes in which it is undefined.
#[derive(Clone, Copy)]
pub(super) struct Compiled {
    pub value: Column,
    pub fault: Column,
}

pub(crate) struct Compiler<'a, 'b, 'c> {
    pub(super) grid: &'a Grid,
    pub(super) estimator: &'a mut Estimator<'b, 'c>,
    nodes: Vec<Node>,
    known: HashMap<Operation, Column>,
    /// The column of each variable.
    pub(super) variables: Vec<Column>,
}

impl<'a, 'b, 'c> Compiler<'a, 'b, 'c> {
    /// One for a box that has each pile on one of the `axes`.
    pub(crate) fn new(
        grid: &'a Grid,
        axes: &[usize],
        estimator: &'a mut Estimator<'b, 'c>,
    ) -> Self {
        let mut compiler = Self {
            grid,
            estimator,
            nodes: Vec::new(),
            known: HashMap::default(),
            variables: Vec::new(),
        };
        for &axis in axes {
            let column = compiler.node(
                Operation::Coordinate(axis),
                0,
                Interval::new(0, grid.sides()[axis] as i64 - 1),
            );
            compiler.variables.push(column);
        }
        compiler.index();
        compiler
    }

    /// One whose variables are inputs with these ranges. The `grid` only numbers the lanes.
    pub(super) fn with_inputs(
        grid: &'a Grid,
        ranges: impl Iterator<Item = Interval>,
        estimator: &'a mut Estimator<'b, 'c>,
    ) -> Self {
        let mut compiler = Self::new(grid, &[], estimator);
        let inputs = ranges
            .enumerate()
            .map(|(input, range)| compiler.node(Operation::Input(input), 0, range));
        compiler.variables = inputs.collect();
        compiler
    }

    /// The column of the positions' indices. It follows those of their coordinates, and precedes all others.
    pub(super) fn index(&mut self) -> Column {
        self.node(Operation::Index, 0, Interval::new(0, self.grid.positions() as i64 - 1))
    }

    /// The program that evaluates some expressions of the piles, or `None` if their values may not fit in a word.
    pub(crate) fn function(mut self, expressions: &[Expression]) -> Attempt<Arc<Program>> {
        let (mut outputs, mut fault) = (Vec::new(), self.constant(0));
        for expression in expressions {
            let compiled = self.expression(expression)?;
            fault = self.binary(Binary::Or, fault, compiled.fault)?;
            outputs.push(compiled.value);
        }
        self.finish(vec![(outputs, fault)])
    }

    pub(super) fn node(&mut self, operation: Operation, level: usize, range: Interval) -> Column {
        let (operation, level) = range
            .value()
            .map_or((operation, level), |value| (Operation::Constant(value.clone()), 0));
        *self.known.entry(operation.clone()).or_insert_with(|| {
            self.nodes.push(Node {
                operation,
                level,
                range: Interval { may_fail: false, ..range },
            });
            self.nodes.len() - 1
        })
    }

    pub(super) fn constant(&mut self, word: i64) -> Column {
        self.number(&Integer::Small(word))
    }

    fn number(&mut self, value: &Integer) -> Column {
        self.node(Operation::Constant(value.clone()), 0, Interval::point(value))
    }

    pub(super) fn level(&self, column: Column) -> usize {
        self.nodes[column].level
    }

    fn word(&self, column: Column) -> Option<i64> {
        self.nodes[column].range.value()?.word()
    }

    /// The same values on a later level.
    fn carried(&mut self, mut column: Column, level: usize) -> Column {
        for next in self.level(column) + 1..=level {
            column = self.node(Operation::Carry(column), next, self.nodes[column].range.clone());
        }
        column
    }

    fn unary(&mut self, operator: Unary, operand: Column) -> Result<Column, Stop> {
        let range = self.estimator.unary(operator, &self.nodes[operand].range)?;
        Ok(self.node(Operation::Unary(operator, operand), self.level(operand), range))
    }

    pub(super) fn binary(
        &mut self,
        operator: Binary,
        left: Column,
        right: Column,
    ) -> Result<Column, Stop> {
        self.estimator.meter.count(WORK_PER_OPERATION, task)?;
        let (one, other) = (&self.nodes[left].range, &self.nodes[right].range);
        let (range, level) =
            (self.estimator.binary(operator, one, other)?, self.level(left).max(self.level(right)));
        let divisor = self
            .word(right)
            .and_then(|word| u32::try_from(word).ok())
            .filter(|divisor| (2..1 << 31).contains(divisor));
        let operation = match (operator, self.word(left), self.word(right), divisor) {
            (Binary::Min | Binary::And, ..) if one.high <= other.low => return Ok(left),
            (Binary::Min | Binary::And, ..) if other.high <= one.low => return Ok(right),
            (Binary::Max | Binary::Or, ..) if one.low >= other.high => return Ok(left),
            (Binary::Max | Binary::Or, ..) if other.low >= one.high => return Ok(right),
            (Binary::Add | Binary::Subtract, _, Some(0), _) | (Binary::Multiply, _, Some(1), _) => {
                return Ok(left);
            }
            (Binary::Add, Some(0), ..) | (Binary::Multiply, Some(1), ..) => return Ok(right),
            (Binary::Power, _, Some(2), _) if one.low >= End::ZERO => {
                return self.binary(Binary::Multiply, left, left);
            }
            (Binary::Divide, .., Some(divisor)) => Operation::DivideBy(left, divisor),
            (Binary::Remainder, .., Some(_)) => {
                let quotient = self.binary(Binary::Divide, left, right)?;
                let multiple = self.binary(Binary::Multiply, quotient, right)?;
                Operation::Binary(Binary::Subtract, left, multiple)
            }
            _ => Operation::Binary(operator, self.carried(left, level), self.carried(right, level)),
        };
        Ok(self.node(operation, level, range))
    }

    /// The lanes in which a column compares so with 0.
    fn sign(&mut self, operator: Binary, column: Column) -> Result<Column, Stop> {
        let zero = self.constant(0);
        self.binary(operator, column, zero)
    }

    pub(super) fn expression(&mut self, expression: &Expression) -> Result<Compiled, Stop> {
        let never = self.constant(0);
        Ok(match expression {
            Expression::Constant(constant) => {
                Compiled { value: self.number(constant), fault: never }
            }
            Expression::Variable(variable) => {
                Compiled { value: self.variables[*variable], fault: never }
            }
            Expression::Unary(operator, operand) => {
                let Compiled { value, fault } = self.expression(operand)?;
                let own =
                    if *operator == Unary::Sqrt { self.sign(Binary::Less, value)? } else { never };
                Compiled {
                    value: self.unary(*operator, value)?,
                    fault: self.binary(Binary::Or, fault, own)?,
                }
            }
            Expression::Binary(operator, operands) => {
                let (left, right) =
                    (self.expression(&operands[0])?, self.expression(&operands[1])?);
                self.combined(*operator, left, right)?
            }
        })
    }

    /// An operation on two expressions. The right side of `and` and `or` counts only where it is reached.
    pub(super) fn combined(
        &mut self,
        operator: Binary,
        left: Compiled,
        right: Compiled,
    ) -> Result<Compiled, Stop> {
        let (mask, fault) = match operator {
            Binary::And => (Binary::And, left.value),
            Binary::Or => (Binary::And, self.unary(Unary::Not, left.value)?),
            Binary::Divide | Binary::Remainder => {
                (Binary::Or, self.sign(Binary::Equal, right.value)?)
            }
            Binary::Power => (Binary::Or, self.sign(Binary::Less, right.value)?),
            _ => (Binary::Or, self.constant(0)),
        };
        let fault = self.binary(mask, fault, right.fault)?;
        Ok(Compiled {
            value: self.binary(operator, left.value, right.value)?,
            fault: self.binary(Binary::Or, left.fault, fault)?,
        })
    }

    /// The program with these outputs and this fault on each level, and with only the operations that they need.
    pub(super) fn finish(mut self, wanted: Vec<(Vec<Column>, Column)>) -> Attempt<Arc<Program>> {
        let mut levels = Vec::new();
        for (level, (outputs, fault)) in wanted.into_iter().enumerate() {
            let outputs = outputs.into_iter().map(|output| self.carried(output, level)).collect();
            let fault = (self.word(fault) != Some(0)).then(|| self.carried(fault, level));
            levels.push(Level { outputs, fault, ..Level::default() });
        }
        let mut is_needed = vec![false; self.nodes.len()];
        levels
            .iter()
            .flat_map(|level| level.outputs.iter().chain(&level.fault))
            .for_each(|&column| is_needed[column] = true);
        for (column, node) in self.nodes.iter_mut().enumerate().rev() {
            if is_needed[column] {
                node.operation
                    .operands()
                    .into_iter()
                    .for_each(|operand| is_needed[*operand] = true);
            }
        }

        let (mut operations, mut renumbered) = (Vec::new(), vec![0; self.nodes.len()]);
        let (mut magnitude, mut sieve) = (0, 0);
        for (column, node) in self.nodes.iter().enumerate().filter(|&(column, _)| is_needed[column])
        {
            let Some([low, high]) = node.range.words() else { return Ok(None) };
            magnitude = magnitude.max(low.unsigned_abs()).max(high.unsigned_abs());
            if let Operation::Unary(Unary::Prime, operand) = node.operation {
                sieve = sieve.max(
                    self.nodes[operand]
                        .range
                        .high
                        .word()
                        .map_or(0, |high| high.clamp(0, MAX_SIEVE as i64) as usize + 1),
                );
            }
            let mut operation = node.operation.clone();
            operation.operands().into_iter().for_each(|operand| *operand = renumbered[*operand]);
            if !matches!(operation, Operation::Constant(_)) {
                levels[node.level].columns.push(operations.len());
                levels[node.level].work += operation.work();
            }
            renumbered[column] = operations.len();
            operations.push(operation);
        }
        let results =
            levels.iter_mut().flat_map(|level| level.outputs.iter_mut().chain(&mut level.fault));
        results.for_each(|column| *column = renumbered[*column]);
        let sieve = sieve.min(self.grid.positions().saturating_mul(SIEVE_PER_POSITION));
        self.estimator
            .meter
            .spend(0, sieve, task)
            .and(self.estimator.meter.count(4 * sieve, task))?;
        // A loop's value may go one past its end, and its length is a difference of two values.
        let (is_wide, fits) = (magnitude >= 1 << 30, magnitude < 1 << 62);
        Ok(fits.then(|| {
            Program {
                grid: self.grid.clone(),
                operations,
                levels,
                is_wide,
                primes: arith::sieve(sieve),
            }
            .into()
        }))
    }
}
