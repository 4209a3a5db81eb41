//! Tables as a LaTeX `tabular`, which needs no package.

use std::io::Write;

use remoteness_core::{Budget, InvalidInput};
use remoteness_position::Error;

use crate::cells::{Cells, Content};
use crate::limits::MAX_LATEX_COLUMNS;
use crate::value::{write_digits, write_value};

pub(crate) fn write(content: Content, out: &mut dyn Write, budget: &Budget) -> Result<(), Error> {
    let spec = content.spec;
    let (down, across) = match spec.ranging(0..=2, "a LaTeX table")?[..] {
        [down, across] => (down, Some(across)),
        _ => (spec.shape.fastest(), None),
    };
    let columns = across.map_or(1, |pile| spec.shape.0[pile]);
    if columns > MAX_LATEX_COLUMNS {
        let message = format!(
            "the table has {columns} columns, but the limit for LaTeX is {MAX_LATEX_COLUMNS}; narrow the range"
        );
        return Err(InvalidInput::new(message).into());
    }
    budget.admit(u128::from(columns) * spec.digits() as u128, 0, || {
        "the head of this table".into()
    })?;
    let mut head = Vec::new();
    write!(head, "% {}\n\\begin{{tabular}}{{r|{}}}\n", spec.title(), "r".repeat(columns as usize))?;
    match across {
        Some(pile) => {
            write!(head, "$x_{{{down}}} \\backslash x_{{{pile}}}$")?;
            for column in 0..columns {
                budget.check()?;
                head.extend(b" & ");
                write_digits(&mut head, &(spec.ranges()[pile].start() + column));
            }
        }
        None => write!(head, "$x_{{{down}}}$ & {}", spec.function().name())?,
    }
    head.extend(b" \\\\\n\\hline\n");
    Cells::new(content, budget)?.write(&head, out, &|text, run, values| {
        for (index, value) in (run.start..).zip(values) {
            if index % columns == 0 {
                write_digits(text, &(spec.ranges()[down].start() + index / columns));
            }
            text.extend(b" & ");
            write_value(text, value, "--");
            if (index + 1) % columns == 0 {
                text.extend(b" \\\\\n");
            }
        }
    })?;
    Ok(writeln!(out, "\\end{{tabular}}")?)
}
