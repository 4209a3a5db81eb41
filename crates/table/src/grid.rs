//! The rows and columns that text and LaTeX put the cells in.

use std::num::NonZeroU64;

use remoteness_core::InvalidInput;
use remoteness_text::wording::counted;

use crate::Spec;
use crate::value::write_digits;

/// The last ranging pile runs across and the one before it down. A single one runs down, unless it is wrapped: then it
/// fills one row after another, and each row has the label of its first cell.
pub(crate) struct Grid<'a> {
    spec: &'a Spec,
    pub down: usize,
    pub across: Option<usize>,
    pub is_wrapped: bool,
    pub columns: u64,
}

impl<'a> Grid<'a> {
    pub(crate) fn new(spec: &'a Spec, wrap: Option<NonZeroU64>) -> Result<Self, InvalidInput> {
        let ranging = spec.shape.ranging();
        let (down, across, columns) = match (&ranging[..], wrap) {
            (&[.., down, across], None) => (down, Some(across), spec.shape.0[across]),
            ([_, _, ..], Some(_)) => {
                let count = counted(ranging.len(), "pile");
                let message = format!(
                    "wrapping needs 1 pile with a range, but this table has {count} with one"
                );
                return Err(InvalidInput::new(message));
            }
            _ => (
                spec.shape.fastest(),
                None,
                wrap.map_or(1, NonZeroU64::get).min(spec.shape.cells()),
            ),
        };
        Ok(Self { spec, down, across, is_wrapped: wrap.is_some(), columns })
    }

    /// Whether the columns have labels.
    pub(crate) fn has_labels(&self) -> bool {
        self.across.is_some() || self.is_wrapped
    }

    pub(crate) fn write_column_label(&self, text: &mut Vec<u8>, column: u64) {
        match self.across {
            Some(pile) => write_digits(text, &(self.spec.ranges()[pile].start() + column)),
            None => text.extend(format!("+{column}").bytes()),
        }
    }

    /// That of the row which begins with the cell at an index.
    pub(crate) fn write_row_label(&self, text: &mut Vec<u8>, index: u64) {
        let offset = if self.across.is_some() {
            index / self.columns % self.spec.shape.0[self.down]
        } else {
            index
        };
        write_digits(text, &(self.spec.ranges()[self.down].start() + offset));
    }

    /// Whether these first cells leave their last row unfinished.
    pub(crate) fn ends_short(&self, cells: u64) -> bool {
        !cells.is_multiple_of(self.columns)
    }
}
