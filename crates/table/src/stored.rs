//! A table in memory.

use std::io::Read;

use remoteness_core::internal::piles::{natural, saturate};
use remoteness_core::{Budget, Natural};
use remoteness_position::Error;
use remoteness_position::internal::text::read_text;

use super::{Spec, Value, json};

/// A whole table in memory, from [`Spec::compute`] or from a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub(super) spec: Spec,
    pub(super) values: Vec<Value>,
}

impl Table {
    /// Reads a table in the JSON table format, in UTF-8 or UTF-16.
    ///
    /// It checks the table's form and does not recompute its values. It has 4 GiB of memory, which
    /// hold about a hundred million cells. [`read_within`](Self::read_within) opens a larger table.
    pub fn read(reader: impl Read) -> Result<Self, Error> {
        Self::read_within(reader, &Budget::default().with_memory_limit(4 << 30))
    }

    /// As [`read`](Self::read), under a budget. The file may take a quarter of its memory, and each
    /// cell takes some 32 bytes.
    pub fn read_within(reader: impl Read, budget: &Budget) -> Result<Self, Error> {
        let admit = |bytes: usize| {
            budget.check()?;
            Ok(budget.admit(4 * bytes as u128, 0, || "reading this table".into())?)
        };
        json::read(&read_text(reader, admit)?, budget)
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
