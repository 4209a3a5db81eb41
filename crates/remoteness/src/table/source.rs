//! Where a table's values come from.

use std::sync::{Mutex, PoisonError};

use hypergraph::{Class, SolvedBox};
use remoteness_core::internal::boxes::{Dense, DenseBox};
use remoteness_core::internal::piles::non_empty;
use remoteness_core::{BigUint, Budget, Convention, Solve, Solver, Stop, Values};
use wythoff::Grid;

use super::shape::Run;
use super::{Function, Spec, Value};
use crate::bridge::as_hypergraph;
use crate::{Position, Rules};

pub(super) enum Source {
    /// Each cell is solved by itself.
    Direct,
    /// Spare grids, one for each thread that has been at work.
    Wythoff(wythoff::Rules, Mutex<Vec<Grid>>),
    Box(SolvedBox),
    Dense(DenseBox),
    /// The general solver, whose one memo serves all the cells.
    Memo(Mutex<Solver<Position>>),
}

fn position(spec: &Spec, piles: &[BigUint]) -> Position {
    spec.rules().position(piles).expect("the table's corners are valid, so all between are")
}

impl Source {
    /// The best source. Work that the highest corner shows to be too large is refused here.
    pub(super) fn new(spec: &Spec, budget: &Budget) -> Result<Self, Stop> {
        let piles: Vec<BigUint> = spec.ranges().iter().map(|range| range.end().clone()).collect();
        let corner = position(spec, &piles);
        let as_moore = corner.as_moore();
        let moore = if let Position::Moore(own) = &corner {
            Some(own)
        } else {
            as_moore.as_ref().map(|view| &view.moore)
        };
        let nim_like =
            moore.is_some_and(|own| own.k() == 1 || non_empty(own.piles()).len() <= own.k());
        let solved_box = |own| SolvedBox::new(own, spec.convention(), budget).map(Self::Box);
        let (normal, grundy) =
            (spec.convention() == Convention::Normal, spec.function() == Function::Grundy);
        match (&corner, spec.rules()) {
            (Position::Euclid(_), _) if normal => Ok(Self::Direct),
            _ if normal && (nim_like || (moore.is_some() && !grundy)) => Ok(Self::Direct),
            (Position::Slow(own), _) if normal && !grundy && own.has_formula() => Ok(Self::Direct),
            (_, Rules::Wythoff(rules)) if normal && !grundy => {
                Ok(Self::Wythoff(rules.clone(), Mutex::default()))
            }
            (_, Rules::Moore(k)) if !grundy => solved_box(&as_hypergraph(*k, &piles)),
            (Position::Hypergraph(own), _) if !grundy => match own.live_part().1.class(budget) {
                Ok(Class::Mtf | Class::OneMove(_)) if normal => Ok(Self::Direct),
                // The box is too large, but the cells of a window may all have a formula.
                _ if normal => {
                    solved_box(own).or_else(|_| own.remoteness(budget).map(|_| Self::Direct))
                }
                _ => solved_box(own),
            },
            (Position::Wythoff(own), _) => own.solve_box(budget).map(Self::Dense),
            (Position::Moore(own), _) => own.solve_box(budget).map(Self::Dense),
            (Position::Hypergraph(own), _) => own.solve_box(budget).map(Self::Dense),
            _ => {
                // A window far out may reach few positions, though its box is too large.
                if let Position::Slow(own) = &corner
                    && let Ok(solved) = own.solve_box(budget)
                {
                    return Ok(Self::Dense(solved));
                }
                let cells = spec.shape.cells();
                let bytes = u128::from(cells) * size_of::<Position>() as u128;
                budget.admit(bytes, 0, || format!("solving {cells} cells from the definition"))?;
                let mut solver = Solver::new();
                solver.values(&corner, budget)?;
                Ok(Self::Memo(solver.into()))
            }
        }
    }

    /// Appends the values of a run.
    pub(super) fn fill(
        &self,
        spec: &Spec,
        run: &Run,
        values: &mut Vec<Value>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (mut piles, fastest) = (spec.piles(&run.offsets), spec.shape.fastest());
        let (function, convention) = (spec.function(), spec.convention());
        let from_remoteness = |remoteness: BigUint| match function {
            Function::Outcome => Value::Outcome(convention.outcome(&remoteness)),
            _ => Value::Number(remoteness),
        };
        let from_values = |all: Values| match (function, convention) {
            (Function::Grundy, Convention::Normal) => Value::Number(all.grundy().into()),
            (Function::Grundy, _) => Value::Number(all.misere_grundy().into()),
            (_, Convention::Normal) => from_remoteness(all.remoteness().into()),
            _ => from_remoteness(all.misere_remoteness().into()),
        };
        if let Self::Wythoff(rules, spare) = self {
            let spare = || spare.lock().unwrap_or_else(PoisonError::into_inner);
            let mut grid = spare().pop().unwrap_or_else(|| Grid::new(rules));
            // The game is symmetric, so a column is a row.
            let push = |remoteness| values.push(from_remoteness(remoteness));
            grid.row(&piles[1 - fastest], &piles[fastest], run.len, budget, push)?;
            spare().push(grid);
            return Ok(());
        }
        for cell in 0..run.len {
            if cell % 64 == 63 {
                budget.check()?;
            }
            values.push(match (self, function) {
                (Self::Box(solved), _) => from_remoteness(
                    solved.remoteness(&piles).expect("the box holds the table").into(),
                ),
                (Self::Memo(solver), _) => {
                    let mut solver = solver.lock().unwrap_or_else(PoisonError::into_inner);
                    from_values(solver.values(&position(spec, &piles), budget)?)
                }
                (Self::Dense(solved), _) => from_values(solved.values(&piles)),
                (_, Function::Remoteness) => {
                    Value::Number(position(spec, &piles).remoteness(budget)?)
                }
                (_, Function::Outcome) => Value::Outcome(position(spec, &piles).outcome(budget)?),
                (_, Function::Grundy) => Value::Number(position(spec, &piles).grundy(budget)?),
            });
            piles[fastest] += 1u8;
        }
        Ok(())
    }
}
