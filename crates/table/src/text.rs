//! Tables as aligned text.
//!
//! The last ranging pile runs across and the one before it down. Each value of any others gets a
//! block of its own. A single ranging pile runs down.

use std::io::Write;

use arith::to_decimal;
use itertools::Itertools;
use remoteness_core::methods::Meter;
use remoteness_core::{Budget, InvalidInput, Stop};
use remoteness_position::Error;
use remoteness_position::limits::MAX_TEXT_BYTES;

use crate::cells::{Cells, Content};
use crate::shape::Run;
use crate::value::{write_digits, write_value};
use crate::{Spec, Value};

struct Layout<'a> {
    spec: &'a Spec,
    down: usize,
    across: Option<usize>,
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

pub(crate) fn write(content: Content, out: &mut dyn Write, budget: &Budget) -> Result<(), Error> {
    let spec = content.spec;
    let (down, across) = match spec.shape.ranging()[..] {
        [.., down, across] => (down, Some(across)),
        _ => (spec.shape.fastest(), None),
    };
    let digits = |pile: usize| to_decimal(spec.ranges()[pile].end()).len();
    let corner = across.map_or(format!("x{down}"), |across| format!("x{down}\\x{across}"));
    let (label_width, mut width) = (digits(down).max(corner.len()), across.map_or(1, digits));
    if across.is_some_and(|pile| {
        spec.shape.0[pile].saturating_mul(width as u64 + 1) > MAX_TEXT_BYTES as u64
    }) {
        let message = format!(
            "a line of this table would pass {MAX_TEXT_BYTES} bytes; write it as CSV or JSON"
        );
        return Err(InvalidInput::new(message).into());
    }
    // The columns' width must be known before the first line, which takes a pass of its own.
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
    let columns = across.map_or(1, |pile| spec.shape.0[pile]);
    // The head has two lines, and one block's copy of it is held too.
    let line = u128::from(columns) * (width as u128 + 1);
    budget.admit(4 * line, 0, || "the head of this table".into())?;
    let (mut head, mut meter) = (Vec::new(), Meter::new(budget));
    aligned(&mut head, label_width, |text| text.extend(corner.bytes()));
    head.extend(b" |");
    for (pile, column) in across.into_iter().cartesian_product(0..columns) {
        meter.tick(16 * width)?;
        aligned(&mut head, width + 1, |text| {
            write_digits(text, &(spec.ranges()[pile].start() + column))
        });
    }
    write!(head, "\n{}+{}\n", "-".repeat(label_width + 1), "-".repeat(line as usize))?;
    let layout = Layout { spec, down, across, label_width, width, head };
    let title = spec.title() + "\n";
    cells.write(title.as_bytes(), out, &|text, run, values| layout.render(text, run, values))
}

impl Layout<'_> {
    fn render(&self, text: &mut Vec<u8>, run: &Run, values: &[Value]) {
        let columns = self.across.map_or(1, |pile| self.spec.shape.0[pile]);
        let mut column = self.across.map_or(0, |pile| run.offsets[pile]);
        let mut label = self.spec.ranges()[self.down].start() + run.offsets[self.down];
        if column == 0 && run.offsets[self.down] == 0 {
            self.head_block(text, run);
        }
        for value in values {
            if column == 0 {
                aligned(text, self.label_width, |text| write_digits(text, &label));
                text.extend(b" |");
                label += 1u8;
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
        let others =
            (0..piles.len()).filter(|&pile| pile != self.down && Some(pile) != self.across);
        let caption =
            others.map(|pile| format!("x{pile} = {}", to_decimal(&piles[pile]))).join(", ");
        text.extend(
            if caption.is_empty() { "\n".into() } else { format!("\n{caption}\n") }.bytes(),
        );
        text.extend_from_slice(&self.head);
    }
}
