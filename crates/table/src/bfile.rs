//! Tables as b-files of the On-Line Encyclopedia of Integer Sequences: an index and a term to a line.

use std::io::{BufWriter, Write};

use remoteness_core::{BigUint, Budget, InvalidInput, Outcome, Value};
use remoteness_position::Error;

use crate::cells::{Cells, Content};
use crate::value::{write_digits, write_value};

/// Terms are integers: 0 for a P-position and 1 for an N-position, and -1 for a draw or no value.
fn write_line(text: &mut Vec<u8>, index: &BigUint, value: &Value) {
    write_digits(text, index);
    text.push(b' ');
    match value {
        Value::Outcome(Outcome::P) => text.push(b'0'),
        Value::Outcome(Outcome::N) => text.push(b'1'),
        Value::Outcome(_) => text.extend(b"-1"),
        _ => write_value(text, value, "-1"),
    }
    text.push(b'\n');
}

fn unknown(index: &BigUint) -> InvalidInput {
    InvalidInput::new(format!(
        "term {index} is unknown, and a b-file has no gaps; end the range before it"
    ))
}

pub(crate) fn write(content: Content, out: &mut dyn Write, budget: &Budget) -> Result<(), Error> {
    let spec = content.spec;
    let &[first, second] = &spec.ranging(0..=2, "a b-file")?[..] else {
        let low = spec.ranges()[spec.shape.fastest()].start();
        let render = |(text, gap): &mut (Vec<u8>, Option<BigUint>),
                      run: &crate::shape::Run,
                      values: &[Value]| {
            for (offset, value) in (run.start..).zip(values) {
                *gap = gap.take().or_else(|| (*value == Value::Unknown).then(|| low + offset));
                write_line(text, &(low + offset), value);
            }
        };
        return Cells::new(content, budget)?.stream(render, |(text, gap)| match gap {
            Some(index) => Err(unknown(&index).into()),
            None => Ok(out.write_all(&text)?),
        });
    };
    // Only whole antidiagonals, so that the terms begin the sequence of any larger table.
    let side = spec.shape.0[first].min(spec.shape.0[second]) as usize;
    let computed;
    let (values, width) = match content.known {
        Some(values) => (values, spec.shape.0[second] as usize),
        None => {
            computed = spec.narrowed([first, second], side as u64).compute(budget)?;
            (computed.values(), side)
        }
    };
    let (mut index, mut out, mut text) =
        (spec.ranges()[first].start().clone(), BufWriter::new(out), Vec::new());
    for sum in 0..side {
        budget.check()?;
        for row in 0..=sum {
            let value = &values[row * width + sum - row];
            if *value == Value::Unknown {
                return Err(unknown(&index).into());
            }
            write_line(&mut text, &index, value);
            index += 1u8;
        }
        out.write_all(&std::mem::take(&mut text))?;
    }
    Ok(out.flush()?)
}
