//! Reading the JSON table format back.

use std::io::Read;
use std::iter::repeat_n;

use itertools::Itertools;
use remoteness_core::methods::Meter;
use remoteness_core::{Budget, Convention, InvalidInput, Outcome};
use remoteness_position::{Error, Rules};
use remoteness_text::json::Node;
use remoteness_text::wording::brief;
use remoteness_text::{Numbers, abridged, quoted, read_text};

use crate::json::FORMAT;
use crate::{Function, Spec, Table, Value};

impl Table {
    /// Reads a table in the JSON table format, in UTF-8 or UTF-16.
    ///
    /// It checks the table's form and does not recompute its values. It has 4 GiB of memory, which
    /// hold about a hundred million cells. [`read_within`](Self::read_within) opens a larger table.
    ///
    /// # Errors
    ///
    /// If reading fails, the file is not a table of a format that this release knows, or the memory
    /// does not hold it.
    pub fn read(reader: impl Read) -> Result<Self, Error> {
        Self::read_within(reader, &Budget::default().with_memory_limit(4 << 30))
    }

    /// As [`read`](Self::read), under a budget. The file may take a quarter of its memory, and each
    /// cell takes some 32 bytes.
    ///
    /// # Errors
    ///
    /// If reading fails, the file is not a table of a format that this release knows, or the memory
    /// does not hold it.
    pub fn read_within(reader: impl Read, budget: &Budget) -> Result<Self, Error> {
        let admit = |bytes: usize| -> Result<(), Error> {
            budget.check()?;
            Ok(budget.admit(4 * bytes as u128, 0, || "reading this table".into())?)
        };
        parse(&read_text(reader, admit)?, budget)
    }
}

fn parse(text: &str, budget: &Budget) -> Result<Table, Error> {
    let (object, mut numbers) = (Node::Json(text).object()?, Numbers::default());
    object.get("format", |format| match format.integer(&mut numbers)? {
        version if version == FORMAT.into() => Ok(()),
        version => Err(InvalidInput::new(format!(
            "this release reads format {FORMAT}, not {}",
            brief(&version)
        ))),
    })?;
    let fields = ["format", "rules", "function", "misere", "ranges", "values"];
    object.allow(fields.into_iter(), "a table")?;
    let ranges = object.items("ranges", |range| match range.list()?[..] {
        [low, high] => Ok(low.integer(&mut numbers)?..=high.integer(&mut numbers)?),
        _ => Err(InvalidInput::new("a range is a list of two numbers")),
    })?;
    let rules = object.get("rules", |rules| Rules::read(rules, ranges.len()))?;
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
    let spec = match rules {
        Rules::Own(name) => Spec::named(name, ranges),
        _ => Spec::new(rules, ranges),
    };
    let spec = spec?.with_function(function).with_convention(convention);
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
