//! A square window of a heat map over the first two piles, or over the only one.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use itertools::Itertools;
use remoteness::input::parse_number;
use remoteness::table::{HeatMap, Spec, Table};
use remoteness::{BigUint, Error, Function, InvalidInput, Outcome, Position, Rules};
use remoteness_frontend::{Command, Extra};
use remoteness_text::Named;
use serde::Deserialize;
use serde_json::{Value, json};

/// The most digits in the cells of one window, which all go to the page as text.
const MAX_DIGITS: u64 = 1 << 26;

#[derive(Deserialize)]
pub(crate) struct Request {
    line: String,
    function: String,
    /// The least piles, as typed. Without them, the window holds the line's position.
    from: Vec<String>,
    side: u16,
}

/// The piles that a map of a game runs over.
struct Axes<'a> {
    rules: Rules,
    /// The first two piles of the line's position, or the only one that the game has.
    ranging: Vec<BigUint>,
    fixed: &'a [BigUint],
    /// The least pile that the game allows.
    least: u8,
}

impl<'a> Axes<'a> {
    fn of(position: &'a Position) -> Option<Self> {
        let (rules, piles) = position.rules().zip(position.piles())?;
        let fixed = piles.get(2..).unwrap_or_default();
        let allows = |&(count, least): &(usize, u8)| {
            rules.position(vec![BigUint::from(least); count].iter().chain(fixed)).is_ok()
        };
        let (count, least) = [(2, 0), (2, 1), (1, 0), (1, 1)].into_iter().find(allows)?;
        let ranging =
            piles.iter().cloned().pad_using(count, |_| BigUint::ZERO).take(count).collect();
        Some(Self { rules, ranging, fixed, least })
    }

    /// The range of each ranging pile. One pile alone fills the whole square.
    fn ranges(&self, request: &Request) -> Result<Vec<RangeInclusive<BigUint>>, InvalidInput> {
        let side = u64::from(request.side.max(1));
        let length = if self.ranging.len() == 1 { side * side } else { side };
        let range = |(axis, pile): (usize, &BigUint)| {
            let low = match request.from.get(axis) {
                Some(typed) => parse_number(typed)?,
                None if *pile >= length.into() => pile - length / 2,
                None => BigUint::ZERO,
            };
            if low.bits() / 3 * side * side > MAX_DIGITS {
                return Err(InvalidInput::new(
                    "these piles have too many digits for so many cells; ask for fewer cells",
                ));
            }
            let low = low.max(self.least.into());
            Ok(low.clone()..=low + (length - 1))
        };
        self.ranging.iter().enumerate().map(range).collect()
    }
}

pub(crate) fn map(request: &Request) -> Result<Value, Error> {
    let (command, function) = (Command::read(&request.line)?, Function::named(&request.function)?);
    let axes = Axes::of(&command.position)
        .ok_or_else(|| InvalidInput::new("a map needs one game with piles"))?;
    let mut ranges = axes.ranges(request)?;
    let from = ranges.iter().map(|range| range.start().to_string()).collect_vec();
    ranges.extend(axes.fixed.iter().map(|pile| pile.clone()..=pile.clone()));

    let (options, budget) = (&command.options, command.options.budget());
    let spec = Spec::new(axes.rules.clone(), ranges)?.with_function(function);
    let table = spec.with_convention(options.convention()).compute(&budget)?;
    let map = table.heat_map(&budget)?;
    let (values, cells) = distinct_values(&table, &map);

    // A cell's answer has the options of the line, and the value that the map shows.
    let lacks_value =
        function == Function::Grundy && !options.extras.contains(&Extra::Value(function));
    let fixed = axes.fixed.iter().map(BigUint::to_string).collect_vec();
    let rest = [
        fixed.join(" "),
        command.typed_options(options.misere),
        if lacks_value { "--with grundy" } else { "" }.into(),
    ];
    let [in_words, in_column] =
        if options.misere { [" in misère play", "misere_"] } else { ["", ""] };
    let mut reply = json!({
        "title": format!("{}{in_words}", axes.rules),
        "from": from,
        "least": axes.least,
        "side": request.side,
        "fixed": fixed,
        "lineAround": [axes.rules.typed(), rest.iter().filter(|words| !words.is_empty()).join(" ")],
        "column": format!("{in_column}{}", function.name()),
        "ends": map.ends.map(|(low, high)| [low.to_string(), high.to_string()]),
        "scales": map.scales,
    });
    // The macro would copy these long lists.
    (reply["values"], reply["cells"]) = (values.into(), cells.into());
    Ok(reply)
}

/// Each value once, as the page's type `MapValue`, and the index of each cell's value among those.
fn distinct_values<'a>(table: &'a Table, map: &HeatMap) -> (Vec<Value>, Vec<usize>) {
    let (mut values, mut indices) = (Vec::new(), HashMap::new());
    let index = |(value, (colour, outcome)): (&'a remoteness::Value, &(_, Option<Outcome>))| {
        *indices.entry(value).or_insert_with(|| {
            let (text, field) = match value {
                remoteness::Value::Number(number) => (number.to_string(), None),
                remoteness::Value::Outcome(outcome) => (outcome.letter().into(), None),
                remoteness::Value::Absent => ("none".into(), Some("")),
                _ => ("unknown".into(), Some("?")),
            };
            let (field, outcome) = (field.unwrap_or(&text), outcome.map(Outcome::letter));
            values.push(
                json!({ "text": text, "field": field, "colour": colour, "outcome": outcome }),
            );
            values.len() - 1
        })
    };
    let cells = table.values().iter().zip(&map.cells).map(index).collect();
    (values, cells)
}
