//! The answer to the question for the period that a range of values shows.

use std::fmt;

use remoteness_position::{Budget, Convention, Error, Function};
use remoteness_table::{ObservedPeriod, Spec};
use remoteness_text::json::Integer;
use remoteness_text::wording::{brief, counted};
use serde::ser::{Serialize, SerializeMap, Serializer};

/// Serde writes it as JSON, and `Display` as sentences.
#[derive(Clone, Debug)]
pub struct ObservedAnswer {
    spec: Spec,
    /// The period, if one was seen.
    pub seen: Option<ObservedPeriod>,
}

impl ObservedAnswer {
    /// Why there is no period.
    pub const NONE_SEEN: &str =
        "no period occurs more than twice and covers the last quarter of the range";

    /// Computes the values, and looks at them.
    pub fn new(spec: Spec, budget: &Budget) -> Result<Self, Error> {
        Ok(Self { seen: spec.observed_period(budget)?, spec })
    }
}

/// A signed integer: a number if it is exact as a float, and otherwise a string.
fn signed(number: &arith::BigInt) -> serde_json::Value {
    let exact = i64::try_from(number).ok().filter(|_| number.bits() <= 53);
    exact.map_or_else(|| number.to_string().into(), Into::into)
}

impl Serialize for ObservedAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut map, spec, seen) =
            (serializer.serialize_map(None)?, &self.spec, self.seen.as_ref());
        map.serialize_entry("preperiod", &seen.map(|seen| Integer(seen.preperiod())))?;
        map.serialize_entry("period", &seen.map(ObservedPeriod::period))?;
        map.serialize_entry("saltus", &seen.map(|seen| signed(seen.saltus())))?;
        map.serialize_entry("proved", &false)?;
        map.serialize_entry("repeats", &seen.map(ObservedPeriod::repeats))?;
        map.serialize_entry("rules", spec.rules())?;
        map.serialize_entry("function", spec.function().name())?;
        if spec.convention() == Convention::Misere {
            map.serialize_entry("misere", &true)?;
        }
        let ends = spec.ranges().iter().map(|range| [Integer(range.start()), Integer(range.end())]);
        map.serialize_entry("ranges", &Vec::from_iter(ends))?;
        map.end()
    }
}

impl fmt::Display for ObservedAnswer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spec = &self.spec;
        let range =
            spec.ranges().iter().find(|range| range.start() < range.end()).ok_or(fmt::Error)?;
        let (value, last) = (spec.function().title(spec.convention()), brief(range.end()));
        let is_said =
            spec.convention() == Convention::Normal || spec.function() == Function::Grundy;
        write!(
            f,
            "{}{}: the {value} ",
            spec.rules(),
            if is_said { "" } else { " in misère play" }
        )?;
        let Some(seen) = &self.seen else {
            return write!(f, "shows no period from {} to {last}.", brief(range.start()));
        };
        write!(
            f,
            "seems to have the period {} from {} on",
            seen.period(),
            brief(seen.preperiod())
        )?;
        if seen.saltus().bits() > 0 {
            let verb = if *seen.saltus() > arith::BigInt::ZERO { "rise" } else { "fall" };
            write!(f, ", and to {verb} by {} in each period", brief(seen.saltus().magnitude()))?;
        }
        write!(
            f,
            ".\nThis is not proved. The period repeats {} up to {last}.",
            counted(seen.repeats(), "time")
        )
    }
}
