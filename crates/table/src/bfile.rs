//! Tables as sequences of the On-Line Encyclopedia of Integer Sequences. A b-file has an index and a term to a line, and
//! the data of an entry is one line with commas.

use std::io::{BufWriter, Write};

use remoteness_core::{BigUint, Budget, InvalidInput, Outcome, Value};
use remoteness_position::Error;

use crate::cells::{Cells, Content, first_values};
use crate::spec::Spec;
use crate::value::{write_digits, write_value};

#[derive(Clone, Copy)]
pub(crate) enum Form {
    Lines,
    Commas,
}

/// Terms are integers: 0 for a P-position and 1 for an N-position, and -1 for a draw or no value.
fn write_term(text: &mut Vec<u8>, form: Form, index: &BigUint, is_last: bool, value: &Value) {
    if let Form::Lines = form {
        write_digits(text, index);
        text.push(b' ');
    }
    match value {
        Value::Outcome(Outcome::P) => text.push(b'0'),
        Value::Outcome(Outcome::N) => text.push(b'1'),
        Value::Outcome(_) => text.extend(b"-1"),
        _ => write_value(text, value, "-1"),
    }
    text.push(if is_last || matches!(form, Form::Lines) { b'\n' } else { b',' });
}

fn unknown(index: &BigUint) -> InvalidInput {
    InvalidInput::new(format!(
        "term {index} is unknown, and a sequence has no gaps; end the range before it"
    ))
}

/// For two ranging piles: those, and the length of the last whole antidiagonal. Only whole ones are written, so that the
/// terms begin the sequence of any larger table.
fn antidiagonals(spec: &Spec) -> Option<([usize; 2], u64)> {
    let &[first, second] = &spec.shape.ranging()[..] else { return None };
    Some(([first, second], spec.shape.0[first].min(spec.shape.0[second])))
}

/// The cells that a sequence has.
pub(crate) fn terms(spec: &Spec) -> u64 {
    antidiagonals(spec).map_or(spec.shape.cells(), |(_, side)| side * (side + 1) / 2)
}

pub(crate) fn write(
    content: Content,
    form: Form,
    out: &mut dyn Write,
    budget: &Budget,
) -> Result<(), Error> {
    let spec = content.spec;
    spec.ranging(0..=2, "a sequence")?;
    let Some(([first, second], side)) = antidiagonals(spec) else {
        let (low, count) = (spec.ranges()[spec.shape.fastest()].start(), spec.shape.cells());
        let render = |(text, gap): &mut (Vec<u8>, Option<BigUint>),
                      run: &crate::shape::Run,
                      values: &[Value]| {
            for (offset, value) in (run.start..).zip(values) {
                *gap = gap.take().or_else(|| (*value == Value::Unknown).then(|| low + offset));
                write_term(text, form, &(low + offset), offset + 1 == count, value);
            }
        };
        return Cells::in_stages(content, budget, |cells| {
            cells.stream(render, |(text, gap)| match gap {
                Some(index) => Err(unknown(&index).into()),
                None => Ok(out.write_all(&text)?),
            })
        });
    };
    let side = side as usize;
    let computed;
    let (values, width, stop) = match content.known {
        Some(values) => (values, spec.shape.0[second] as usize, None),
        None => {
            computed = first_values(&spec.narrowed([first, second], side as u64), budget)?;
            (&computed.0[..], side, computed.1.clone())
        }
    };
    let (mut index, mut out, mut text) =
        (spec.ranges()[first].start().clone(), BufWriter::new(out), Vec::new());
    for sum in (0..side).take_while(|sum| sum * width < values.len()) {
        stop.as_ref().map_or_else(|| budget.check(), |_| Ok(()))?;
        for row in 0..=sum {
            let value = &values[row * width + sum - row];
            if *value == Value::Unknown {
                return Err(unknown(&index).into());
            }
            write_term(&mut text, form, &index, row + 1 == side, value);
            index += 1u8;
        }
        out.write_all(&std::mem::take(&mut text))?;
    }
    out.flush()?;
    stop.map_or(Ok(()), |stop| Err(stop.into()))
}
