//! Tables as a LaTeX `tabular`, which needs no package.

use std::io::Write;
use std::num::NonZeroU64;

use remoteness_core::{Budget, InvalidInput};
use remoteness_position::Error;

use crate::cells::{Cells, Content};
use crate::grid::Grid;
use crate::limits::MAX_LATEX_COLUMNS;
use crate::value::write_value;

pub(crate) fn check_columns(columns: u64, is_wrapped: bool) -> Result<(), InvalidInput> {
    if columns <= MAX_LATEX_COLUMNS {
        return Ok(());
    }
    let mend = if is_wrapped { "wrap it into shorter rows" } else { "narrow the range" };
    Err(InvalidInput::new(format!(
        "the table has {columns} columns, but the limit for LaTeX is {MAX_LATEX_COLUMNS}; {mend}"
    )))
}

pub(crate) fn write(
    content: Content,
    wrap: Option<NonZeroU64>,
    out: &mut dyn Write,
    budget: &Budget,
) -> Result<(), Error> {
    let spec = content.spec;
    spec.ranging(0..=2, "a LaTeX table")?;
    let grid = Grid::new(spec, wrap)?;
    let Grid { down, columns, .. } = grid;
    check_columns(columns, grid.is_wrapped)?;
    budget.admit(u128::from(columns) * spec.digits() as u128, 0, || {
        "the head of this table".into()
    })?;
    let mut head = Vec::new();
    write!(head, "% {}\n\\begin{{tabular}}{{r|{}}}\n", spec.title(), "r".repeat(columns as usize))?;
    match grid.across {
        Some(pile) => write!(head, "$x_{{{down}}} \\backslash x_{{{pile}}}$")?,
        None => write!(head, "$x_{{{down}}}$")?,
    }
    for column in 0..columns {
        budget.check()?;
        head.extend(b" & ");
        if grid.has_labels() {
            grid.write_column_label(&mut head, column);
        } else {
            head.extend(spec.function().name().bytes());
        }
    }
    head.extend(b" \\\\\n\\hline\n");
    Cells::new(content, budget)?.write(&mut head, out, &|text, run, values| {
        for (index, value) in (run.start..).zip(values) {
            if index % columns == 0 {
                grid.write_row_label(text, index);
            }
            text.extend(b" & ");
            write_value(text, value, "--");
            if (index + 1) % columns == 0 {
                text.extend(b" \\\\\n");
            }
        }
    })?;
    Ok(writeln!(
        out,
        "{}\\end{{tabular}}",
        if grid.ends_short(spec.shape.cells()) { " \\\\\n" } else { "" }
    )?)
}
