//! WYT(a, b).

use std::sync::{Mutex, PoisonError};

use remoteness_core::methods::Measure;
use remoteness_core::{BigUint, Budget, InvalidInput, Stop, Value};
use rule::Rule;
use wythoff::Grid;

use super::entry::GameEntry;
use super::parameter::{Argument, Parameter, ParameterKind};
use super::rules::Rules;
use super::traits::{GamePosition, GameRules, NamedArguments, exactly};
use crate::cells::{Cells, Runs};

pub(crate) const ENTRIES: &[GameEntry] = &[GameEntry::of_piles(
    "wythoff",
    "10 12",
    &[
        Parameter::new(
            "a",
            ParameterKind::Number,
            "the two amounts taken may differ by less than A [default: 1]",
        ),
        Parameter::new(
            "b",
            ParameterKind::Number,
            "or one of them may be less than B [default: 1]",
        ),
    ],
    |arguments, _| {
        let [a, b] = [0, 1].map(|index| arguments.number(index).unwrap_or(1));
        Ok(Rules::Wythoff(wythoff::Rules::new(a, b)?))
    },
)];

impl GameRules for wythoff::Rules {
    type Position = wythoff::Position;

    fn arguments(&self) -> NamedArguments {
        let (a, b) = (Argument::Number(self.a()), Argument::Number(self.b()));
        ("wythoff", [Some(("a", a)), Some(("b", b))])
    }

    fn title(&self, _: bool) -> String {
        match (self.a(), self.b()) {
            (1, 1) => "Wythoff".into(),
            (a, b) => format!("Wythoff [a = {a}, b = {b}]"),
        }
    }

    fn rule(&self) -> String {
        match (self.a(), self.b()) {
            (1, 1) => "takes from one pile, or equally from both".into(),
            (a, b) => format!(
                "takes two amounts that differ by less than {a}, or of which one is below {b}"
            ),
        }
    }

    fn position(&self, piles: Vec<BigUint>) -> Result<Self::Position, InvalidInput> {
        let [x, y] = exactly(piles, "Wythoff's game")?;
        wythoff::Position::new(self, x, y)
    }

    fn as_rule(&self, _: usize) -> Option<Result<Rule, InvalidInput>> {
        let (a, b) = (self.a(), self.b());
        Some(Rule::new(&format!(
            "x,y -> x-i,y-j for i in 0..x for j in 0..y if abs(i-j) < {a} or min(i,j) < {b}"
        )))
    }

    fn cached_bytes(&self) -> usize {
        self.cached_bytes()
    }

    fn cells(&self, measure: Measure) -> Cells {
        if !measure.follows_remoteness() {
            return Cells::Usual;
        }
        Cells::Runs(Box::new(Grids { rules: self.clone(), measure, spare: Mutex::default() }))
    }
}

/// Spare grids, one for each thread that has been at work.
#[derive(Debug)]
struct Grids {
    rules: wythoff::Rules,
    measure: Measure,
    spare: Mutex<Vec<Grid>>,
}

impl Runs for Grids {
    fn fill(
        &self,
        piles: &[BigUint],
        along: usize,
        count: u64,
        values: &mut Vec<Value>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let mut grid =
            spare().pop().unwrap_or_else(|| Grid::new(&self.rules, self.measure.convention));
        // The game is symmetric, so a column is a row.
        let push = |remoteness| values.push(self.measure.value_of(remoteness));
        grid.row(&piles[1 - along], &piles[along], count, budget, push)?;
        spare().push(grid);
        Ok(())
    }
}

impl GamePosition for wythoff::Position {
    fn piles(&self) -> &[BigUint] {
        self.piles()
    }

    fn rules(&self) -> Rules {
        Rules::Wythoff(self.rules().clone())
    }
}
