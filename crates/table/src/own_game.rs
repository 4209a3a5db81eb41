//! Tables of a user's own game.

use remoteness_core::methods::{Meter, Share};
use remoteness_core::{
    BigUint, Budget, Convention, Function, Game, GameSolver, InvalidInput, Progress, Stop,
};
use remoteness_position::Error;
use remoteness_text::wording::brief;

use crate::{Spec, Table, Value};

impl Spec {
    /// Has a `Solver` or a `Search` compute the table. `position` makes the position of each cell from its
    /// numbers, which may be of any integer type that holds them.
    ///
    /// A value that is undefined because play can cycle is absent. A search gives each cell one in 500 of the
    /// budget's steps, and leaves it unknown if those do not settle it.
    ///
    /// ```
    /// use remoteness_core::{Budget, Game, Solver};
    /// use remoteness_table::{Format, Function, Spec};
    ///
    /// /// A king that moves toward the corner.
    /// #[derive(Clone, PartialEq, Eq, Hash)]
    /// struct King(u8, u8);
    ///
    /// impl Game for King {
    ///     fn moves(&self) -> impl Iterator<Item = Self> {
    ///         let step = |(x, y)| Some(King(self.0.checked_sub(x)?, self.1.checked_sub(y)?));
    ///         [(1, 0), (0, 1), (1, 1)].into_iter().filter_map(step)
    ///     }
    /// }
    ///
    /// let (budget, mut csv) = (Budget::default(), Vec::new());
    /// let spec = Spec::named("King", [0..=1, 0..=1])?.with_function(Function::Grundy);
    /// let table = spec.compute_with(&mut Solver::new(), |at| King(at[0], at[1]), &budget)?;
    /// table.write(Format::Csv, &mut csv, &budget)?;
    /// assert_eq!(csv, b"x0,x1,grundy\n0,0,0\n0,1,1\n1,0,1\n1,1,2\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the budget runs out, or the integer type does not hold the end of a range.
    pub fn compute_with<G: Game, N: TryFrom<BigUint>>(
        &self,
        solver: &mut impl GameSolver<G>,
        position: impl FnMut(&[N]) -> G,
        budget: &Budget,
    ) -> Result<Table, Error> {
        self.ranges().iter().try_for_each(|range| narrow::<N>(range.end()).map(drop))?;
        let count = self.shape.cells();
        let bytes = u128::from(count) * size_of::<Value>() as u128;
        budget.admit(bytes, count.into(), || format!("holding a table of {count} cells"))?;
        let for_cell = budget.reserving(bytes as usize).without_progress();
        let prunes = solver.prunes();
        let mut value = values_of(solver, position, self.convention());
        let for_cell = if prunes { for_cell.with_share(Share::Cell) } else { for_cell };
        let (mut values, mut meter) = (Vec::with_capacity(count as usize), Meter::new(budget));
        for run in self.shape.runs(0..count) {
            let mut piles = self.piles(&run.offsets);
            for _ in 0..run.len {
                values.push(match value(&piles, self.function(), &for_cell) {
                    Err(Stop::TooLarge(_)) if prunes => Value::Unknown,
                    value => value?,
                });
                piles[self.shape.fastest()] += 1u8;
                if meter.tick(256 + self.digits())? {
                    budget.report(|| Progress::Fraction(values.len() as u64, count));
                }
            }
        }
        Ok(Table { spec: self.clone(), values })
    }
}

/// The value of any function at the position that some numbers make. One that is undefined because play can cycle is
/// absent.
pub(crate) fn values_of<G: Game, N: TryFrom<BigUint>>(
    solver: &mut impl GameSolver<G>,
    mut position: impl FnMut(&[N]) -> G,
    convention: Convention,
) -> impl FnMut(&[BigUint], Function, &Budget) -> Result<Value, Stop> {
    move |piles, function, budget| {
        let numbers = piles.iter().map(narrow).collect::<Result<Vec<N>, _>>();
        let position = position(&numbers.map_err(|error| Stop::Undefined(error.into()))?);
        match solver.value(&position, function, convention, budget) {
            Err(Stop::Cycle) => Ok(Value::Absent),
            value => value,
        }
    }
}

fn narrow<N: TryFrom<BigUint>>(number: &BigUint) -> Result<N, InvalidInput> {
    N::try_from(number.clone()).map_err(|_| {
        InvalidInput::new(format!(
            "{} does not fit in a {}",
            brief(number),
            std::any::type_name::<N>()
        ))
    })
}
