//! Tables as aligned text.
//!
//! The last two ranging piles make a [`Grid`]. Each value of any others gets a block of its own.

use std::io::Write;
use std::num::NonZeroU64;

use arith::to_decimal;
use itertools::Itertools;
use remoteness_core::methods::Meter;
use remoteness_core::{Budget, InvalidInput, Stop};
use remoteness_position::Error;
use remoteness_position::limits::MAX_TEXT_BYTES;

use crate::cells::{Cells, Content, first_values};
use crate::grid::Grid;
use crate::shape::Run;
use crate::value::write_value;
use crate::{Spec, Value};

/// A table up to this size, and with no more digits in a cell, is written in a moment.
const HELD_BYTES: u64 = 64 << 20;
const HELD_DIGITS: usize = 1000;

struct Layout<'a> {
    spec: &'a Spec,
    grid: Grid<'a>,
    label_width: usize,
    width: usize,
    /// The labels of the columns and the rule below them, which every block repeats.
    head: Vec<u8>,
}

/// Appends what `write` writes, padded on the left to `width`.
fn aligned(text: &mut Vec<u8>, width: usize, write: impl FnOnce(&mut Vec<u8>)) {
    let start = text.len();
    write(text);
    let padding = width.saturating_sub(text.len() - start);
    text.splice(start..start, std::iter::repeat_n(b' ', padding));
}

pub(crate) fn write(
    content: Content,
    wrap: Option<NonZeroU64>,
    out: &mut dyn Write,
    budget: &Budget,
) -> Result<(), Error> {
    let spec = content.spec;
    let grid = Grid::new(spec, wrap)?;
    let Grid { down, across, columns, .. } = grid;
    let digits = |pile: usize| to_decimal(spec.ranges()[pile].end()).len();
    let corner = across.map_or(format!("x{down}"), |across| format!("x{down}\\x{across}"));
    let mut last_label = Vec::new();
    grid.write_column_label(&mut last_label, columns - 1);
    let (label_width, mut width) =
        (digits(down).max(corner.len()), if grid.has_labels() { last_label.len() } else { 1 });
    if columns.saturating_mul(width as u64 + 1) > MAX_TEXT_BYTES as u64 {
        let message = format!(
            "a line of this table would pass {MAX_TEXT_BYTES} bytes; write it as CSV or JSON"
        );
        return Err(InvalidInput::new(message).into());
    }
    // The columns' width must be known before the first line. So a small table is held, and if it is stopped, its finished
    // cells are written. A large one takes a pass of its own.
    let is_small = |bytes: usize| {
        bytes as u64 <= HELD_BYTES.min(budget.memory_limit() / 16) && spec.digits() <= HELD_DIGITS
    };
    if content.known.is_none() && spec.admit_cells::<Value>(budget).is_ok_and(is_small) {
        let (values, stop) = first_values(spec, budget)?;
        write(Content { spec, known: Some(&values) }, wrap, out, &Budget::unlimited())?;
        return stop.map_or(Ok(()), |stop| Err(stop.into()));
    }
    let cells = Cells::new(content, budget)?;
    let measure = |widest: &mut Vec<u8>, _: &Run, values: &[Value]| {
        let number = |value: &&Value| {
            if let Value::Number(number) = value { Some(number.clone()) } else { None }
        };
        let mut text = Vec::new();
        if let Some(greatest) = values.iter().max_by_key(number) {
            write_value(&mut text, greatest, "-");
        }
        if text.len() > widest.len() {
            *widest = text;
        }
    };
    cells.stream(measure, |widest| {
        width = width.max(widest.len());
        Ok::<(), Stop>(())
    })?;
    // The head has two lines, and one block's copy of it is held too.
    let line = u128::from(columns) * (width as u128 + 1);
    budget.admit(4 * line, 0, || "the head of this table".into())?;
    let (mut head, mut meter) = (Vec::new(), Meter::new(budget));
    aligned(&mut head, label_width, |text| text.extend(corner.bytes()));
    head.extend(b" |");
    for column in (0..columns).filter(|_| grid.has_labels()) {
        meter.tick(16 * width)?;
        aligned(&mut head, width + 1, |text| grid.write_column_label(text, column));
    }
    write!(head, "\n{}+{}\n", "-".repeat(label_width + 1), "-".repeat(line as usize))?;
    let layout = Layout { spec, grid, label_width, width, head };
    let mut title = (spec.title() + "\n").into_bytes();
    cells.write(&mut title, out, &|text, run, values| layout.render(text, run, values))?;
    let written = content.known.map_or(spec.shape.cells(), |known| known.len() as u64);
    Ok(out.write_all(if layout.grid.ends_short(written) { b"\n" } else { b"" })?)
}

impl Layout<'_> {
    fn render(&self, text: &mut Vec<u8>, run: &Run, values: &[Value]) {
        let Grid { down, columns, .. } = self.grid;
        let mut column = run.start % columns;
        if column == 0 && run.offsets[down] == 0 {
            self.head_block(text, run);
        }
        for (index, value) in (run.start..).zip(values) {
            if column == 0 {
                aligned(text, self.label_width, |text| self.grid.write_row_label(text, index));
                text.extend(b" |");
            }
            aligned(text, self.width + 1, |text| write_value(text, value, "-"));
            column = (column + 1) % columns;
            if column == 0 {
                text.push(b'\n');
            }
        }
    }

    /// The other piles' values, the labels of the columns, and a rule.
    fn head_block(&self, text: &mut Vec<u8>, run: &Run) {
        let piles = self.spec.piles(&run.offsets);
        let others = (0..piles.len())
            .filter(|&pile| pile != self.grid.down && Some(pile) != self.grid.across);
        let caption =
            others.map(|pile| format!("x{pile} = {}", to_decimal(&piles[pile]))).join(", ");
        text.extend(
            if caption.is_empty() { "\n".into() } else { format!("\n{caption}\n") }.bytes(),
        );
        text.extend_from_slice(&self.head);
    }
}
