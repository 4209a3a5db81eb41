//! The variables of the relaxation.

use crate::search::cover::counts::Range;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum VariableKind {
    /// The picks of a pile.
    Pile,
    /// What the picks give a demand beyond its need and the margin.
    Surplus,
    /// The same for the surrogate constraint.
    Surrogate,
    /// The number of picks, which is fixed.
    Count,
}

#[derive(Clone, Copy)]
pub(crate) struct Variable {
    pub(super) kind: VariableKind,
    index: u32,
    pub low: i32,
    pub high: i32,
    /// A pile's, as last [updated](super::Simplex::update_penalties).
    pub branching_penalty: f32,
}

impl Variable {
    pub(super) fn new(kind: VariableKind, index: usize, (low, high): Range) -> Self {
        Self { kind, index: index as u32, low, high, branching_penalty: 1e-3 }
    }

    pub(super) fn surplus(kind: VariableKind, demand: usize) -> Self {
        Self::new(kind, demand, (0, i32::MAX))
    }

    /// Its pile or its demand.
    pub(crate) fn index(&self) -> usize {
        self.index as usize
    }

    pub(crate) fn range(&self) -> Range {
        (self.low, self.high)
    }

    /// Whether its range has more than one value.
    pub(crate) fn is_open(&self) -> bool {
        self.low < self.high
    }
}
