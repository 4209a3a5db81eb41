//! A window of a heat map over the first two piles.

use itertools::Itertools;
use remoteness::input::parse_number;
use remoteness::table::Spec;
use remoteness::{BigUint, Error, Function, InvalidInput, Outcome};
use remoteness_frontend::Command;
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
    from: Option<[String; 2]>,
    size: [u8; 2],
}

pub(crate) fn map(request: &Request) -> Result<Value, Error> {
    let Command { position, options, .. } = Command::read(&request.line)?;
    let two_piles = || InvalidInput::new("a map needs one game with two or more piles");
    let (rules, piles) = position.rules().zip(position.piles()).ok_or_else(two_piles)?;
    let fixed = piles.get(2..).unwrap_or_default();
    let allows = |least: &BigUint| rules.position([least, least].into_iter().chain(fixed)).is_ok();
    let least = [BigUint::ZERO, BigUint::ONE].into_iter().find(allows).ok_or_else(two_piles)?;

    let mut ranges = Vec::new();
    for (axis, side) in request.size.into_iter().map(|side| side.max(1)).enumerate() {
        let low = match (&request.from, piles.get(axis)) {
            (Some(typed), _) => parse_number(&typed[axis])?,
            (None, Some(pile)) if *pile >= side.into() => pile - side / 2,
            (None, _) => BigUint::ZERO,
        };
        let low = low.max(least.clone());
        let cells = request.size.iter().map(|&side| u64::from(side)).product::<u64>();
        if low.bits() / 3 * cells > MAX_DIGITS {
            return Err(InvalidInput::new(
                "these piles have too many digits for so many cells; zoom in",
            )
            .into());
        }
        ranges.push(low.clone()..=low + (side - 1));
    }
    let from = ranges.iter().map(|range| range.start().to_string()).collect_vec();
    ranges.extend(fixed.iter().map(|pile| pile.clone()..=pile.clone()));

    let spec = Spec::new(rules.clone(), ranges)?.with_function(Function::named(&request.function)?);
    let budget = options.budget();
    let table = spec.with_convention(options.convention()).compute(&budget)?;
    let map = table.heat_map(&budget)?;
    let rest = fixed.iter().map(|pile| format!(" {pile}")).join("");
    Ok(json!({
        "title": rules.to_string() + if options.misere { " in misère play" } else { "" },
        "from": from,
        "size": request.size,
        "lineAround": [rules.typed(), rest + if options.misere { " --misere" } else { "" }],
        "values": table.values().iter().map(text).collect_vec(),
        "colours": map.cells.iter().flat_map(|(colour, _)| colour).collect_vec(),
        "outcomes": map.cells.iter().map(|(_, outcome)| outcome.map_or("?", Outcome::letter)).join(""),
        "ends": map.ends.map(|(low, high)| [low.to_string(), high.to_string()]),
        "scales": map.scales,
    }))
}

fn text(value: &remoteness::Value) -> String {
    match value {
        remoteness::Value::Number(number) => number.to_string(),
        remoteness::Value::Outcome(outcome) => outcome.letter().into(),
        remoteness::Value::Absent => "none".into(),
        _ => "unknown".into(),
    }
}
