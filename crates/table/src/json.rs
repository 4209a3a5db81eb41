//! The JSON table format, written and read.

use std::io::Write;
use std::iter::repeat_n;

use itertools::Itertools;
use remoteness_core::internal::wording::brief;
use remoteness_core::internal::work::Meter;
use remoteness_core::{Budget, Convention, InvalidInput, Outcome};
use remoteness_position::Error;
use remoteness_position::internal::text::{Numbers, abridged, quoted};
use remoteness_position::internal::{Node, Reader, write_integer};

use super::cells::Cells;
use super::{Function, Spec, Table, Value};

/// The version of the format.
const FORMAT: u64 = 1;

pub(super) fn write(spec: &Spec, out: &mut dyn Write, budget: &Budget) -> Result<(), Error> {
    let rules = serde_json::to_string(spec.rules()).map_err(std::io::Error::from)?;
    let play = if spec.convention() == Convention::Normal { "" } else { r#","misere":true"# };
    let function = spec.function().name();
    let mut head = Vec::new();
    write!(head, r#"{{"format":{FORMAT},"rules":{rules},"function":"{function}"{play},"ranges":"#)?;
    for (pile, range) in spec.ranges().iter().enumerate() {
        head.extend(if pile == 0 { b"[[" } else { b",[" });
        write_integer(&mut head, range.start());
        head.push(b',');
        write_integer(&mut head, range.end());
        head.push(b']');
    }
    head.extend(br#"],"values":"#);

    let (piles, fastest) = (spec.ranges().len(), spec.shape.fastest());
    // The piles after the fastest have one value each, so every cell is wrapped that many times.
    let wraps = piles - 1 - fastest;
    Cells::new(spec, budget)?.write(&head, out, |text, run, values| {
        let mut begun = spec.shape.lists_begun(run.start);
        for (index, value) in (run.start..).zip(values) {
            if begun == 0 {
                text.push(b',');
            } else {
                text.extend(repeat_n(b']', begun).chain([b',']).filter(|_| index > 0));
                text.extend(
                    (begun > wraps).then_some(b'\n').into_iter().chain(repeat_n(b'[', begun)),
                );
            }
            match value {
                Value::Number(number) => write_integer(text, number),
                Value::Outcome(outcome) => {
                    text.extend([b'"', outcome.letter().as_bytes()[0], b'"'])
                }
                Value::Absent => text.extend(b"null"),
                _ => text.extend(b"\"?\""),
            }
            begun = wraps;
        }
    })?;
    Ok(writeln!(out, "{}}}", "]".repeat(piles))?)
}

pub(super) fn read(text: &str, budget: &Budget) -> Result<Table, Error> {
    let (object, mut reader) = (Node::Json(text).object()?, Reader::default());
    object.get("format", |format| match format.integer(&mut reader.numbers)? {
        version if version == FORMAT.into() => Ok(()),
        version => Err(InvalidInput::new(format!(
            "this release reads format {FORMAT}, not {}",
            brief(&version)
        ))),
    })?;
    object.allow(
        ["format", "rules", "function", "misere", "ranges", "values"].into_iter(),
        "a table",
    )?;
    let ranges = object.items("ranges", |range| match range.list()?[..] {
        [low, high] => Ok(low.integer(&mut reader.numbers)?..=high.integer(&mut reader.numbers)?),
        _ => Err(InvalidInput::new("a range is a list of two numbers")),
    })?;
    let rules = object.get("rules", |rules| reader.rules(rules, ranges.len()))?;
    let function = object.get("function", |name| {
        let (name, known) = (name.text()?, Function::ALL.iter().copied());
        known.clone().find(|function| function.name() == name).ok_or_else(|| {
            InvalidInput::new(format!(
                "{} is none of {}",
                quoted(&name),
                known.map(Function::name).format(", ")
            ))
        })
    })?;
    let is_misere = object.optional("misere", Node::flag)? == Some(true);
    let convention = if is_misere { Convention::Misere } else { Convention::Normal };
    let spec = Spec::new(rules, ranges)?.with_function(function).with_convention(convention);
    // A cell takes two bytes of text at least, so a false shape claims no more than that allows.
    let count = spec.shape.cells().min(text.len() as u64 / 2) as usize;
    let bytes = count as u128 * size_of::<Value>() as u128 + 2 * text.len() as u128;
    budget.admit(bytes, 0, || format!("holding a table of {count} cells"))?;
    let Node::Json(values) = object.required("values")? else { unreachable!("the table is text") };
    let values = read_values(&spec, values, Vec::with_capacity(count), budget)?;
    Ok(Table { spec, values })
}

/// Reads the nested lists, whose brackets the shape fixes. The text is known to be valid JSON.
fn read_values(
    spec: &Spec,
    mut rest: &str,
    mut values: Vec<Value>,
    budget: &Budget,
) -> Result<Vec<Value>, Error> {
    let mut meter = Meter::new(budget);
    let (cells, piles) = (spec.shape.cells(), spec.ranges().len());
    for index in 0..=cells {
        let begun = spec.shape.lists_begun(index);
        let closing = repeat_n(']', if index == 0 { 0 } else { begun });
        let comma = Some(',').filter(|_| index > 0 && index < cells);
        let opening = repeat_n('[', if index == cells { 0 } else { begun });
        let place = || format!("values: cell {index} of {cells}");
        for symbol in closing.chain(comma).chain(opening) {
            rest = rest.trim_start().strip_prefix(symbol).ok_or_else(|| {
                let message = format!("the lists do not match the ranges; they must nest {piles} deep, one item to a value");
                InvalidInput::new(message).at(place())
            })?;
        }
        if index < cells {
            let (cell, after) = rest.split_at(rest.find([',', ']']).unwrap_or(rest.len()));
            values
                .push(read_value(spec.function(), cell.trim()).map_err(|error| error.at(place()))?);
            rest = after;
            meter.tick(16 * (piles + cell.len()))?;
        }
    }
    Ok(values)
}

fn read_value(function: Function, cell: &str) -> Result<Value, InvalidInput> {
    let digits =
        cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell).trim();
    match (function, digits) {
        (Function::Outcome, "P") => Ok(Value::Outcome(Outcome::P)),
        (Function::Outcome, "N") => Ok(Value::Outcome(Outcome::N)),
        (Function::Outcome, "D") => Ok(Value::Outcome(Outcome::D)),
        (_, "?") => Ok(Value::Unknown),
        (Function::Outcome, _) => {
            Err(InvalidInput::new(format!("{} is not \"P\", \"N\" or \"D\"", abridged(cell))))
        }
        _ if cell == "null" => Ok(Value::Absent),
        _ => Numbers::default().bare(digits).map(Value::Number),
    }
}
