//! A table in memory.

use remoteness_core::piles::{natural, saturate};
use remoteness_core::{Budget, InvalidInput, Natural, Stop};

use crate::cells::{Cells, Content};
use crate::{Spec, Value};

/// A whole table in memory, from [`Spec::compute`] or from a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub(crate) spec: Spec,
    pub(crate) values: Vec<Value>,
}

impl Spec {
    /// Computes the table and keeps it in memory.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the work is sure to pass it.
    pub fn compute(&self, budget: &Budget) -> Result<Table, Stop> {
        Ok(Table { spec: self.clone(), values: self.compute_as(Value::clone, budget)? })
    }

    /// The cells in the order of [`Table::values`], each converted as soon as it is known.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the work is sure to pass it.
    pub fn compute_as<T: Send>(
        &self,
        convert: impl Fn(&Value) -> T + Sync,
        budget: &Budget,
    ) -> Result<Vec<T>, Stop> {
        let budget = &budget.reserving(self.admit_cells::<T>(budget)?);
        let mut values = Vec::with_capacity(self.shape.cells() as usize);
        let keep =
            |piece: &mut Vec<T>, _: &_, run: &[Value]| piece.extend(run.iter().map(&convert));
        Cells::new(Content { spec: self, known: None }, budget)?.stream(keep, |piece| {
            values.extend(piece);
            Ok::<(), Stop>(())
        })?;
        Ok(values)
    }
}

impl Table {
    /// The table with these values, in the order of [`values`](Self::values). It does not recompute them.
    ///
    /// # Errors
    ///
    /// If there is not one for each cell.
    pub fn new(spec: Spec, values: Vec<Value>) -> Result<Self, InvalidInput> {
        match (spec.shape.cells(), values.len() as u64) {
            (cells, count) if cells == count => Ok(Self { spec, values }),
            (cells, count) => Err(InvalidInput::new(format!(
                "the table has {cells} cells, but got {count} values"
            ))),
        }
    }

    /// The rules, the ranges and the function.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// All the values, with the first pile changing slowest.
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// The value for these piles, or `None` if they are outside the table.
    pub fn get(&self, piles: impl IntoIterator<Item = impl Natural>) -> Option<&Value> {
        let mut piles = piles.into_iter();
        let mut index = 0;
        for (range, &side) in self.spec.ranges().iter().zip(&self.spec.shape.0) {
            let pile = natural(piles.next()?, "a pile").ok().filter(|pile| range.contains(pile))?;
            index = index * side + saturate(&(pile - range.start())) as u64;
        }
        self.values.get(index as usize).filter(|_| piles.next().is_none())
    }
}
