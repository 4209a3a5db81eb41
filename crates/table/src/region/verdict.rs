//! What a check has found, as values, as sentences and as JSON.

use std::fmt;

use itertools::Itertools;
use remoteness_core::{BigUint, Convention, Function, Stop, Value};
use remoteness_text::json::write_integer;
use remoteness_text::wording::{brief, brief_piles, counted};

use super::Region;
use crate::json::{PositionWriter, rules_json, write_json_value, write_ranges};
use crate::spec::in_play;

/// What a [check](Region::check) has found. `Display` puts it in sentences.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Verdict {
    region: Region,
    /// There is no text if the claim is a function.
    claim: Option<String>,
    pub(super) positions: BigUint,
    pub(super) last: Option<Vec<BigUint>>,
    pub(super) is_complete: bool,
    pub(super) failures: u64,
    pub(super) first: Option<Vec<BigUint>>,
    pub(super) values: Vec<(Function, Value)>,
    pub(super) stop: Option<Stop>,
}

impl Verdict {
    /// That of a check that has not begun.
    pub(super) fn new(region: &Region, claim: Option<String>) -> Self {
        let (positions, last, first, values, stop) = Default::default();
        Self {
            region: region.clone(),
            claim,
            positions,
            last,
            is_complete: false,
            failures: 0,
            first,
            values,
            stop,
        }
    }

    /// Whether the claim holds at every position. It is `None` if the work has stopped before either was known.
    pub fn holds(&self) -> Option<bool> {
        if self.failures > 0 { Some(false) } else { self.is_complete.then_some(true) }
    }

    /// Whether every position was checked.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// How many were.
    pub fn positions(&self) -> &BigUint {
        &self.positions
    }

    /// If not all were: the piles of the last one, in the order of a table.
    pub fn last(&self) -> Option<&[BigUint]> {
        self.last.as_deref().filter(|_| !self.is_complete)
    }

    /// How many of the checked positions are counter-examples.
    pub fn failures(&self) -> u64 {
        self.failures
    }

    /// The piles of the first counter-example.
    pub fn first(&self) -> Option<&[BigUint]> {
        self.first.as_deref()
    }

    /// The values there that the claim names.
    pub fn values(&self) -> &[(Function, Value)] {
        &self.values
    }

    /// Why the work has stopped, unless it came to the end or to the region's [limit](Region::with_limit).
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }

    /// It as one line of JSON.
    pub fn to_json(&self) -> String {
        let Self { region, .. } = self;
        let (writer, quoted) =
            (PositionWriter::new(&region.rules), |text: &str| serde_json::Value::from(text));
        let mut out =
            format!(r#"{{"holds":{},"positions":"#, serde_json::Value::from(self.holds()))
                .into_bytes();
        write_integer(&mut out, &self.positions);
        out.extend(format!(r#","failures":{},"first":"#, self.failures).bytes());
        match self.first() {
            Some(first) => writer.write(&mut out, first),
            None => out.extend(b"null"),
        }
        for (index, (function, value)) in self.values.iter().enumerate() {
            let front = if index == 0 { r#","values":{"# } else { "," };
            out.extend(format!(r#"{front}"{}":"#, function.name()).bytes());
            write_json_value(&mut out, value);
            out.extend((index + 1 == self.values.len()).then_some(b'}'));
        }
        out.extend(format!(r#","complete":{}"#, self.is_complete).bytes());
        if let Some(last) = self.last() {
            out.extend(br#","last":"#);
            writer.write(&mut out, last);
        }
        let text = |name: &str, text: Option<&str>| {
            text.map(|text| format!(r#","{name}":{}"#, quoted(text)))
        };
        let fields = [
            text("stopped", self.stop.as_ref().map(Stop::to_string).as_deref()),
            text("claim", self.claim.as_deref()),
            Some(format!(r#","rules":{}"#, rules_json(&region.rules))),
            (region.convention != Convention::Normal).then(|| r#","misere":true"#.into()),
            region.is_sorted.then(|| r#","sorted":true"#.into()),
        ];
        out.extend(fields.iter().flatten().flat_map(|field| field.bytes()));
        out.extend(br#","ranges":"#);
        write_ranges(&mut out, &region.ranges);
        String::from_utf8_lossy(&out).into_owned() + "}"
    }

    /// Such as "in 0-5 × 0-5".
    fn place(&self) -> String {
        let ranges = self.region.ranges.iter();
        let mut sides = ranges
            .map(|range| [range.start(), range.end()].into_iter().dedup().map(brief).join("-"));
        format!("in {}", sides.join(" × "))
    }
}

/// Such as "remoteness = 5".
#[doc(hidden)]
pub fn value_in_words((function, value): &(Function, Value)) -> String {
    match value {
        Value::Number(number) => format!("{} = {}", function.name(), brief(number)),
        Value::Outcome(outcome) => format!("the outcome is {}", outcome.letter()),
        Value::Absent => format!("{} has no value", function.name()),
        _ => format!("{} is unknown", function.name()),
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { region, failures, .. } = self;
        let play = in_play(region.convention);
        let claim = self.claim.as_ref().map_or("the claim".into(), |claim| format!("`{claim}`"));
        let noun = if region.is_sorted { "sorted position" } else { "position" };
        let (positions, place) = (counted(brief(&self.positions), noun), self.place());
        write!(f, "{}{play}: {claim} ", region.rules)?;
        match (self.holds(), self.last().map(brief_piles)) {
            (Some(true), _) => write!(f, "holds at all {positions} {place}."),
            (Some(false), None) => write!(f, "fails at {failures} of the {positions} {place}."),
            (Some(false), Some(last)) => {
                write!(f, "fails at {failures} of the first {positions} {place}, up to {last}.")
            }
            (None, Some(last)) => {
                write!(
                    f,
                    "is undecided {place}. There is no counter-example among the first {positions}, up to {last}."
                )
            }
            (None, None) => write!(f, "is undecided {place}. No position was checked."),
        }?;
        let Some(first) = self.first() else { return Ok(()) };
        let values = self.values.iter().map(value_in_words).join(" and ");
        let joint = if values.is_empty() { "" } else { ", where " };
        write!(f, "\nFirst counter-example: {}{joint}{values}.", brief_piles(first))
    }
}
